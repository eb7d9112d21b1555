package org.otobayes.evidence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.otobayes.assessment.Assessment;
import org.otobayes.assessment.PatchySurvey;
import org.otobayes.assessment.PatchySurvey.Patches;
import org.otobayes.data.SamplingFrame.Tow;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.Fit;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.math.Statistics;
import org.otobayes.math.Streams;
import org.otobayes.model.Model;

/**
 * How often 90% intervals of the index at age hold the truth in simulated patchy surveys, read from
 * their three tables. The arguments are the number of surveys of each design, the seed, and
 * optionally a word from the names of the designs to run.
 */
public final class IndexCoverage {
  private IndexCoverage() {}

  /** Prints the table. */
  public static void main(String[] args) throws IOException {
    int surveys = args.length > 0 ? Integer.parseInt(args[0]) : 100;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    Path folder = Files.createTempDirectory("survey");
    System.out.println(
        "design                   empty   at age (SE)  worst age  too low  all ages  proportions     CV");
    for (Patches patches : Patches.values()) {
      for (PatchySurvey design :
          List.of(
              new PatchySurvey(25, patches, false),
              new PatchySurvey(70, patches, false),
              new PatchySurvey(70, patches, true))) {
        String name =
            patches.name().toLowerCase(Locale.ROOT)
                + ", "
                + 3 * design.hauls()
                + (design.paired() ? " in pairs" : "");
        if (args.length < 3 || name.contains(args[2])) {
          study(name, design, surveys, seed, folder);
        }
      }
    }
    for (String file : List.of("fish.csv", "hauls.csv", "strata.csv", "analysis.yaml", "")) {
      Files.deleteIfExists(folder.resolve(file));
    }
  }

  private static void study(String name, PatchySurvey design, int surveys, long seed, Path folder)
      throws IOException {
    double[] truth = PatchySurvey.truth();
    double[] byAge = new double[truth.length];
    double[] bySurvey = new double[surveys];
    double low = 0;
    double whole = 0;
    double shares = 0;
    double empty = 0;
    double cv = 0;
    for (int r = 0; r < surveys; r++) {
      Loaded loaded = Analysis.read(design.write(folder, Streams.of(seed, r))).load();
      Map<String, Summary> summaries = raise(loaded, r);
      for (int a = 0; a < truth.length; a++) {
        Summary own = Objects.requireNonNull(summaries.get("index[" + (a + 1) + "]"));
        byAge[a] += holds(own, truth[a]) / surveys;
        bySurvey[r] += holds(own, truth[a]) / truth.length;
        shares +=
            holds(
                    Objects.requireNonNull(summaries.get("p[" + (a + 1) + "]")),
                    truth[a] / Arrays.stream(truth).sum())
                / truth.length;
        low += own.q95() < truth[a] ? 1.0 / truth.length : 0;
      }
      Summary total = Objects.requireNonNull(summaries.get("index_total"));
      whole += holds(total, Arrays.stream(truth).sum());
      cv += total.sd() / total.mean();
      List<Tow> hauls = loaded.frame().hauls();
      empty += hauls.stream().filter(tow -> tow.raised() == 0).count() / (double) hauls.size();
    }
    System.out.printf(
        Locale.ROOT,
        "%-24s %4.0f%% %7.1f%% (%.1f) %9.0f%% %7.1f%% %8.0f%% %11.0f%% %6.2f%n",
        name,
        100 * empty / surveys,
        100 * Statistics.mean(bySurvey),
        100 * Statistics.sd(bySurvey) / Math.sqrt(surveys),
        100 * Arrays.stream(byAge).min().orElseThrow(),
        100 * low / surveys,
        100 * whole / surveys,
        100 * shares / surveys,
        cv / surveys);
  }

  private static double holds(Summary summary, double truth) {
    return summary.q5() <= truth && truth <= summary.q95() ? 1 : 0;
  }

  private static Map<String, Summary> raise(Loaded loaded, int seed) {
    Model model = Model.of(loaded.model(), loaded.data());
    RunSettings settings = new RunSettings("nuts", "exact", 1, 150, 400, null, null, seed);
    Posterior posterior = Posterior.sample(model, settings, 1, (phase, done, total) -> {});
    Fit fit = new Fit(model, posterior, MaximumLikelihood.of(model, seed, 1));
    return Assessment.of(fit, Map.of(), loaded.frame(), seed, 1).summaries();
  }
}
