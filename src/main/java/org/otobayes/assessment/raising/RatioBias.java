package org.otobayes.assessment.raising;

import java.util.Arrays;
import java.util.List;

/**
 * Centres a composition's replicates. A proportion is a ratio of two sums, so where a few large
 * hauls are unlike the rest, the replicates' mean lies nearer the small hauls than the raised
 * composition does, and the raised composition already errs that way.
 */
final class RatioBias {
  private static final int ROUNDS = 12;

  private RatioBias() {}

  /**
   * Multiplies each age by one factor in all replicates, so that their mean is the ratio of the
   * mean raised numbers. The proportions are changed in place.
   */
  static void remove(List<AtAge> replicates) {
    double[] target = new double[replicates.get(0).proportions().length];
    double fish = replicates.stream().mapToDouble(AtAge::fish).sum();
    if (!(fish > 0)) {
      return;
    }
    replicates.forEach(one -> Sums.add(one.fish() / fish, one.proportions(), target));
    for (int round = 0; round < ROUNDS; round++) {
      double[] mean = new double[target.length];
      replicates.forEach(one -> Sums.add(1.0 / replicates.size(), one.proportions(), mean));
      for (AtAge one : replicates) {
        double[] p = one.proportions();
        Arrays.setAll(p, a -> p[a] * target[a] / mean[a]);
        double sum = Sums.of(p);
        Arrays.setAll(p, a -> p[a] / sum);
      }
    }
  }
}
