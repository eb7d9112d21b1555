package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.format.analysis.SampleSource.RowPerReading;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ReaderSpec;

/** One sample laid over its table: where each named column is, and which rows the filter keeps. */
final class SampleColumns {
  /** The position of a column that the table lacks. */
  static final int ABSENT = -1;

  /**
   * A column of readings.
   *
   * @param entry the reader, or the template for the readers that the IDs name
   * @param ages where the readings are
   * @param ids where the readers' IDs are, or {@link #ABSENT}
   * @param yearsBefore for ages at a dated mark, the years since: a number or a column's name
   */
  record AgeColumn(ReaderSpec entry, int ages, int ids, String yearsBefore) {}

  final SampleSource source;
  final Table table;
  final BitSet kept;
  final int[] measurements;
  final int[] groups;
  final List<AgeColumn> ageColumns = new ArrayList<>();

  /** The names of the measurement and age columns that the table has. */
  final List<String> supplied = new ArrayList<>();

  private final Map<Role, Integer> roles = new EnumMap<>(Role.class);

  SampleColumns(Analysis analysis, SampleSource source, Table table) {
    this.source = source;
    this.table = table;
    source.columns().forEach((role, name) -> roles.put(role, table.require(name)));
    RowPerReading layout = source.readings();
    if (table instanceof DataSet) {
      roles.putIfAbsent(Role.COUNT, table.require(DataSet.COUNT));
    }
    if (layout != null) {
      roles.put(Role.ID, table.require(layout.fish()));
      table.require(layout.age());
    }
    groups = source.by().stream().mapToInt(table::require).toArray();
    List<MeasurementSpec> measured = analysis.model().measurements();
    measurements = new int[measured.size()];
    for (int m = 0; m < measurements.length; m++) {
      measurements[m] = table.find(measured.get(m).column()).orElse(ABSENT);
      if (measurements[m] != ABSENT) {
        supplied.add(measured.get(m).column());
      }
    }
    for (ReaderSpec reader : analysis.model().readers()) {
      String idColumn =
          layout != null && layout.age().equalsIgnoreCase(reader.column())
              ? layout.reader()
              : analysis.readerIds().columns().get(reader.column());
      int[] found =
          table instanceof DataSet set
              ? set.findAll(reader.column())
              : table.find(reader.column()).stream().toArray();
      for (int ages : found) {
        ageColumns.add(
            new AgeColumn(
                reader,
                ages,
                idColumn == null ? ABSENT : table.require(idColumn),
                analysis.readerIds().yearsBefore().getOrDefault(reader.column(), "0")));
      }
      if (found.length > 0) {
        supplied.add(reader.column());
      }
    }
    refuseCountOfItself();
    kept = rowsKept(source, table);
  }

  private void refuseCountOfItself() {
    int count = column(Role.COUNT);
    if (count != ABSENT && count == column(Role.WEIGHT)) {
      throw InputException.at(
          table.source(),
          "the column \""
              + table.columns().get(count)
              + "\" is both the count and the raising factor. Give it one of the two roles.");
    }
  }

  /** Where the column in this role is, or {@link #ABSENT}. */
  int column(Role role) {
    return roles.getOrDefault(role, ABSENT);
  }

  static BitSet rowsKept(SampleSource source, Table table) {
    return rowsKept(source.where(), table);
  }

  static BitSet rowsKept(Map<String, List<String>> where, Table table) {
    BitSet kept = new BitSet();
    kept.set(0, table.rows());
    where.forEach(
        (name, values) -> {
          IntPredicate filter = Cells.filter(table, table.require(name), values);
          for (int row = kept.nextSetBit(0); row >= 0; row = kept.nextSetBit(row + 1)) {
            kept.set(row, filter.test(row));
          }
        });
    return kept;
  }
}
