package org.otobayes.format.internal.datras;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which records of an exchange file are wanted.
 *
 * @param survey the survey's code; null if the file has only one
 * @param quarter null if the file has only one
 * @param gears the gears' codes; none for all
 * @param validities the codes of haul validity that count as valid
 */
public record Choice(
    @Nullable String survey,
    @Nullable Integer quarter,
    List<String> gears,
    List<String> validities) {
  /** Copies the lists. */
  public Choice {
    gears = List.copyOf(gears);
    validities = List.copyOf(validities);
  }

  /** Gear is not asked, since the ages of any gear's fish serve. */
  boolean admits(ExchangeRecord record) {
    String named = record.text(Field.SURVEY);
    return (quarter == null || record.code(Field.QUARTER).equals(quarter.toString()))
        && (survey == null || named.isEmpty() || named.equalsIgnoreCase(survey));
  }

  boolean admitsGear(String gear) {
    return gears.isEmpty() || gears.stream().anyMatch(gear::equalsIgnoreCase);
  }

  boolean isValid(String validity) {
    return validities.stream().anyMatch(validity::equalsIgnoreCase);
  }

  /** Words such as " of NS-IBTS in quarter 1", or none. */
  String describe() {
    return (survey == null ? "" : " of " + survey)
        + (quarter == null ? "" : " in quarter " + quarter);
  }
}
