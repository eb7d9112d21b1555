package org.otobayes.model.reading;

import java.util.Arrays;
import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.internal.reading.ErrorColumns;
import org.otobayes.model.kernel.Kernel;

/** A matrix's columns, turned into a row for each true age. */
final class ByTrueAge implements ErrorMatrix.Evaluator {
  private final int size;
  private final Columns columns;
  private final ErrorColumns matrix;
  private final double[] cells;
  private final double[] adjoint;
  private final double[] shares;

  ByTrueAge(ErrorMatrix source, int size, Kernel kernel) {
    this.size = size;
    this.columns = Columns.of(size, size);
    this.matrix = source.columns(kernel, columns);
    this.cells = new double[size * size];
    this.adjoint = new double[size * size];
    this.shares = new double[columns.values().length];
    copyCells();
  }

  @Override
  public void evaluate(double[] theta) {
    matrix.evaluate(theta);
    copyCells();
    Arrays.fill(adjoint, 0);
  }

  private void copyCells() {
    for (int a = 0; a < size; a++) {
      for (int r = 0; r < size; r++) {
        cells[a * size + r] = columns.get(a, r);
      }
    }
  }

  @Override
  public double[] probabilities() {
    return cells;
  }

  @Override
  public double log(int age, int reading) {
    return matrix.log(age, reading);
  }

  @Override
  public double[] adjoint() {
    return adjoint;
  }

  @Override
  public void pullBack(double[] theta, double[] gradient) {
    for (int cell = 0; cell < adjoint.length; cell++) {
      shares[columns.at(cell / size, cell % size)] = adjoint[cell];
    }
    matrix.pullBack(theta, shares, gradient);
  }
}
