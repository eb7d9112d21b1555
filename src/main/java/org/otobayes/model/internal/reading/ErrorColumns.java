package org.otobayes.model.internal.reading;

/**
 * Evaluates an error matrix into its {@link Columns} and carries derivatives back through it,
 * without allocating. An instance belongs to one thread.
 */
public interface ErrorColumns {
  /** Writes the columns. */
  void evaluate(double[] theta);

  /** The logarithm of a cell, accurate even where the cell has underflowed. */
  double log(int age, int reading);

  /**
   * Adds derivatives by the logarithms of the cells to those by the parameters.
   *
   * @param shares laid out like the columns' array
   */
  void pullBack(double[] theta, double[] shares, double[] gradient);
}
