package org.otobayes.model;

import org.jspecify.annotations.Nullable;
import org.otobayes.prior.Family;
import org.otobayes.prior.Interval;
import org.otobayes.prior.Prior;

/**
 * A parameter with its prior.
 *
 * @param slot its name and what it does
 * @param source where its prior comes from
 * @param origin the same in words, such as the file and line of the declaration
 * @param prior its own density; null when it is one of a set that have a prior together
 * @param bounds the values that the model and any declared bounds allow
 * @param support the part of {@code bounds} that the prior allows
 * @param start a value suggested by the data
 * @param centre a value suggested by the prior or by a declared start
 * @param scale a change in it that makes a noticeable difference to the fit
 */
public record Parameter(
    Slot slot,
    Source source,
    String origin,
    @Nullable Prior prior,
    Interval bounds,
    Interval support,
    double start,
    double centre,
    double scale) {

  /** Where a prior comes from. */
  public enum Source {
    /** The user declared it. */
    DECLARED,
    /** It is the default, scaled to the data. */
    DEFAULT,
    /** It is part of an earlier posterior. */
    CARRIED,
    /** It is a departure or a group's effect, normal about 0 with an estimated spread. */
    SHRUNKEN,
    /** It is a correlation under the LKJ prior. */
    LKJ
  }

  /** The parameter's name. */
  public String name() {
    return slot.name();
  }

  /** Whether its value is known. */
  public boolean isFixed() {
    return prior != null && prior.family() == Family.FIXED;
  }
}
