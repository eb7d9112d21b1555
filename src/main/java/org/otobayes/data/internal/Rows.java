package org.otobayes.data.internal;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.otobayes.data.ResultTable;

/** Result tables made from the rows of others. A long table stays unread until it is wanted. */
public final class Rows {
  private Rows() {}

  public static boolean any(ResultTable table) {
    return table.rows().iterator().hasNext();
  }

  /** The rows whose cell in a column passes a test. */
  public static ResultTable where(ResultTable table, String column, Predicate<Object> kept) {
    int at = table.columns().indexOf(column);
    return changed(table, table.columns(), rows -> rows.filter(row -> kept.test(row.get(at))));
  }

  /** A table with these columns, whose rows are those of another after a change. */
  public static ResultTable changed(
      ResultTable table, List<String> columns, UnaryOperator<Stream<List<Object>>> change) {
    return ResultTable.lazy(
        columns,
        () -> change.apply(StreamSupport.stream(table.rows().spliterator(), false)).iterator());
  }
}
