package org.otobayes.model.internal.likelihood;

/**
 * Inverts the little covariance matrices of the inner loop, where a library's set-up would
 * dominate.
 */
public final class SmallMatrix {
  /** A pivot this small relative to its variance means a correlation too near 1 to compute with. */
  private static final double LEAST_PIVOT = 1e-10;

  private SmallMatrix() {}

  /**
   * Replaces a symmetric matrix, stored by rows, with its inverse by the sweep operator.
   *
   * @return its determinant, or NaN if it is not positive definite
   */
  public static double invert(double[] matrix, int order) {
    double largest = 0;
    for (int k = 0; k < order; k++) {
      largest = Math.max(largest, matrix[k * order + k]);
    }
    double determinant = 1;
    for (int k = 0; k < order; k++) {
      double pivot = matrix[k * order + k];
      if (!(pivot > LEAST_PIVOT * largest)) {
        return Double.NaN;
      }
      determinant *= pivot;
      matrix[k * order + k] = 1;
      for (int j = 0; j < order; j++) {
        matrix[k * order + j] /= pivot;
      }
      for (int i = 0; i < order; i++) {
        if (i != k) {
          double factor = matrix[i * order + k];
          matrix[i * order + k] = 0;
          for (int j = 0; j < order; j++) {
            matrix[i * order + j] -= factor * matrix[k * order + j];
          }
        }
      }
    }
    return determinant;
  }
}
