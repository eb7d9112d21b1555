package org.otobayes.model.internal.coordinates;

import java.util.Arrays;
import org.otobayes.math.Matrices;

/**
 * Describes a correlation matrix by its canonical partial correlations, which may each take any
 * value between -1 and 1 (Lewandowski, Kurowicka and Joe 2009).
 */
final class PartialCorrelations implements Reparameterisation {
  private final int[][] index;
  private final int order;
  private final double[][] partial;
  private final double[][] lower;

  /** The length of a row of the Cholesky factor that is left before each column takes its part. */
  private final double[][] rest;

  private final double[][] byLower;

  /** Row i of {@code index} holds the places of correlations (i, 0) to (i, i - 1). */
  PartialCorrelations(int[][] index) {
    this.index = index;
    this.order = index.length;
    this.partial = new double[order][order];
    this.lower = new double[order][order];
    this.rest = new double[order][order];
    this.byLower = new double[order][order];
  }

  @Override
  public double apply(double[] theta) {
    double logJacobian = 0;
    for (int i = 0; i < order; i++) {
      rest[i][0] = 1;
      for (int j = 0; j < i; j++) {
        double z = theta[index[i][j]];
        partial[i][j] = z;
        lower[i][j] = z * rest[i][j];
        rest[i][j + 1] = rest[i][j] * Math.sqrt(1 - z * z);
        logJacobian += 0.5 * (order - j - 2) * Math.log(1 - z * z);
      }
      lower[i][i] = rest[i][i];
      for (int j = 0; j < i; j++) {
        theta[index[i][j]] = Matrices.dot(lower[i], lower[j]);
      }
    }
    return logJacobian;
  }

  @Override
  public void pullBack(double[] theta, double[] gradient, double weight) {
    for (int i = 0; i < order; i++) {
      Arrays.fill(byLower[i], 0);
      for (int j = 0; j < i; j++) {
        for (int k = 0; k <= j; k++) {
          byLower[i][k] += gradient[index[i][j]] * lower[j][k];
          byLower[j][k] += gradient[index[i][j]] * lower[i][k];
        }
      }
    }
    for (int i = 0; i < order; i++) {
      double byRest = byLower[i][i];
      for (int j = i - 1; j >= 0; j--) {
        double z = partial[i][j];
        double shrink = Math.sqrt(1 - z * z);
        gradient[index[i][j]] =
            rest[i][j] * (byLower[i][j] - byRest * z / shrink)
                - weight * (order - j - 2) * z / (1 - z * z);
        byRest = byRest * shrink + byLower[i][j] * z;
      }
    }
  }

  /** Correlations that no matrix could have together become 0. */
  @Override
  public void invert(double[] theta) {
    double[][] matrix = Matrices.identity(order);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        matrix[i][j] = theta[index[i][j]];
        matrix[j][i] = matrix[i][j];
      }
    }
    double[][] factor = Matrices.cholesky(matrix).orElse(Matrices.identity(order));
    for (int i = 0; i < order; i++) {
      double left = 1;
      for (int j = 0; j < i; j++) {
        theta[index[i][j]] = factor[i][j] / Math.sqrt(left);
        left -= factor[i][j] * factor[i][j];
      }
    }
  }
}
