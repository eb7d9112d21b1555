package org.otobayes.model;

import java.util.Arrays;
import org.otobayes.math.Statistics;
import org.otobayes.model.internal.structure.State;

/** Values of all a model's parameters and proportions. Callers cannot change one. */
public final class Point {
  final State state;

  private final boolean bySex;

  Point(State state, boolean bySex) {
    this.state = state;
    this.bySex = bySex;
  }

  /** The parameters, in the order of {@link Model#parameters()}. */
  public double[] theta() {
    return state.theta.clone();
  }

  /** A composition's share of its population: that of its sex, or 1 in a model without sexes. */
  public double share(int composition) {
    return bySex ? Math.exp(Statistics.logSumExp(state.logProportions[composition])) : 1;
  }

  /** The proportions at age of one of {@link Model#compositions()}. */
  public double[] proportions(int composition) {
    double share = share(composition);
    return Arrays.stream(state.logProportions[composition])
        .map(log -> Math.exp(log) / share)
        .toArray();
  }
}
