package org.otobayes.results.internal;

import java.util.Map;
import org.otobayes.classical.readers.Agreement;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.fit.Fit;
import org.otobayes.fit.ageing.FishAges;
import org.otobayes.fit.ageing.ReaderCurves;
import org.otobayes.fit.ageing.ReaderMatrices;
import org.otobayes.format.analysis.Loaded;

/** Adds to a fit's results the readers' errors and the ages of single fish. */
final class ReaderResults {
  private ReaderResults() {}

  static Results add(Results results, Loaded loaded, Fit fit, int threads) {
    Results all = results;
    Agreement agreement = Agreement.of(loaded.data());
    if (!agreement.isEmpty()) {
      all =
          all.withTable("reader-precision.csv", agreement.precisionTable())
              .withTable("reader-symmetry.csv", agreement.symmetryTable())
              .withTable("reader-agreement.csv", agreement.countsTable());
    }
    if (fit.posterior() == null && fit.ml().point() == null) {
      return all;
    }
    ReaderMatrices matrices = ReaderMatrices.of(fit);
    if (matrices.hasErrors()) {
      all =
          all.withTable("reader-errors.csv", ReaderCurves.table(fit, matrices))
              .withTable("reader-variance.csv", matrices.varianceTable())
              .withTable("reader-matrices.csv", matrices.tidyTable());
      for (Map.Entry<String, ResultTable> square : matrices.squareTables().entrySet()) {
        all = all.withTable(square.getKey(), square.getValue());
      }
    }
    FishAges ages = FishAges.of(fit, matrices);
    return all.withTable("fish-ages.csv", ages.table())
        .withNotes(Kind.READINGS.notes(ages.notes()));
  }
}
