package org.otobayes.format.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.otobayes.data.Note;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.format.analysis.HaulRows.Tow;
import org.otobayes.format.analysis.SideRows.Labels;
import org.otobayes.format.analysis.SideTable.Column;

/** A table of strata. It may have a set of them for each group of hauls, such as each year. */
final class StratumAreas {
  private final SideRows rows;
  private final HaulRows hauls;
  private final Labels groupOfHaul;
  private final boolean sameGroups;
  private final Map<String, Map<String, Double>> byGroup = new LinkedHashMap<>();

  StratumAreas(SideRows rows, HaulRows hauls) {
    this.rows = rows;
    this.hauls = hauls;
    Map<Column, String> named = rows.source.columns();
    if (!named.containsKey(Column.AREA)) {
      throw InputException.at(
          rows.table.source(),
          "say which column holds the areas, with \"area\" or --area. The columns are "
              + Cells.some(rows.table.columns())
              + ".");
    }
    int names = rows.column(named.getOrDefault(Column.STRATUM, hauls.stratumColumn));
    int areas = rows.column(named.get(Column.AREA));
    List<String> groups = hauls.rows.groups.stream().filter(rows::has).toList();
    this.sameGroups = groups.equals(hauls.rows.groups);
    this.groupOfHaul = new Labels(hauls.rows.table, groups);
    Labels groupOfStratum = new Labels(rows.table, groups);
    for (int row : rows.kept.stream().toArray()) {
      String name = rows.requireName(row, names, "stratum");
      Map<String, Double> own =
          byGroup.computeIfAbsent(groupOfStratum.at(row), group -> new LinkedHashMap<>());
      if (own.put(name, rows.positive(row, areas, "area")) != null) {
        throw rows.table.error(
            row,
            names,
            "stratum %s is on an earlier row too. Give each stratum one row."
                .formatted(Cells.quoted(name)));
      }
    }
  }

  private Map<String, Double> beside(Tow tow) {
    return byGroup.getOrDefault(groupOfHaul.at(tow.row), Map.of());
  }

  /** The area of a haul's stratum. */
  double of(Tow tow) {
    Double area = beside(tow).get(tow.stratum);
    if (area == null) {
      throw hauls.rows.table.error(
          tow.row,
          hauls.rows.column(hauls.stratumColumn),
          "stratum %s is not in %s. %s"
              .formatted(
                  Cells.quoted(tow.stratum),
                  rows.table.source(),
                  Suggestions.remedy(tow.stratum, beside(tow).keySet())));
    }
    return area;
  }

  /** A warning of the strata in which a group has no haul, and which are not another group's. */
  List<Note> unsampled(Map<String, List<Tow>> sampled, boolean surveysAll) {
    Tow first = sampled.values().iterator().next().get(0);
    Map<String, Double> missed = new LinkedHashMap<>(beside(first));
    double whole = missed.values().stream().mapToDouble(Double::doubleValue).sum();
    missed.keySet().removeAll(sampled.keySet());
    if (!sameGroups && !surveysAll) {
      hauls.tows.stream().filter(t -> t.expansion > 0).forEach(t -> missed.remove(t.stratum));
    }
    if (missed.isEmpty()) {
      return List.of();
    }
    return List.of(
        Note.Kind.RAISING.warning(
            String.format(
                Locale.ROOT,
                "There is no haul%s in %s %s of %s, %.1f%% of the area. The index leaves that area"
                    + " out, so it is lower than one of the whole. Merge such a stratum with a"
                    + " similar one.",
                first.group.isEmpty() || !(sameGroups || surveysAll) ? "" : " of " + first.group,
                missed.size() == 1 ? "stratum" : "strata",
                Cells.some(missed.keySet()),
                rows.table.source(),
                100 * missed.values().stream().mapToDouble(Double::doubleValue).sum() / whole)));
  }
}
