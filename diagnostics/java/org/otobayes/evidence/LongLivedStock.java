package org.otobayes.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.FishData;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.math.Parallel;
import org.otobayes.model.Correlation;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.prior.Priors;
import org.otobayes.study.Population;
import org.otobayes.study.SamplePlan;
import org.otobayes.study.Simulator;
import org.otobayes.study.Stage;

/**
 * A simulated stock of 100 ages, from which 5,000 otoliths are each read by two of six readers.
 * Every reader has an SD of their own, and all but the first a bias. The fit has the default priors
 * and sampler, and a log-linear tail above age 60.
 *
 * <p>Argument, optional: the seed of the otoliths (default 1).
 */
public final class LongLivedStock {
  private static final AgeRange AGES = new AgeRange(1, 100);
  private static final AgeRange FREE = new AgeRange(1, 60);
  private static final int OTOLITHS = 5000;
  private static final double[] RATIOS = {1, 0.95, 1.04, 0.98, 1.02, 0.92};
  private static final double[] OLDEST_SDS = {5, 6, 7, 5.5, 8, 6.5};

  private LongLivedStock() {}

  /** Prints the verdict, the time and the estimates; exits with status 1 if not converged. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    List<ReaderSpec> readers = new ArrayList<>();
    Map<String, Double> truth = new HashMap<>();
    for (int j = 0; j < RATIOS.length; j++) {
      String name = "reader" + (j + 1);
      CurveSpec mean = CurveSpec.of(j == 0 ? "unbiased" : "proportional");
      readers.add(ReaderSpec.of(name, "normal", mean, CurveSpec.of("linear")));
      truth.put(name + ".sd.first", 0.4);
      truth.put(name + ".sd.last", OLDEST_SDS[j]);
      if (j > 0) {
        truth.put(name + ".mean.ratio", RATIOS[j]);
      }
    }
    ModelSpec spec =
        new ModelSpec(
            AGES,
            null,
            List.of(),
            null,
            Correlation.CONSTANT,
            null,
            readers,
            Map.of("*", FREE),
            Priors.DEFAULTS);
    Population stock =
        Population.stated(spec, truth)
            .withComposition(
                IntStream.rangeClosed(AGES.min(), AGES.max())
                    .mapToObj(LongLivedStock::numbers)
                    .toList());
    long seed = args.length > 0 ? Long.parseLong(args[0]) : 1;
    FishData data = Simulator.run(stock, pairs(stock.readers()), seed).data();

    long start = System.nanoTime();
    Model model = Model.of(spec, data);
    Posterior posterior =
        Posterior.sample(model, RunSettings.DEFAULTS, Parallel.cores(), (phase, done, total) -> {});
    System.out.printf(
        "%.0f otoliths, %d ages, %d readers: %d gradients in %.0f s on %d cores.%n%s%n%n",
        data.size(),
        AGES.size(),
        readers.size(),
        posterior.gradients(),
        (System.nanoTime() - start) / 1e9,
        Parallel.cores(),
        posterior.verdict().text());
    System.out.printf("%-20s %7s %7s %7s %7s%n", "parameter", "true", "mean", "5%", "95%");
    new TreeMap<>(truth)
        .forEach(
            (name, value) -> {
              Summary s = posterior.summary(name);
              System.out.printf(
                  "%-20s %7.3f %7.3f %7.3f %7.3f%n", name, value, s.mean(), s.q5(), s.q95());
            });
    double[] p = stock.composition();
    int[] covered =
        IntStream.range(0, p.length)
            .filter(
                a -> {
                  Summary s = posterior.summary("p[" + (AGES.min() + a) + "]");
                  return s.q5() <= p[a] && p[a] <= s.q95();
                })
            .toArray();
    System.out.printf(
        "%d of the %d true proportions are in their 90%% intervals: %d of the %d free ones, and the rest in the tail.%n",
        covered.length,
        p.length,
        IntStream.of(covered).filter(a -> AGES.min() + a < FREE.max()).count(),
        FREE.size() - 1);
    System.exit(posterior.verdict().passed() ? 0 : 1);
  }

  /** Mortality of 0.05, half selected at age 8, and uneven year classes among the free ages. */
  private static double numbers(int age) {
    double strength = age < FREE.max() ? 0.5 * Math.sin(0.9 * age) : 0;
    return Math.exp(strength - 0.05 * age) / (1 + Math.exp(-0.6 * (age - 8)));
  }

  /** The otoliths shared evenly among the 15 pairs of readers. */
  private static List<SamplePlan> pairs(List<String> readers) {
    List<SamplePlan> plans = new ArrayList<>();
    int pairs = readers.size() * (readers.size() - 1) / 2;
    for (int i = 0; i < readers.size(); i++) {
      for (int j = 0; j < i; j++) {
        int size = (OTOLITHS + plans.size()) / pairs;
        Stage stage =
            new Stage(
                size, Design.RANDOM, null, List.of(), List.of(readers.get(j), readers.get(i)));
        plans.add(SamplePlan.of("pair" + plans.size(), List.of(stage)));
      }
    }
    return plans;
  }
}
