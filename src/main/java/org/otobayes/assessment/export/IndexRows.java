package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.Quantity;
import org.otobayes.assessment.export.Fleets.Entry;
import org.otobayes.assessment.internal.layout.DataFile;
import org.otobayes.assessment.internal.layout.Formats;
import org.otobayes.assessment.internal.layout.Observation;
import org.otobayes.assessment.internal.layout.Observation.Table;
import org.otobayes.error.InputException;
import org.otobayes.math.Statistics;

/** A survey's total over all ages as Stock Synthesis rows, in the units that a data file states. */
final class IndexRows {
  /** How many times beyond the range of the other years an index may be without a warning. */
  private static final double UNLIKE = 10;

  final List<Observation> rows = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final List<Entry> entries;
  private final @Nullable DataFile file;

  IndexRows(
      List<Entry> entries, Fleets fleets, @Nullable DataFile file, double unit, Thinned draw) {
    this.entries = entries;
    this.file = file;
    entries.forEach(entry -> add(entry, fleets, unit, draw));
  }

  /** A fleet's years share one catchability, so a new value in another unit would ruin the fit. */
  private void compare(double index, int fleet, DataFile data) {
    double[] others =
        data.observations(Table.INDEX, fleet).stream()
            .filter(
                row ->
                    entries.stream()
                        .noneMatch(entry -> entry.fleet() == fleet && entry.year() == row.year()))
            .mapToDouble(row -> row.rest().get(0))
            .sorted()
            .toArray();
    if (others.length > 0
        && (index < others[0] / UNLIKE || index > others[others.length - 1] * UNLIKE)) {
      warnings.add(
          "The index of fleet "
              + fleet
              + " is far outside the range of its other years in "
              + data.source()
              + ". Check --unit, or export every year.");
    }
  }

  private void add(Entry entry, Fleets fleets, double unit, Thinned draw) {
    Combined whole = entry.whole();
    DataFile.IndexKind kind =
        file == null ? new DataFile.IndexKind(0, 0) : file.indexKind(entry.fleet());
    boolean biomass = kind.units() == 1;
    double[][] index = SurveyIndex.of(whole);
    if (file != null && kind.units() != 0 && !(biomass && whole.has(Quantity.WEIGHT.word()))) {
      throw InputException.at(
          file.source(),
          "the index of fleet %s has units %s, and this one is in numbers of fish. Set its units to 0%s."
              .formatted(
                  entry.fleet(), kind.units(), biomass ? ", or fit again with body weights" : ""));
    }
    if (biomass) {
      double[][] weights = whole.meanWeights();
      for (int a = 0; a < index.length; a++) {
        for (int d = 0; d < index[a].length; d++) {
          index[a][d] *= weights[a][d];
        }
      }
    }
    double[] totals = Arrays.stream(Combined.overAges(index)).map(total -> total / unit).toArray();
    double error =
        Statistics.sd(
            kind.errorType() == -1 ? totals : Arrays.stream(totals).map(Math::log).toArray());
    if (!(error > 0)) {
      throw InputException.at(
          whole.fit.name,
          "the index of "
              + whole
              + " has no standard error. Run \"otobayes fit\", with several hauls that caught fish.");
    }
    double value = draw.number() == 0 ? Statistics.mean(totals) : totals[draw.in(whole.fit)];
    if (file != null) {
      compare(value, entry.fleet(), file);
    }
    rows.add(fleets.row(Table.INDEX, entry, 0, List.of(value, error), whole.remark()));
    notes.add(
        "The index is in "
            + (biomass ? "the unit of the body weights" : "numbers of fish")
            + (unit == 1 ? "" : ", divided by " + Formats.number(unit))
            + (kind.errorType() == -1
                ? ", with its standard error."
                : ", with the standard error of its logarithm."));
  }
}
