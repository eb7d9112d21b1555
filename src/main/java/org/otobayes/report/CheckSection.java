package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Layer.Shape;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;

/** Whether the model suits the data: what it predicts, against what was seen. */
final class CheckSection {
  private static final int MOST_PANELS = 12;
  private static final int MANY_AGES = 40;
  private static final int MOST_OUTLIERS = 30;
  private static final String WITHIN =
      "If the model is right, about 9 points in 10 lie in the band.";

  private final Results results;
  private final Section section;

  private CheckSection(Results results, Section section) {
    this.results = results;
    this.section = section;
  }

  static void add(Outline outline, Results results, Fitted fitted) {
    CheckSection checks = new CheckSection(results, outline.section("Checks of fit"));
    checks.summary();
    checks.frequencies();
    checks.agesAtLength(fitted.analysis().get("lengthColumn").or("").text(), fitted.ages().length);
    checks.readers();
    checks.outliers();
    checks.sensitivity();
    checks.crossValidation();
  }

  private void summary() {
    section.table(
        Tabulation.of("The model against the data", Frame.of(results, "checks.csv"))
            .text("check", "Check")
            .text("subject", "Of")
            .count("fish", "Fish")
            .probability("p_value", "P")
            .column("Misplaced", true, row -> Words.percent(row.number("misplaced"), 1))
            .text("finding", "Finding")
            .flagging(row -> row.text("finding").equals("misfit"))
            .caption(
                "A small P says that a misfit is real. The share of fish misplaced, beyond chance,"
                    + " says whether it is large.")
            .build());
  }

  /** Observed counts over the band that the model predicts for them. */
  private static Panel predicted(String title, Axis along, double[] x, Frame rows) {
    return Panel.of(
        title,
        along,
        Axis.of("Fish").fromZero(),
        Layer.band(Colour.BLUE, x, rows.numbers("q5"), rows.numbers("q95"))
            .named("90% of replicates"),
        Layer.line(Colour.BLUE, x, rows.numbers("expected")).faint().named("Expected"),
        Layer.points(Colour.INK, Shape.CIRCLE, x, rows.numbers("observed"))
            .faint()
            .named("Observed"));
  }

  private void frequencies() {
    List<Panel> panels = new ArrayList<>();
    Map<String, Frame> samples = Frame.of(results, "check-frequencies.csv").by("sample");
    boolean several = results.fact("compositions").items().size() > 1;
    for (Frame sample : samples.values()) {
      for (Map.Entry<String, Frame> measurement : sample.by("measurement").entrySet()) {
        Frame rows = measurement.getValue();
        String title =
            rows.first().text("file") + (several ? ", " + rows.first().text("composition") : "");
        panels.add(predicted(title, Axis.of(measurement.getKey()), rows.middles(), rows));
      }
    }
    section.figure(
        "Measurements observed and predicted",
        WITHIN
            + (panels.size() > samples.size()
                ? " Other measurements are predicted from length."
                : ""),
        new Chart(
            panels,
            panels.size() == 1 ? 1 : panels.size() > 4 ? 3 : 2,
            panels.size() > 2 ? 150 : 200));
  }

  private void agesAtLength(String length, int ages) {
    Map<String, Frame> compositions =
        Frame.of(results, "check-ages-at-length.csv").by("composition");
    List<Panel> residuals = new ArrayList<>();
    List<Panel> readings = new ArrayList<>();
    double largest = 0;
    for (Map.Entry<String, Frame> one : compositions.entrySet()) {
      String title = compositions.size() > 1 ? one.getKey() : "";
      Frame rows = one.getValue().whereNumber("lower");
      if (rows.isEmpty()) {
        Frame all = one.getValue();
        readings.add(predicted(title, Axis.whole("Age read"), all.numbers("age"), all));
        continue;
      }
      List<Frame.Row> shown = new ArrayList<>();
      for (Frame.Row row : rows.rows()) {
        if (row.number("observed") > 0 || row.number("expected") >= 0.1) {
          shown.add(row);
        }
      }
      rows = rows.with(shown);
      double[] values = new double[rows.size()];
      List<String> tips = new ArrayList<>();
      for (int i = 0; i < values.length; i++) {
        double observed = shown.get(i).number("observed");
        double expected = shown.get(i).number("expected");
        double residual =
            Math.sqrt(observed) + Math.sqrt(observed + 1) - Math.sqrt(4 * expected + 1);
        values[i] = Math.rint(100 * residual) / 100;
        largest = Math.max(largest, Math.abs(residual));
        tips.add(
            Numbers.count(observed) + " observed, " + Numbers.fixed(expected, 1) + " expected");
      }
      Layer bubbles =
          Layer.bubbles(Colour.BLUE, rows.middles(), rows.numbers("age"), values, "Residual");
      residuals.add(
          Panel.of(
              title,
              Axis.of(length).shared(),
              Axis.whole("Age read").shared(),
              bubbles.tips(tips)));
    }
    section.figure(
        "Ages at length, observed less predicted",
        "Full blue circles are more fish than predicted and open red ones fewer. Areas are"
            + " Freeman-Tukey residuals, which chance seldom takes beyond 3; the largest is "
            + Numbers.fixed(largest, 1)
            + ". Look for patches of one kind.",
        residuals.size() == 1 && ages > MANY_AGES
            ? new Chart(residuals, 1, 600)
            : Chart.grid(residuals));
    section.figure("First readings observed and predicted", WITHIN, Chart.grid(readings));
  }

  private void readers() {
    List<Panel> panels = new ArrayList<>();
    List<Frame> pairs =
        AgreementSection.pairs(
            Frame.of(results, "check-reader-differences.csv"), "reader", "other");
    for (Frame pair : pairs.subList(0, Math.min(MOST_PANELS, pairs.size()))) {
      double[] x = pair.numbers("difference");
      panels.add(
          Panel.of(
              AgreementSection.title(pair.first().text("reader"), pair.first().text("other")),
              Axis.whole("Difference (years)"),
              Axis.of("Fish").fromZero(),
              Layer.bars(Colour.PALE, x, pair.numbers("observed"), 0.8).named("Observed"),
              Layer.points(Colour.BLUE, Shape.CIRCLE, x, pair.numbers("expected"))
                  .between(pair.numbers("q5"), pair.numbers("q95"))
                  .named("Expected, and 90% of replicates")));
    }
    section.figure(
        "Differences between readings, observed and predicted",
        "The end classes include all larger differences.",
        Chart.small(panels));
  }

  private void outliers() {
    Frame outliers = Frame.head(results, "outliers.csv", MOST_OUTLIERS);
    section.table(
        Tabulation.of("Outlying fish", outliers)
            .textIfVaried("file", "File")
            .label("row", "Row")
            .text("id", "Fish")
            .text("measurement", "Measurement")
            .label("value", "Value")
            .number("typical", "Typical")
            .label("age", "Age")
            .fixed("distance", "SDs away", 1)
            .text("hint", "Hint")
            .caption(
                "These fish were fitted like the rest, so check them."
                    + (outliers.size() == MOST_OUTLIERS ? " outliers.csv has any more." : ""))
            .build());
  }

  private void sensitivity() {
    Frame all = Frame.of(results, "prior-sensitivity.csv");
    Frame moved = all.where(row -> row.is("matters") || !row.text("diagnosis").isEmpty());
    if (!all.isEmpty() && moved.isEmpty()) {
      section.paragraph("Giving the priors more or less weight changes no estimate materially.");
    }
    Tabulation table =
        Tabulation.of("Estimates that answer to the prior", moved)
            .text("variable", "Variable")
            .fixed("prior", "Sensitivity to prior", 3)
            .fixed("likelihood", "To likelihood", 3)
            .text("diagnosis", "Diagnosis")
            .flagging(row -> row.is("matters"))
            .caption(
                "By power-scaling, where 0.05 or more counts as sensitive. Only rows in bold move"
                    + " enough to matter.");
    section.table((moved.by("matters").containsKey("true") ? table : table.folded()).build());
  }

  private void crossValidation() {
    Facts loo = results.fact("loo");
    if (loo.get("elpd").exists()) {
      double unreliable = loo.get("unreliable").number();
      section.paragraph(
          "Leaving out one fish at a time (PSIS-LOO), the expected log predictive density is "
              + Numbers.fixed(loo.get("elpd").number(), 1)
              + " (standard error "
              + Numbers.fixed(loo.get("se").number(), 1)
              + "), with "
              + Numbers.fixed(loo.get("pLoo").number(), 1)
              + " effective parameters. It serves to compare models of the same fish. "
              + (unreliable > 0
                  ? "It is unreliable for " + Numbers.count(unreliable) + " fish (see loo.csv)."
                  : ""));
    }
  }

  /** How well the measurements tell neighbouring ages apart. */
  static void separation(Section section, Results results) {
    Map<String, Frame> sets = Frame.of(results, "separation.csv").by("measurement");
    List<Layer> layers = new ArrayList<>();
    int drawn = 0;
    for (Map.Entry<String, Frame> set : sets.entrySet()) {
      Frame rows = set.getValue();
      layers.add(
          Layer.points(
                  Colour.cycle(drawn),
                  Shape.cycle(drawn),
                  rows.numbers("age"),
                  rows.numbers("p_correct"))
              .between(rows.numbers("p_correct_q5"), rows.numbers("p_correct_q95"))
              .shifted(0.4 * (drawn - (sets.size() - 1) / 2.0) / sets.size(), 0)
              .named(set.getKey()));
      drawn++;
    }
    Panel panel = new Panel("", Axis.whole("Age"), Axis.of("P(correct)").including(0, 1), layers);
    section.figure(
        "How well ages are told apart",
        "The chance that measurements alone give a fish its right age, were its neighbours on both"
            + " sides as common as it and as far off as the next age is."
            + (results.draws() == null ? "" : " Bars are 90% intervals."),
        new Chart(sets.isEmpty() ? List.of() : List.of(panel), 1, 190));
  }
}
