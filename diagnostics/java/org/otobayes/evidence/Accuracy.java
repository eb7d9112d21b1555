package org.otobayes.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.otobayes.classical.AgeLengthKey;
import org.otobayes.classical.EstimatorSettings;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.diagnostics.Summary;
import org.otobayes.evidence.League.Entry;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.math.Parallel;
import org.otobayes.math.Streams;
import org.otobayes.mcmc.Progress;
import org.otobayes.model.Lengths;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;

/**
 * The default fit against the age-length key: most ages are hidden, and both estimate the
 * composition of all the fish from the same data.
 *
 * <p>Arguments, each optional: the folder of public data (default ../shared/data; without it only
 * the simulated stocks run), a pattern for the rows to run, the masks (default 20, and at least
 * five for each survey of a series of ten), the seed, and the setting of {@code lengths}.
 */
public final class Accuracy {
  /** Coverage is judged at ages with this share of the fish or more. */
  static final double COMMON = 0.02;

  private record Score(
      double ours, double key, int covered, int ages, boolean converged, double lengthWeight) {}

  private record Row(Entry entry, List<Score> scores) {
    double mean(ToDoubleFunction<Score> figure) {
      return scores.stream().mapToDouble(figure).average().orElseThrow();
    }

    double ratio() {
      return Math.sqrt(mean(Score::ours) / mean(Score::key));
    }

    double coverage() {
      return 100 * mean(Score::covered) / mean(Score::ages);
    }
  }

  private Accuracy() {}

  /** Prints the table. */
  public static void main(String[] args) {
    Path data = Path.of(args.length > 0 ? args[0] : "../shared/data");
    String wanted = args.length > 1 ? args[1] : ".*";
    int masks = args.length > 2 ? Integer.parseInt(args[2]) : 20;
    long seed = args.length > 3 ? Long.parseLong(args[3]) : 1;
    ModelSpec spec =
        ModelSpec.of(List.of(MeasurementSpec.of("length")), List.of(ReaderSpec.exact("age")))
            .withLengths(
                args.length > 4 ? Lengths.valueOf(args[4].toUpperCase(Locale.ROOT)) : null);
    System.out.println(
        "| Stock | Aged | Key's class | Fits | Key | otobayes | Ratio | Coverage | Lengths counted | Converged |");
    System.out.println("| --- |" + " ---: |".repeat(9));
    List<Row> rows = new ArrayList<>();
    for (Entry entry : League.entries(data, masks, seed)) {
      if (entry.name().matches(wanted)) {
        int fits = entry.stocks().size() == 10 ? Math.max(masks, 5 * masks / 2) : masks;
        rows.add(
            new Row(entry, Parallel.map(fits, Parallel.cores(), i -> score(entry, spec, seed, i))));
        print(rows.get(rows.size() - 1));
      }
    }
    System.out.println("\n| Stocks | Ratio, geometric mean | Worst | Coverage | Worst |");
    System.out.println("| --- |" + " ---: |".repeat(4));
    summarise("Chosen on", rows.stream().filter(row -> !row.entry().heldOut()).toList());
    summarise("Held out", rows.stream().filter(row -> row.entry().heldOut()).toList());
    summarise("All", rows);
  }

  private static Score score(Entry entry, ModelSpec spec, long seed, int index) {
    Stock stock = entry.stocks().get(index % entry.stocks().size());
    double stratum = entry.byClass() ? entry.classWidth() : 0;
    FishData data = stock.masked(entry.kept(), stratum, Streams.of(seed, index));
    Model model = Model.of(spec, data);
    Posterior posterior = Posterior.sample(model, RunSettings.DEFAULTS, 1, Progress.NONE);
    AgeRange ages = stock.ages();
    EstimatorSettings settings =
        EstimatorSettings.DEFAULTS.withAges(ages).withClassWidth(entry.classWidth());
    double[] key = AgeLengthKey.of(data, "", settings).estimates();
    double[] truth = stock.composition();
    double ours = 0;
    double keys = 0;
    int covered = 0;
    int common = 0;
    for (int age = Math.min(ages.min(), model.ages().min());
        age <= Math.max(ages.max(), model.ages().max());
        age++) {
      double share = ages.contains(age) ? truth[age - ages.min()] : 0;
      // An age outside the model's range is estimated as 0, and missed.
      Summary p = model.ages().contains(age) ? posterior.summary("p[" + age + "]") : null;
      ours += Math.pow((p == null ? 0 : p.mean()) - share, 2);
      keys += ages.contains(age) ? Math.pow(key[age - ages.min()] - share, 2) : 0;
      common += share >= COMMON ? 1 : 0;
      covered += p != null && share >= COMMON && p.q5() <= share && share <= p.q95() ? 1 : 0;
    }
    if (!posterior.verdict().passed()) {
      System.err.println(entry.name() + ", mask " + index + ": " + posterior.verdict().problems());
    }
    return new Score(
        ours, keys, covered, common, posterior.verdict().passed(), model.lengthWeight(0));
  }

  private static void print(Row row) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %s | %d | %.4f | %.4f | %.2f | %.0f%% | %.0f%% | %d |%n",
        row.entry().name(),
        row.entry().kept(),
        String.valueOf(row.entry().classWidth()).replace(".0", ""),
        row.scores().size(),
        Math.sqrt(row.mean(Score::key)),
        Math.sqrt(row.mean(Score::ours)),
        row.ratio(),
        row.coverage(),
        100 * row.mean(Score::lengthWeight),
        row.scores().stream().filter(Score::converged).count());
  }

  private static void summarise(String name, List<Row> rows) {
    if (!rows.isEmpty()) {
      var logRatios = rows.stream().mapToDouble(row -> Math.log(row.ratio())).summaryStatistics();
      var coverages = rows.stream().mapToDouble(Row::coverage).summaryStatistics();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f | %.0f%% | %.0f%% |%n",
          name,
          Math.exp(logRatios.getAverage()),
          Math.exp(logRatios.getMax()),
          coverages.getAverage(),
          coverages.getMin());
    }
  }
}
