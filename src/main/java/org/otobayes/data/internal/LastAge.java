package org.otobayes.data.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;

/**
 * The label of a last age that stands for all older ones too. Tables are built with plain ages and
 * labelled as the last step, and whatever computes from saved tables takes the label off first.
 */
public final class LastAge {
  /** The fact that holds the age, if it is open. */
  public static final String FACT = "openLastAge";

  private static final Set<String> COLUMNS =
      Set.of("age", "other_age", "next_age", "true_age", "read_age", "worst_age");

  private LastAge() {}

  /** The last age of these results, if it is open. */
  public static OptionalInt of(Results results) {
    return results.facts().get(FACT) instanceof Number age
        ? OptionalInt.of(age.intValue())
        : OptionalInt.empty();
  }

  /** These results with {@code 5+} for a last age of 5, in every table that goes by age. */
  public static Results labelled(Results results, int age) {
    Results all = results.withFact(FACT, age);
    for (Map.Entry<String, ResultTable> table : results.tables().entrySet()) {
      if (!table.getKey().startsWith("figures/")) {
        all = all.withTable(table.getKey(), labelled(table.getValue(), age));
      }
    }
    return all;
  }

  /** A plus group that starts at the last age would repeat its rows, and so gives way to them. */
  public static ResultTable labelled(ResultTable table, int age) {
    String label = age + "+";
    return changed(table, label::equals, cell -> isAge(cell, age) ? label : cell);
  }

  private static boolean isAge(Object cell, int age) {
    return cell instanceof Number number ? number.doubleValue() == age : cell.equals("" + age);
  }

  /** These results with the last age as a number again. The fact stays. */
  public static Results numeric(Results results) {
    OptionalInt age = of(results);
    Results all = results;
    for (Map.Entry<String, ResultTable> table : results.tables().entrySet()) {
      if (age.isPresent()) {
        String label = age.getAsInt() + "+";
        UnaryOperator<Object> plain = cell -> label.equals(cell) ? (Object) age.getAsInt() : cell;
        all = all.withTable(table.getKey(), changed(table.getValue(), cell -> false, plain));
      }
    }
    return all;
  }

  private static ResultTable changed(
      ResultTable table, Predicate<Object> dropped, UnaryOperator<Object> change) {
    List<String> columns = table.columns();
    int[] places =
        IntStream.range(0, columns.size()).filter(c -> COLUMNS.contains(columns.get(c))).toArray();
    if (places.length == 0) {
      return table;
    }
    return ResultTable.lazy(
        columns,
        () ->
            StreamSupport.stream(table.rows().spliterator(), false)
                .filter(row -> IntStream.of(places).mapToObj(row::get).noneMatch(dropped))
                .map(
                    row -> {
                      List<Object> cells = new ArrayList<>(row);
                      IntStream.of(places).forEach(c -> cells.set(c, change.apply(row.get(c))));
                      return cells;
                    })
                .iterator());
  }
}
