package org.otobayes.assessment;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sample;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.SamplingFrame.Cell;

/** The sampling behind each cell's landings, and the share of them that has none. */
final class LandingTable {
  private LandingTable() {}

  static ResultTable of(SamplingFrame frame, FishData data) {
    ResultTable.Builder table =
        ResultTable.withColumns("composition", "landings", "hauls", "fish", "aged", "borrowed");
    Map<String, List<Cell>> byYear =
        frame.landings().stream()
            .collect(Collectors.groupingBy(Cell::year, LinkedHashMap::new, Collectors.toList()));
    byYear.forEach(
        (year, cells) -> {
          for (Cell cell : cells) {
            add(table, cell.label().isEmpty() ? "all" : cell.label(), List.of(cell), data);
          }
          if (cells.size() > 1) {
            add(table, byYear.size() > 1 ? year + "_total" : "total", cells, data);
          }
        });
    return table.build();
  }

  private static void add(
      ResultTable.Builder table, String label, List<Cell> cells, FishData data) {
    Set<List<String>> hauls = new HashSet<>();
    double landed = 0;
    double borrowed = 0;
    double fish = 0;
    double aged = 0;
    for (Cell cell : cells) {
      double before = fish;
      for (Sample sample : data.samples()) {
        boolean random = sample.design() == Design.RANDOM;
        for (Fish one :
            cell.samples().contains(sample.composition()) ? sample.fish() : List.<Fish>of()) {
          fish += random ? one.count() : 0;
          aged += one.readings().isEmpty() ? 0 : one.count();
          if (random && !one.haul().cluster().isEmpty()) {
            hauls.add(List.of(cell.label(), one.haul().stratum(), one.haul().cluster()));
          }
        }
      }
      landed += cell.landed().amount();
      borrowed += fish > before ? 0 : cell.landed().amount();
    }
    table.add(
        label,
        landed,
        hauls.size(),
        Math.round(fish),
        Math.round(aged),
        landed > 0 ? borrowed / landed : 0);
  }
}
