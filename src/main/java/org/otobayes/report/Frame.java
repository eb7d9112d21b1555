package org.otobayes.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.internal.LastAge;
import org.otobayes.report.chart.Numbers;

/**
 * A result table as sections read it. An absent table has no rows and an absent column no values,
 * and a cell reads the same whether or not it has been through a file.
 */
final class Frame {
  private final List<String> columns;
  private final List<Row> rows;

  private Frame(List<String> columns, List<Row> rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /** One row, whose cells are found by the names of their columns. */
  static final class Row {
    static final Row NONE = new Row(List.of(), List.of(), List.of());

    private final List<String> columns;
    private final List<Object> cells;

    /** The same cells as they are shown: an open last age is a number with a plus sign. */
    private final List<Object> shown;

    private Row(List<String> columns, List<Object> cells, List<Object> shown) {
      this.shown = shown;
      this.columns = columns;
      this.cells = cells;
    }

    Object cell(String column) {
      int at = columns.indexOf(column);
      return at < 0 ? "" : cells.get(at);
    }

    double number(String column) {
      return cell(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    String text(String column) {
      // The same for 3 and 3.0, since a saved table does not tell them apart.
      Object cell = columns.contains(column) ? shown.get(columns.indexOf(column)) : "";
      return cell instanceof Number n && !(cell instanceof Long || cell instanceof Integer)
          ? Numbers.brief(n.doubleValue(), 10)
          : cell.toString();
    }

    boolean is(String column) {
      return text(column).equals("true");
    }

    /** Such as "0.12 to 0.15"; empty if an end is missing. */
    String interval(String low, String high, int figures) {
      return Double.isNaN(number(low)) || Double.isNaN(number(high))
          ? ""
          : Numbers.significant(number(low), figures)
              + " to "
              + Numbers.significant(number(high), figures);
    }
  }

  static Frame of(ResultTable table) {
    return read(table, row -> true, Integer.MAX_VALUE, List.of());
  }

  static Frame of(Results results, String file) {
    return head(results, file, Integer.MAX_VALUE);
  }

  /** The rows that are wanted of a table that may be long. */
  static Frame of(Results results, String file, Predicate<Row> kept) {
    return read(results.tables().get(file), kept, Integer.MAX_VALUE, LastAge.of(results));
  }

  /** The first rows of a table that may be very long. */
  static Frame head(Results results, String file, int most) {
    return read(results.tables().get(file), row -> true, most, LastAge.of(results));
  }

  private static Frame read(
      @Nullable ResultTable table, Predicate<Row> kept, int most, List<Integer> openAges) {
    if (table == null) {
      return new Frame(List.of(), List.of());
    }
    int[] ages = openAges.isEmpty() ? new int[0] : LastAge.places(table.columns());
    List<Row> rows = new ArrayList<>();
    for (List<Object> cells : table.rows()) {
      if (rows.size() == most) {
        break;
      }
      List<Object> plain = ages.length == 0 ? cells : new ArrayList<>(cells);
      for (int place : ages) {
        openAges.stream()
            .filter(age -> cells.get(place).equals(age + "+"))
            .forEach(age -> plain.set(place, age));
      }
      Row row = new Row(table.columns(), plain, cells);
      if (kept.test(row)) {
        rows.add(row);
      }
    }
    return new Frame(table.columns(), rows);
  }

  List<String> columns() {
    return columns;
  }

  List<Row> rows() {
    return rows;
  }

  int size() {
    return rows.size();
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  Row first() {
    return rows.isEmpty() ? Row.NONE : rows.get(0);
  }

  /** Whether the column holds any number. */
  boolean has(String column) {
    for (Row row : rows) {
      if (!Double.isNaN(row.number(column))) {
        return true;
      }
    }
    return false;
  }

  double[] numbers(String column) {
    double[] values = new double[rows.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = rows.get(i).number(column);
    }
    return values;
  }

  /** The middles of classes that run from {@code lower} to {@code upper}. */
  double[] middles() {
    double[] middles = numbers("lower");
    for (int i = 0; i < middles.length; i++) {
      middles[i] = (middles[i] + rows.get(i).number("upper")) / 2;
    }
    return middles;
  }

  /** One column less another. */
  double[] differences(String column, String subtracted) {
    double[] values = numbers(column);
    for (int i = 0; i < values.length; i++) {
      values[i] -= rows.get(i).number(subtracted);
    }
    return values;
  }

  List<String> texts(String column) {
    List<String> texts = new ArrayList<>();
    for (Row row : rows) {
      texts.add(row.text(column));
    }
    return texts;
  }

  /** 0, 1, 2 and so on, one for each row. */
  double[] positions() {
    double[] positions = new double[rows.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = i;
    }
    return positions;
  }

  /** The sum of the column's numbers. */
  double sum(String column) {
    double sum = 0;
    for (double value : numbers(column)) {
      sum += Double.isNaN(value) ? 0 : value;
    }
    return sum;
  }

  Frame with(List<Row> others) {
    return new Frame(columns, others);
  }

  Frame where(Predicate<Row> kept) {
    List<Row> some = new ArrayList<>();
    for (Row row : rows) {
      if (kept.test(row)) {
        some.add(row);
      }
    }
    return with(some);
  }

  Frame where(String column, String text) {
    return by(column).getOrDefault(text, with(List.of()));
  }

  /** The rows with a number in this column, which leaves out a plus group's. */
  Frame whereNumber(String column) {
    return where(row -> !Double.isNaN(row.number(column)));
  }

  /** The rows of each value of a column, in the order in which the values first come. */
  Map<String, Frame> by(String column) {
    Map<String, Frame> groups = new LinkedHashMap<>();
    for (Row row : rows) {
      String key = row.text(column);
      Frame group = groups.get(key);
      if (group == null) {
        group = with(new ArrayList<>());
        groups.put(key, group);
      }
      group.rows.add(row);
    }
    return groups;
  }

  /** One row for each value of a column. */
  Frame firstOfEach(String column) {
    List<Row> firsts = new ArrayList<>();
    for (Frame group : by(column).values()) {
      firsts.add(group.first());
    }
    return with(firsts);
  }

  /** The rows in rising order of a column, with those that have no number there last. */
  Frame sorted(String column) {
    List<Row> sorted = new ArrayList<>(rows);
    sorted.sort(Comparator.comparingDouble(row -> row.number(column)));
    return with(sorted);
  }

  /** At most this many rows, evenly spaced. */
  Frame thinned(int most) {
    List<Row> some = new ArrayList<>();
    int count = Math.min(most, rows.size());
    for (int i = 0; i < count; i++) {
      some.add(rows.get((int) ((long) i * rows.size() / count)));
    }
    return with(some);
  }
}
