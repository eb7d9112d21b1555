package org.otobayes.model.internal.coordinates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.BlockCovariance;

class SimplexTest {
  /** The first age is well known. The other two are each within an SD or so of 0. */
  private static double[] units(double correlation) {
    double[] ones = {1, 1, 1};
    Simplex simplex =
        new Simplex(
            new Simplex.Layout(0, 2, Simplex.NO_TAIL, Simplex.NO_TAIL, ones, 1000, new double[3]),
            true,
            0);
    double[] position = new double[3];
    simplex.invert(
        Arrays.stream(new double[] {0.9, 0.05, 0.05}).map(Math::log).toArray(), position);
    simplex.apply(position, new double[0], new double[3]);
    double[][] covariance = {{1, -0.1, 0}, {-0.1, 25, 25 * correlation}, {0, 25 * correlation, 25}};
    double[][] curvature = Matrices.inverseSpd(covariance).orElseThrow();
    return simplex
        .straightened(
            BlockCovariance.of(covariance).entries(), BlockCovariance.of(curvature).entries())
        .units();
  }

  @Test
  void agesNearZeroAreStraightenedOnlyIfTheyStandInForEachOther() {
    assertThat(Arrays.stream(units(0)).mapToObj(unit -> unit > 0))
        .containsExactly(true, false, false);
    assertThat(Arrays.stream(units(-0.98)).mapToObj(unit -> unit > 0))
        .containsExactly(true, true, true);
    assertThat(Arrays.stream(units(0.98)).mapToObj(unit -> unit > 0))
        .containsExactly(true, false, false);
  }
}
