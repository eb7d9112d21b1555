package org.otobayes.model;

import org.otobayes.prior.Link;

/**
 * One place in the parameter vector.
 *
 * @param name the parameter's name, such as {@code length.mean.first}
 * @param link the values it can take
 * @param part what it does
 * @param curve the name of the curve it belongs to, or the empty string
 * @param position the index of the age it describes, or a negative number
 */
public record Slot(String name, Link link, Part part, String curve, int position) {
  /** Whether it is one of many that are shrunk towards 0, and mean little one by one. */
  public boolean isShrunken() {
    return part == Part.DEPARTURE || part == Part.GROUP_EFFECT;
  }

  /** Whether it is the spread of such parameters. */
  public boolean isSpread() {
    return part == Part.SPREAD || part == Part.GROUP_SPREAD;
  }

  /** What a parameter does. */
  public enum Part {
    /** A value of a curve, or a ratio to the curve's base. */
    VALUE,
    /** The rate at which a curve bends. */
    SHAPE,
    /** The typical size of a smooth curve's departures. */
    SPREAD,
    /** A smooth curve's departure at one age. */
    DEPARTURE,
    /** A reader's offset at the oldest age. */
    EFFECT,
    /** The readers' offsets at the youngest age, as a fraction of those at the oldest. */
    EFFECT_WEIGHT,
    /** The power of an exponential reader. */
    POWER,
    /** A rate of gross misreadings. */
    GROSS,
    /** A correlation between two measurements. */
    CORRELATION,
    /** The change in log proportion for each year further into a composition's tail. */
    TAIL,
    /**
     * The typical size of the effects of the sexes, a column's levels, cohorts or a pool's groups.
     */
    GROUP_SPREAD,
    /** One of those effects, on growth or on a composition. */
    GROUP_EFFECT
  }
}
