package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;

/** The report of {@code series}: cohorts and growth over the years. */
final class SeriesReport {
  private static final int MOST_GROWTH_AGES = 10;

  /** The size at a rarer age rests on the curve's form and not on its own fish. */
  private static final double COMMON = 0.05;

  private final Results results;
  private final Facts facts;
  private final String by;
  private final Steps steps;
  private final Frame proportions;

  private SeriesReport(Results results) {
    this.results = results;
    this.facts = results.fact();
    this.by = facts.get("by").text();
    this.steps = new Steps(by, facts.get("values").texts());
    this.proportions = Frame.of(results, "composition.csv").whereNumber("age");
  }

  static Outline outline(Results results) {
    SeriesReport report = new SeriesReport(results);
    Outline outline =
        new Outline(results, "Age compositions by " + report.by, DataSection.sources(results));
    Frame years = Frame.of(results, "years.csv");
    outline.highlight(Numbers.count(years.size()), report.joint() ? "in one joint fit" : "fits");
    outline.highlight(Numbers.count(years.sum("fish")), "fish");
    outline.highlight(Numbers.count(years.sum("aged")), "of them aged");
    IndexSection.addSeries(outline, results, report.steps);
    CohortFigures.add(outline.section("Cohorts"), report.steps, report.proportions);
    report.compositions(outline.section("Proportions at age"), years);
    GroupSection.ratios(
        outline.section("The sexes"),
        report.steps,
        Frame.of(results, "sex-ratio.csv").where("age", "all"),
        "mean");
    Section growth = outline.section("Growth");
    report.growth(growth);
    EffectFigures.effects(growth, results, "mean");
    outline
        .section("The fits")
        .table(
            Tabulation.of("Each fit", years)
                .text(report.by, report.by)
                .count("fish", "Fish")
                .count("aged", "Aged")
                .column(
                    "Rests on",
                    false,
                    row -> row.is(CohortFigures.LENGTHS_ONLY) ? "lengths alone" : "ages")
                .column("Prior", false, row -> row.is("carried") ? "carried" : "own")
                .column("Diagnostics", false, row -> row.is("converged") ? "passed" : "FAILED")
                .count("warnings", "Warnings")
                .text("conflicts", "Priors in conflict")
                .column("Its own report", false, row -> row.text("folder") + "/" + Report.FILE)
                .flagging(row -> !row.is("converged"))
                .unfolded()
                .build());
    ExportSection.addSeries(outline, results);
    outline.notes();
    outline.section("Methods").paragraph(report.methods());
    outline.repetition();
    return outline;
  }

  private void compositions(Section section, Frame years) {
    List<Panel> panels = new ArrayList<>();
    List<String> failed = years.where(row -> !row.is("converged")).texts(by);
    Map<String, Frame> compositions = proportions.by("composition");
    for (Map.Entry<String, Frame> one : compositions.entrySet()) {
      for (Map.Entry<String, Frame> step : one.getValue().by(by).entrySet()) {
        String title =
            step.getKey()
                + (compositions.size() > 1 ? ", " + one.getKey() : "")
                + (failed.contains(step.getKey()) ? " (not converged)" : "")
                + (step.getValue().first().is(CohortFigures.LENGTHS_ONLY)
                    ? " (lengths alone)"
                    : "");
        Frame rows = step.getValue();
        panels.add(CompositionSection.proportions(title, CompositionSection.posterior(rows)));
      }
    }
    section.figure("Each fit's proportions at age", "", Chart.small(panels));
    for (Map.Entry<String, Frame> one :
        Frame.of(results, "composition.csv").by("composition").entrySet()) {
      section.table(
          Tabulation.of(
                  "Posterior mean proportions"
                      + (compositions.size() > 1 ? ", " + one.getKey() : ""),
                  one.getValue().firstOfEach("age").sorted("age"))
              .label("age", "Age")
              .spread(one.getValue(), "age", by, "mean", 3)
              .caption("year-by-age.csv has this table, and composition.csv the intervals.")
              .build());
    }
  }

  /** The ages that are common enough to have sizes of their own, evenly thinned. */
  private List<String> growthAges() {
    Map<String, Frame> ages = proportions.by("age");
    double most = ages.values().stream().mapToDouble(age -> age.sum("mean")).max().orElse(0);
    List<Frame.Row> common =
        ages.values().stream()
            .filter(age -> age.sum("mean") >= COMMON * most)
            .map(Frame::first)
            .toList();
    return proportions.with(common).sorted("age").thinned(MOST_GROWTH_AGES).texts("age");
  }

  private void growth(Section section) {
    Map<String, Frame> curves = Frame.of(results, "curves.csv").by("curve");
    List<String> shown = growthAges();
    for (Facts measurement : facts.get("analysis", "measurements").or(List.of()).items()) {
      String name = measurement.get("column").text();
      boolean log = measurement.get("transform").text().equals("log");
      Frame curve = curves.get(QuantityId.mean(name).name());
      if (curve == null) {
        continue;
      }
      List<Layer> layers = new ArrayList<>();
      List<Frame.Row> ends = new ArrayList<>();
      for (Frame age : curve.where(row -> shown.contains(row.text("age"))).by("age").values()) {
        Colour colour = Colour.cycle(ends.size());
        double[] x = steps.places(age);
        layers.add(Layer.band(colour, x, recorded(age, "q5", log), recorded(age, "q95", log)));
        layers.add(Layer.line(colour, x, recorded(age, "mean", log)));
        ends.add(age.rows().get(age.size() - 1));
      }
      Frame last = curve.with(ends);
      layers.add(
          Layer.labels(steps.places(last), recorded(last, "mean", log), last.texts("age"))
              .centred()
              .shifted(0.2, 0));
      section.figure(
          "Mean " + name + " at age, by " + by,
          "A line for each of the commoner ages, labelled at its end, with its 90% interval."
              + (log ? " The means are geometric." : ""),
          new Chart(List.of(new Panel("", steps.axis(), Axis.of(name), layers)), 1, 400));
    }
  }

  private static double[] recorded(Frame rows, String column, boolean log) {
    double[] values = rows.numbers(column);
    for (int i = 0; log && i < values.length; i++) {
      values[i] = Math.exp(values[i]);
    }
    return values;
  }

  private boolean joint() {
    return facts.get("joint").exists();
  }

  private String methods() {
    if (joint()) {
      return "The fish of every "
          + by
          + " were fitted together with otobayes, each "
          + by
          + " with its own proportions and all with the same readers. "
          + GroupSection.methods(facts.get("analysis"))
          + "The report of the joint fit describes its model and its sampling.";
    }
    return "The fish of each "
        + by
        + " were fitted in turn with otobayes. "
        + (facts.get("carryOver").isTrue()
            ? "The posterior of the growth and reading-error parameters became the next fit's"
                + " prior, widened for a change of "
                + Words.percent(facts.get("drift").number(), 1)
                + " (a CV) in mean size at age. The proportions were never carried over. "
            : "Nothing was carried from one fit to the next. ")
        + "Each fit's own report describes its model and its sampling.";
  }
}
