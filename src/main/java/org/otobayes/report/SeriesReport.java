package org.otobayes.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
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
  private final List<String> steps;

  /** Where each step stands on an axis: at its own value if all are whole numbers. */
  private final Map<String, Double> places = new HashMap<>();

  private final boolean yearly;
  private final Frame proportions;

  private SeriesReport(Results results) {
    this.results = results;
    this.facts = results.fact();
    this.by = facts.get("by").text();
    this.steps = facts.get("values").texts();
    this.yearly = steps.stream().allMatch(step -> step.matches("[0-9]{1,4}"));
    for (int i = 0; i < steps.size(); i++) {
      places.put(steps.get(i), yearly ? Double.parseDouble(steps.get(i)) : i);
    }
    this.proportions = Frame.of(results, "composition.csv").whereNumber("age");
  }

  static Outline outline(Results results) {
    SeriesReport report = new SeriesReport(results);
    Outline outline =
        new Outline(results, "Age compositions by " + report.by, DataSection.sources(results));
    Frame years = Frame.of(results, "years.csv");
    outline.highlight(Numbers.count(years.size()), "fits");
    outline.highlight(Numbers.count(years.sum("fish")), "fish");
    outline.highlight(Numbers.count(years.sum("aged")), "of them aged");
    report.cohorts(outline.section("Cohorts"));
    report.compositions(outline.section("Proportions at age"), years);
    report.growth(outline.section("Growth"));
    outline
        .section("The fits")
        .table(
            Tabulation.of("Each fit", years)
                .text(report.by, report.by)
                .count("fish", "Fish")
                .count("aged", "Aged")
                .column("Prior", false, row -> row.is("carried") ? "carried" : "own")
                .column("Diagnostics", false, row -> row.is("converged") ? "passed" : "FAILED")
                .count("warnings", "Warnings")
                .text("conflicts", "Priors in conflict")
                .column("Its own report", false, row -> row.text("folder") + "/" + Report.FILE)
                .flagging(row -> !row.is("converged"))
                .unfolded()
                .build());
    outline.notes();
    outline.section("Methods").paragraph(report.methods());
    outline.repetition();
    return outline;
  }

  private Axis stepAxis() {
    return yearly ? Axis.whole(by) : Axis.named(by, steps);
  }

  private double place(Frame.Row row) {
    return places.getOrDefault(row.text(by), Double.NaN);
  }

  private double[] places(Frame rows) {
    return rows.rows().stream().mapToDouble(this::place).toArray();
  }

  private void cohorts(Section section) {
    Map<String, Frame> compositions = proportions.by("composition");
    List<Panel> plain = new ArrayList<>();
    List<Panel> relative = new ArrayList<>();
    double largest = 0;
    for (Map.Entry<String, Frame> one : compositions.entrySet()) {
      String title = compositions.size() > 1 ? one.getKey() : "";
      Frame rows = one.getValue();
      plain.add(new Panel(title, stepAxis(), Axis.whole("Age"), bubbles(rows)));
      relative.add(Panel.of(title, stepAxis(), Axis.whole("Age"), departures(rows)));
      for (double proportion : rows.numbers("mean")) {
        largest = Math.max(largest, proportion);
      }
    }
    int height = Math.max(300, Math.min(700, 28 * proportions.by("age").size()));
    section.figure(
        "Proportions by " + by + " and age",
        "A circle's area is the posterior mean proportion, and the largest is "
            + Numbers.fixed(largest, 2)
            + "."
            + (yearly ? " A cohort keeps its colour and climbs its line, one age a year." : ""),
        new Chart(plain, 1, height));
    if (steps.size() > 2) {
      section.figure(
          "Strong and weak ages",
          "Each proportion against that age's mean over the series, divided by the square root of"
              + " that mean so that rarer ages show. Full blue circles are above it and open red"
              + " ones below."
              + (yearly ? " A strong cohort is a blue diagonal." : ""),
          new Chart(relative, 1, height));
    }
  }

  private List<Layer> bubbles(Frame rows) {
    if (!yearly) {
      return List.of(bubbles(rows, Colour.BLUE));
    }
    Map<Integer, List<Frame.Row>> cohorts = new TreeMap<>();
    for (Frame.Row row : rows.rows()) {
      int born = (int) (place(row) - row.number("age"));
      cohorts.computeIfAbsent(born, ignored -> new ArrayList<>()).add(row);
    }
    List<Layer> layers = new ArrayList<>();
    cohorts.forEach(
        (born, members) -> {
          Frame cohort = rows.with(members);
          layers.add(0, Layer.line(Colour.PALE, places(cohort), cohort.numbers("age")).faint());
          List<String> tips = members.stream().map(row -> "Cohort of " + born).toList();
          layers.add(bubbles(cohort, Colour.cycle(born)).tips(tips));
        });
    return layers;
  }

  private Layer bubbles(Frame rows, Colour colour) {
    return Layer.bubbles(
        colour, places(rows), rows.numbers("age"), rows.numbers("mean"), "Proportion");
  }

  private Layer departures(Frame rows) {
    Map<String, Double> usual = new HashMap<>();
    int fits = rows.by(by).size();
    rows.by("age").forEach((age, same) -> usual.put(age, same.sum("mean") / fits));
    double[] values = rows.numbers("mean");
    for (int i = 0; i < values.length; i++) {
      double mean = usual.getOrDefault(rows.rows().get(i).text("age"), Double.NaN);
      values[i] = (values[i] - mean) / Math.sqrt(mean);
    }
    return Layer.bubbles(Colour.BLUE, places(rows), rows.numbers("age"), values, "Departure");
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
                + (failed.contains(step.getKey()) ? " (not converged)" : "");
        Frame rows = step.getValue();
        panels.add(
            new Panel(
                title,
                Axis.whole("Age").shared(),
                Axis.of("Proportion").fromZero().shared(),
                CompositionSection.posterior(rows)));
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
      Frame curve = curves.get(name + ".mean");
      if (curve == null) {
        continue;
      }
      List<Layer> layers = new ArrayList<>();
      List<Frame.Row> ends = new ArrayList<>();
      for (Frame age : curve.where(row -> shown.contains(row.text("age"))).by("age").values()) {
        Colour colour = Colour.cycle(ends.size());
        double[] x = places(age);
        layers.add(Layer.band(colour, x, recorded(age, "q5", log), recorded(age, "q95", log)));
        layers.add(Layer.line(colour, x, recorded(age, "mean", log)));
        ends.add(age.rows().get(age.size() - 1));
      }
      Frame last = curve.with(ends);
      layers.add(
          Layer.labels(places(last), recorded(last, "mean", log), last.texts("age"))
              .centred()
              .shifted(0.2, 0));
      section.figure(
          "Mean " + name + " at age, by " + by,
          "A line for each of the commoner ages, labelled at its end, with its 90% interval."
              + (log ? " The means are geometric." : ""),
          new Chart(List.of(new Panel("", stepAxis(), Axis.of(name), layers)), 1, 400));
    }
  }

  private static double[] recorded(Frame rows, String column, boolean log) {
    double[] values = rows.numbers(column);
    for (int i = 0; log && i < values.length; i++) {
      values[i] = Math.exp(values[i]);
    }
    return values;
  }

  private String methods() {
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
