package org.otobayes.mcmc;

import java.util.Arrays;
import java.util.Optional;
import org.otobayes.math.Matrices;

/**
 * A covariance L L'. In the whitened coordinates z, with x = L z, a normal density of this
 * covariance is standard. Immutable, and shared by the chains.
 */
sealed interface Metric permits DenseMetric, BlockMetric {
  /** A better metric, and the greatest factor by which it widens or narrows an axis. */
  record Update<M extends Metric>(M metric, double stretch) {}

  int dimension();

  /** The whitened form of a displacement. */
  double[] whiten(double[] displacement);

  /** The whitened form of each displacement. */
  default double[][] whiten(double[][] displacements) {
    return Arrays.stream(displacements).map(this::whiten).toArray(double[][]::new);
  }

  /** Adds {@code length} L {@code direction} to {@code position}. */
  void move(double[] position, double length, double[] direction);

  /** Writes L' {@code gradient}, the gradient in whitened coordinates, into {@code force}. */
  void pull(double[] gradient, double[] force);

  /** Each gradient in whitened coordinates. */
  default double[][] pull(double[][] gradients) {
    double[][] forces = new double[gradients.length][dimension()];
    for (int t = 0; t < forces.length; t++) {
      pull(gradients[t], forces[t]);
    }
    return forces;
  }

  /**
   * The metric that suits these centred draws and their centred gradients, of which a random walk
   * has none. Empty if they say nothing.
   */
  Optional<? extends Update<?>> adapted(double[][] draws, double[][] gradients);

  default double[][] covariance() {
    double[][] lower = pull(Matrices.identity(dimension()));
    return Matrices.multiply(lower, Matrices.transpose(lower));
  }

  /** The standard deviation of each coordinate with all others held fixed. */
  default double[] conditionalScales() {
    double[] scales = new double[dimension()];
    for (int i = 0; i < scales.length; i++) {
      double[] step = new double[scales.length];
      step[i] = 1;
      double[] whitened = whiten(step);
      scales[i] = 1 / Math.sqrt(Matrices.dot(whitened, whitened));
    }
    return scales;
  }
}
