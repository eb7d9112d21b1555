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

  public void clear() {
    Arrays.fill(theta, 0);
    for (double[] row : logProportions) {
      Arrays.fill(row, 0);
    }
  }
}
