package org.otobayes.model.reading;

import java.util.List;
import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.internal.reading.ErrorColumns;
import org.otobayes.model.kernel.Kernel;

/** An error matrix with no parameters. */
public final class FixedMatrix implements ErrorMatrix {
  private final int ages;
  private final double[] cells;

  private FixedMatrix(int ages, double[] cells) {
    this.ages = ages;
    this.cells = cells;
  }

  /** The matrix of a reader who makes no errors. */
  public static FixedMatrix identity(int ages) {
    double[] cells = new double[ages * ages];
    for (int a = 0; a < ages; a++) {
      cells[a * ages + a] = 1;
    }
    return new FixedMatrix(ages, cells);
  }

  /** The square matrix with these rows, one a true age. */
  public static FixedMatrix of(List<List<Double>> rows) {
    return new FixedMatrix(
        rows.size(),
        rows.stream().flatMap(List::stream).mapToDouble(Double::doubleValue).toArray());
  }

  @Override
  public boolean allows(int age, int reading) {
    return cells[age * ages + reading] > 0;
  }

  @Override
  public Evaluator evaluator(Kernel kernel) {
    return new ByTrueAge(this, ages, kernel);
  }

  @Override
  public ErrorColumns columns(Kernel kernel, Columns into) {
    for (int cell = 0; cell < cells.length; cell++) {
      into.values()[into.at(cell / ages, cell % ages)] = cells[cell];
    }
    return new ErrorColumns() {
      @Override
      public void evaluate(double[] theta) {}

      @Override
      public double log(int age, int reading) {
        return Math.log(cells[age * ages + reading]);
      }

      @Override
      public void pullBack(double[] theta, double[] shares, double[] gradient) {}
    };
  }
}
