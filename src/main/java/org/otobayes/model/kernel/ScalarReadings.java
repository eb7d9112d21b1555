package org.otobayes.model.kernel;

import java.util.Arrays;
import org.otobayes.math.Normal;
import org.otobayes.model.internal.reading.Columns;

/** The scalar kernel's loops over the readings of one age. */
final class ScalarReadings {
  private static final double LEAST = Math.exp(Kernel.LEAST_EXPONENT);

  private ScalarReadings() {}

  /** Returns the total of the weights. */
  static double normal(
      double centre, double perYear, double peak, int readings, Columns cells, int age) {
    double[] out = cells.values();
    int start = cells.at(age, 0);
    int end = cells.at(age, readings);
    int stride = cells.stride();
    double total = 0;
    for (int r = 0; r < readings; r++) {
      double z = (r - centre) * perYear;
      double log = -0.5 * z * z - peak;
      out[start + r * stride] = log < Kernel.LEAST_EXPONENT ? LEAST : Math.exp(log);
      total += out[start + r * stride];
    }
    double scale = 1 / total;
    for (int at = start; at < end; at += stride) {
      out[at] *= scale;
    }
    return total;
  }

  static void normalSums(
      double centre,
      double perYear,
      int readings,
      Columns cells,
      double[] shares,
      int age,
      double[] sums) {
    double[] values = cells.values();
    int start = cells.at(age, 0);
    int stride = cells.stride();
    double total = 0;
    for (int r = 0; r < readings; r++) {
      total += shares[start + r * stride];
    }
    double first = 0;
    double second = 0;
    for (int r = 0; r < readings; r++) {
      double z = (r - centre) * perYear;
      double term = (shares[start + r * stride] - total * values[start + r * stride]) * z;
      first += term;
      second += term * z;
    }
    sums[age] = first;
    sums[sums.length / 2 + age] = second;
  }

  static void intervals(
      double lowest,
      double step,
      double soften,
      int edges,
      Columns cells,
      int age,
      double[] slopes) {
    int ages = slopes.length / (cells.wanted() + 1);
    double lowSign = -1;
    double lowTail = 0;
    for (int k = 0; k < cells.wanted(); k++) {
      double sign = 1;
      double tail = 0;
      if (k < edges) {
        double edge = lowest + k * step;
        double tanh = soften > 0 ? 1 - 2 / (Math.exp(2 * edge / soften) + 1) : 0;
        double z = soften > 0 ? soften * tanh : edge;
        double density = Math.exp(Math.max(Kernel.LEAST_EXPONENT, Normal.logDensity(z)));
        sign = z < 0 ? -1 : 1;
        tail = sign * density * Normal.millsRatio(Math.abs(z));
        slopes[(k + 1) * ages + age] = density * (1 - tanh * tanh);
      }
      cells.values()[cells.at(age, k)] = Math.abs((sign - lowSign) / 2 + (lowTail - tail)) + LEAST;
      lowSign = sign;
      lowTail = tail;
    }
  }

  static void intervalSums(Columns cells, double[] shares, double[] slopes, double[] sums) {
    int ages = sums.length / 3;
    Arrays.fill(sums, 0);
    for (int r = 0; r < cells.wanted(); r++) {
      int at = cells.at(0, r);
      for (int a = 0; a < cells.ages(); a++) {
        double weight = shares[at + a] / cells.values()[at + a];
        double upper = slopes[(r + 1) * ages + a];
        double fall = slopes[r * ages + a] - upper;
        sums[a] += weight * fall;
        sums[ages + a] += weight * (r * fall - upper);
        sums[2 * ages + a] += Math.abs(weight);
      }
    }
  }
}
