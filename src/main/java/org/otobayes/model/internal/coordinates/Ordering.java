package org.otobayes.model.internal.coordinates;

/**
 * Keeps one parameter above another by describing it as the positive gap between them.
 *
 * @param below the index of the smaller
 * @param above the index of the larger
 */
record Ordering(int below, int above) implements Reparameterisation {
  @Override
  public double apply(double[] theta) {
    theta[above] += theta[below];
    return 0;
  }

  @Override
  public void pullBack(double[] theta, double[] gradient, double weight) {
    gradient[below] += gradient[above];
  }

  @Override
  public void invert(double[] theta) {
    theta[above] -= theta[below];
  }
}
