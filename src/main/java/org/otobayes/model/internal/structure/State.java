package org.otobayes.model.internal.structure;

import java.util.Arrays;

/** The working form of a point, or the derivatives by one. It belongs to one thread. */
public final class State {
  public final double[] theta;

  /** By composition, then age. */
  public final double[][] logProportions;

  public State(int parameters, int compositions, int ages) {
    this.theta = new double[parameters];
    this.logProportions = new double[compositions][ages];
  }

  public State copy() {
    State copy = new State(theta.length, logProportions.length, 0);
    System.arraycopy(theta, 0, copy.theta, 0, theta.length);
    Arrays.setAll(copy.logProportions, c -> logProportions[c].clone());
    return copy;
  }

  public void clear() {
    Arrays.fill(theta, 0);
    for (double[] row : logProportions) {
      Arrays.fill(row, 0);
    }
  }
}
