package org.otobayes.format.analysis;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Table;
import org.otobayes.format.analysis.SampleSource.Role;

/** Reads a column of dates, months or fractions of a year as the time since the last birthday. */
final class TimeCells {
  /** The roles that give the time of year. A sample has at most one of them. */
  static final List<Role> ROLES = List.of(Role.DATE, Role.MONTH, Role.YEAR_FRACTION);

  /** The birthday that most ageing programmes of the northern hemisphere use. */
  static final MonthDay NEW_YEAR = MonthDay.of(1, 1);

  private static final String CLOCK = "(?:[T ]\\d{1,2}:\\d\\d.*)?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("\\d{4}(?:[-/.](\\d{1,2})[-/.](\\d{1,2})|(\\d\\d)(\\d\\d))" + CLOCK);
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/. ])(\\d{1,2}|\\p{L}{3,9})\\2(?:\\d\\d){1,2}" + CLOCK);

  /** Any year without a leap day serves to count days. */
  private static final int COMMON_YEAR = 2001;

  private static final double DAYS = 365;

  private final Table table;
  private final int column;
  private final Role role;
  private final double birthday;
  private final Map<String, Double> seen = new HashMap<>();
  private @Nullable Boolean dayFirst;

  TimeCells(Table table, int column, Role role, MonthDay birthday) {
    this.table = table;
    this.column = column;
    this.role = role;
    this.birthday = start(birthday);
  }

  /** The part of a year since the last birthday, or NaN if the cell is empty. */
  double at(int row) {
    return table.isMissing(row, column)
        ? Double.NaN
        : seen.computeIfAbsent(table.text(row, column), text -> sinceBirthday(row, text));
  }

  private double sinceBirthday(int row, String text) {
    double time =
        switch (role) {
          case DATE -> start(date(row, text)) + 0.5 / DAYS;
          case MONTH -> middle(month(row, text));
          default -> fraction(row, text);
        };
    double since = time - birthday;
    return Math.min(since < 0 ? since + 1 : since, 1 - 0.5 / DAYS);
  }

  private static double start(MonthDay day) {
    return (day.atYear(COMMON_YEAR).getDayOfYear() - 1) / DAYS;
  }

  private static double middle(Month month) {
    LocalDate first = LocalDate.of(COMMON_YEAR, month, 1);
    return (first.getDayOfYear() - 1 + first.lengthOfMonth() / 2.0) / DAYS;
  }

  private double fraction(int row, String text) {
    double value = table.number(row, column);
    if (value >= 0 && value <= 1) {
      return value;
    }
    if (value > 1800 && value < 2200 && holdsDecimals()) {
      return value % 1;
    }
    throw table.error(
        row,
        column,
        Cells.quoted(text)
            + " is not a time of year. Give a fraction from 0, on 1 January, to 1, or a decimal"
            + " year such as 2024.37. Months take --month and dates --date.");
  }

  private boolean holdsDecimals() {
    return Cells.distinct(table, column, row -> true).stream().anyMatch(v -> v.contains("."));
  }

  private Month month(int row, String text) {
    Month month = monthOf(Cells.canonical(text));
    if (month == null) {
      throw table.error(
          row,
          column,
          Cells.quoted(text) + " is not a month. Give a number from 1 to 12, or its English name.");
    }
    return month;
  }

  private static @Nullable Month monthOf(String text) {
    String name = text.toUpperCase(Locale.ROOT);
    return Arrays.stream(Month.values())
        .filter(
            m ->
                name.matches("0?" + m.getValue())
                    || (name.length() > 2 && m.name().startsWith(name)))
        .findFirst()
        .orElse(null);
  }

  private MonthDay date(int row, String text) {
    Matcher iso = YEAR_FIRST.matcher(text);
    Matcher local = YEAR_LAST.matcher(text);
    MonthDay day = null;
    if (iso.matches()) {
      int at = iso.group(1) == null ? 3 : 1;
      day = dayOf(iso.group(at), iso.group(at + 1));
    } else if (local.matches()) {
      boolean plain = local.group(2).equals(".") || !Cells.isNumber(local.group(3));
      day =
          plain || isDayFirst(row)
              ? dayOf(local.group(3), local.group(1))
              : dayOf(local.group(1), local.group(3));
    }
    if (day == null) {
      throw table.error(
          row,
          column,
          Cells.quoted(text)
              + " is not a date, or not in the order of the column's others. Write it as"
              + " 2024-03-31.");
    }
    return day;
  }

  private static @Nullable MonthDay dayOf(String month, String day) {
    Month named = monthOf(month);
    try {
      return named == null ? null : MonthDay.of(named, Integer.parseInt(day));
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  /** 03/04/2024 is March or April as the first date with a day above 12 shows. */
  private boolean isDayFirst(int asking) {
    for (int row = 0; dayFirst == null && row < table.rows(); row++) {
      Matcher date = YEAR_LAST.matcher(table.text(row, column));
      if (date.matches() && Cells.isNumber(date.group(3))) {
        if (Integer.parseInt(date.group(1)) > 12) {
          dayFirst = true;
        } else if (Integer.parseInt(date.group(3)) > 12) {
          dayFirst = false;
        }
      }
    }
    if (dayFirst == null) {
      throw table.error(
          asking,
          column,
          Cells.quoted(table.text(asking, column))
              + " could have the day or the month first, and no other date settles it. Write the"
              + " dates as 2024-03-31.");
    }
    return dayFirst;
  }
}
