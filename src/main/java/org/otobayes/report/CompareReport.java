package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.data.Results;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Layer.Shape;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;

/** The report of {@code compare}: fits of the same fish, ranked. */
final class CompareReport {
  private static final double BESIDE = 0.15;

  private CompareReport() {}

  static Outline outline(Results results) {
    Frame fits = Frame.of(results, "comparison.csv");
    String subtitle = Words.count(fits.size(), "fit") + " of the same fish";
    Outline outline = new Outline(results, "Models compared", subtitle);
    Section section = outline.section("Ranking");
    section.bullets(results.fact("conclusions").texts());
    Axis models = Axis.named("", names(fits.texts("folder")));
    criteria(section, fits, models);
    crossValidation(section, fits, models);
    outline
        .section("Nested models")
        .table(
            Tabulation.of("Likelihood-ratio tests", Frame.of(results, "likelihood-ratios.csv"))
                .text("smaller", "Smaller model")
                .text("larger", "Larger model")
                .fixed("statistic", "Statistic", 2)
                .label("df", "df")
                .probability("p_value", "P")
                .text("note", "Note")
                .caption(
                    "A small P says that the larger model fits better than chance would let it.")
                .build());
    outline.notes();
    outline.repetition();
    return outline;
  }

  /** The folders' own names, unless two would be the same. */
  private static List<String> names(List<String> folders) {
    List<String> names = folders.stream().map(Words::fileName).toList();
    return names.stream().distinct().count() == names.size() ? names : folders;
  }

  private static void criteria(Section section, Frame fits, Axis models) {
    if (fits.has("delta_aic")) {
      double[] rows = fits.positions();
      Panel panel =
          Panel.of(
              "",
              Axis.of("Above the best").including(-0.01, 10),
              models,
              Layer.points(Colour.BLUE, Shape.CIRCLE, fits.numbers("delta_aic"), rows)
                  .shifted(0, -BESIDE)
                  .named("AIC"),
              Layer.points(Colour.VERMILION, Shape.DIAMOND, fits.numbers("delta_bic"), rows)
                  .shifted(0, BESIDE)
                  .named("BIC"));
      section.figure(
          "AIC and BIC",
          "The best model is at 0. One within 2 of it is about as good, and one beyond 10 has"
              + " little support.",
          Chart.rows(panel, fits.size() + 1));
    }
    section.table(
        Tabulation.of("By maximum likelihood", fits)
            .text("folder", "Fit")
            .fixed("loglik", "Log-likelihood", 2)
            .significant("parameters", "Parameters", 3)
            .fixed("delta_aic", "\u0394AIC", 1)
            .fixed("aic_weight", "AIC weight", 2)
            .fixed("delta_bic", "\u0394BIC", 1)
            .fixed("bic_weight", "BIC weight", 2)
            .text("note", "Note")
            .flagging(row -> !row.is("converged"))
            .build());
  }

  private static void crossValidation(Section section, Frame fits, Axis models) {
    if (!fits.has("delta_elpd")) {
      return;
    }
    double[] behind = fits.numbers("delta_elpd");
    double[] left = new double[behind.length];
    double[] right = new double[behind.length];
    double[] errors = fits.numbers("delta_elpd_se");
    for (int i = 0; i < behind.length; i++) {
      left[i] = behind[i] - 2 * errors[i];
      right[i] = behind[i] + 2 * errors[i];
    }
    List<Layer> layers = new ArrayList<>(List.of(Layer.upright(0)));
    layers.add(
        Layer.points(Colour.BLUE, Shape.CIRCLE, behind, fits.positions()).across(left, right));
    Axis elpd = Axis.of("Expected log predictive density (elpd), less the best");
    section.figure(
        "Leave-one-out cross-validation",
        "Further right predicts new fish better. Bars are 2 standard errors of the difference, so a"
            + " model whose bar reaches the dashed line may be as good as the best.",
        Chart.rows(new Panel("", elpd, models, layers), fits.size() + 1));
    section.table(
        Tabulation.of("By cross-validation", fits.whereNumber("delta_elpd"))
            .text("folder", "Fit")
            .fixed("elpd", "elpd", 1)
            .fixed("delta_elpd", "Less the best", 1)
            .fixed("delta_elpd_se", "Its SE", 1)
            .fixed("p_loo", "Effective parameters", 1)
            .count("high_k", "Fish with high Pareto k")
            .build());
  }
}
