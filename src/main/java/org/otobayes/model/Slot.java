package org.otobayes.model;

import org.otobayes.prior.Link;

/**
 * Internal. One place in the parameter vector.
 *
 * @param name the parameter's name, such as {@code length.mean.first}
 * @param link the values it can take
 * @param part what it does
 * @param curve the name of the curve it belongs to, or the empty string
 * @param position the index of the age it describes, or a negative number
 */
public record Slot(String name, Link link, Part part, String curve, int position) {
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
    TAIL
  }
}
