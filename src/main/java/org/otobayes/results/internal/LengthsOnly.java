package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.internal.Rows;

/** Marks, in every table, the compositions that have no aged fish and so rest on lengths alone. */
public final class LengthsOnly {
  /** The column of marks. A table without it has none. */
  public static final String COLUMN = "lengths_only";

  private LengthsOnly() {}

  /** A fit's results with the column in each table of compositions, if any of them is marked. */
  static Results mark(Results results, Map<String, Boolean> byLabel) {
    if (!byLabel.containsValue(true)) {
      return results;
    }
    Results marked = results;
    for (Map.Entry<String, ResultTable> table : results.tables().entrySet()) {
      int at = table.getValue().columns().indexOf("composition");
      // A row of samples.csv lists several compositions.
      if (at >= 0 && !table.getKey().equals("samples.csv")) {
        marked =
            marked.withTable(
                table.getKey(),
                mark(
                    table.getValue(),
                    row -> byLabel.getOrDefault(String.valueOf(row.get(at)), false)));
      }
    }
    return marked;
  }

  /** The table with the column, unless it has it already. A long table stays unread. */
  static ResultTable mark(ResultTable table, Predicate<List<Object>> marked) {
    if (table.columns().contains(COLUMN)) {
      return table;
    }
    return Rows.changed(
        table, plus(table.columns(), COLUMN), rows -> rows.map(row -> plus(row, marked.test(row))));
  }

  private static <T> List<T> plus(List<T> cells, T last) {
    List<T> longer = new ArrayList<>(cells);
    longer.add(last);
    return longer;
  }

  /**
   * Whether a fit marks this composition, or both its sexes; for any other label, whether it marks
   * them all.
   */
  static Predicate<String> in(Results fit) {
    ResultTable table = fit.table("composition.csv");
    if (!table.columns().contains(COLUMN)) {
      return label -> false;
    }
    List<String> labels = table.texts("composition");
    List<String> marks = table.texts(COLUMN);
    Map<String, Boolean> byLabel = new HashMap<>();
    for (int row = 0; row < labels.size(); row++) {
      boolean marked = marks.get(row).equals("true");
      byLabel.put(labels.get(row), marked);
      if (labels.get(row).matches(".+_[FM]")) {
        byLabel.merge(labels.get(row).replaceFirst("_[FM]$", ""), marked, Boolean::logicalAnd);
      }
    }
    boolean all = !marks.contains("false");
    return label -> byLabel.getOrDefault(label, all);
  }
}
