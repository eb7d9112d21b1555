package org.otobayes.format.analysis;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otobayes.data.Fish;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.Traits;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.GroupSpec;

/** Checks the sexes, groups and seasons that an analysis states against its fish. */
final class LoadedGroups {
  /** Times of year within this span, about a week, are one time. */
  private static final double ONE_TIME = 0.02;

  private final Analysis analysis;
  private final List<Sample> samples;
  private final boolean partOfSeries;
  private final List<String> notes;

  /** Adds to {@code notes}. One step of a series may lack a sex or a group. */
  LoadedGroups(Analysis analysis, List<Sample> samples, boolean partOfSeries, List<String> notes) {
    this.analysis = analysis;
    this.samples = samples;
    this.partOfSeries = partOfSeries;
    this.notes = notes;
  }

  /** What the analysis states, completed from its samples. */
  GroupSpec settle() {
    GroupSpec stated = analysis.model().groups();
    boolean measured = !analysis.model().measurements().isEmpty();
    if (!measured && (stated.cohorts() || !stated.growthBy().isEmpty())) {
      throw error("growth can vary only if something is measured. Add the length, with --measure.");
    }
    boolean bySex = hasColumn(List.of(Role.SEX));
    if (bySex) {
      checkSexes();
    } else {
      noteSexesAsGroups();
    }
    stated.growthBy().forEach(this::checkLevels);
    if (stated.cohorts()) {
      checkYears();
    }
    if (stated.pooled() && !partOfSeries) {
      checkPooling();
    }
    return stated
        .withSexes(bySex)
        // A cell of the landings that has no fish can only borrow.
        .withPooling(stated.pooled() || samples.stream().anyMatch(s -> s.fish().isEmpty()))
        .withBirthday(
            measured && isSeasonal()
                ? Objects.requireNonNullElse(stated.birthday(), TimeCells.NEW_YEAR)
                : null);
  }

  private boolean hasColumn(List<Role> roles) {
    return analysis.samples().stream()
        .anyMatch(sample -> roles.stream().anyMatch(sample.columns()::containsKey));
  }

  private Stream<Fish> fish() {
    return samples.stream().flatMap(sample -> sample.fish().stream());
  }

  private long count(Predicate<Traits> test) {
    return Math.round(fish().filter(f -> test.test(f.traits())).mapToDouble(Fish::count).sum());
  }

  private void checkSexes() {
    long females = count(traits -> traits.sex() == Sex.FEMALE);
    long males = count(traits -> traits.sex() == Sex.MALE);
    long unsexed = count(traits -> traits.sex() == Sex.UNSEXED);
    if ((females == 0 || males == 0) && !partOfSeries) {
      throw error(
          "a fit by sex needs both sexes, and there are %s females, %s males and %s unsexed fish."
                  .formatted(females, males, unsexed)
              + " Check the codes and the filters, or leave out --sex (sex in an analysis file).");
    }
    notes.add(
        "There are %s females and %s males".formatted(females, males)
            + (unsexed == 0
                ? "."
                : ", and %s unsexed fish, which are shared between the two.".formatted(unsexed)));
  }

  private void noteSexesAsGroups() {
    analysis.samples().stream()
        .flatMap(sample -> sample.by().stream())
        .filter(column -> column.matches("(?i)sex[eo]?|gender"))
        .filter(column -> !analysis.model().groups().growthBy().contains(column))
        .findFirst()
        .filter(column -> !analysis.model().measurements().isEmpty())
        .ifPresent(
            column ->
                notes.add(
                    "As groups, the sexes share one growth curve, which biases both compositions"
                        + " if they grow differently. Use --sex %s (sex in an analysis file) instead."
                            .formatted(column)));
  }

  private void checkLevels(String column) {
    long levels = fish().map(f -> f.traits().level(column)).distinct().count();
    if (levels > Limits.COMPOSITIONS) {
      throw error(
          "growth is to vary by \"%s\", which has %s values, and the limit is %s. Use a column with"
                  .formatted(column, levels, Limits.COMPOSITIONS)
              + " few values, such as the area. A date takes --date.");
    }
    long unknown = count(traits -> Traits.UNKNOWN.equals(traits.levels().get(column)));
    if (unknown > 0) {
      notes.add(
          "%s fish have no %s. Their growth is that of one more group, %s."
              .formatted(unknown, column, Traits.UNKNOWN));
    }
  }

  private void checkYears() {
    for (Sample sample : samples) {
      if (!sample.year().matches("\\d{1,4}")) {
        throw InputException.at(
            sample.source(),
            "cohort effects need every fish's year as a whole number"
                + (sample.year().isEmpty()
                    ? ". Name its column with --year (year in an analysis file)."
                    : ", and one is " + Cells.quoted(sample.year()) + ". Correct it."));
      }
    }
  }

  private void checkPooling() {
    boolean several =
        samples.stream()
            .collect(
                Collectors.groupingBy(
                    Sample::year, Collectors.mapping(Sample::composition, Collectors.toSet())))
            .values()
            .stream()
            .anyMatch(labels -> labels.size() > 1);
    if (!several) {
      notes.add(
          "No year has two groups to pool, and years are never pooled. Name the groups with"
              + " --group (by in an analysis file).");
    }
  }

  private boolean isSeasonal() {
    DoubleSummaryStatistics times =
        fish()
            .mapToDouble(f -> f.traits().yearFraction())
            .filter(time -> !Double.isNaN(time))
            .summaryStatistics();
    long without = count(traits -> Double.isNaN(traits.yearFraction()));
    if (hasColumn(TimeCells.ROLES)) {
      if (times.getCount() == 0 && !partOfSeries) {
        throw error("no fish has a time of year. Check its column, or leave it out.");
      }
      if (without > 0) {
        notes.add(without + " fish have no time of year, and are taken at the others' mean time.");
      }
      return true;
    }
    if (times.getCount() == 0) {
      if (analysis.model().groups().birthday() != null) {
        notes.add(
            "The birthday is not used, since no fish has a time of year. Name its column with"
                + " --date, --month or --year-fraction.");
      }
      return false;
    }
    String read = "Ages with decimals are read as whole ages and a time of year, ";
    if (times.getMax() - times.getMin() <= ONE_TIME) {
      notes.add(read + String.format(Locale.ROOT, "%.2f for every fish.", times.getAverage()));
      return false;
    }
    read += String.format(Locale.ROOT, "from %.2f to %.2f.", times.getMin(), times.getMax());
    // Only the aged fish would be placed in the season, and their key would not fit the others.
    notes.add(
        without == 0
            ? read
            : read
                + " The time is not used, since %s fish lack it. To use it, name a column of every"
                    .formatted(without)
                + " fish's time with --date, --month or --year-fraction.");
    return without == 0;
  }

  private InputException error(String problemAndRemedy) {
    return InputException.at(analysis.source(), problemAndRemedy);
  }
}
