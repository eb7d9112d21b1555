package org.otobayes.model.reading;

import org.otobayes.model.kernel.Kernel;

/** Rows of any family: its weights, normalised over the readings. */
final class WeighedRows implements CarefulRows {
  private final ErrorFamily family;
  private final Kernel kernel;
  private final int size;
  private final int first;
  private final ErrorFamily.Weights weights;
  private final double[] totals;
  private final double[] cells;

  /** Rows of {@code size} ages, of which those before {@code first} are free of error. */
  WeighedRows(ErrorFamily family, int size, int first, Kernel kernel) {
    this.family = family;
    this.kernel = kernel;
    this.size = size;
    this.first = first;
    this.cells = new double[Kernel.padded(size * size)];
    this.weights = new ErrorFamily.Weights(cells.length);
    this.totals = new double[size];
    for (int cell = 0; cell < size * size; cell++) {
      weights.log[cell] = cell / size == cell % size ? 0 : Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public double[] cells() {
    return cells;
  }

  @Override
  public void evaluate(double[] centres, double[] sds, double power) {
    for (int a = first; a < size; a++) {
      int at = a * size + first;
      family.weigh(centres[a], sds[a], power, size - first, weights, at);
      // The reading nearest the mean weighs most, or nearly; measure the others against it.
      double peak =
          weights.log[at + (int) Math.max(0, Math.min(size - first - 1, centres[a] + 0.5))];
      for (int cell = at; peak < -1 && cell < (a + 1) * size; cell++) {
        weights.log[cell] -= peak;
      }
    }
    kernel.exp(weights.log, cells, 0, cells.length);
    if (family.hasFactors()) {
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] *= weights.factor[cell];
      }
    }
    for (int a = 0; a < size; a++) {
      normalise(a);
    }
  }

  private void normalise(int age) {
    double total = 0;
    for (int cell = age * size; cell < (age + 1) * size; cell++) {
      total += cells[cell];
    }
    totals[age] = total;
    double scale = 1 / total;
    for (int cell = age * size; cell < (age + 1) * size; cell++) {
      cells[cell] *= scale;
    }
  }

  @Override
  public double log(int age, int reading) {
    int cell = age * size + reading;
    return weights.log[cell] + Math.log(weights.factor[cell] / totals[age]);
  }

  @Override
  public double pullBack(double[] adjoint, double[] byMean, double[] bySd) {
    double byPower = 0;
    for (int a = first; a < size; a++) {
      byPower += pullBackRow(a, adjoint, byMean, bySd);
    }
    return byPower;
  }

  private double pullBackRow(int age, double[] adjoint, double[] byMeans, double[] bySds) {
    int from = age * size + first;
    int to = (age + 1) * size;
    double total = 0;
    for (int cell = from; cell < to; cell++) {
      total += adjoint[cell];
    }
    double byMean = 0;
    double bySd = 0;
    double byPower = 0;
    for (int cell = from; cell < to; cell++) {
      double byWeight = adjoint[cell] - total * cells[cell];
      byMean += byWeight * weights.byMean[cell];
      bySd += byWeight * weights.bySd[cell];
      byPower += byWeight * weights.byPower[cell];
    }
    byMeans[age] = byMean;
    bySds[age] = bySd;
    return byPower;
  }
}
