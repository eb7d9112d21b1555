package org.otobayes.model;

import java.time.MonthDay;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How growth and compositions differ among sexes, groups, years and times of year.
 *
 * @param bySex whether each sex has its own growth and composition
 * @param growthBy the columns whose levels have shrunken effects on the measurements' means
 * @param cohorts whether each year class has such an effect too; the samples' years are then whole
 *     numbers
 * @param pooled whether the compositions of one year borrow from each other
 * @param birthday the day on which every fish becomes a year older; null when the time of year
 *     plays no part
 */
public record GroupSpec(
    boolean bySex,
    List<String> growthBy,
    boolean cohorts,
    boolean pooled,
    @Nullable MonthDay birthday) {

  /** One growth curve for all fish, and compositions that stand alone. */
  public static final GroupSpec NONE = new GroupSpec(false, List.of(), false, false, null);

  /** Copies the list. */
  public GroupSpec {
    growthBy = List.copyOf(growthBy);
  }

  /** Whether a fish moves along the growth curve with the time of year. */
  public boolean seasonal() {
    return birthday != null;
  }

  /** These groups, with or without sexes. */
  public GroupSpec withSexes(boolean replacement) {
    return new GroupSpec(replacement, growthBy, cohorts, pooled, birthday);
  }

  /** These groups, with growth that varies by other columns. */
  public GroupSpec withGrowthBy(List<String> replacement) {
    return new GroupSpec(bySex, replacement, cohorts, pooled, birthday);
  }

  /** These groups, with or without effects of year classes. */
  public GroupSpec withCohorts(boolean replacement) {
    return new GroupSpec(bySex, growthBy, replacement, pooled, birthday);
  }

  /** These groups, pooled or not. */
  public GroupSpec withPooling(boolean replacement) {
    return new GroupSpec(bySex, growthBy, cohorts, replacement, birthday);
  }

  /** These groups, with another birthday. */
  public GroupSpec withBirthday(@Nullable MonthDay replacement) {
    return new GroupSpec(bySex, growthBy, cohorts, pooled, replacement);
  }
}
