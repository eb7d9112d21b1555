package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Table;
import org.otobayes.data.Traits;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SampleSource.Role;

/** The rows of a {@link SideTable} that pass its own filters, and the fish's on its columns. */
final class SideRows {
  private static final double LARGEST = 1e15;
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum):?");

  final SideTable source;
  final Table table;
  final BitSet kept;

  /** The random samples' filters on columns that this table has too. */
  final Map<String, List<String>> shared = new LinkedHashMap<>();

  /** The columns that part the random samples into compositions, and that this table has too. */
  final List<String> groups;

  private final Map<String, String> names = new HashMap<>();

  SideRows(SideTable source, Table table, List<SampleSource> random) {
    this.source = source;
    this.table = table;
    this.groups = groupsOf(random.get(0));
    for (SampleSource sample : random) {
      sample.where().keySet().stream()
          .filter(this::has)
          .forEach(name -> shared.put(name, sample.filter(name)));
    }
    for (SampleSource sample : random) {
      List<String> differing = new ArrayList<>(shared.keySet());
      differing.removeIf(name -> sample.filter(name).equals(shared.get(name)));
      if (!differing.isEmpty() || !groupsOf(sample).equals(groups)) {
        throw InputException.at(
            table.source(),
            "the random samples are filtered or grouped differently on columns of this table, so"
                + " its rows cannot be shared among them. Give them all the same \"where\" and"
                + " \"by\" on those columns.");
      }
    }
    this.kept = SampleColumns.rowsKept(source.where(), table);
    kept.and(SampleColumns.rowsKept(shared, table));
    if (kept.isEmpty()) {
      throw InputException.at(
          table.source(),
          table.rows() == 0
              ? "there are no rows below the header. Check that this is the file meant."
              : "the filters (where) keep none of its rows. A filter on the fish applies here too,"
                  + " if this table has the column.");
    }
    if (source.kind() != SideTable.Kind.HAULS) {
      kept.stream().forEach(this::refuseTotal);
    }
  }

  /** Subtotals would double the landings or the area. Reading drops only a table's last total. */
  private void refuseTotal(int row) {
    for (int column = 0; column < table.columns().size(); column++) {
      if (TOTAL.matcher(table.text(row, column)).matches()) {
        throw table.error(
            row,
            column,
            "this row looks like a total of the others. Remove it, or leave it out with \"where\".");
      }
    }
  }

  private List<String> groupsOf(SampleSource sample) {
    return parting(sample).stream().filter(this::has).toList();
  }

  /** The columns that part a sample into populations, in the order of their labels. */
  static List<String> parting(SampleSource sample) {
    String year = sample.columns().get(Role.YEAR);
    return Stream.concat(
            Stream.ofNullable(year), sample.by().stream().filter(by -> !by.equalsIgnoreCase(year)))
        .toList();
  }

  boolean has(String column) {
    return table.find(column).isPresent();
  }

  /** Where a column is, or {@link SampleColumns#ABSENT} if none is named. */
  int column(@Nullable String name) {
    return name == null ? SampleColumns.ABSENT : table.require(name);
  }

  /** The name in a cell that must hold one; the empty string for an absent column. */
  String requireName(int row, int column, String what) {
    if (column != SampleColumns.ABSENT && table.isMissing(row, column)) {
      throw table.error(row, column, "the " + what + " is missing. Give one on every row.");
    }
    return name(table, row, column);
  }

  /** A name in this table or one of fish. */
  String name(Table in, int row, int column) {
    return column == SampleColumns.ABSENT || in.isMissing(row, column)
        ? ""
        : names.computeIfAbsent(in.text(row, column), SampleRows::placeName);
  }

  /** Reads the labels that a table's rows have in some columns, joined as a composition's are. */
  static final class Labels {
    private final Table table;
    private final int[] columns;
    private final Map<String, String> seen = new HashMap<>();

    Labels(Table table, List<String> columns) {
      this.table = table;
      this.columns = columns.stream().mapToInt(table::require).toArray();
    }

    String at(int row) {
      StringJoiner parts = new StringJoiner("_");
      for (int column : columns) {
        parts.add(
            table.isMissing(row, column)
                ? Traits.UNKNOWN
                : seen.computeIfAbsent(table.text(row, column), Cells::label));
      }
      return parts.toString();
    }
  }

  /** An effort or an area. */
  double positive(int row, int column, String what) {
    double value = table.number(row, column);
    if (!(value > 0) || value > LARGEST) {
      throw table.error(
          row,
          column,
          (Double.isNaN(value)
                  ? "the " + what + " is missing."
                  : Cells.quoted(table.text(row, column)) + " is not a possible " + what + ".")
              + " Give a number above 0, or leave the row out with \"where\".");
    }
    return value;
  }

  /** A catch, times the table's scale; NaN if it is missing. */
  double caught(int row, int column) {
    double value = table.number(row, column);
    if (value < 0 || value > LARGEST) {
      throw table.error(
          row,
          column,
          Cells.quoted(table.text(row, column))
              + " is not a catch. Give 0 or more. If it marks an unknown catch, list it under"
              + " \"missing\".");
    }
    return value * source.scale();
  }
}
