package org.otobayes.format.analysis;

import static org.otobayes.format.analysis.SampleColumns.ABSENT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Table;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.format.analysis.SideRows.Labels;
import org.otobayes.format.analysis.SideTable.Column;

/** A table of hauls as read, and the way from a fish's row to its haul. */
final class HaulRows {
  /** One haul. */
  static final class Tow {
    final int row;
    final String name;
    final String stratum;
    final String group;
    final List<Lot> lots = new ArrayList<>();
    double effort = 1;

    /** What one fish of its catch adds to the index; 0 for a haul that is left out. */
    double expansion;

    /** The stratum's name, made distinct from that of any other group. */
    String ownStratum = "";

    private Tow(int row, String name, String stratum, String group) {
      this.row = row;
      this.name = name;
      this.stratum = stratum;
      this.group = group;
    }
  }

  /** The part of a haul's catch that one row states: all of it, or one size category. */
  static final class Lot {
    final int row;
    final Tow tow;
    final String category;

    /** In numbers or weight, as the table has it; NaN if it is not stated. */
    final double caught;

    /** The fish measured. */
    double measured;

    /** Their number times their subsampling factors, and the part of it that was filtered out. */
    double sampled;

    double filteredOut;

    /** What they make up of the catch, in its unit. */
    double amount;

    /** What they are multiplied by to cover the catches that have no lengths. */
    double lending = 1;

    private Lot(int row, Tow tow, String category, double caught) {
      this.row = row;
      this.tow = tow;
      this.category = category;
      this.caught = caught;
    }

    /** The catch, which is that of the fish themselves if no other is stated. */
    double total() {
      return caught > 0 ? caught : amount;
    }

    /** The fish of the catch that each sampled one stands for. */
    double factor() {
      return total() / amount;
    }

    boolean isUnmeasured() {
      return measured == 0 && caught > 0;
    }
  }

  private record Key(String name, String group, String stratum) {}

  final SideRows rows;
  final List<Tow> tows = new ArrayList<>();
  final @Nullable String stratumColumn;

  private final Map<Key, Tow> byKey = new HashMap<>();
  private final boolean namedWithinStrata;

  /** {@code haul} and {@code stratum} are the columns to use if the table names none. */
  HaulRows(SideRows rows, String haul, @Nullable String stratum, boolean fishHaveStrata) {
    this.rows = rows;
    Map<Column, String> named = rows.source.columns();
    this.stratumColumn = named.getOrDefault(Column.STRATUM, stratum);
    int names = rows.column(named.getOrDefault(Column.HAUL, haul));
    int strata = rows.column(stratumColumn);
    Labels groups = new Labels(rows.table, rows.groups);
    List<Tow> read = new ArrayList<>();
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Set<Key> plain = new HashSet<>();
    Set<Key> full = new HashSet<>();
    for (int row : rows.kept.stream().toArray()) {
      Tow tow =
          new Tow(
              row,
              rows.requireName(row, names, "haul's name"),
              rows.requireName(row, strata, "stratum"),
              groups.at(row));
      String spelling = spellings.computeIfAbsent(tow.stratum, same -> same);
      if (!spelling.equals(tow.stratum)) {
        throw rows.table.error(
            row,
            strata,
            "stratum %s is %s on an earlier row. Spell it one way."
                .formatted(Cells.quoted(tow.stratum), Cells.quoted(spelling)));
      }
      read.add(tow);
      plain.add(new Key(tow.name, tow.group, ""));
      full.add(new Key(tow.name, tow.group, tow.stratum));
    }
    this.namedWithinStrata = fishHaveStrata && full.size() > plain.size();
    int categories = rows.column(named.get(Column.CATEGORY));
    int catches = rows.column(rows.source.caught());
    for (Tow one : read) {
      Tow tow = byKey.computeIfAbsent(key(one.name, one.group, one.stratum), key -> one);
      String category = rows.name(rows.table, one.row, categories);
      if (tow.lots.isEmpty()) {
        tows.add(tow);
      } else if (lot(tow, category) != null || !tow.stratum.equals(one.stratum)) {
        throw rows.table.error(
            one.row,
            names,
            "haul %s is already at row %s. Give each haul one row and a name of its own, keep one"
                    .formatted(Cells.quoted(tow.name), rows.table.rowNumber(tow.row))
                + " year or species with \"where\", or name the column of size categories as"
                + " \"category\".");
      }
      double caught = catches == ABSENT ? Double.NaN : rows.caught(one.row, catches);
      tow.lots.add(new Lot(one.row, tow, category, caught));
    }
  }

  private Key key(String name, String group, String stratum) {
    return new Key(name, group, namedWithinStrata ? stratum : "");
  }

  private static @Nullable Lot lot(Tow tow, String category) {
    for (Lot lot : tow.lots) {
      if (lot.category.equals(category)) {
        return lot;
      }
    }
    return null;
  }

  /** Reads a haul's effort, on which its size categories must agree. */
  void readEffort(Tow tow) {
    int column = rows.column(rows.source.columns().get(Column.EFFORT));
    if (column == ABSENT) {
      return;
    }
    tow.effort = rows.positive(tow.row, column, "effort");
    for (Lot lot : tow.lots) {
      if (Math.abs(rows.table.number(lot.row, column) - tow.effort) > 0) {
        throw rows.table.error(
            lot.row,
            column,
            "the effort differs from that of the same haul at row %s. Correct one of them."
                .formatted(rows.table.rowNumber(tow.row)));
      }
    }
  }

  /** Finds the hauls of one sample's rows. */
  final class Finder {
    private final SampleColumns sample;
    private final IntFunction<String> groups;
    private final int categories;

    Finder(SampleColumns sample, boolean random) {
      Table fish = sample.table;
      String category = rows.source.columns().get(Column.CATEGORY);
      boolean grouped = rows.groups.stream().allMatch(name -> fish.find(name).isPresent());
      this.sample = sample;
      this.groups = grouped ? new Labels(fish, rows.groups)::at : row -> "";
      this.categories = random && category != null ? fish.require(category) : ABSENT;
    }

    @Nullable Tow tow(int row) {
      return byKey.get(key(name(row, Role.CLUSTER), groups.apply(row), name(row, Role.STRATUM)));
    }

    @Nullable Lot lot(int row) {
      Tow tow = tow(row);
      return tow == null ? null : HaulRows.lot(tow, rows.name(sample.table, row, categories));
    }

    /** The haul of a row, with whatever else was looked for, as a message gives it. */
    String describe(int row) {
      List<String> more = new ArrayList<>();
      if (!rows.groups.isEmpty()) {
        more.add(String.join(" and ", rows.groups) + " " + groups.apply(row));
      }
      if (namedWithinStrata) {
        more.add("stratum " + name(row, Role.STRATUM));
      }
      if (categories != ABSENT) {
        more.add("category " + Cells.quoted(rows.name(sample.table, row, categories)));
      }
      return name(row, Role.CLUSTER) + (more.isEmpty() ? "" : " (" + String.join(", ", more) + ")");
    }

    private String name(int row, Role role) {
      return rows.name(sample.table, row, sample.column(role));
    }
  }
}
