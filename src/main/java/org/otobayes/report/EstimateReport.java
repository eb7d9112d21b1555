package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Layer.Shape;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;

/** The report of {@code estimate}: one composition by several methods. */
final class EstimateReport {
  private EstimateReport() {}

  static Outline outline(Results results) {
    Outline outline =
        new Outline(results, "Age composition by method", DataSection.sources(results));
    DataSection.highlight(outline, results);
    Section section = outline.section("Proportions at age");
    Map<String, Frame> compositions = Frame.of(results, "estimates.csv").by("composition");
    for (Map.Entry<String, Frame> one : compositions.entrySet()) {
      estimates(section, one.getKey().isEmpty() ? "" : ", " + one.getKey(), one.getValue());
    }
    Facts analysis = results.fact("analysis");
    String length = analysis.get("lengthColumn").or("").text();
    for (Facts measurement : analysis.get("measurements").or(List.of()).items()) {
      length = length.isEmpty() ? measurement.get("column").text() : length;
    }
    CompositionSection.key(section, Frame.of(results, "key.csv"), length);
    for (String method : List.of("multinomial", "continuation-ratio")) {
      Frame smoothed = Frame.of(results, "key-" + method + ".csv");
      section.figure(
          "The " + method + " key",
          "The share of each age that the regression gives to a length class."
              + CompositionSection.strataShown(smoothed),
          CompositionSection.keyChart(smoothed, length));
    }
    outline
        .section("Methods")
        .table(
            Tabulation.of("The methods", Frame.of(results, "methods.csv"))
                .text("composition", "Composition")
                .text("method", "Method")
                .column("Used", false, row -> row.is("used") ? "yes" : "no")
                .text("se_from", "Standard errors by")
                .fixed("p_correct", "P(correct)", 3)
                .text("notes", "Notes")
                .caption("P(correct) is the cross-validated share of fish given their read age.")
                .unfolded()
                .build());
    DataSection.add(outline, results);
    outline.notes();
    outline.repetition();
    return outline;
  }

  private static void estimates(Section section, String label, Frame estimates) {
    Map<String, Frame> methods = estimates.by("method");
    Frame key = methods.get("alk");
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, Frame> method : methods.entrySet()) {
      Frame rows = method.getValue();
      List<Layer> layers = new ArrayList<>();
      if (key != null && methods.size() > 1) {
        layers.add(
            Layer.bars(Colour.PALE, key.numbers("age"), key.numbers("estimate"), 0.84)
                .named("Age-length key, for comparison"));
      }
      Layer points =
          Layer.points(Colour.BLUE, Shape.CIRCLE, rows.numbers("age"), rows.numbers("estimate"));
      layers.add(
          CompositionSection.withError(points, rows, "estimate", "se")
              .named("Estimate \u00b1 1 standard error"));
      panels.add(CompositionSection.proportions(method.getKey(), layers));
    }
    section.figure(
        "Proportions at age by each method" + label,
        "A standard error shows a method's precision and not its bias.",
        Chart.grid(panels));
    section.table(
        Tabulation.of("Proportions at age" + label, estimates.firstOfEach("age").sorted("age"))
            .label("age", "Age")
            .spread(estimates, "age", "method", "estimate", 3)
            .caption("estimates.csv also has the standard errors.")
            .build());
  }
}
