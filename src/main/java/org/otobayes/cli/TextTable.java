package org.otobayes.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.ResultTable;

/**
 * A table laid out for a terminal, with text to the left and numbers to the right:
 *
 * <pre>{@code TextTable.of(table).columns("age", "mean").decimals(3, "mean").print(out);}</pre>
 *
 * <p>Numbers show four significant digits, without dropping any of the whole part, and line up at
 * the decimal point. A column of whole numbers shows no decimals, and NaN is left blank.
 */
final class TextTable {
  private static final MathContext SIGNIFICANT = new MathContext(4);
  private static final int MOST_DECIMALS = 6;
  private static final double LARGEST_PLAIN = 1e12;

  private final ResultTable table;
  private final Map<String, Integer> decimals = new HashMap<>();
  private List<String> shown;
  private int rowLimit = Integer.MAX_VALUE;

  private TextTable(ResultTable table) {
    this.table = table;
    this.shown = table.columns();
  }

  /** Starts a layout of every row and column. */
  static TextTable of(ResultTable table) {
    return new TextTable(table);
  }

  /** Prints the columns named, or all of them if none is. */
  static void print(PrintWriter out, ResultTable table, String... columns) {
    (columns.length == 0 ? of(table) : of(table).columns(columns)).print(out);
  }

  /** Shows only these columns, in this order. */
  TextTable columns(String... names) {
    return columns(List.of(names));
  }

  TextTable columns(List<String> names) {
    shown = List.copyOf(names);
    if (!table.columns().containsAll(shown)) {
      throw new IllegalArgumentException(shown + " are not all among " + table.columns());
    }
    return this;
  }

  /** Shows these columns with a fixed number of decimal places. */
  TextTable decimals(int places, String... names) {
    for (String name : names) {
      decimals.put(name, places);
    }
    return this;
  }

  /** Shows at most this many rows, and then how many more there are. */
  TextTable limit(int rows) {
    rowLimit = rows;
    return this;
  }

  /** Prints the heading and the rows. */
  void print(PrintWriter out) {
    List<List<Object>> rows = new ArrayList<>();
    long hidden = 0;
    for (List<Object> row : table.rows()) {
      if (rows.size() < rowLimit) {
        rows.add(row);
      } else {
        hidden++;
      }
    }
    List<String[]> columns = new ArrayList<>();
    for (String name : shown) {
      columns.add(layOut(name, rows));
    }
    StringBuilder text = new StringBuilder();
    for (int line = 0; line <= rows.size(); line++) {
      StringBuilder cells = new StringBuilder();
      for (String[] column : columns) {
        cells.append(column[line]).append("  ");
      }
      text.append(cells.toString().stripTrailing()).append(System.lineSeparator());
    }
    out.print(text);
    if (hidden > 0) {
      out.println("... and " + hidden + (hidden == 1 ? " more row" : " more rows"));
    }
    out.flush();
  }

  /** A number as a table would show it, for use in a sentence. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
    }
    if (value == 0) {
      return "0";
    }
    double size = Math.abs(value);
    if (size < 1e-4 || size >= LARGEST_PLAIN) {
      BigDecimal rounded = new BigDecimal(value, new MathContext(2));
      int exponent = rounded.precision() - rounded.scale() - 1;
      return fixed(rounded.scaleByPowerOfTen(-exponent).doubleValue(), 1) + "e" + exponent;
    }
    BigDecimal rounded = new BigDecimal(value, SIGNIFICANT);
    int places = SIGNIFICANT.getPrecision() - rounded.precision() + rounded.scale();
    return fixed(value, Math.max(0, Math.min(MOST_DECIMALS, places)));
  }

  private static String fixed(double value, int places) {
    return Math.abs(value) < LARGEST_PLAIN
        ? new BigDecimal(value).setScale(places, RoundingMode.HALF_UP).toPlainString()
        : number(value);
  }

  /** The heading and cells of one column, all of one width. */
  private String[] layOut(String name, List<List<Object>> rows) {
    int at = table.columns().indexOf(name);
    boolean numeric = false;
    boolean whole = true;
    for (List<Object> row : rows) {
      if (row.get(at) instanceof Number n) {
        numeric = true;
        whole &= Double.isNaN(n.doubleValue()) || n.doubleValue() == Math.rint(n.doubleValue());
      }
    }
    int places = decimals.getOrDefault(name, whole ? 0 : -1);
    String[] cells = new String[rows.size() + 1];
    cells[0] = name;
    int longestFraction = 0;
    for (int i = 1; i < cells.length; i++) {
      Object cell = rows.get(i - 1).get(at);
      cells[i] = text(cell, places);
      if (cell instanceof Number) {
        longestFraction = Math.max(longestFraction, fraction(cells[i]));
      }
    }
    int width = name.length();
    for (int i = 1; i < cells.length; i++) {
      if (rows.get(i - 1).get(at) instanceof Number) {
        cells[i] = cells[i].concat(" ".repeat(longestFraction - fraction(cells[i])));
      }
      width = Math.max(width, cells[i].length());
    }
    for (int i = 0; i < cells.length; i++) {
      String gap = " ".repeat(width - cells[i].length());
      cells[i] = numeric ? gap.concat(cells[i]) : cells[i].concat(gap);
    }
    return cells;
  }

  private static String text(Object cell, int places) {
    if (cell instanceof Integer || cell instanceof Long) {
      return cell.toString();
    }
    if (cell instanceof Number n) {
      return places < 0 ? number(n.doubleValue()) : fixed(n.doubleValue(), places);
    }
    if (cell instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    // Labels come from users' files, and a line break or an escape code would wreck the layout.
    char[] letters = cell.toString().toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.isISOControl(letters[i]) ? ' ' : letters[i];
    }
    return new String(letters);
  }

  /** The characters from the decimal point on. */
  private static int fraction(String number) {
    int point = number.indexOf('.');
    return point < 0 ? 0 : number.length() - point;
  }
}
