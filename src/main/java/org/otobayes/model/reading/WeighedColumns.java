package org.otobayes.model.reading;

import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.kernel.Kernel;

/** The columns of any family: its weights at each age, normalised over the readings. */
final class WeighedColumns extends CarefulColumns {
  private final ErrorFamily family;
  private final double[] totals = new double[size];

  /** By age, then reading, as are the weights. */
  private final double[] rows = new double[Kernel.padded(size * count)];

  private final ErrorFamily.Weights weights = new ErrorFamily.Weights(rows.length);

  WeighedColumns(ErrorFamily family, Kernel kernel, int first, Columns all) {
    super(kernel, first, all);
    this.family = family;
  }

  @Override
  void fill(double power) {
    for (int a = first; a < size; a++) {
      family.weigh(centres[a], sds[a], power, count, weights, a * count);
      // The reading nearest the mean weighs most, or nearly; measure the others against it.
      double peak = weights.log[a * count + nearest(a)];
      for (int cell = a * count; peak < -1 && cell < (a + 1) * count; cell++) {
        weights.log[cell] -= peak;
      }
    }
    kernel.exp(weights.log, rows, 0, rows.length);
    for (int a = first; a < size; a++) {
      normalise(a);
    }
  }

  private void normalise(int age) {
    int at = age * count;
    double total = 0;
    for (int cell = at; cell < at + count; cell++) {
      rows[cell] *= weights.factor[cell];
      total += rows[cell];
    }
    totals[age] = total;
    double scale = 1 / total;
    for (int r = 0; r < count; r++) {
      rows[at + r] *= scale;
      cells.values()[cells.at(age, r)] = rows[at + r];
    }
  }

  @Override
  double logInError(int age, int reading) {
    int cell = age * count + reading;
    return weights.log[cell] + Math.log(weights.factor[cell] / totals[age]);
  }

  @Override
  double pullBack(double[] shares, double[] byMean, double[] bySd) {
    double byPower = 0;
    for (int a = first; a < size; a++) {
      byPower += pullBackAge(a, shares, byMean, bySd);
    }
    return byPower;
  }

  private double pullBackAge(int age, double[] shares, double[] byMeans, double[] bySds) {
    double total = 0;
    for (int r = 0; r < count; r++) {
      total += shares[cells.at(age, r)];
    }
    double byMean = 0;
    double bySd = 0;
    double byPower = 0;
    for (int r = 0; r < count; r++) {
      int cell = age * count + r;
      double byWeight = shares[cells.at(age, r)] - total * rows[cell];
      byMean += byWeight * weights.byMean[cell];
      bySd += byWeight * weights.bySd[cell];
      byPower += byWeight * weights.byPower[cell];
    }
    byMeans[age] = byMean;
    bySds[age] = bySd;
    return byPower;
  }
}
