package org.otobayes.data.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;

/**
 * The label of a last age that stands for all older ones too. Tables are built with plain ages, and
 * labelled as the last step. Unlike a plus group that sums other rows, such a row is an age.
 */
public final class LastAge {
  /** Lists the open ages: one in a fit, and any number among the steps of a series. */
  private static final String FACT = "openLastAges";

  private static final Set<String> COLUMNS =
      Set.of("age", "other_age", "next_age", "true_age", "read_age", "worst_age");

  private LastAge() {}

  /** The open last ages of these results. */
  public static List<Integer> of(Results results) {
    return results.fact(FACT).or(List.of()).items().stream()
        .map(age -> (int) age.number())
        .toList();
  }

  /** These results, saying that their tables have these open last ages. */
  public static Results recorded(Results results, Collection<Integer> ages) {
    return ages.isEmpty()
        ? results
        : results.withFact(FACT, ages.stream().sorted().distinct().toList());
  }

  /** The places of the columns that hold ages. */
  public static int[] places(List<String> columns) {
    return IntStream.range(0, columns.size())
        .filter(c -> COLUMNS.contains(columns.get(c)))
        .toArray();
  }

  /** These results with {@code 5+} for a last age of 5, in every table that goes by age. */
  public static Results labelled(Results results, int age) {
    Results all = recorded(results, List.of(age));
    for (Map.Entry<String, ResultTable> table : results.tables().entrySet()) {
      all = all.withTable(table.getKey(), labelled(table.getValue(), age));
    }
    return all;
  }

  /** A plus group that starts at the last age would repeat its rows, and so gives way to them. */
  public static ResultTable labelled(ResultTable table, int age) {
    int[] places = places(table.columns());
    String label = age + "+";
    return places.length == 0
        ? table
        : Rows.changed(
            table,
            table.columns(),
            rows ->
                rows.filter(row -> IntStream.of(places).mapToObj(row::get).noneMatch(label::equals))
                    .map(row -> labelled(row, places, age)));
  }

  private static List<Object> labelled(List<Object> row, int[] places, int age) {
    List<Object> cells = new ArrayList<>(row);
    for (int place : places) {
      Object cell = row.get(place);
      if (cell instanceof Number number ? number.doubleValue() == age : cell.equals("" + age)) {
        cells.set(place, age + "+");
      }
    }
    return cells;
  }
}
