package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Note;
import org.otobayes.data.Sample;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.SamplingFrame.Cell;
import org.otobayes.data.TotalCatch;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SideRows.Labels;

/** A table of landings, summed over the rows of each cell and joined to the cells' samples. */
final class LandingRows {
  final List<Note> notes = new ArrayList<>();

  private final SideRows rows;
  private final Set<String> unshared = new LinkedHashSet<>();
  private final Map<String, Double> landed = new TreeMap<>(Cells.ORDER);
  private final Map<String, String> years = new HashMap<>();
  private final Map<String, Set<String>> sampled = new TreeMap<>(Cells.ORDER);

  /** {@code year} is the column of years, if it is one of those that make the cells. */
  LandingRows(SideRows rows, List<LoadedSample> samples, @Nullable String year) {
    this.rows = rows;
    if (rows.source.caught() == null) {
      throw InputException.at(
          rows.table.source(),
          "say which column holds the landings, with \"weight\" or \"numbers\" (--landed or"
              + " --landed-numbers). The columns are "
              + Cells.some(rows.table.columns())
              + ".");
    }
    int column = rows.column(rows.source.caught());
    Labels cells = new Labels(rows.table, rows.groups);
    Labels ofYear = new Labels(rows.table, year == null ? List.of() : List.of(year));
    for (int row : rows.kept.stream().toArray()) {
      double amount = rows.caught(row, column);
      if (Double.isNaN(amount)) {
        throw rows.table.error(row, column, "the landings are missing. Give them, or 0.");
      }
      landed.merge(cells.at(row), amount, Double::sum);
      years.put(cells.at(row), ofYear.at(row));
    }
    for (LoadedSample sample : samples.stream().filter(LoadedSample::isRandom).toList()) {
      sample.columns().source.where().keySet().stream()
          .filter(c -> !rows.has(c))
          .forEach(unshared::add);
      Labels own = new Labels(sample.columns().table, rows.groups);
      for (Sample part : sample.parts()) {
        sampled
            .computeIfAbsent(own.at(sample.rowOf(part.fish().get(0))), c -> new LinkedHashSet<>())
            .add(part.composition());
      }
    }
  }

  SamplingFrame frame() {
    List<String> strays = new ArrayList<>(sampled.keySet());
    strays.removeAll(landed.keySet());
    if (!strays.isEmpty()) {
      throw InputException.at(
          rows.table.source(),
          ("there are fish but no row for %s %s. Add each, with 0 if nothing was landed, or leave"
                  + " those fish out with \"where\". The cells here are %s.")
              .formatted(
                  String.join("_", rows.groups), Cells.some(strays), Cells.some(landed.keySet())));
    }
    List<Cell> cells = new ArrayList<>();
    landed.forEach(
        (label, amount) -> {
          if (amount > 0 || sampled.containsKey(label)) {
            cells.add(
                new Cell(
                    label,
                    years.getOrDefault(label, ""),
                    new TotalCatch(amount, rows.source.inWeight(), rows.source.lengthWeight()),
                    List.copyOf(sampled.getOrDefault(label, Set.of()))));
          }
        });
    if (cells.size() > sampled.size()) {
      throw InputException.at(
          rows.table.source(),
          "some cells with landings have no fish. Merge them with sampled cells.");
    }
    if (cells.stream().allMatch(cell -> cell.landed().amount() == 0)) {
      throw InputException.at(
          rows.table.source(), "all the landings are 0. Check the column and the filters.");
    }
    String summary =
        rows.groups.isEmpty()
            ? "The %s rows of %s are summed as one cell. Group the fish by its columns for more."
                .formatted(rows.kept.cardinality(), rows.table.source())
            : "%s has %s cells by %s, of which %s were sampled."
                .formatted(
                    rows.table.source(),
                    cells.size(),
                    String.join(" and ", rows.groups),
                    sampled.size());
    notes.add(Note.Kind.CATCH.note(summary));
    if (!unshared.isEmpty()) {
      notes.add(
          Note.Kind.CATCH.warning(
              ("The fish are chosen by %s, and %s has no such column, so the fish kept are raised"
                      + " to all its landings. If it holds other landings too, add the column.")
                  .formatted(String.join(" and ", unshared), rows.table.source())));
    }
    return new SamplingFrame(List.of(), List.of(), "", false, null, null, cells);
  }
}
