package org.otobayes.fit;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.data.AgeRange;
import org.otobayes.data.ResultTable;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.Estimate.Status;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;

/** Internal. The main result tables of a fit. */
public final class FitTables {
  /**
   * One row of {@code composition.csv}.
   *
   * @param composition the composition's label
   * @param age the age as a number, or a plus group as text such as {@code 10+}
   * @param variable the name of the proportion among the draws
   */
  public record CompositionRow(String composition, Object age, String variable) {}

  private FitTables() {}

  /** The rows of {@code composition.csv}: each population's ages, then its plus group. */
  public static List<CompositionRow> compositionRows(Model model) {
    List<CompositionRow> rows = new ArrayList<>();
    AgeRange ages = model.ages();
    Integer plusGroup = model.spec().plusGroup();
    for (Composition composition : model.compositions()) {
      for (int age = ages.min(); !composition.nuisance() && age <= ages.max(); age++) {
        rows.add(new CompositionRow(composition.label(), age, composition.variable(age)));
      }
      if (!composition.nuisance() && plusGroup != null) {
        rows.add(
            new CompositionRow(
                composition.label(), plusGroup + "+", composition.plusVariable(plusGroup)));
      }
    }
    return rows;
  }

  /** The content of {@code composition.csv}. With no posterior, its columns are empty. */
  public static ResultTable composition(Fit fit) {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "composition", "age", "mean", "sd", "q5", "q50", "q95", "ml", "ml_se");
    Posterior posterior = fit.posterior();
    for (CompositionRow row : compositionRows(fit.model())) {
      Estimate ml = fit.ml().estimate(row.variable());
      if (posterior == null) {
        table.add(row.composition(), row.age(), "", "", "", "", "", ml.value(), ml.se());
      } else {
        Summary p = posterior.summary(row.variable());
        table.add(
            row.composition(),
            row.age(),
            p.mean(),
            p.sd(),
            p.q5(),
            p.q50(),
            p.q95(),
            ml.value(),
            ml.se());
      }
    }
    return table.build();
  }

  /** The content of {@code ml.csv}. */
  public static ResultTable ml(MaximumLikelihood ml) {
    List<Estimate> rows = new ArrayList<>();
    Status status =
        ml.point() == null
            ? Status.UNAVAILABLE
            : ml.converged() ? Status.INTERIOR : Status.UNCONVERGED;
    rows.add(Estimate.bare("loglik", ml.logLikelihood(), status));
    rows.add(Estimate.bare("aic", ml.aic(), status));
    rows.add(Estimate.bare("bic", ml.bic(), status));
    rows.addAll(ml.estimates());
    ResultTable.Builder table =
        ResultTable.withColumns("variable", "estimate", "se", "lower", "upper", "note");
    for (Estimate row : rows) {
      table.add(
          row.variable(), row.value(), row.se(), row.lower(), row.upper(), row.status().words());
    }
    return table.build();
  }
}
