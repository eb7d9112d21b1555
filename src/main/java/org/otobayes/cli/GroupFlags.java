package org.otobayes.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.SampleSource.Role;
import picocli.CommandLine.Option;

/** The flags for sexes, years, growth groups and the time of year. */
final class GroupFlags {
  @Option(
      names = "--sex",
      paramLabel = "COLUMN",
      description = "Growth and a composition for each sex. Unsexed fish are shared between them.")
  private @Nullable String sex;

  @Option(
      names = "--sex-codes",
      paramLabel = "SEX=CODE",
      split = ",",
      description = "What numbers or other codes for sex mean, as in F=2,M=1,U=3.")
  private List<String> sexCodes = new ArrayList<>();

  @Option(
      names = "--year",
      paramLabel = "COLUMN",
      description = "One composition for each year. Years are never pooled or summed.")
  private @Nullable String year;

  @Option(
      names = "--growth-by",
      paramLabel = "COLUMN",
      description = "Let growth vary by this column, such as the area. It repeats.")
  private List<String> growthBy = new ArrayList<>();

  @Option(names = "--cohort-effects", description = "Let growth vary by year class too.")
  private boolean cohorts;

  @Option(names = "--pool", description = "Let the groups of one year borrow from each other.")
  private boolean pool;

  @Option(
      names = "--date",
      paramLabel = "COLUMN",
      description = "The date of capture, which moves a fish along the growth curve.")
  private @Nullable String date;

  @Option(names = "--month", paramLabel = "COLUMN", description = "Or the month of capture.")
  private @Nullable String month;

  @Option(
      names = "--year-fraction",
      paramLabel = "COLUMN",
      description = "Or the part of the calendar year gone by, from 0 to 1.")
  private @Nullable String yearFraction;

  @Option(
      names = "--birthday",
      paramLabel = "MM-DD",
      description = "The day on which every fish becomes a year older. Default: 01-01.")
  private @Nullable String birthday;

  void addTo(AnalysisRequest request) {
    Optional.ofNullable(sex).ifPresent(column -> request.column(Role.SEX, column));
    Optional.ofNullable(year).ifPresent(column -> request.column(Role.YEAR, column));
    Optional.ofNullable(date).ifPresent(column -> request.column(Role.DATE, column));
    Optional.ofNullable(month).ifPresent(column -> request.column(Role.MONTH, column));
    Optional.ofNullable(yearFraction).ifPresent(name -> request.column(Role.YEAR_FRACTION, name));
    Optional.ofNullable(birthday).ifPresent(request::birthday);
    sexCodes.forEach(request::sexCode);
    growthBy.forEach(request::growthBy);
    if (cohorts) {
      request.cohortEffects();
    }
    if (pool) {
      request.pool();
    }
  }
}
