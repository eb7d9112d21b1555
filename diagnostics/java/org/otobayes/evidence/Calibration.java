package org.otobayes.evidence;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.otobayes.data.Design;
import org.otobayes.diagnostics.RankUniformity;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.math.Draws;
import org.otobayes.math.Parallel;
import org.otobayes.math.Streams;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;

/**
 * Simulation-based calibration of each sampler. If model and sampler are right, the rank of a value
 * drawn from the prior is uniform among the posterior draws from data simulated with it.
 */
public final class Calibration {
  private static final int CHAINS = 2;
  private static final int DRAWS = 500;

  /** One draw in ten is ranked, so that those are nearly independent. */
  private static final int RANKED = 99;

  /** The chance that a correct sampler fails, over all the quantities together. */
  private static final double LEVEL = 0.01;

  private static final String LOG_LIKELIHOOD = "loglik__";

  /** The ranks of each quantity over the replicates, and how many 90% intervals of p covered. */
  record Ranks(Map<String, int[]> byQuantity, double coverage) {
    double pValue(String quantity) {
      return RankUniformity.of(Objects.requireNonNull(byQuantity.get(quantity)), RANKED).pValue();
    }

    /** The least p-value times the number of quantities. */
    double overall() {
      double least = byQuantity.keySet().stream().mapToDouble(this::pValue).min().orElseThrow();
      return Math.min(1, least * byQuantity.size());
    }

    boolean uniform() {
      return overall() >= LEVEL;
    }
  }

  private Calibration() {}

  /** Takes the number of replicates, 200 by default. Exits with status 1 on a failure. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    int replicates = args.length > 0 ? Integer.parseInt(args[0]) : 200;
    Map<String, Ranks> arms = new LinkedHashMap<>();
    boolean passed = true;
    for (String sampler : List.of("nuts", "hmc", "metropolis")) {
      Ranks ranks = run(sampler, Design.LENGTH_STRATIFIED, replicates, arms.size() + 1);
      arms.put(sampler, ranks);
      passed &= ranks.uniform();
      System.err.println(sampler + " done");
    }
    Ranks wrong = run("nuts", Design.RANDOM, replicates, arms.size() + 1);
    arms.put("wrong", wrong);
    System.out.println("P-values for uniform ranks over " + replicates + " simulated data sets.");
    System.out.println("\"wrong\" is NUTS with the length-stratified sample analysed as random.\n");
    print("quantity", List.copyOf(arms.keySet()), name -> name);
    List<Ranks> all = List.copyOf(arms.values());
    for (String quantity : wrong.byQuantity().keySet()) {
      print(quantity, all, ranks -> String.format("%.2g", ranks.pValue(quantity)));
    }
    print("all (Bonferroni)", all, ranks -> String.format("%.2g", ranks.overall()));
    print("90% cover of p", all, ranks -> String.format("%.3f", ranks.coverage()));
    print("uniform", all, ranks -> ranks.uniform() ? "yes" : "NO");
    if (!passed || wrong.uniform()) {
      System.exit(1);
    }
  }

  /** Calibrates one sampler, with the stratified sample declared to have the design given. */
  static Ranks run(String sampler, Design declared, int replicates, long seed) {
    return gather(
        Parallel.map(
            replicates,
            Parallel.cores(),
            replicate -> replicate(sampler, declared, Streams.derive(seed, replicate))));
  }

  /** Joins the ranks of each replicate. */
  static Ranks gather(List<Map<String, Integer>> all) {
    Map<String, int[]> byQuantity = new LinkedHashMap<>();
    for (String quantity : all.get(0).keySet()) {
      byQuantity.put(
          quantity,
          all.stream().mapToInt(ranks -> Objects.requireNonNull(ranks.get(quantity))).toArray());
    }
    double coverage =
        byQuantity.entrySet().stream()
            .filter(entry -> entry.getKey().startsWith("p["))
            .flatMapToInt(entry -> Arrays.stream(entry.getValue()))
            .mapToDouble(rank -> rank >= 5 && rank < 95 ? 1 : 0)
            .average()
            .orElseThrow();
    return new Ranks(byQuantity, coverage);
  }

  private static Map<String, Integer> replicate(String sampler, Design declared, long seed) {
    CalibrationWorld world = new CalibrationWorld(Streams.of(Streams.derive(seed, 0), 0));
    Model model = Model.of(CalibrationWorld.spec(), world.simulate(declared));
    if (model.parameters().stream().anyMatch(p -> p.source() == Parameter.Source.DEFAULT)) {
      throw new IllegalStateException("a prior that depends on the data cannot be calibrated");
    }

    Map<String, Double> truth = new LinkedHashMap<>(world.truth);
    // The log-likelihood depends on the data, so its rank also catches a posterior that ignores
    // them.
    double[] theta = model.parameters().stream().mapToDouble(p -> world.value(p.name())).toArray();
    truth.put(
        LOG_LIKELIHOOD,
        model.logLikelihood(model.point(theta, new double[][] {world.proportions})));
    return ranks(model, sampler, truth, seed);
  }

  /** The rank of each true value among the draws. */
  static Map<String, Integer> ranks(
      Model model, String sampler, Map<String, Double> truth, long seed) {
    RunSettings settings = new RunSettings(sampler, "exact", CHAINS, null, DRAWS, null, null, seed);
    Draws draws = Posterior.sample(model, settings, 1, (phase, done, total) -> {}).draws();
    Map<String, Integer> ranks = new LinkedHashMap<>();
    truth.forEach(
        (name, value) -> {
          double[] column = draws.column(name);
          double[] thinned = new double[RANKED];
          Arrays.setAll(thinned, i -> column[(i + 1) * column.length / (RANKED + 1)]);
          ranks.put(name, RankUniformity.rank(value, thinned));
        });
    return ranks;
  }

  private static <T> void print(String label, List<T> arms, Function<T, String> cell) {
    System.out.printf("%-22s", label);
    arms.forEach(arm -> System.out.printf("%12s", cell.apply(arm)));
    System.out.println();
  }
}
