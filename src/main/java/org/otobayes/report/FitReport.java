package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.page.Section;

/** The report of {@code fit} and {@code ml}: the answer first, then what stands behind it. */
final class FitReport {
  private FitReport() {}

  static Outline outline(Results results) {
    Fitted fitted = new Fitted(results);
    String title = fitted.sampled() ? "Age composition" : "Age composition by maximum likelihood";
    Outline outline = new Outline(results, title, DataSection.sources(results));
    DataSection.highlight(outline, results);
    CompositionSection.add(outline, results, fitted);
    GroupSection.add(outline, results, fitted);
    IndexSection.add(outline, results);
    AssessmentSection.addCatch(outline, results);
    DataSection.add(outline, results);
    GrowthSection.add(outline, results, fitted);
    EffectFigures.add(outline, results, fitted);
    ReaderSection.add(outline, results);
    Section parameters = outline.section("Parameters");
    parameters(parameters, results, fitted);
    PriorSection.add(parameters, results);
    CheckSection.add(outline, results, fitted);
    ChainSection.add(outline, results);
    ExportSection.addFit(outline, results);
    outline.notes();
    MethodsSection.add(outline, results, fitted);
    outline.repetition();
    return outline;
  }

  private static void parameters(Section section, Results results, Fitted fitted) {
    Frame ml = Frame.of(results, "ml.csv");
    List<Frame.Row> rows = new ArrayList<>();
    for (Frame.Row row : ml.rows()) {
      String name = row.text("variable");
      QuantityId id = QuantityId.parse(name);
      boolean atAge = id.hasAge() || (id.role().equals("effect") && !id.group().isEmpty());
      boolean estimated = !fitted.sampled() || fitted.row(name) != Frame.Row.NONE;
      if (estimated && !atAge && !List.of("loglik", "aic", "bic").contains(name)) {
        rows.add(row);
      }
    }
    Tabulation table = Tabulation.of("Parameters", ml.with(rows)).text("variable", "Parameter");
    if (fitted.sampled()) {
      table
          .column("Posterior mean", true, row -> posterior(fitted, row, "mean", 4))
          .column("SD", true, row -> posterior(fitted, row, "sd", 3))
          .column(
              "90% interval",
              true, row -> fitted.row(row.text("variable")).interval("q5", "q95", 4));
    }
    section.table(
        table
            .number("estimate", "ML")
            .significant("se", "ML SE", 3)
            .text("note", "Note on ML")
            .caption(
                "A curve's first and last are its values at the youngest and oldest ages, before any"
                    + " departures. Its value at every age is in "
                    + (fitted.sampled() ? "summary.csv and ml.csv." : "ml.csv."))
            .build());
    section.table(
        Tabulation.of("Profile-likelihood intervals", Frame.of(results, "ml-profile.csv"))
            .text("variable", "Variable")
            .number("estimate", "ML")
            .interval("lower", "upper", "95% profile interval", 4)
            .interval("wald_lower", "wald_upper", "95% Wald interval", 4)
            .build());
    Facts best = results.fact("ml");
    if (best.get("loglik").exists()) {
      section.paragraph(
          "The greatest log-likelihood is "
              + Numbers.fixed(best.get("loglik").number(), 2)
              + ", with "
              + Numbers.brief(best.get("parameters").number(), 3)
              + (best.get("parameters").number() % 1 == 0 ? "" : " effective")
              + " parameters: AIC "
              + Numbers.fixed(best.get("aic").number(), 1)
              + ", BIC "
              + Numbers.fixed(best.get("bic").number(), 1)
              + ".");
    }
  }

  private static String posterior(Fitted fitted, Frame.Row row, String column, int figures) {
    return Numbers.significant(fitted.row(row.text("variable")).number(column), figures);
  }
}
