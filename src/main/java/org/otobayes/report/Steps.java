package org.otobayes.report;

import java.util.List;
import org.otobayes.report.chart.Axis;

/** The values of a column, such as the years, along an axis. */
record Steps(String column, List<String> values) {
  /** Whether all are whole numbers, and so stand at their own values. */
  boolean yearly() {
    return values.stream().allMatch(value -> value.matches("[0-9]{1,4}"));
  }

  Axis axis() {
    return yearly() ? Axis.whole(column) : Axis.named(column, values);
  }

  /** Where rows stand, given the column of theirs that holds the value. */
  double[] places(Frame rows, String holding) {
    boolean yearly = yearly();
    return rows.texts(holding).stream()
        .mapToDouble(value -> yearly ? Double.parseDouble(value) : values.indexOf(value))
        .toArray();
  }

  double[] places(Frame rows) {
    return places(rows, column);
  }
}
