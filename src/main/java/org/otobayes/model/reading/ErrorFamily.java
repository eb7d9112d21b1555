package org.otobayes.model.reading;

import java.util.Arrays;

/**
 * How readings scatter about their expected value. A family holds no state. To add one, implement
 * this and name it in {@link ErrorFamilies}.
 */
public interface ErrorFamily {
  /** The logarithms of a matrix's unnormalised cells, with their derivatives. */
  final class Weights {
    final double[] log;

    /** What a family that {@link #hasFactors} multiplies the exponential of {@link #log} by. */
    final double[] factor;

    final double[] byMean;
    final double[] bySd;
    final double[] byPower;

    Weights(int cells) {
      log = new double[cells];
      factor = new double[cells];
      Arrays.fill(factor, 1);
      byMean = new double[cells];
      bySd = new double[cells];
      byPower = new double[cells];
    }
  }

  /**
   * Weighs {@code count} consecutive readings for one true age, into the cells from {@code at}.
   *
   * @param mean the expected reading, less the youngest of the readings weighed
   */
  void weigh(double mean, double sd, double power, int count, Weights out, int at);

  /** What comes before "errors" in a report's methods. */
  default String description() {
    return "estimated";
  }

  /** Whether the family leaves a factor out of each logarithm, to save taking it. */
  default boolean hasFactors() {
    return false;
  }

  /** Whether the family has a power, and an "SD" that lies between 0 and 1. */
  default boolean hasPower() {
    return false;
  }
}
