package org.otobayes.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.BlockMatrix;
import org.otobayes.math.internal.Blocks;

class BlockMetricTest {
  private static final Blocks BLOCKS = Blocks.of(0, -1, 0, 1, 1, 1, -1, 2, 2, 0);
  private static final BlockMatrix PRECISION =
      new BlockMatrix(BLOCKS).map((i, j, zero) -> i == j ? 3 + i : 1.2 * Math.cos(i + j));
  private static final double[][] COVARIANCE = Matrices.inverseSpd(PRECISION.dense()).orElseThrow();

  @Test
  void itIsAFactorOfTheWholeCovariance() {
    Metric metric = metric(PRECISION);
    assertCovariance(metric, 1e-12);
    double[] direction = new Random(1).doubles(10).toArray();
    double[] moved = new double[10];
    metric.move(moved, 1, direction);
    assertThat(metric.whiten(moved)).containsExactly(direction, within(1e-12));
    assertThat(metric.conditionalScales()[6]).isCloseTo(1.0 / 3, within(1e-12));
  }

  @Test
  void adaptationLearnsTheSlopesFromNone() {
    Random random = new Random(1);
    double[][] lower = Matrices.cholesky(COVARIANCE).orElseThrow();
    double[][] draws = new double[4000][];
    Arrays.setAll(
        draws,
        t ->
            Matrices.multiply(lower, random.doubles(10).map(u -> random.nextGaussian()).toArray()));
    double[][] gradients = Matrices.multiply(draws, PRECISION.map((i, j, entry) -> -entry).dense());
    Metric metric = metric(PRECISION.map((i, j, entry) -> i == j ? 1 : 0));
    for (int update = 0; update < 4; update++) {
      metric = metric.adapted(draws, gradients).orElseThrow().metric();
    }
    assertThat(Math.abs(COVARIANCE[0][6])).isGreaterThan(0.03);
    assertCovariance(metric, 0.008);
  }

  @Test
  void blocksAreFoundFromTheGradient() {
    double[][] precision = PRECISION.dense();
    DifferentiableDensity density =
        new DifferentiableDensity() {
          @Override
          public int dimension() {
            return 10;
          }

          @Override
          public double evaluate(double[] position, double[] gradient) {
            Arrays.setAll(gradient, i -> -Matrices.dot(precision[i], position));
            return Matrices.dot(position, gradient) / 2;
          }
        };
    List<int[]> seeds = List.of(new int[] {0}, new int[] {3}, new int[] {5}, new int[] {8});
    Blocks found = Blocks.find(density, new double[10], seeds);
    assertThat(found.shared()).containsExactly(1, 6);
    assertThat(found.members(0)).containsExactly(0, 2, 9);
    assertThat(found.members(1)).containsExactly(3, 4, 5);

    // Two coordinates that no seed shows to be tied cannot stay in different blocks.
    precision[9][7] = 0.1;
    precision[7][9] = 0.1;
    Blocks tied = Blocks.find(density, new double[10], seeds);
    assertThat(tied.blockOf(7) == Blocks.SHARED || tied.blockOf(9) == Blocks.SHARED).isTrue();
  }

  private static Metric metric(BlockMatrix precision) {
    return BlockMetric.of(precision.invert((part, at) -> Matrices.inverseSpd(part).orElseThrow()));
  }

  private static void assertCovariance(Metric metric, double tolerance) {
    double[][] found = metric.covariance();
    for (int i = 0; i < 10; i++) {
      assertThat(found[i]).containsExactly(COVARIANCE[i], within(tolerance));
    }
  }
}
