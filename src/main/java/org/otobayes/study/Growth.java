package org.otobayes.study;

import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;

/** Where the measurements of simulated fish come from. */
interface Growth {
  /**
   * Draws from {@code random} the measurements of a fish, on the scale they are recorded in, given
   * its age counted from the youngest.
   */
  IntFunction<double[]> sampler(UniformRandomProvider random);

  /** Draws the sex of a fish of this age, if the sexes are told apart. */
  default Sex sex(int age, UniformRandomProvider random) {
    return Sex.UNSEXED;
  }

  /** The growth of one sex. */
  default Growth of(Sex sex) {
    return this;
  }

  /** Moves a fish's measurements on by what fish of its age gain in this part of a year. */
  default void advance(double[] values, int age, double time) {
    throw new InputException(
        "resampled fish cannot be moved through a season. State the population, or take it from a fit.");
  }
}
