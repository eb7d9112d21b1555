package org.otobayes.model.internal.priors;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.otobayes.model.internal.structure.Observation;
import org.otobayes.model.internal.structure.Observations;

/**
 * The default Dirichlet weights of the proportions, in fish. They follow a smooth rise and decline
 * with the stock's own mean and variance of age, so they even out year classes a little and neither
 * invent old fish nor move the mean age.
 */
public final class DefaultDirichlet {
  /**
   * The weight for each age that is common in the stock. It suits year classes with a CV of 0.7.
   */
  private static final double WEIGHT_OF_AN_AGE = 2;

  /** The most weight in all, unless the sample is large. */
  private static final double MOST_WEIGHT = 30;

  /**
   * A large sample may have up to this share of its aged fish. Weights far below 1 favour lumping
   * fish into a few ages, which readers cannot tell from their neighbours.
   */
  private static final double SHARE_OF_AGED_FISH = 0.02;

  /**
   * For the same reason an age has at least this share of its own aged fish, up to a weight of 1.
   */
  private static final double SHARE_AT_AN_AGE = 0.04;

  /** The least weight of an age, and the least of all the ages together. */
  private static final double LEAST_OF_AN_AGE = 0.02;

  private static final double LEAST_SPREAD_EVENLY = 0.5;

  /** The most weight in all when nothing shows the stock's shape. */
  private static final double EVEN_WEIGHT = 7;

  /** The length classes of the rough key. */
  private static final int CLASSES = 12;

  private DefaultDirichlet() {}

  /** One weight for every age: that of fish chosen by age, or of a stock with no aged fish. */
  public static List<Double> even(int ages) {
    return Collections.singletonList(Math.min(1, EVEN_WEIGHT / ages));
  }

  /**
   * One weight for all ages, or one an age.
   *
   * @param length the index of the measurement that is length, or -1
   */
  public static List<Double> of(Observations rows, int ages, int length) {
    int[] counted =
        IntStream.range(0, rows.size())
            .filter(row -> !rows.compositions().get(rows.row(row).composition()).nuisance())
            .toArray();
    double aged =
        Arrays.stream(counted)
            .filter(row -> rows.roughAge(row) >= 0)
            .mapToDouble(rows::count)
            .sum();
    if (aged == 0) {
      return even(ages);
    }
    double[] rough = roughKey(rows, counted, ages, length);
    double common = Math.exp(Arrays.stream(rough).map(p -> p > 0 ? -p * Math.log(p) : 0).sum());
    double each = aged * rows.growthGroups().sexes() / rows.compositions().size();
    double total =
        Math.min(Math.max(MOST_WEIGHT, SHARE_OF_AGED_FISH * each), WEIGHT_OF_AN_AGE * common);
    double least = Math.max(LEAST_OF_AN_AGE, LEAST_SPREAD_EVENLY / ages);
    double[] shares = gammaLike(rough);
    return IntStream.range(0, ages)
        .mapToDouble(
            a -> Math.max(total * shares[a], Math.min(1, SHARE_AT_AN_AGE * each * rough[a])))
        .mapToObj(weight -> Math.rint(1e4 * Math.max(least, weight)) / 1e4)
        .toList();
  }

  /** The composition from a coarse key, which allows for ageing by length class. */
  private static double[] roughKey(Observations rows, int[] counted, int ages, int length) {
    DoubleSummaryStatistics range =
        Arrays.stream(counted)
            .mapToDouble(row -> lengthOf(rows.row(row), length))
            .filter(Double::isFinite)
            .summaryStatistics();
    // The last class holds the fish with no length.
    double[][] key = new double[CLASSES + 1][ages];
    double[] sampled = new double[CLASSES + 1];
    for (int row : counted) {
      double along =
          (lengthOf(rows.row(row), length) - range.getMin()) / (range.getMax() - range.getMin());
      int k = Double.isNaN(along) ? CLASSES : Math.min(CLASSES - 1, (int) (along * CLASSES));
      sampled[k] += rows.row(row).stratified() ? 0 : rows.count(row);
      if (rows.roughAge(row) >= 0) {
        key[k][rows.roughAge(row)] += rows.count(row);
      }
    }
    double[] aged = Arrays.stream(key).mapToDouble(k -> Arrays.stream(k).sum()).toArray();
    double total = Arrays.stream(sampled).sum();
    double[] rough = new double[ages];
    for (int k = 0; k <= CLASSES; k++) {
      int nearest = -1;
      for (int j = 0; j <= CLASSES; j++) {
        if (aged[j] > 0 && (nearest < 0 || Math.abs(j - k) < Math.abs(nearest - k))) {
          nearest = j;
        }
      }
      for (int a = 0; a < ages; a++) {
        rough[a] += sampled[k] / total * key[nearest][a] / aged[nearest];
      }
    }
    return rough;
  }

  private static double lengthOf(Observation fish, int length) {
    return length < 0 ? Double.NaN : fish.measured().value(length);
  }

  /** The gamma density with the same mean and variance, counting the youngest age as 1. */
  private static double[] gammaLike(double[] rough) {
    double mean = IntStream.range(0, rough.length).mapToDouble(a -> rough[a] * (a + 1)).sum();
    double variance =
        0.25
            + IntStream.range(0, rough.length)
                .mapToDouble(a -> rough[a] * (a + 1 - mean) * (a + 1 - mean))
                .sum();
    double rate = mean / variance;
    double[] shares = new double[rough.length];
    Arrays.setAll(
        shares,
        a -> Math.exp((mean * rate - 1) * Math.log((a + 1) / mean) - (a + 1 - mean) * rate));
    double sum = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / sum).toArray();
  }
}
