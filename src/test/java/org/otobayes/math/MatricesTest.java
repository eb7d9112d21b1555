package org.otobayes.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MatricesTest {
  private static final double[][] LOWER = {{2, 0, 0}, {6, 1, 0}, {-8, 5, 3}};
  private static final double[][] SPD = {{4, 12, -16}, {12, 37, -43}, {-16, -43, 98}};
  private static final double[][] INDEFINITE = {{1, 2}, {2, 1}};

  @Test
  void factorsAndInverts() {
    assertClose(Matrices.cholesky(SPD).orElseThrow(), LOWER);
    assertClose(Matrices.multiply(Matrices.inverseLower(LOWER), LOWER), Matrices.identity(3));
    assertClose(
        Matrices.multiply(Matrices.inverseSpd(SPD).orElseThrow(), SPD), Matrices.identity(3));
  }

  @Test
  void refusesWhatIsNotPositiveDefinite() {
    assertThat(Matrices.cholesky(INDEFINITE)).isEmpty();
    assertThat(Matrices.inverseSpd(new double[][] {{Double.NaN}})).isEmpty();
  }

  @Test
  void leastSquaresRecoversWamplersQuintic() {
    // 1 + x + ... + x^5 at 0 to 20, where the normal equations keep only some six digits.
    double[][] design = new double[21][6];
    double[] response = new double[21];
    for (int x = 0; x <= 20; x++) {
      for (int power = 0; power <= 5; power++) {
        design[x][power] = Math.pow(x, power);
        response[x] += design[x][power];
      }
    }
    assertThat(Matrices.leastSquares(design, response).orElseThrow())
        .containsExactly(new double[] {1, 1, 1, 1, 1, 1}, within(1e-8));
    assertThat(Matrices.leastSquares(new double[][] {{1, 0.1}, {2, 0.2}, {3, 0.3}}, new double[3]))
        .isEmpty();
  }

  @Test
  void theSquareRootSquaresBack() {
    double[][] root = Matrices.mapEigenvalues(SPD, Math::sqrt);
    assertClose(Matrices.multiply(root, root), SPD);
    assertClose(Matrices.mapEigenvalues(new double[][] {{9}}, Math::sqrt), new double[][] {{3}});
  }

  @Test
  void repairFlipsNegativeEigenvaluesAndLeavesASoundMatrix() {
    assertClose(Matrices.repair(INDEFINITE, 1e-8), new double[][] {{2, 1}, {1, 2}});
    assertClose(Matrices.repair(SPD, 1e-8), SPD);
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    assertThat(actual.length).isEqualTo(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).containsExactly(expected[i], within(1e-9));
    }
  }
}
