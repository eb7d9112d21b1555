package org.otobayes.math;

import java.util.Arrays;

/** Internal. Summaries of arrays, defined as in R. No method changes its argument. */
public final class Statistics {
  private Statistics() {}

  /** The mean, which is exact for equal values; NaN of no values. */
  public static double mean(double[] values) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double origin = Double.isFinite(values[0]) ? values[0] : 0;
    double sum = 0;
    for (double value : values) {
      sum += value - origin;
    }
    return origin + sum / values.length;
  }

  /** The variance with divisor n - 1; NaN of fewer than two values. */
  public static double variance(double[] values) {
    if (values.length < 2) {
      return Double.NaN;
    }
    double mean = mean(values);
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return squares / (values.length - 1);
  }

  /** The square root of {@link #variance}. */
  public static double sd(double[] values) {
    return Math.sqrt(variance(values));
  }

  /** The covariance matrix, with divisor n - 1, of {@code columns[variable][observation]}. */
  public static double[][] covariance(double[][] columns) {
    int order = columns.length;
    double[][] centred = new double[order][];
    double[][] covariance = new double[order][order];
    for (int i = 0; i < order; i++) {
      int n = columns[i].length;
      if (n != columns[0].length) {
        throw new IllegalArgumentException("columns of unequal length have no covariance");
      }
      double mean = mean(columns[i]);
      centred[i] = new double[n];
      for (int k = 0; k < n; k++) {
        centred[i][k] = columns[i][k] - mean;
      }
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = n < 2 ? Double.NaN : dot(centred[i], centred[j]) / (n - 1);
        covariance[j][i] = covariance[i][j];
      }
    }
    return covariance;
  }

  /** The quantile (R's type 7) of values in any order; NaN if there are none or one is NaN. */
  public static double quantile(double[] values, double probability) {
    return quantiles(values, probability)[0];
  }

  /** Several {@linkplain #quantile quantiles} for the price of one sort. */
  public static double[] quantiles(double[] values, double... probabilities) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] quantiles = new double[probabilities.length];
    for (int i = 0; i < quantiles.length; i++) {
      quantiles[i] = quantileOfSorted(sorted, probabilities[i]);
    }
    return quantiles;
  }

  /** The {@link #quantile} of values ordered as {@link Arrays#sort(double[])} leaves them. */
  public static double quantileOfSorted(double[] sorted, double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException(probability + " is not a probability");
    }
    if (sorted.length == 0 || Double.isNaN(sorted[sorted.length - 1])) {
      return Double.NaN;
    }
    double position = 1 + (sorted.length - 1) * probability;
    int below = (int) position;
    double share = position - below;
    double low = sorted[below - 1];
    return share == 0 || sorted[below] == low ? low : (1 - share) * low + share * sorted[below];
  }

  /** The log of the sum of the exponentials, without overflow; minus infinity of no values. */
  public static double logSumExp(double[] values) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      largest = Math.max(largest, value);
    }
    if (!Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (double value : values) {
      sum += Math.exp(value - largest);
    }
    return largest + Math.log(sum);
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }
}
