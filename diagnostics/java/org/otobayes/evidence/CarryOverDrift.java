package org.otobayes.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.sampling.ListSampler;
import org.jspecify.annotations.Nullable;
import org.otobayes.classical.AgeLengthKey;
import org.otobayes.classical.EstimatorSettings;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.fit.carry.Drift;
import org.otobayes.fit.carry.PriorSummary;
import org.otobayes.fit.carry.SavedPosterior;
import org.otobayes.fit.carry.Transfer;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.math.Parallel;
import org.otobayes.math.Statistics;
import org.otobayes.math.Streams;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;

/**
 * Whether carry-over helps, and at what drift: ten surveys of Pacific cod as a series, with all but
 * a few ages a year hidden. Every drift sees the same masks, and each year is judged against the
 * composition of all its read ages.
 *
 * <p>Arguments: the path of pacific-cod.csv, the masks (default 12), the ages kept a year (50) and
 * the drifts (0.04,0,0.02,0.08).
 */
public final class CarryOverDrift {
  private static final AgeRange AGES = new AgeRange(1, 8);
  private static final long SEED = 100;
  private static final double KEY_CLASS = 50;
  private static final ModelSpec MODEL =
      ModelSpec.of(List.of(MeasurementSpec.of("length")), List.of(ReaderSpec.exact("age")))
          .withAges(AGES);
  private static final RunSettings SHORT =
      new RunSettings("nuts", "exact", 2, 100, 300, 0.85, null, 1);

  /** One series, averaged over the years after the first. */
  private record Score(
      double squaredError, double keyError, double coverage, double width, double conflicts) {}

  private CarryOverDrift() {}

  /** Prints the table. */
  public static void main(String[] args) {
    if (args.length == 0) {
      System.err.println("Usage: CarryOverDrift pacific-cod.csv [MASKS [AGED [DRIFT,DRIFT,...]]]");
      System.exit(2);
    }
    List<List<Fish>> years = read(Path.of(args[0]));
    int masks = args.length > 1 ? Integer.parseInt(args[1]) : 12;
    int kept = args.length > 2 ? Integer.parseInt(args[2]) : 50;
    System.out.println(
        "| Drift | Error | Against none (SE) | Against the key | Coverage | Interval width | Conflict warnings |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
    List<Score> alone = Parallel.map(masks, Parallel.cores(), m -> series(years, m, kept, null));
    print("no carry-over", alone, alone);
    for (String cv : (args.length > 3 ? args[3] : "0.04,0,0.02,0.08").split(",", -1)) {
      Drift drift = new Drift(Double.parseDouble(cv));
      print(cv, Parallel.map(masks, Parallel.cores(), m -> series(years, m, kept, drift)), alone);
    }
  }

  /** Each year's fish of age 1 or more, with those older than the plus group put into it. */
  private static List<List<Fish>> read(Path file) {
    AnalysisRequest request = AnalysisRequest.of(file);
    request.measure("length");
    request.age("read_age");
    request.group("year");
    Map<String, List<Fish>> years = new TreeMap<>();
    for (Sample sample : request.analysis().load().data().samples()) {
      for (Fish fish : sample.fish()) {
        int age = fish.readings().isEmpty() ? -1 : fish.readings().get(0).age();
        if (age >= AGES.min() && !Double.isNaN(fish.measurement(0))) {
          years
              .computeIfAbsent(sample.composition(), year -> new ArrayList<>())
              .add(fish.withReadings(List.of(Reading.of(0, Math.min(AGES.max(), age)))));
        }
      }
    }
    return List.copyOf(years.values());
  }

  private static Score series(List<List<Fish>> years, int mask, int kept, @Nullable Drift drift) {
    SavedPosterior previous = null;
    List<Score> scores = new ArrayList<>();
    for (int year = 0; year < years.size(); year++) {
      long seed = Streams.derive(SEED + mask, year);
      FishData data = masked(years.get(year), kept, seed);
      ModelSpec spec = MODEL;
      if (drift != null && previous != null) {
        spec = Transfer.of(previous.widened(drift), drift, "last year", MODEL, data).model();
      }
      Model model = Model.of(spec, data);
      Posterior posterior =
          Posterior.sample(model, SHORT.withSeed(seed), 1, (phase, done, total) -> {});
      previous = SavedPosterior.of(model, posterior, "");
      if (year > 0) {
        scores.add(score(model, posterior, years.get(year)));
      }
    }
    return new Score(
        mean(scores, Score::squaredError),
        mean(scores, Score::keyError),
        mean(scores, Score::coverage),
        mean(scores, Score::width),
        mean(scores, Score::conflicts));
  }

  private static FishData masked(List<Fish> all, int kept, long seed) {
    List<Fish> fish = new ArrayList<>(all);
    ListSampler.shuffle(Streams.of(seed, 100), fish);
    for (int i = kept; i < fish.size(); i++) {
      fish.set(i, fish.get(i).withReadings(List.of()));
    }
    return new FishData(
        List.of("length"), List.of("age"), List.of(new Sample("cod", Design.RANDOM, "", fish)));
  }

  private static Score score(Model model, Posterior posterior, List<Fish> all) {
    double[] truth = new double[AGES.size()];
    all.forEach(fish -> truth[fish.readings().get(0).age() - AGES.min()] += 1.0 / all.size());
    double[] key =
        AgeLengthKey.of(
                model.data(),
                "",
                EstimatorSettings.DEFAULTS.withAges(AGES).withClassWidth(KEY_CLASS))
            .estimates();
    double squares = 0;
    double keySquares = 0;
    double covered = 0;
    double width = 0;
    for (int a = 0; a < truth.length; a++) {
      Summary p = posterior.summary("p[" + (AGES.min() + a) + "]");
      squares += Math.pow(p.mean() - truth[a], 2);
      keySquares += Math.pow(key[a] - truth[a], 2);
      covered += p.q5() <= truth[a] && truth[a] <= p.q95() ? 1 : 0;
      width += p.q95() - p.q5();
    }
    boolean conflict =
        !PriorSummary.of(model).conflicts().afterSampling(posterior.draws()).isEmpty();
    return new Score(
        squares, keySquares, covered / truth.length, width / truth.length, conflict ? 1 : 0);
  }

  /** The ratio's standard error is from the differences between series with the same mask. */
  private static void print(String drift, List<Score> scores, List<Score> alone) {
    double squares = mean(scores, Score::squaredError);
    double base = mean(alone, Score::squaredError);
    double[] gaps = new double[scores.size()];
    Arrays.setAll(
        gaps, i -> scores.get(i).squaredError() / squares - alone.get(i).squaredError() / base);
    double ratio = Math.sqrt(squares / base);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.4f | %.2f (%.2f) | %.2f | %.0f%% | %.3f | %.0f%% |%n",
        drift,
        Math.sqrt(squares),
        ratio,
        ratio / 2 * Statistics.sd(gaps) / Math.sqrt(gaps.length),
        Math.sqrt(squares / mean(scores, Score::keyError)),
        100 * mean(scores, Score::coverage),
        mean(scores, Score::width),
        100 * mean(scores, Score::conflicts));
  }

  private static double mean(List<Score> scores, ToDoubleFunction<Score> figure) {
    return scores.stream().mapToDouble(figure).average().orElseThrow();
  }
}
