package org.otobayes.model.internal.coordinates;

/**
 * A change of coordinates among a few parameters that makes the density easier to explore and
 * leaves the model as it is. It works in place on the parameter vector, and an instance belongs to
 * one thread.
 */
interface Reparameterisation {
  /** Turns coordinates into parameters, and returns the log of the Jacobian. */
  double apply(double[] theta);

  /**
   * After {@link #apply}, turns derivatives by the parameters into derivatives by the coordinates,
   * adding {@code weight} times those of the log Jacobian.
   */
  void pullBack(double[] theta, double[] gradient, double weight);

  /** Turns parameters into coordinates. */
  void invert(double[] theta);
}
