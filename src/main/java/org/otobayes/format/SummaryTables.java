package org.otobayes.format;

import java.util.List;
import org.otobayes.data.ResultTable;
import org.otobayes.diagnostics.Summary;

/** Internal. Lays posterior summaries out as a table. */
public final class SummaryTables {
  private SummaryTables() {}

  /** The content of {@code summary.csv}: a row for each variable. */
  public static ResultTable of(List<Summary> summaries) {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "variable",
            "mean",
            "sd",
            "q5",
            "q50",
            "q95",
            "mcse_mean",
            "rhat",
            "ess_bulk",
            "ess_tail");
    for (Summary s : summaries) {
      table.add(
          s.variable(),
          s.mean(),
          s.sd(),
          s.q5(),
          s.q50(),
          s.q95(),
          s.mcseMean(),
          s.rhat(),
          s.essBulk(),
          s.essTail());
    }
    return table.build();
  }
}
