package org.otobayes.model.internal.lengths;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Sex;
import org.otobayes.model.Composition;
import org.otobayes.model.internal.structure.Observation;
import org.otobayes.model.internal.structure.Observations;

/**
 * Each composition's lengths and aged fish, and the weights on its length frequency that follow. A
 * weight is the power to which the density of a fish's length is raised in the likelihood. The two
 * sexes of a population share their counts.
 */
public final class LengthCounts {
  /** The lengths' worth is never scaled to fewer aged fish than this. */
  private static final double FEWEST_AGED = 50;

  /** A pooled group has the pool's key, and only its own aged fish can check its lengths. */
  private static final double FEWEST_AGED_IN_POOL = 5;

  /** Lengths with no aged fish beside them count as this many, or more. */
  private static final double WORTH_ALONE = 300;

  /** That allowance tapers to nothing at this many aged fish. */
  private static final double THINLY_AGED = 25;

  /** Up to this share of unsexed fish, the sexed ones can stand for the whole sample. */
  private static final double FEW_UNSEXED = 0.1;

  private final double[] measured;
  private final double[] sexed;
  private final double[] aged;

  /** The aged fish whose key a composition can use: its own, or those of its whole pool. */
  private final double[] beside;

  private final int agedCompositions;

  /** The fewest aged fish that a composition's lengths are scaled to. */
  private final double leastAged;

  private final double idle;

  /** Counts the rows, in which the length is measurement {@code length}, or -1 if there is none. */
  public LengthCounts(Observations rows, int length, boolean pooled) {
    List<Composition> compositions = rows.compositions();
    Map<String, double[]> byPopulation = new HashMap<>();
    double[][] sums =
        compositions.stream()
            .map(c -> byPopulation.computeIfAbsent(c.population(), key -> new double[4]))
            .toArray(double[][]::new);
    for (int row = 0; length >= 0 && row < rows.size(); row++) {
      Observation fish = rows.row(row);
      if (!Double.isNaN(fish.measured().value(length))) {
        sums[fish.composition()][0] += fish.stratified() ? 0 : rows.count(row);
        sums[fish.composition()][1] += fish.readings().isEmpty() ? 0 : rows.count(row);
        boolean alone = fish.readings().isEmpty() && fish.measured().pattern() == 1 << length;
        sums[fish.composition()][2] += alone ? rows.count(row) : 0;
        sums[fish.composition()][3] += fish.stratified() || fish.unsexed() ? 0 : rows.count(row);
      }
    }
    this.measured = Arrays.stream(sums).mapToDouble(sum -> sum[0]).toArray();
    this.aged = Arrays.stream(sums).mapToDouble(sum -> sum[1]).toArray();
    this.sexed = Arrays.stream(sums).mapToDouble(sum -> sum[3]).toArray();
    Map<String, Double> byYear = new HashMap<>();
    compositions.stream()
        .filter(c -> !c.nuisance() && c.sex() != Sex.MALE)
        .forEach(c -> byYear.merge(c.year(), aged[compositions.indexOf(c)], Double::sum));
    this.beside = aged.clone();
    for (int c = 0; pooled && c < beside.length; c++) {
      beside[c] =
          compositions.get(c).nuisance()
              ? aged[c]
              : byYear.getOrDefault(compositions.get(c).year(), 0.0);
    }
    this.agedCompositions = (int) Arrays.stream(aged).filter(count -> count > 0).count();
    double usual = Arrays.stream(aged).filter(count -> count > 0).average().orElse(0);
    this.leastAged = pooled ? FEWEST_AGED_IN_POOL : Math.max(FEWEST_AGED, usual);
    this.idle = byPopulation.values().stream().mapToDouble(sum -> sum[1] > 0 ? sum[2] : 0).sum();
  }

  /** The fish whose lengths were not chosen by the sampler. */
  public double measured(int composition) {
    return measured[composition];
  }

  /** The fish with both a length and a reading. */
  public double aged(int composition) {
    return aged[composition];
  }

  /** The number of compositions that have such fish, and so could do without the mixture. */
  public int agedCompositions() {
    return agedCompositions;
  }

  /** The fish that add nothing to the conditional likelihood, having only a length. */
  public double idle() {
    return idle;
  }

  /**
   * The power on the chance of a random fish's sex given its length, or 0 if nearly all are sexed.
   * Sexing often depends on length, so where many are unsexed the plain share of females among the
   * rest would mislead. The sexes count as at most the aged fish, or as lengths alone would, so
   * that thousands of them cannot overrule the ages either.
   */
  public double sexWeight(int composition) {
    return sexed[composition] >= (1 - FEW_UNSEXED) * measured[composition]
        ? 0
        : Math.min(1, Math.max(WORTH_ALONE, aged[composition]) / sexed[composition]);
  }

  /** The number of fish that those sexes count as. */
  public double sexesGivenLength(int composition) {
    return sexWeight(composition) * sexed[composition];
  }

  /** The mixture's weights. */
  public double[] mixture() {
    double[] weights = new double[aged.length];
    Arrays.fill(weights, 1);
    return weights;
  }

  /** No weight, except where there is nothing but the mixture to go on. */
  public double[] conditional() {
    return Arrays.stream(aged).map(count -> count > 0 ? 0 : 1).toArray();
  }

  /** The weights at which each frequency counts as {@code worth} lengths for each aged fish. */
  public double[] weights(double worth) {
    double[] weights = new double[aged.length];
    for (int c = 0; c < weights.length; c++) {
      double fish =
          Math.max(
              worth * Math.max(leastAged, aged[c]), WORTH_ALONE * (1 - beside[c] / THINLY_AGED));
      weights[c] = fish >= measured[c] ? 1 : fish / measured[c];
    }
    return weights;
  }
}
