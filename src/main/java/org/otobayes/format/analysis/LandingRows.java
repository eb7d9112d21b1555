package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Design;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Sample;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.SamplingFrame.Cell;
import org.otobayes.data.TotalCatch;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SideRows.Labels;

/** A table of landings, summed over the rows of each cell and joined to the cells' samples. */
final class LandingRows {
  /** The share of the landings that may be borrowed before that is a warning. */
  private static final double MUCH = 0.2;

  final List<Note> notes = new ArrayList<>();

  /** A sample with no fish for each cell that has landings alone. */
  final List<Sample> unsampled = new ArrayList<>();

  private final SideRows rows;
  private final Sample example;
  private final Set<String> unshared = new LinkedHashSet<>();
  private final Map<String, Double> landed = new TreeMap<>(Cells.ORDER);
  private final Map<String, String> years = new HashMap<>();
  private final Map<String, Set<String>> sampled = new TreeMap<>(Cells.ORDER);

  /** {@code year} is the column of years, if it is one of those that make the cells. */
  LandingRows(SideRows rows, List<LoadedSample> samples, @Nullable String year) {
    this.rows = rows;
    this.example =
        samples.stream()
            .filter(LoadedSample::isRandom)
            .flatMap(sample -> sample.parts().stream())
            .findFirst()
            .orElseThrow();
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
    if (sampled.keySet().stream().allMatch(cell -> landed.getOrDefault(cell, 0.0) == 0)) {
      throw InputException.at(
          rows.table.source(),
          "no cell with fish has any landings. Check the column and the filters.");
    }
    List<Cell> cells = new ArrayList<>();
    Set<String> yearsWithout = new TreeSet<>(years.values());
    sampled.keySet().forEach(cell -> yearsWithout.remove(years.get(cell)));
    landed.forEach(
        (label, amount) -> {
          String year = years.getOrDefault(label, "");
          if (!yearsWithout.contains(year) && (amount > 0 || sampled.containsKey(label))) {
            cells.add(
                new Cell(
                    label,
                    year,
                    new TotalCatch(amount, rows.source.inWeight(), rows.source.lengthWeight()),
                    sampled.containsKey(label)
                        ? List.copyOf(sampled.get(label))
                        : List.of(addUnsampled(label, year))));
          }
        });
    describe(cells);
    if (!yearsWithout.isEmpty()) {
      notes.add(
          Kind.CATCH.warning(
              "The landings of %s are left out: no fish were sampled then, and years never borrow."
                  .formatted(Cells.some(yearsWithout))));
    }
    if (!unshared.isEmpty()) {
      notes.add(
          Kind.CATCH.warning(
              ("The fish are chosen by %s, and %s has no such column, so the fish kept are raised"
                      + " to all its landings. If it holds other landings too, add the column.")
                  .formatted(String.join(" and ", unshared), rows.table.source())));
    }
    return new SamplingFrame(List.of(), List.of(), "", false, null, null, cells);
  }

  private String addUnsampled(String cell, String year) {
    // With no year among the cells' columns, all the samples are of one year or of none.
    String own = year.isEmpty() ? example.year() : year;
    String label =
        (cell + "_").startsWith(own + "_") || !year.isEmpty() || own.isEmpty()
            ? cell
            : own + "_" + cell;
    unsampled.add(new Sample(rows.table.source(), Design.RANDOM, label, List.of(), own));
    return label;
  }

  private void describe(List<Cell> cells) {
    notes.add(
        Kind.CATCH.note(
            rows.groups.isEmpty()
                ? "The %s rows of %s are summed as one cell. Group the fish by its columns for more."
                    .formatted(rows.kept.cardinality(), rows.table.source())
                : "%s has %s cells by %s, of which %s were sampled."
                    .formatted(
                        rows.table.source(),
                        cells.size(),
                        String.join(" and ", rows.groups),
                        sampled.size())));
    Map<String, List<Cell>> byYear =
        cells.stream()
            .collect(Collectors.groupingBy(Cell::year, TreeMap::new, Collectors.toList()));
    byYear.forEach(
        (year, own) -> {
          List<Cell> without = own.stream().filter(c -> !sampled.containsKey(c.label())).toList();
          double share = sum(without) / sum(own);
          String text =
              String.format(
                  Locale.ROOT,
                  "%.1f%% of the landings%s are in cells with no fish (%s). The cells are therefore"
                      + " pooled, and these borrow from the sampled ones. That is sound only if"
                      + " they are alike.",
                  100 * share,
                  byYear.size() > 1 ? " of " + year : "",
                  Cells.some(without.stream().map(Cell::label).toList()));
          if (!without.isEmpty()) {
            notes.add(share > MUCH ? Kind.CATCH.warning(text) : Kind.CATCH.note(text));
          }
        });
  }

  private static double sum(List<Cell> cells) {
    return cells.stream().mapToDouble(cell -> cell.landed().amount()).sum();
  }
}
