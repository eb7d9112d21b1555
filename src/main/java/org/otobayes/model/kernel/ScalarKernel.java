package org.otobayes.model.kernel;

import java.util.Arrays;
import org.otobayes.model.internal.reading.Columns;

/** The kernel in plain loops. */
final class ScalarKernel implements Kernel {
  private static final double LEAST = Math.exp(LEAST_EXPONENT);

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void exp(double[] in, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = in[i] < LEAST_EXPONENT ? LEAST : Math.exp(in[i]);
    }
  }

  @Override
  public void logs(
      double[] coefficients, int ages, int terms, double[] features, int rows, double[] logs) {
    for (int a = 0; a < ages; a++) {
      Arrays.fill(logs, a * rows, (a + 1) * rows, 0);
      for (int f = 0; f < terms; f += 3) {
        double first = coefficients[a * terms + f];
        double second = coefficients[a * terms + f + 1];
        double third = coefficients[a * terms + f + 2];
        for (int i = 0; i < rows; i++) {
          int at = f * rows + i;
          logs[a * rows + i] +=
              first * features[at] + second * features[at + rows] + third * features[at + 2 * rows];
        }
      }
    }
  }

  @Override
  public void densities(
      double[] coefficients,
      int ages,
      int terms,
      double[] features,
      int rows,
      double[] densities,
      double[] totals) {
    logs(coefficients, ages, terms, features, rows, densities);
    exp(densities, densities, 0, ages * rows);
    sumOverAges(densities, ages, rows, totals);
  }

  static void sumOverAges(double[] densities, int ages, int rows, double[] totals) {
    System.arraycopy(densities, 0, totals, 0, rows);
    for (int a = 1; a < ages; a++) {
      for (int i = 0; i < rows; i++) {
        totals[i] += densities[a * rows + i];
      }
    }
  }

  @Override
  public void moments(
      double[] densities,
      int ages,
      double[] scales,
      double[] features,
      int terms,
      int length,
      double[] partial) {
    for (int a = 0; a < ages; a++) {
      for (int f = 0; f < terms; f += 3) {
        double first = 0;
        double second = 0;
        double third = 0;
        for (int i = 0; i < length; i++) {
          double share = densities[a * length + i] * scales[i];
          first += share * features[f * length + i];
          second += share * features[(f + 1) * length + i];
          third += share * features[(f + 2) * length + i];
        }
        int at = (a * terms + f) * LANES;
        partial[at] += first;
        partial[at + LANES] += second;
        partial[at + 2 * LANES] += third;
      }
    }
  }

  @Override
  public void products(
      double[] table,
      int stride,
      int[] starts,
      int[] factors,
      double[] products,
      double[] partial) {
    for (int row = 0; row + 1 < starts.length; row++) {
      int out = row * stride;
      System.arraycopy(table, factors[starts[row]], products, out, stride);
      for (int f = starts[row] + 1; f < starts[row + 1]; f++) {
        int at = factors[f];
        for (int a = 0; a < stride; a++) {
          products[out + a] *= table[at + a];
        }
      }
      if (partial.length > 0) {
        double total = 0;
        for (int a = 0; a < stride; a++) {
          total += products[out + a];
        }
        partial[row * LANES] = total;
      }
    }
  }

  @Override
  public void addShares(
      double[] products, int stride, double[] scales, int[] starts, int[] rows, double[] shares) {
    for (int factor = 0; factor + 1 < starts.length; factor++) {
      for (int k = starts[factor]; k < starts[factor + 1]; k++) {
        double scale = scales[rows[k]];
        int at = rows[k] * stride;
        for (int a = 0; a < stride; a++) {
          shares[factor * stride + a] += scale * products[at + a];
        }
      }
    }
  }

  @Override
  public void joins(
      double[] stems, int[] stemAt, double[] leaves, int[] leafAt, int stride, double[] partial) {
    for (int row = 0; row < stemAt.length; row++) {
      double even = 0;
      double odd = 0;
      for (int a = 0; a < stride; a += 2) {
        even += stems[stemAt[row] + a] * leaves[leafAt[row] + a];
        odd += stems[stemAt[row] + a + 1] * leaves[leafAt[row] + a + 1];
      }
      partial[row * LANES] = even + odd;
    }
  }

  @Override
  public void joinShares(
      double[] own,
      int stride,
      int[] starts,
      double[] scales,
      double[] others,
      int[] otherAt,
      double[] shares) {
    for (int b = 0; b + 1 < starts.length; b++) {
      int last = Math.min(BUNDLE, shares.length / stride - b * BUNDLE) - 1;
      for (int a = 0; a < stride; a++) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int use = starts[b]; use < starts[b + 1]; use++) {
          double other = others[otherAt[use] + a];
          first += scales[use * BUNDLE] * other;
          second += scales[use * BUNDLE + 1] * other;
          third += scales[use * BUNDLE + 2] * other;
          fourth += scales[use * BUNDLE + 3] * other;
        }
        for (int k = 0; k <= last; k++) {
          int at = (b * BUNDLE + k) * stride + a;
          shares[at] = own[at] * (k < 2 ? (k == 0 ? first : second) : (k == 2 ? third : fourth));
        }
      }
    }
  }

  @Override
  public void normalColumns(
      double[] centres,
      double[] perYear,
      double[] peaks,
      int readings,
      double[] work,
      double[] totals,
      Columns cells) {
    for (int a = 0; a < cells.ages(); a++) {
      totals[a] = ScalarReadings.normal(centres[a], perYear[a], peaks[a], readings, cells, a);
    }
  }

  @Override
  public void normalSums(
      double[] centres,
      double[] perYear,
      int readings,
      Columns cells,
      double[] shares,
      double[] sums) {
    for (int a = 0; a < cells.ages(); a++) {
      ScalarReadings.normalSums(centres[a], perYear[a], readings, cells, shares, a, sums);
    }
  }

  @Override
  public void intervalColumns(
      double[] lowest,
      double[] steps,
      double soften,
      int edges,
      Columns cells,
      double[] slopes,
      double[] work) {
    for (int a = 0; a < cells.ages(); a++) {
      ScalarReadings.intervals(lowest[a], steps[a], soften, edges, cells, a, slopes);
    }
  }

  @Override
  public void intervalSums(Columns cells, double[] shares, double[] slopes, double[] sums) {
    ScalarReadings.intervalSums(cells, shares, slopes, sums);
  }
}
