package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Results;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Layer.Shape;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;

/** What a stock assessment takes besides the proportions: their weight, and the catch at age. */
final class AssessmentSection {
  private AssessmentSection() {}

  static void addSizes(Section section, Results results) {
    Frame sizes = Frame.of(results, "effective-size.csv");
    section.table(
        Tabulation.of("Effective sample size", sizes)
            .textIfVaried("composition", "Composition")
            .count("fish", "Fish")
            .count("hauls", "Hauls")
            .count("strata", "Strata")
            .count("effective_n", "Effective size")
            .count("effective_n_francis", "By mean age (Francis)")
            .fixed("design_effect", "Design effect", 2)
            .fixed("mean_age", "Mean age", 2)
            .significant("mean_age_sd", "Its SD", 2)
            .caption(
                "The number of random fish, aged without error, that would give proportions this"
                    + " precise, or a mean age this precise."
                    + (sizes.has("design_effect")
                        ? " The design effect is how many times the sampling design lowers it."
                        : " It takes the fish as independent, which those of one haul are not."))
            .build());
  }

  /** A figure with a panel for each composition. */
  static void atAge(Section section, String title, String axis, Frame table) {
    boolean sampled = table.has("mean");
    Map<String, Frame> compositions = table.whereNumber("age").by("composition");
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, Frame> one : compositions.entrySet()) {
      Frame rows = one.getValue();
      double[] values = rows.numbers(sampled ? "mean" : "ml");
      Axis y = Axis.of(axis).fromZero();
      panels.add(
          Panel.of(
              compositions.size() > 1 ? one.getKey() : "",
              Axis.whole("Age"),
              // A total, or a large cell, would flatten the others on a common scale.
              compositions.size() > 3 && !axis.startsWith("Mean") ? y : y.shared(),
              Layer.points(Colour.BLUE, Shape.CIRCLE, rows.numbers("age"), values)
                  .between(rows.numbers("q5"), rows.numbers("q95"))));
    }
    section.figure(
        title,
        sampled ? "Posterior means and 90% intervals." : "Maximum-likelihood estimates.",
        new Chart(panels, panels.size() > 1 ? 2 : 1, 190));
  }

  static void addCatch(Outline outline, Results results) {
    Section section =
        outline.section(
            results.tables().containsKey("index.csv") ? "Mean size in the survey" : "Catch at age");
    section.table(
        Tabulation.of("Landings", Frame.of(results, "landings.csv"))
            .text("composition", "Cell")
            .number("landings", "Landings")
            .count("hauls", "Hauls")
            .count("fish", "Measured")
            .count("aged", "Aged")
            .column("Borrowed", true, row -> Words.percent(row.number("borrowed"), 1))
            .flagging(row -> row.number("borrowed") == 1)
            .caption("A cell with no fish borrows its composition from its year's other cells.")
            .build());
    for (Map.Entry<String, Frame> quantity :
        Frame.of(results, "catch-at-age.csv").by("quantity").entrySet()) {
      String name =
          quantity.getKey().equals("numbers")
              ? "Numbers"
              : "Mean " + quantity.getKey().replace("mean_", "");
      Frame table = quantity.getValue();
      atAge(section, name + " at age in the catch", name, table);
      section.table(
          Tabulation.of(name + " at age", table)
              .textIfVaried("composition", "Composition")
              .label("age", "Age")
              .number("mean", "Posterior mean")
              .significant("sd", "SD", 3)
              .interval("q5", "q95", "90% interval", 4)
              .number("ml", "ML")
              .folded()
              .build());
    }
  }
}
