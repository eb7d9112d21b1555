package org.otobayes.format.analysis;

import static org.otobayes.format.analysis.SampleColumns.ABSENT;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.Sex;
import org.otobayes.data.Table;
import org.otobayes.data.Traits;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.GroupSpec;

/** Reads each row's sex, year, time of year and the levels that its growth follows. */
final class TraitCells {
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d([-/]\\d\\d(\\d\\d)?)?");
  private static final Pattern YEAR_HEADER =
      Pattern.compile("(?i)(.*[ _.])?((survey|sample)?(year|yr)|ann[eé]e|a[nñ]o|jahr|[aå]a?r)");

  /** How far, in years, the decimals of an age may be from the time that its row states. */
  private static final double TIME_TOLERANCE = 0.15;

  private final Table table;
  private final @Nullable SexCells sexes;
  private final @Nullable TimeCells times;
  private final Map<String, Integer> growthColumns = new LinkedHashMap<>();
  private final int yearColumn;
  private final boolean yearIsStated;
  private final String yearOfLabel;
  private final Map<String, String> labels = new HashMap<>();
  private final Map<Traits, Traits> shared = new HashMap<>(Map.of(Traits.NONE, Traits.NONE));

  TraitCells(SampleColumns columns, GroupSpec groups) {
    table = columns.table;
    int sex = columns.column(Role.SEX);
    sexes = sex == ABSENT ? null : new SexCells(table, sex, columns.source.sexCodes());
    times = times(columns, groups);
    if (Arrays.stream(columns.measurements).anyMatch(column -> column != ABSENT)) {
      groups.growthBy().forEach(name -> growthColumns.put(name, table.require(name)));
    }
    if (sex != ABSENT
        && (growthColumns.containsValue(sex)
            || Arrays.stream(columns.groups).anyMatch(column -> column == sex))) {
      throw InputException.at(
          table.source() + ", column \"" + table.columns().get(sex) + "\"",
          "as the sex, it already gives each sex its own growth and composition. Leave it out of"
              + " --group and --growth-by (by and growth in an analysis file).");
    }
    yearIsStated = columns.column(Role.YEAR) != ABSENT;
    yearColumn =
        yearIsStated
            ? columns.column(Role.YEAR)
            : Arrays.stream(columns.groups).filter(this::holdsYears).findFirst().orElse(ABSENT);
    yearOfLabel =
        Arrays.stream(columns.source.composition().split("[_ ]"))
            .filter(YEAR.asMatchPredicate())
            .findFirst()
            .orElse("");
  }

  private static @Nullable TimeCells times(SampleColumns columns, GroupSpec groups) {
    List<Role> given = TimeCells.ROLES.stream().filter(r -> columns.column(r) != ABSENT).toList();
    if (given.size() > 1) {
      throw InputException.at(
          columns.table.source(),
          "the time of year is given both as %s and as %s. Keep one."
              .formatted(given.get(0).key(), given.get(1).key()));
    }
    return given.isEmpty()
        ? null
        : new TimeCells(
            columns.table,
            columns.column(given.get(0)),
            given.get(0),
            Objects.requireNonNullElse(groups.birthday(), TimeCells.NEW_YEAR));
  }

  /** Years that are given as mere groups must not be pooled either. */
  private boolean holdsYears(int column) {
    if (YEAR_HEADER.matcher(table.columns().get(column)).matches()) {
      return true;
    }
    Set<String> values = Cells.distinct(table, column, row -> true);
    return !values.isEmpty() && values.stream().allMatch(YEAR.asMatchPredicate());
  }

  /** The row's traits, given the time of year in its ages, or NaN if they are whole. */
  Traits at(int row, double timeInAge) {
    if (sexes == null && times == null && growthColumns.isEmpty() && Double.isNaN(timeInAge)) {
      return Traits.NONE;
    }
    Map<String, String> levels = new HashMap<>();
    growthColumns.forEach((name, column) -> levels.put(name, label(row, column)));
    double time = times == null ? Double.NaN : times.at(row);
    if (Math.abs(time - timeInAge) > TIME_TOLERANCE) {
      throw InputException.at(
          table.source() + ", row " + table.rowNumber(row),
          "the age's decimals put the fish %s of a year past its birthday, and the time of year %s."
                  .formatted(Math.round(100 * timeInAge) / 100.0, Math.round(100 * time) / 100.0)
              + " Check the birthday (--birthday, or birthday in an analysis file), or give whole"
              + " ages.");
    }
    Traits traits =
        new Traits(
            sexes == null ? Sex.UNSEXED : sexes.at(row),
            levels,
            Double.isNaN(time) ? timeInAge : time);
    return shared.computeIfAbsent(traits, same -> same);
  }

  /** The traits of a fish with two rows, which must agree on whatever both of them state. */
  Traits merged(Fish first, Fish next, int row) {
    Traits one = first.traits();
    Traits other = next.traits();
    Traits both = filled(one, other);
    if (!both.equals(filled(other, one))) {
      throw InputException.at(
          table.source() + ", row " + table.rowNumber(row),
          "the sex, group or time of year differs from that of the fish %s at row %s. Correct one"
                  .formatted(Cells.quoted(first.id()), first.row())
              + " of them or, if they are two fish, give them different names.");
    }
    return both;
  }

  private static Traits filled(Traits own, Traits spare) {
    Map<String, String> levels = new HashMap<>(own.levels());
    levels.replaceAll((name, level) -> level.equals(Traits.UNKNOWN) ? spare.level(name) : level);
    return new Traits(
        own.sex() == Sex.UNSEXED ? spare.sex() : own.sex(),
        levels,
        Double.isNaN(own.yearFraction()) ? spare.yearFraction() : own.yearFraction());
  }

  /** The row's year, or the empty string if neither a column nor the sample's label gives one. */
  String year(int row) {
    if (yearIsStated && table.isMissing(row, yearColumn)) {
      throw table.error(row, yearColumn, "the year is missing. Give one for every fish.");
    }
    return yearColumn == ABSENT ? yearOfLabel : label(row, yearColumn);
  }

  /** A cell as it stands in a label. */
  String label(int row, int column) {
    return table.isMissing(row, column)
        ? Traits.UNKNOWN
        : labels.computeIfAbsent(table.text(row, column), Cells::label);
  }
}
