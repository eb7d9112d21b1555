package org.otobayes.model.reading;

import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.internal.reading.ErrorColumns;
import org.otobayes.model.kernel.Kernel;

/**
 * A reader's probability of each reading at each true age. Readers with equal matrices share one
 * evaluation. Ages and readings are indices from the youngest age, and the cell of true age a and
 * reading r is {@code a * ages + r}.
 */
public sealed interface ErrorMatrix permits FixedMatrix, FittedMatrix {
  /** Whether any parameter values allow this reading at this true age. */
  boolean allows(int age, int reading);

  /** The working memory for one thread. */
  Evaluator evaluator(Kernel kernel);

  /**
   * The working memory for one thread, which writes to {@code cells}. For the library's own use.
   */
  ErrorColumns columns(Kernel kernel, Columns cells);

  /** Evaluates the matrix and carries derivatives back through it, without allocating. */
  interface Evaluator {
    /** Computes the matrix and clears {@link #adjoint}. */
    void evaluate(double[] theta);

    /** The cells from the last {@link #evaluate}; the array is reused. */
    double[] probabilities();

    /** The logarithm of a cell, accurate even where the cell has underflowed. */
    double log(int age, int reading);

    /** Where callers add their derivatives by the logarithms of the cells. */
    double[] adjoint();

    /** Adds the derivatives in {@link #adjoint} to those by the parameters. */
    void pullBack(double[] theta, double[] gradient);
  }
}
