package org.otobayes.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;

/** Makes a table of the rows of a text file or a sheet. */
final class TableBuilder {
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total");

  /** The rows from which a file's layout is worked out. */
  static final int SAMPLE_ROWS = 200;

  private static final int ROWS_NAMED = 3;

  private final String source;
  private final Row header;
  private final int rowNames;
  private final boolean sheet;
  private final CellStore store = new CellStore();
  private final DecimalMarks marks;
  private final BitSet used = new BitSet();

  /** The numbers of the rows left out, by the reason. */
  private final Map<String, List<Integer>> leftOut = new LinkedHashMap<>();

  private int totalsRow;

  private TableBuilder(String source, Row header, List<Row> body, boolean sheet) {
    this.source = source;
    this.header = withoutHash(header);
    this.rowNames = !sheet && Header.omitsRowNames(this.header, body) ? 1 : 0;
    this.sheet = sheet;
    this.marks = new DecimalMarks(sheet);
  }

  /** Reads all the rows. In a {@code sheet}, no delimiter can have put a cell out of place. */
  static Table build(String source, RowSource rows, TableOptions options, boolean sheet)
      throws IOException {
    Integer declared = options.headerRow();
    Row first = rows.next();
    List<Row> above = new ArrayList<>();
    while (first != null && declared != null && first.number() < declared) {
      above.add(first);
      first = rows.next();
    }
    if (declared != null && (first == null || first.number() != declared)) {
      throw InputException.at(
          source,
          "row "
              + declared
              + " is empty, so it cannot be the header. Correct --header-row (headerRow in an"
              + " analysis file).");
    }
    if (first == null) {
      throw InputException.at(
          source, "it is empty. A table needs a row of column names, and then the data.");
    }
    List<Row> sample = new ArrayList<>(List.of(first));
    sample.addAll(rows.take(SAMPLE_ROWS));
    int at = declared == null ? Header.find(sample) : 0;
    List<Row> body = sample.subList(at + 1, sample.size());
    TableBuilder builder = new TableBuilder(source, sample.get(at), body, sheet);
    builder.checkSize(builder.header);
    above.addAll(sample.subList(0, at));
    above.stream()
        .filter(row -> !builder.isComment(row))
        .forEach(row -> builder.leaveOut(row, "above the header"));
    for (Row row : body) {
      builder.add(row);
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      builder.add(row);
    }
    return builder.finish(options);
  }

  private static Row withoutHash(Row header) {
    String first = header.cell(0);
    if (first.equals("#") && header.spans().size() > 1) {
      int width = header.width();
      return new Row(
          header.number(), header.cells().subList(1, width), header.spans().subList(1, width));
    }
    if (first.startsWith("# ")) {
      List<String> names = new ArrayList<>(header.cells());
      names.set(0, Cells.trim(first.substring(1)));
      return new Row(header.number(), names, header.spans());
    }
    return header;
  }

  private void add(Row row) {
    if (isComment(row)) {
      leaveOut(row, "starting with #");
      return;
    }
    if (row.cells().subList(0, row.reach()).equals(header.cells().subList(0, header.reach()))) {
      leaveOut(row, "repeating the header");
      return;
    }
    if (row.number() == header.number() + 1 && Header.isUnits(row)) {
      leaveOut(row, "of units");
      return;
    }
    if (totalsRow > 0) {
      throw InputException.at(
          source + ", row " + totalsRow,
          "it holds totals, but more data follow it. Delete the row, or start it with \"# \".");
    }
    if (isTotals(row)) {
      totalsRow = row.number();
      leaveOut(row, "of totals");
      return;
    }
    checkSize(row);
    if (store.rows() == Limits.ROWS) {
      throw InputException.at(
          source,
          String.format(
              Locale.ROOT,
              "it has more rows than the limit of %,d. Tally equal fish, with a column of counts.",
              Limits.ROWS));
    }
    int width = header.width() + rowNames;
    List<String> cells = !row.spans().isEmpty() && row.width() < width ? align(row) : row.cells();
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      if (!cell.isEmpty()) {
        if (column >= width && !sheet) {
          throw misfit(
              row, "Put quotes around a cell that holds the delimiter, or name every column");
        }
        used.set(column);
        marks.observe(column, cell);
      }
    }
    store.add(row.number(), cells);
  }

  /** The sums at the foot of a sheet, which must not pass for a very large fish. */
  private static boolean isTotals(Row row) {
    String first = row.cell(row.firstFilled());
    return "TtGg".indexOf(first.charAt(0)) >= 0
        && TOTALS.contains(first.toLowerCase(Locale.ROOT).replace(":", ""));
  }

  /** A row that starts with # is data when it has the shape of data, as with a tag "#A12". */
  private boolean isComment(Row row) {
    if (!row.isComment()) {
      return false;
    }
    String first = row.cell(row.firstFilled());
    if (row.filled() == 1 || first.length() == 1 || Cells.isSpace(first.charAt(1))) {
      return true;
    }
    // A sheet keeps no empty cells at the end of a row, and some text does not either.
    boolean fits =
        row.spans().isEmpty()
            ? sheet || row.reach() <= header.width() + rowNames
            : row.width() == header.width();
    boolean figures =
        row.cells().stream().skip(row.firstFilled() + 1L).anyMatch(Cells::looksNumeric);
    return !(fits && (figures || (!first.contains(" ") && row.reach() == header.reach())));
  }

  private void leaveOut(Row row, String reason) {
    leftOut.computeIfAbsent(reason, key -> new ArrayList<>()).add(row.number());
  }

  private List<String> notes() {
    List<String> counts = new ArrayList<>();
    leftOut.forEach(
        (reason, rows) ->
            counts.add(
                "%s %s %s (%s%s)"
                    .formatted(
                        rows.size(),
                        rows.size() == 1 ? "row" : "rows",
                        reason,
                        String.join(
                            ", ",
                            rows.stream().limit(ROWS_NAMED).map(row -> "row " + row).toList()),
                        rows.size() > ROWS_NAMED ? ", ..." : "")));
    return counts.isEmpty()
        ? List.of()
        : List.of("Left out of " + source + ": " + String.join("; ", counts) + ".");
  }

  /** Puts each cell of a short row of space-aligned text under the one name that it overlaps. */
  private List<String> align(Row row) {
    List<String> cells = new ArrayList<>(Collections.nCopies(header.width() + rowNames, ""));
    for (int i = rowNames; i < row.width(); i++) {
      List<Row.Span> above = header.spans().stream().filter(row.spans().get(i)::overlaps).toList();
      int column = above.size() == 1 ? header.spans().indexOf(above.get(0)) + rowNames : -1;
      if (column < 0 || !cells.get(column).isEmpty() || !hasGap(row, header)) {
        throw misfit(row, "With spaces between cells, write NA where a value is missing");
      }
      cells.set(column, row.cell(i));
    }
    return cells;
  }

  /** Positions mean nothing in a row whose cells merely follow one another a space apart. */
  private static boolean hasGap(Row row, Row header) {
    for (Row padded : List.of(row, header)) {
      int end = -1;
      for (Row.Span span : padded.spans()) {
        if (span.start() > end + 1) {
          return true;
        }
        end = span.end();
      }
    }
    return row.width() == 1 && row.spans().get(0).start() == header.spans().get(0).start();
  }

  private InputException misfit(Row row, String remedy) {
    return InputException.at(
        source + ", row " + row.number(),
        "it has "
            + row.width()
            + (row.width() == 1 ? " cell" : " cells")
            + ", but the header in row "
            + header.number()
            + " has "
            + header.width()
            + ". "
            + remedy
            + ". If the layout was misjudged, use --delimiter or --header-row (delimiter or"
            + " headerRow in an analysis file).");
  }

  private void checkSize(Row row) {
    if (row.width() > TableLimits.COLUMNS) {
      throw tooLarge(row, "it has more columns than the limit of %,d.", TableLimits.COLUMNS);
    }
    for (String cell : row.cells()) {
      if (cell.length() > TableLimits.CELL_LENGTH) {
        throw tooLarge(
            row,
            "a cell is longer than the limit of %,d characters. Look for a quote left open.",
            TableLimits.CELL_LENGTH);
      }
    }
  }

  private InputException tooLarge(Row row, String problem, int limit) {
    return InputException.at(
        source + ", row " + row.number(),
        problem.replace("%,d", String.format(Locale.ROOT, "%,d", limit)));
  }

  /** Leaves out empty columns, and row names: an unnamed column ahead of the first name. */
  private Table finish(TableOptions options) {
    store.seal();
    Map<Integer, String> columns = new LinkedHashMap<>();
    for (int at = rowNames; at < Math.max(used.length(), header.width() + rowNames); at++) {
      String name = header.cell(at - rowNames);
      if (!name.isEmpty()) {
        columns.put(at, name);
      } else if (used.get(at) && !columns.isEmpty()) {
        columns.put(at, "column " + (at + 1));
      }
    }
    return new StoredTable(source, header.number(), columns, store, marks, options, notes());
  }
}
