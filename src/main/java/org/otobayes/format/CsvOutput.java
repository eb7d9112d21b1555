package org.otobayes.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.otobayes.data.ResultTable;

/**
 * Writes tables as CSV in UTF-8. Numbers have a decimal point and every digit needed to read them
 * back exactly; NaN is an empty cell. Text that a spreadsheet would run as a formula gets a leading
 * apostrophe.
 */
public final class CsvOutput {
  private static final int BUFFER = 1 << 14;
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private CsvOutput() {}

  /** The table as the text of a CSV file. */
  public static String text(ResultTable table) {
    StringBuilder text = new StringBuilder();
    Lines lines = new Lines();
    lines.append(text, table.columns());
    for (List<Object> row : table.rows()) {
      lines.append(text, row);
    }
    return text.toString();
  }

  /** Writes the table to a file, which is replaced whole or not at all. */
  public static void write(Path file, ResultTable table) {
    SafeFiles.write(file, out -> write(table, out));
  }

  /** Writes the table to a stream, which stays open, and returns the columns of text alone. */
  static List<String> write(ResultTable table, OutputStream out) throws IOException {
    Writer writer = new OutputStreamWriter(out, UTF_8);
    StringBuilder text = new StringBuilder();
    Lines lines = new Lines();
    lines.append(text, table.columns());
    BitSet other = new BitSet();
    for (List<Object> row : table.rows()) {
      lines.append(text, row);
      for (int column = 0; column < row.size(); column++) {
        if (!(row.get(column) instanceof String)) {
          other.set(column);
        }
      }
      if (text.length() > BUFFER) {
        writer.append(text);
        text.setLength(0);
      }
    }
    writer.append(text).flush();
    List<String> textColumns = new ArrayList<>();
    for (int column = 0; column < table.columns().size(); column++) {
      if (!other.get(column)) {
        textColumns.add(table.columns().get(column));
      }
    }
    return textColumns;
  }

  /** A number as it stands in a cell. Infinities are spelt as R spells them. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
    }
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : NumberOutput.toString(value, true);
  }

  /** Text as it stands in a cell: guarded against being a formula, and quoted if need be. */
  public static String cell(String text) {
    String safe = needsGuard(text) ? "'".concat(text) : text;
    for (int i = 0; i < safe.length(); i++) {
      // A spreadsheet set to another delimiter would start a new cell after an unquoted ; or tab.
      if (",\"\r\n;\t".indexOf(safe.charAt(i)) >= 0) {
        return '"' + safe.replace("\"", "\"\"") + '"';
      }
    }
    return safe;
  }

  /** The text that {@link #cell} was given, from a cell whose quotes a parser has removed. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
  }

  /** Looks past apostrophes, so that guarding can be undone, and spaces, which importers trim. */
  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at < text.length()
        && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0
        && !text.substring(at).matches("-[0-9]+(\\.[0-9]+)?");
  }

  /** Writes lines. Long tables repeat their cells, so the text of recent ones is kept. */
  private static final class Lines {
    private static final int KEPT_BITS = 12;

    private final Object[] cells = new Object[1 << KEPT_BITS];
    private final String[] texts = new String[1 << KEPT_BITS];

    void append(StringBuilder text, List<?> row) {
      int start = text.length();
      for (int column = 0; column < row.size(); column++) {
        if (column > 0) {
          text.append(',');
        }
        text.append(textOf(row.get(column)));
      }
      // A lone empty cell is quoted, or readers would skip its line.
      text.append(text.length() == start ? "\"\"\n" : "\n");
    }

    private String textOf(Object cell) {
      int place = (cell.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - KEPT_BITS);
      if (!cell.equals(cells[place])) {
        cells[place] = cell;
        texts[place] =
            cell instanceof Long || cell instanceof Boolean
                ? cell.toString()
                : cell instanceof Number number
                    ? number(number.doubleValue())
                    : cell(cell.toString());
      }
      return texts[place];
    }
  }
}
