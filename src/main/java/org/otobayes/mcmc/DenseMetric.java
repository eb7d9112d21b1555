package org.otobayes.mcmc;

import java.util.Arrays;
import java.util.Optional;
import org.otobayes.math.Matrices;

/** A metric held as its whole lower triangular factor. */
final class DenseMetric implements Metric {
  private final double[][] rows;
  private final double[][] columns;
  private final double[][] inverse;

  /** Takes over {@code lower}. */
  DenseMetric(double[][] lower) {
    rows = lower;
    columns = Matrices.transpose(lower);
    inverse = Matrices.inverseLower(lower);
  }

  /** The metric of a covariance, which is repaired if it is not positive definite. */
  static DenseMetric of(double[][] covariance) {
    return new DenseMetric(
        Matrices.cholesky(covariance)
            .or(() -> Matrices.cholesky(Matrices.repair(covariance, 1e-6)))
            .orElseThrow());
  }

  @Override
  public int dimension() {
    return rows.length;
  }

  /** L {@code change} inv(M), for the factor M of another metric. */
  double[][] unwhiten(double[][] change, DenseMetric other) {
    return Matrices.multiply(Matrices.multiply(rows, change), other.inverse);
  }

  @Override
  public Optional<Update<DenseMetric>> adapted(double[][] draws, double[][] gradients) {
    double[][] whitened = whiten(draws);
    return (gradients.length == 0
            ? MetricAdaptation.fromDraws(whitened)
            : MetricAdaptation.fromDrawsAndGradients(whitened, pull(gradients)))
        .map(
            lower -> new Update<>(new DenseMetric(Matrices.multiply(rows, lower)), stretch(lower)));
  }

  private static double stretch(double[][] lower) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (int i = 0; i < lower.length; i++) {
      least = Math.min(least, lower[i][i]);
      greatest = Math.max(greatest, Math.sqrt(Matrices.dot(lower[i], lower[i])));
    }
    return Math.max(greatest, 1 / least);
  }

  @Override
  public double[] whiten(double[] displacement) {
    return Matrices.multiply(inverse, displacement);
  }

  @Override
  public void move(double[] position, double length, double[] direction) {
    int n = position.length;
    int j = 0;
    for (; j + 1 < n; j += 2) {
      double a = length * direction[j];
      double b = length * direction[j + 1];
      addTwo(position, j, n, a, columns[j], b, columns[j + 1]);
    }
    if (j < n) {
      position[j] += length * direction[j] * columns[j][j];
    }
  }

  @Override
  public void pull(double[] gradient, double[] force) {
    int n = force.length;
    Arrays.fill(force, 0);
    int i = n % 2;
    if (i == 1) {
      force[0] = gradient[0] * rows[0][0];
    }
    for (; i < n; i += 2) {
      addTwo(force, 0, i + 2, gradient[i], rows[i], gradient[i + 1], rows[i + 1]);
    }
  }

  /**
   * Both products are sums of scaled arrays under one index, which the compiler turns into vector
   * instructions. It cannot do so for inner products, whose order of addition it must keep.
   */
  private static void addTwo(
      double[] sum, int from, int to, double a, double[] x, double b, double[] y) {
    for (int k = from; k < to; k++) {
      sum[k] += a * x[k] + b * y[k];
    }
  }
}
