package org.otobayes.format.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;

/** A table in memory. Cells stay text until they are asked for as numbers. */
final class StoredTable implements Table {
  private final String source;
  private final List<String> notes;
  private final int headerRow;
  private final List<String> columns;
  private final int[] positions;
  private final Map<String, List<Integer>> byKey = new HashMap<>();
  private final Map<String, List<Integer>> byLooseKey = new HashMap<>();
  private final CellStore cells;
  private final DecimalMarks marks;

  /** By column. */
  private final List<MissingMarks> missing;

  private final @Nullable String decimal;

  /**
   * {@code columns} holds the names by position in {@code cells}, in order. The {@code headerRow}
   * of a data frame is 0.
   */
  StoredTable(
      String source,
      int headerRow,
      Map<Integer, String> columns,
      CellStore cells,
      DecimalMarks marks,
      TableOptions options,
      List<String> notes) {
    this.notes = notes;
    this.source = source;
    this.headerRow = headerRow;
    this.columns = List.copyOf(columns.values());
    this.positions = columns.keySet().stream().mapToInt(Integer::intValue).toArray();
    this.cells = cells;
    this.marks = marks;
    this.missing =
        this.columns.stream().map(name -> MissingMarks.of(name, options.missing())).toList();
    this.decimal = options.decimal();
    for (int column = 0; column < positions.length; column++) {
      String name = this.columns.get(column);
      byKey.computeIfAbsent(Cells.key(name), k -> new ArrayList<>()).add(column);
      byLooseKey.computeIfAbsent(Cells.looseKey(name), k -> new ArrayList<>()).add(column);
    }
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public int rows() {
    return cells.rows();
  }

  @Override
  public int rowNumber(int row) {
    return cells.rowNumber(Objects.checkIndex(row, rows()));
  }

  @Override
  public OptionalInt find(String column) {
    List<Integer> fits =
        byKey.getOrDefault(
            Cells.key(column), byLooseKey.getOrDefault(Cells.looseKey(column), List.of()));
    if (fits.size() <= 1) {
      return fits.isEmpty() ? OptionalInt.empty() : OptionalInt.of(fits.get(0));
    }
    throw InputException.at(
        headerRow == 0 ? source : source + ", row " + headerRow,
        "columns "
            + (positions[fits.get(0)] + 1)
            + " and "
            + (positions[fits.get(1)] + 1)
            + " are both named "
            + Cells.shown(column)
            + ", so it is ambiguous which is meant. Rename one of them"
            + (headerRow == 0
                ? "."
                : " or, if this row is not the header, give the right one with"
                    + " --header-row (headerRow in an analysis file)."));
  }

  @Override
  public int require(String column) {
    OptionalInt found = find(column);
    if (found.isPresent()) {
      return found.getAsInt();
    }
    String problem =
        "there is no column \"" + column + "\". " + Suggestions.remedy(column, columns);
    boolean doubtful =
        headerRow > 1 || columns.size() == 1 || !columns.stream().allMatch(Cells::isWord);
    if (doubtful && headerRow > 0 && Suggestions.nearest(column, columns).isEmpty()) {
      problem +=
          " The names were taken from row "
              + headerRow
              + "; if that is wrong, use --header-row or --delimiter (headerRow or delimiter in an"
              + " analysis file).";
    }
    throw InputException.at(source, problem);
  }

  @Override
  public boolean isMissing(int row, int column) {
    return missing.get(column).contains(text(row, column));
  }

  @Override
  public String text(int row, int column) {
    String text = cells.text(Objects.checkIndex(row, rows()), positions[column]);
    if (text.startsWith(Cells.UNCALCULATED)) {
      throw error(
          row,
          column,
          "the formula "
              + Cells.shown("=" + text.substring(1))
              + " has no saved value, as when a program wrote the workbook. Open it in Excel or"
              + " LibreOffice, let it calculate, and save it again.");
    }
    return text;
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public double number(int row, int column) {
    String cell = text(row, column);
    if (missing.get(column).contains(cell)) {
      return Double.NaN;
    }
    double value =
        decimal == null
            ? underEitherMark(row, column, cell)
            : Numbers.parse(cell, decimal.charAt(0));
    if (Double.isFinite(value)) {
      return value;
    }
    String problem =
        Double.isInfinite(value)
            ? " is too large a number"
            : (cell.matches("\\d{4}-\\d\\d-\\d\\d.*")
                    ? " is a date, which Excel makes of an entry such as 3-4, and not a number"
                    : " is not a number")
                + (decimal == null ? "" : " with the decimal mark \"" + decimal + '"');
    throw error(
        row,
        column,
        Cells.shown(cell)
            + problem
            + ". Correct it, leave the cell empty, or declare it a mark for a missing value with"
            + " --missing (missing in an analysis file).");
  }

  private double underEitherMark(int row, int column, String cell) {
    double withPoint = Numbers.parse(cell, '.');
    if (cell.indexOf(',') < 0 && cell.indexOf('.') < 0) {
      return withPoint;
    }
    double withComma = Numbers.parse(cell, ',');
    if (Double.isNaN(withPoint) || Double.isNaN(withComma)) {
      return Double.isNaN(withPoint) ? withComma : withPoint;
    }
    char mark = marks.settle(positions[column], cell);
    if (mark == DecimalMarks.UNKNOWN) {
      throw error(
          row,
          column,
          Cells.shown(cell)
              + " is ambiguous: its mark may set off decimals or thousands. Say which is the"
              + " decimal mark with --decimal , or --decimal . (decimal in an analysis file).");
    }
    return mark == '.' ? withPoint : withComma;
  }
}
