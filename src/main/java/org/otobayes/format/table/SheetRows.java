package org.otobayes.format.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** A sheet's cells as the text that a CSV of it would hold. */
final class SheetRows implements RowSource {
  /** The digits that Excel shows; further ones in the file come from binary rounding. */
  private static final MathContext SHOWN = new MathContext(15);

  /** The day after the last that Excel can show, in the year 9999. */
  private static final double END_OF_DAYS = 2_958_466;

  /**
   * The first and last numbers of the built-in formats of dates and times (ECMA-376, 18.8.30):
   * Western, East Asian, elapsed, East Asian again, and Thai.
   */
  private static final int[][] DATE_FORMATS = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

  /** What a format prints as it stands, its colours and locales, and the fractions of a second. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|(?<=[sS])\\.0+");

  private static final Pattern ISO =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)T(\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?)Z?");

  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final boolean decimalComma;
  private final Predicate<Cell> uncalculated;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();

  SheetRows(
      Iterator<org.dhatim.fastexcel.reader.Row> rows,
      boolean decimalComma,
      Predicate<Cell> uncalculated) {
    this.rows = rows;
    this.decimalComma = decimalComma;
    this.uncalculated = uncalculated;
  }

  @Override
  public @Nullable Row next() {
    while (rows.hasNext()) {
      var stored = rows.next();
      List<String> cells = new ArrayList<>(stored.getCellCount());
      for (Cell cell : stored) {
        cells.add(cell == null ? "" : text(cell));
      }
      Row row = new Row(stored.getRowNum(), cells, List.of());
      if (!row.isEmpty()) {
        return row;
      }
    }
    return null;
  }

  private String text(Cell cell) {
    if (cell.getFormula() != null && uncalculated.test(cell)) {
      return Cells.UNCALCULATED + cell.getFormula();
    }
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      if (isDate(cell)) {
        return date(cell, number.doubleValue());
      }
      BigDecimal shown = number.round(SHOWN).stripTrailingZeros();
      String text = Math.abs(shown.scale()) < 30 ? shown.toPlainString() : shown.toString();
      return decimalComma ? text.replace('.', ',') : text;
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    String text = value == null ? cell.getRawValue() : value.toString();
    if (text != null && text.startsWith(Restated.ISO_DATE)) {
      Matcher iso = ISO.matcher(text.substring(Restated.ISO_DATE.length()));
      return iso.matches()
          ? moment(iso.group(1), iso.group(2).replaceFirst("\\.0+$", ""))
          : text.substring(Restated.ISO_DATE.length());
    }
    return text == null ? "" : Cells.trim(text);
  }

  private static String date(Cell cell, double days) {
    if (days < 0 || days >= END_OF_DAYS) {
      return "########";
    }
    LocalDateTime moment = cell.asDate();
    String time = moment.format(DateTimeFormatter.ISO_LOCAL_TIME);
    return days < 1 ? time : moment(moment.toLocalDate().toString(), time);
  }

  private static String moment(String day, String time) {
    return time.equals("00:00:00") ? day : day + " " + time;
  }

  /** Excel turns an entry such as 3-4 into a date, which must not pass for the number 45,000. */
  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null
        && dateFormats.computeIfAbsent(id, key -> isDate(key, cell.getDataFormatString()));
  }

  private static boolean isDate(int id, @Nullable String format) {
    if (format != null) {
      String codes = LITERAL.matcher(format).replaceAll("");
      return codes.matches("(?i).*[dmyhs].*") && !codes.matches(".*[0#?].*");
    }
    for (int[] range : DATE_FORMATS) {
      if (id >= range[0] && id <= range[1]) {
        return true;
      }
    }
    return false;
  }
}
