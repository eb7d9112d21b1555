package org.otobayes.model.reading;

/**
 * The rows of an error matrix before any gross misreadings, for one thread. Cells are laid out as
 * in an {@link ErrorMatrix}.
 */
sealed interface CarefulRows permits WeighedRows, IntervalRows {
  /** The cells from the last {@link #evaluate}; the array is reused, and is longer than needed. */
  double[] cells();

  /**
   * Computes the cells.
   *
   * @param centres for each age, its expected reading less the youngest that can be in error
   */
  void evaluate(double[] centres, double[] sds, double power);

  /** The logarithm of a cell, accurate even where the cell has underflowed. */
  double log(int age, int reading);

  /**
   * From derivatives by the log cells, writes those by the curves and returns that by the power.
   */
  double pullBack(double[] adjoint, double[] byMean, double[] bySd);
}
