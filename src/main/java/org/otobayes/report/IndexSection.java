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
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Block;
import org.otobayes.report.page.Section;

/** A survey's index at age, and the hauls that it rests on. */
final class IndexSection {
  private static final int LARGEST_HAULS = 10;

  private IndexSection() {}

  static void add(Outline outline, Results results) {
    Frame index = Frame.of(results, "index.csv");
    if (index.isEmpty()) {
      return;
    }
    Section section = outline.section("Index at age");
    String effort = results.fact("index", "effort").text();
    section.paragraph(
        results.fact("index", "kind").text().equals("total")
            ? "The index is the number of fish in the strata, if the gear caught all in its path:"
                + " each stratum's mean catch rate times its area."
            : "The index is the mean number of fish "
                + (effort.isEmpty() ? "in a haul" : "per unit of " + effort)
                + ", with every stratum counting equally.");
    AssessmentSection.atAge(section, "Index at age", "Index", index);
    section.table(
        Tabulation.of("Index at age", index)
            .textIfVaried("composition", "Composition")
            .label("age", "Age")
            .number("mean", "Posterior mean")
            .fixed("cv", "CV", 2)
            .interval("q5", "q95", "90% interval", 3)
            .number("ml", "ML")
            .number("mean_length", "Mean length")
            .number("mean_weight", "Mean weight")
            .build());
    section.table(allAges(Tabulation.of("All ages", Frame.of(results, "index-total.csv"))));
    hauls(section, Frame.of(results, "raising.csv"));
  }

  private static Block.Table allAges(Tabulation table) {
    return table
        .textIfVaried("composition", "Composition")
        .number("mean", "Index")
        .fixed("cv", "CV", 2)
        .interval("q5", "q95", "90% interval", 3)
        .number("design_mean", "Stratified estimate")
        .fixed("design_cv", "Its CV", 2)
        .count("hauls", "Hauls")
        .count("positive_hauls", "With a catch")
        .caption(
            "The index's CV is a little above the stratified estimate's where a few hauls hold most"
                + " of the variance, or a stratum has one haul.")
        .build();
  }

  private static void hauls(Section section, Frame hauls) {
    Map<String, Frame> rules = hauls.by("rule");
    section.table(
        Tabulation.of("Hauls by rule", hauls.firstOfEach("rule"))
            .text("rule", "Rule")
            .column(
                hauls.has("category") ? "Hauls or size categories" : "Hauls",
                true,
                row -> Numbers.count(rules.getOrDefault(row.text("rule"), hauls).size()))
            .build());
    List<Frame.Row> measured = hauls.whereNumber("factor").rows();
    double all = measured.stream().mapToDouble(IndexSection::raised).sum();
    List<Frame.Row> largest =
        measured.stream()
            .sorted((first, second) -> Double.compare(raised(second), raised(first)))
            .limit(LARGEST_HAULS)
            .toList();
    section.table(
        Tabulation.of("The hauls that count most", hauls.with(largest))
            .text("haul", "Haul")
            .text("stratum", "Stratum")
            .text("category", "Category")
            .number("effort", "Effort")
            .column("Caught", true, row -> Numbers.brief(row.number("caught"), 5))
            .count("sampled", "Measured")
            .significant("factor", "Raising factor", 3)
            .column("Share of the index", true, row -> Words.percent(raised(row) / all, 1))
            .caption("raising.csv has every haul, and the parts of its factor.")
            .build());
  }

  private static double raised(Frame.Row haul) {
    return haul.number("factor") * haul.number("sampled");
  }

  /** The index of all ages over a series' steps. */
  static void addSeries(Outline outline, Results results, Steps steps) {
    Frame whole = Frame.of(results, "index-total.csv");
    if (whole.isEmpty()) {
      return;
    }
    Map<String, Frame> compositions = whole.by("composition");
    List<Panel> panels = new ArrayList<>();
    compositions.forEach(
        (label, rows) -> panels.add(overSteps(compositions.size() > 1 ? label : "", rows, steps)));
    Section section = outline.section("Index");
    section.figure(
        "The index of all ages",
        "Posterior means and 90% intervals.",
        new Chart(panels, panels.size() > 1 ? 2 : 1, 220));
    String last = whole.rows().get(whole.size() - 1).text("composition");
    boolean totalled = compositions.containsKey("total");
    Frame atAge = Frame.of(results, "index.csv").where("composition", totalled ? "total" : last);
    List<Panel> ages = new ArrayList<>();
    atAge
        .sorted("age")
        .by("age")
        .forEach((age, rows) -> ages.add(overSteps("Age " + age, rows, steps)));
    section.figure(
        "The index at each age"
            + (compositions.size() > 1 ? ", " + atAge.first().text("composition") : ""),
        "Each age has its own scale. index.csv has the figures.",
        Chart.small(ages));
    section.table(allAges(Tabulation.of("All ages", whole).text(steps.column(), steps.column())));
  }

  private static Panel overSteps(String title, Frame rows, Steps steps) {
    return Panel.of(
        title,
        steps.axis().shared(),
        Axis.of("Index").fromZero(),
        Layer.points(Colour.BLUE, Shape.CIRCLE, steps.places(rows), rows.numbers("mean"))
            .between(rows.numbers("q5"), rows.numbers("q95")));
  }
}
