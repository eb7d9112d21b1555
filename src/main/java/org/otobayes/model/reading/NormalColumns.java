package org.otobayes.model.reading;

import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.kernel.Kernel;

/** The columns of the {@link NormalError} family, which the kernel takes many ages at a time. */
final class NormalColumns extends CarefulColumns {
  private final double[] perYear = new double[centres.length];
  private final double[] peaks = new double[centres.length];
  private final double[] totals = new double[centres.length];
  private final double[] weights = new double[count * centres.length];
  private final double[] sums = new double[2 * centres.length];

  NormalColumns(Kernel kernel, int first, Columns all) {
    super(kernel, first, all);
  }

  @Override
  void fill(double power) {
    for (int a = first; a < size; a++) {
      perYear[a] = 1 / sds[a];
      peaks[a] = logWeight(a, nearest(a));
    }
    kernel.normalColumns(centres, perYear, peaks, count, weights, totals, cells);
  }

  private double logWeight(int age, int reading) {
    double z = (reading - centres[age]) * perYear[age];
    return -0.5 * z * z;
  }

  @Override
  double logInError(int age, int reading) {
    return logWeight(age, reading) - peaks[age] - Math.log(totals[age]);
  }

  @Override
  double pullBack(double[] shares, double[] byMean, double[] bySd) {
    if (cells.wanted() > 0) {
      kernel.normalSums(centres, perYear, count, cells, shares, sums);
    }
    for (int a = first; a < size; a++) {
      byMean[a] = sums[a] * perYear[a];
      bySd[a] = sums[centres.length + a] * perYear[a];
    }
    return 0;
  }
}
