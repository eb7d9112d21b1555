package org.otobayes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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

/** The report of {@code backcalc}: length at age by each method, and the curves behind them. */
final class BackcalcReport {
  private static final int MOST_FISH = 600;

  private final Results results;
  private final Facts facts;
  private final String length;
  private final String radius;
  private final Map<String, String> names = new HashMap<>();

  private BackcalcReport(Results results) {
    this.results = results;
    this.facts = results.fact();
    Facts input = facts.get("input");
    this.length = input.get("length").or("Length").text();
    this.radius = input.get("radius").or("Radius").text();
    for (Facts method : facts.get("methods").items()) {
      String number = method.get("number").text();
      names.put(number, number + " " + method.get("name").text());
    }
  }

  static Outline outline(Results results) {
    BackcalcReport report = new BackcalcReport(results);
    Facts facts = report.facts;
    String source = "From " + Words.fileName(facts.get("source").text());
    Outline outline = new Outline(results, "Back-calculated length at age", source);
    outline.highlight(Numbers.count(facts.get("fish").number()), "fish");
    outline.highlight(Numbers.count(facts.get("annuli").number()), "annuli");
    Frame.Row best = Frame.of(results, "radius-length.csv").whereNumber("rank").first();
    outline.highlight(best.text("model"), "best curve of length on radius");
    report.lengths(outline.section("Length at age"));
    report.curves(outline.section("Length against radius"));
    report.lee(outline.section("Age at capture"));
    report.scores(outline.section("Against the truth"));
    ChainSection.add(outline, results);
    outline.notes();
    report.methods(outline.section("Methods"));
    outline.repetition();
    return outline;
  }

  private String name(Frame.Row row) {
    return names.getOrDefault(row.text("method"), row.text("method"));
  }

  private void lengths(Section section) {
    Frame means = Frame.of(results, "mean-length.csv");
    Map<String, Frame> curves = Frame.of(results, "growth-curves.csv").by("method");
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, Frame> method : means.by("method").entrySet()) {
      Frame rows = method.getValue();
      List<Layer> layers = new ArrayList<>();
      Frame curve = curves.get(method.getKey());
      if (curve != null) {
        layers.addAll(line(curve, "age", "Von Bertalanffy curve"));
      }
      Layer points =
          Layer.points(Colour.INK, Shape.CIRCLE, rows.numbers("age"), rows.numbers("mean_length"));
      layers.add(
          rows.has("q5")
              ? points
                  .between(rows.numbers("q5"), rows.numbers("q95"))
                  .named("Mean and 90% interval")
              : points.named("Mean"));
      Axis size = Axis.of(length).shared();
      panels.add(new Panel(name(rows.first()), Axis.whole("Age").shared(), size, layers));
    }
    section.figure(
        "Mean back-calculated length at age",
        "Intervals take the method as right, so look also at how far the methods differ.",
        Chart.grid(panels));
    if (panels.size() > 1) {
      section.table(
          Tabulation.of(
                  "Mean length by method (rows) and age (columns)", means.firstOfEach("method"))
              .column("Method", false, this::name)
              .spread(means, "method", "age", "mean_length", decimals(means))
              .build());
    }
    section.table(
        Tabulation.of("Mean length at age", means)
            .column("Method", false, this::name)
            .label("age", "Age")
            .count("n", "Fish")
            .number("mean_length", "Mean length")
            .interval("q5", "q95", "90% interval", 4)
            .significant("sd_fish", "SD among fish", 3)
            .count("n_outside", "Outside the fitted radii")
            .build());
    section.table(
        Tabulation.of("Von Bertalanffy parameters", Frame.of(results, "growth.csv"))
            .column("Method", false, this::name)
            .text("parameter", "Parameter")
            .number("estimate", "Estimate")
            .interval("q5", "q95", "90% interval", 4)
            .build());
  }

  /** Enough decimals for four figures in a usual length. */
  private static int decimals(Frame means) {
    double usual = Math.abs(means.sum("mean_length")) / means.size();
    return usual >= 1000 ? 0 : usual >= 100 ? 1 : 2;
  }

  private static List<Layer> line(Frame curve, String x, String name) {
    List<Layer> layers = new ArrayList<>();
    double[] along = curve.numbers(x);
    if (curve.has("q5")) {
      layers.add(
          Layer.band(Colour.BLUE, along, curve.numbers("q5"), curve.numbers("q95"))
              .named("90% interval of the curve"));
    }
    layers.add(Layer.line(Colour.BLUE, along, curve.numbers("length")).named(name));
    return layers;
  }

  private void curves(Section section) {
    Map<String, Frame> fish = Frame.of(results, "radius-length-residuals.csv").by("model");
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, Frame> model :
        Frame.of(results, "radius-length-curves.csv").by("model").entrySet()) {
      Frame all = fish.get(model.getKey());
      if (all != null) {
        Frame some = all.thinned(MOST_FISH);
        double[] radii = some.numbers("radius");
        List<Layer> layers = new ArrayList<>();
        layers.add(
            Layer.cloud(Colour.GREY, radii, some.numbers("length")).named("Fish at capture"));
        layers.add(Layer.upright(Arrays.stream(all.numbers("radius")).min().orElseThrow()));
        layers.addAll(line(model.getValue(), "radius", "Fitted curve"));
        panels.add(new Panel(model.getKey(), Axis.of(radius), Axis.of(length), layers));
        panels.add(
            Panel.of(
                model.getKey() + ": residuals",
                Axis.of(radius),
                Axis.of("Residual").shared(),
                Layer.cloud(Colour.GREY, radii, some.numbers("residual")),
                Layer.guide(0, 0)));
      }
    }
    section.figure(
        "Curves of length on radius, best first",
        "A curve that fits leaves residuals with no bend. Left of the dashed upright no fish was"
            + " caught, so lengths there rest on the curve's shape alone."
            + (facts.get("fish").number() > MOST_FISH ? " " + MOST_FISH + " fish are shown." : ""),
        new Chart(panels, 2, 130));
    section.table(
        Tabulation.of("The curves ranked", Frame.of(results, "radius-length.csv"))
            .text("model", "Curve")
            .label("parameters", "Parameters")
            .fixed("r2", "R\u00b2", 4)
            .number("residual_sd", "Residual SD")
            .fixed("delta_aic", "AIC above the best", 1)
            .text("problem", "Problem")
            .build());
    section.table(
        Tabulation.of("Their coefficients", Frame.of(results, "radius-length-coefficients.csv"))
            .text("model", "Curve")
            .text("coefficient", "Coefficient")
            .number("estimate", "Estimate")
            .interval("q5", "q95", "90% interval", 4)
            .folded()
            .build());
  }

  private void lee(Section section) {
    List<Panel> panels = new ArrayList<>();
    for (Frame method : Frame.of(results, "length-by-capture-age.csv").by("method").values()) {
      Map<String, Frame> ages = method.by("age");
      if (method.size() == ages.size()) {
        continue; // The last annulus alone gives each age from one age at capture.
      }
      List<Layer> layers = new ArrayList<>();
      Frame starts = method.firstOfEach("age");
      for (Frame age : ages.values()) {
        Colour colour = Colour.cycle((int) age.first().number("age"));
        layers.add(Layer.line(colour, age.numbers("age_at_capture"), age.numbers("mean_length")));
      }
      layers.add(
          Layer.labels(
                  starts.numbers("age_at_capture"),
                  starts.numbers("mean_length"),
                  starts.texts("age"))
              .centred());
      Axis size = Axis.of(length).shared();
      panels.add(new Panel(name(method.first()), Axis.whole("Age at capture"), size, layers));
    }
    section.figure(
        "Length at each age by age at capture",
        "Each line is the mean length at the age that labels it. Lines that fall show Lee's"
            + " phenomenon: older fish were smaller when young, or the method is biased.",
        Chart.grid(panels));
    String age = facts.get("leeAge").text();
    section.table(
        Tabulation.of(
                "Lee's phenomenon at age " + age, Frame.of(results, "lee.csv").where("age", age))
            .column("Method", false, this::name)
            .count("n", "Fish")
            .significant("slope", "Slope", 3)
            .significant("se", "SE", 3)
            .probability("p", "P")
            .caption("The slope of length on age at capture. lee.csv has the other ages.")
            .build());
  }

  private void scores(Section section) {
    List<Panel> panels = new ArrayList<>();
    for (Frame method : Frame.of(results, "errors.csv").by("method").values()) {
      panels.add(
          Panel.of(
              name(method.first()),
              Axis.whole("Age"),
              Axis.of("Error (%)").shared(),
              Layer.bars(Colour.BLUE, method.numbers("age"), method.numbers("percent_error"), 0.8),
              Layer.guide(0, 0)));
    }
    section.figure(
        "Error in mean length",
        "These fish are simulated, so their true lengths are known.",
        Chart.grid(panels));
    section.table(
        Tabulation.of("The methods ranked", Frame.of(results, "scores.csv"))
            .text("annuli", "Annuli")
            .label("rank", "Rank")
            .column("Method", false, this::name)
            .number("ss", "Sum of squares")
            .build());
  }

  private void methods(Section section) {
    List<String> used =
        facts.get("methods").items().stream().map(m -> m.get("number").text()).toList();
    Facts verdict = facts.get("verdict");
    section.paragraph(
        "Length at age was back-calculated with otobayes from "
            + Numbers.count(facts.get("annuli").number())
            + " annuli of "
            + Numbers.count(facts.get("fish").number())
            + " fish, by "
            + (used.size() == 1 ? "method " : "methods ")
            + Words.list(used)
            + " of Schirripa (2002). Methods 1 to 10 use every annulus, and 11 to 20 the last alone."
            + " Curves of length on radius were fitted to the fish at capture and ranked by AIC."
            + (verdict.get("chains").exists()
                ? " Central 90% intervals come from "
                    + Words.count(verdict.get("chains").number(), "chain")
                    + " of "
                    + Words.count(verdict.get("drawsPerChain").number(), "posterior draw")
                    + ", and allow for the curve's uncertainty and for variation among fish."
                : ""));
  }
}
