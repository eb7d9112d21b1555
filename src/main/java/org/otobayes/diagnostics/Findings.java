package org.otobayes.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.otobayes.math.Draws;

/** The evidence behind a {@link Verdict}, sorted by the kind of trouble. */
final class Findings {
  /** The shortest chain whose halves have an effective sample size. */
  static final int FEWEST_ITERATIONS = 6;

  /**
   * The lowest R-hat that shows chains to disagree, however long they are; and the highest needed.
   */
  private static final double LEAST_APART = 1.02;

  private static final double CLEARLY_APART = 1.3;

  /** Split chains that forget their past within 100 draws give R-hat squared under 1 + this / n. */
  private static final double SLOWEST_MIXING = 200;

  /** Shorter chains differ by chance alone. */
  private static final int FEWEST_TO_DISAGREE = 50;

  final int chains;
  final int iterations;
  final boolean nuts;
  final SamplerHealth health;

  /** Variables with a missing or infinite draw. */
  final List<Summary> notFinite = new ArrayList<>();

  /** Variables that differ between chains and move within none. */
  final List<Summary> stuck = new ArrayList<>();

  /** Chains, counted from 1, in which no variable moves. */
  final List<Integer> frozenChains = new ArrayList<>();

  /** Variables whose R-hat is too high, worst first. */
  final List<Summary> unmixed = new ArrayList<>();

  /** Variables with too few effective draws, worst first. */
  final List<Summary> imprecise = new ArrayList<>();

  /** Each chain's mean of the variable with the highest R-hat, if that is too high. */
  double[] chainMeans = new double[0];

  // The extremes over the variables that vary; NaN when there are none.
  double maxRhat = Double.NaN;
  double minEssBulk = Double.NaN;
  double minEssTail = Double.NaN;

  Findings(Draws draws, List<Summary> summaries, int maxDepth) {
    chains = draws.chains();
    iterations = draws.iterations();
    nuts = draws.has("treedepth__");
    health = SamplerHealth.of(draws, maxDepth);
    for (Summary summary : summaries) {
      if (!Double.isFinite(summary.mean())) {
        notFinite.add(summary);
      } else if (!summary.isConstant() && !tooShort()) {
        judge(draws, summary);
      }
    }
    List<String> variables = draws.variables();
    for (int chain = 0; chain < chains && !tooShort(); chain++) {
      if (!anyMoves(draws, variables, chain)) {
        frozenChains.add(chain + 1);
      }
    }
    if (!mixedAndPrecise()) {
      unmixed.sort(Comparator.comparingDouble(Summary::rhat).reversed());
      imprecise.sort(Comparator.comparingDouble(Findings::leastEss));
    }
    if (!unmixed.isEmpty()) {
      chainMeans =
          Arrays.stream(draws.byChain(unmixed.get(0).variable()))
              .mapToDouble(chain -> Arrays.stream(chain).average().orElseThrow())
              .toArray();
    }
  }

  boolean tooShort() {
    return iterations < FEWEST_ITERATIONS;
  }

  boolean mixedAndPrecise() {
    return !tooShort() && unmixed.isEmpty() && imprecise.isEmpty();
  }

  /** Whether R-hat is higher than even slow mixing accounts for in chains of this length. */
  boolean apart() {
    double slow = Math.sqrt(1 + SLOWEST_MIXING / iterations);
    return !unmixed.isEmpty()
        && iterations >= FEWEST_TO_DISAGREE
        && maxRhat > Math.max(LEAST_APART, Math.min(CLEARLY_APART, slow));
  }

  /** Whether there is no trouble of a kind that more draws would leave in place. */
  boolean sound() {
    return notFinite.isEmpty()
        && stuck.isEmpty()
        && frozenChains.isEmpty()
        && health.divergences() == 0
        && !(health.leastEbfmi() < Verdict.MIN_EBFMI);
  }

  /** How many times longer the chains would need to be if they went on as they have. */
  double shortfall() {
    double factor = tooShort() ? (double) Verdict.MIN_ESS / Math.max(1, chains * iterations) : 1;
    if (!imprecise.isEmpty()) {
      factor = Math.max(factor, Verdict.MIN_ESS / Math.max(1, leastEss(imprecise.get(0))));
    }
    if (!unmixed.isEmpty()) {
      // R-hat squared exceeds 1 by an amount that falls in proportion to the length.
      double rhat = Math.min(2, unmixed.get(0).rhat());
      factor = Math.max(factor, (rhat * rhat - 1) / (Verdict.MAX_RHAT * Verdict.MAX_RHAT - 1));
    }
    return factor;
  }

  /** A variable with few distinct values may have no tail ESS, and is then judged by its bulk. */
  static double leastEss(Summary summary) {
    return Double.isNaN(summary.essBulk()) ? 0 : lower(summary.essBulk(), summary.essTail());
  }

  private void judge(Draws draws, Summary summary) {
    maxRhat = -lower(-maxRhat, -summary.rhat());
    minEssBulk = lower(minEssBulk, summary.essBulk());
    minEssTail = lower(minEssTail, summary.essTail());
    boolean moves = false;
    for (int chain = 0; chain < chains && !moves; chain++) {
      moves = anyMoves(draws, List.of(summary.variable()), chain);
    }
    if (!moves) {
      stuck.add(summary);
      return;
    }
    if (summary.rhat() > Verdict.MAX_RHAT) {
      unmixed.add(summary);
    }
    if (leastEss(summary) < Verdict.MIN_ESS) {
      imprecise.add(summary);
    }
  }

  private boolean anyMoves(Draws draws, List<String> variables, int chain) {
    int first = chain * iterations;
    for (String variable : variables) {
      int column = draws.indexOf(variable);
      for (int draw = first + 1; draw < first + iterations; draw++) {
        if (draws.value(column, draw) != draws.value(column, first)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The lower of two figures, passing over a NaN. */
  private static double lower(double one, double other) {
    return Double.isNaN(one) || other < one ? other : one;
  }
}
