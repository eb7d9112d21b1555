package org.otobayes.model.kernel;

import java.util.Arrays;
import org.otobayes.math.Normal;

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
      double total = 0;
      for (int a = 0; a < stride; a++) {
        total += products[out + a];
      }
      partial[row * LANES] = total;
    }
  }

  @Override
  public void shares(
      double[] products, int stride, double[] scales, int[] starts, int[] rows, double[] shares) {
    Arrays.fill(shares, 0);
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
    for (int k = 0; k + 1 < starts.length; k++) {
      for (int a = 0; a < stride; a += 2) {
        double even = 0;
        double odd = 0;
        for (int use = starts[k]; use < starts[k + 1]; use++) {
          even += scales[use] * others[otherAt[use] + a];
          odd += scales[use] * others[otherAt[use] + a + 1];
        }
        shares[k * stride + a] += even * own[k * stride + a];
        shares[k * stride + a + 1] += odd * own[k * stride + a + 1];
      }
    }
  }

  @Override
  public void edges(
      double first,
      double step,
      double soften,
      int length,
      double[] tails,
      double[] slopes,
      double[] work) {
    for (int k = 0; k < length; k++) {
      double edge = first + k * step;
      double tanh = soften > 0 ? 1 - 2 / (Math.exp(2 * edge / soften) + 1) : 0;
      double z = Math.abs(soften > 0 ? soften * tanh : edge);
      double density = Math.exp(Math.max(LEAST_EXPONENT, Normal.logDensity(z)));
      tails[k + 1] = density * Normal.millsRatio(z);
      slopes[k + 1] = density * (1 - tanh * tanh);
    }
  }

  @Override
  public void gaps(double[] in, int length, double[] out, int at) {
    for (int k = 0; k < length; k++) {
      out[at + k] = Math.abs(in[k + 1] - in[k]) + LEAST;
    }
  }

  @Override
  public void edgeSums(
      double[] shares, double[] masses, int at, double[] slopes, int length, double[] partial) {
    Arrays.fill(partial, 0);
    for (int k = 0; k < length; k++) {
      double weight = shares[at + k] / masses[at + k];
      double fall = slopes[k] - slopes[k + 1];
      partial[0] += weight * fall;
      partial[LANES] += weight * (k * fall - slopes[k + 1]);
      partial[2 * LANES] += Math.abs(weight);
    }
  }
}
