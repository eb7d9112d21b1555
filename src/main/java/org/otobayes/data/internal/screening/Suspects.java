package org.otobayes.data.internal.screening;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.otobayes.error.internal.Words;

/**
 * Values of one column that are odd for one reason.
 *
 * @param cause what is odd, and what to do if it is a fault, as whole sentences
 * @param ruinous whether the answer would be worthless if it is one
 */
record Suspects(String column, List<Cell> cells, String cause, boolean ruinous) {
  private static final int MOST_ROWS = 50;
  private static final int MOST_VALUES = 4;

  /** A code for a missing value, which every one of the cells holds. */
  static Suspects code(String column, List<Cell> cells, String evidence, boolean ruinous) {
    String mark = column + "=" + Words.number(cells.get(0).value());
    return new Suspects(
        column,
        cells,
        "%s, so this looks like a code for a missing value. Correct it, or add --missing %s (missing: [\"%s\"] for the sample in an analysis file)."
            .formatted(evidence, typed(mark), mark),
        ruinous);
  }

  Suspects withCause(String replacement) {
    return new Suspects(column, cells, replacement, ruinous);
  }

  /** A flag's value as a shell must be given it. */
  static String typed(String text) {
    return text.matches("[\\p{L}\\d_.=-]+") ? text : '"' + text + '"';
  }

  /** The files, the values and their rows, and the cause. */
  String describe() {
    List<String> places = new ArrayList<>();
    cells.stream()
        .collect(Collectors.groupingBy(Cell::source, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (source, own) ->
                places.add(
                    "%s, column \"%s\": %s %s (%s)."
                        .formatted(source, column, have(own), values(own), rows(own, MOST_ROWS))));
    return String.join(" ", places) + " " + cause;
  }

  private static String have(List<Cell> cells) {
    long fish = Math.round(Cell.count(cells));
    return fish + (fish == 1 ? " fish has" : " fish have");
  }

  private static String values(List<Cell> cells) {
    List<String> values =
        cells.stream().map(Cell::value).sorted().distinct().map(Words::number).toList();
    return values.size() <= MOST_VALUES
        ? Words.list(values)
        : "values from " + values.get(0) + " to " + values.get(values.size() - 1);
  }

  /** The rows, with at most so many rows or runs of rows written out. */
  static String rows(List<Cell> cells, int most) {
    int[] rows = cells.stream().mapToInt(cell -> cell.fish().row()).sorted().distinct().toArray();
    List<String> runs = new ArrayList<>();
    int next = 0;
    while (next < rows.length && runs.size() < most) {
      int end = next;
      while (end + 1 < rows.length && rows[end + 1] == rows[end] + 1) {
        end++;
      }
      boolean run = end - next > 2;
      runs.add(rows[next] + (run ? " to " + rows[end] : ""));
      next = (run ? end : next) + 1;
    }
    return (rows.length == 1 ? "row " : "rows ")
        + String.join(", ", runs)
        + (next < rows.length ? " and " + (rows.length - next) + " more" : "");
  }
}
