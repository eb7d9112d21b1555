package org.otobayes.data;

import java.util.Map;

/**
 * What bears on a fish's size besides its age.
 *
 * @param sex its sex
 * @param levels for each column that growth varies by, the fish's value in it
 * @param yearFraction the part of a year from its last birthday to its capture, from 0 up to but
 *     not including 1; NaN when unknown
 */
public record Traits(Sex sex, Map<String, String> levels, double yearFraction) {
  /** Nothing is known. */
  public static final Traits NONE = new Traits(Sex.UNSEXED, Map.of(), Double.NaN);

  /** The level of a fish that has no value in a column. */
  public static final String UNKNOWN = "unknown";

  /** Copies the map. */
  public Traits {
    levels = Map.copyOf(levels);
    if (yearFraction < 0 || yearFraction >= 1) {
      throw new IllegalArgumentException("not a fraction of a year: " + yearFraction);
    }
  }

  /** The fish's value in this column, or {@link #UNKNOWN}. */
  public String level(String column) {
    return levels.getOrDefault(column, UNKNOWN);
  }

  /** These traits with another sex. */
  public Traits withSex(Sex replacement) {
    return new Traits(replacement, levels, yearFraction);
  }
}
