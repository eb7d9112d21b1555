package org.otobayes.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Results;
import org.otobayes.data.internal.LastAge;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Layer.Shape;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;
import org.otobayes.report.tables.KeyTables;

/** The answer: proportions at age, with maximum likelihood and the age-length key beside them. */
final class CompositionSection {
  private static final double BAR_WIDTH = 0.84;
  private static final double BESIDE = 0.25;
  private static final int MOST_STRATA = 12;

  /** A smoothed key gives every age some share, and one below this is not drawn. */
  private static final double FAINTEST = 0.001;

  private CompositionSection() {}

  static void add(Outline outline, Results results, Fitted fitted) {
    Frame table = Frame.of(results, "composition.csv");
    Map<String, Frame> compositions = table.whereNumber("age").by("composition");
    boolean sampled = fitted.sampled();
    if (compositions.size() == 1) {
      highlight(outline, table.whereNumber("age"), sampled ? "mean" : "ml");
    } else if (table.has("effective_n")) {
      Frame sizes = table.whereNumber("effective_n").sorted("effective_n");
      outline.highlight(Numbers.count(compositions.size()), "compositions");
      outline.highlight(
          Numbers.count(sizes.first().number("effective_n"))
              + " to "
              + Numbers.count(sizes.rows().get(sizes.size() - 1).number("effective_n")),
          "effective sample sizes, in fish");
    }
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, Frame> one : compositions.entrySet()) {
      if (one.getValue().has(sampled ? "mean" : "ml")) {
        String mark =
            one.getValue().first().is(CohortFigures.LENGTHS_ONLY) ? " (no aged fish)" : "";
        panels.add(
            panel(compositions.size() > 1 ? one.getKey() + mark : "", one.getValue(), sampled));
      }
    }
    Section section = outline.section("Proportions at age");
    section.figure(
        "Proportions at age",
        (sampled
                ? "Given the model and the data, each proportion lies within its interval with 90%"
                    + " probability."
                : "A proportion estimated at zero has no standard error.")
            + keyCaption(results, table)
            + LastAge.of(results).stream()
                .map(
                    age ->
                        " In every figure, age %s stands for %1$s+, and the mean age counts it as %1$s."
                            .formatted(age))
                .findFirst()
                .orElse(""),
        Chart.wide(panels));
    section.table(
        Tabulation.of("Proportions at age", table)
            .textIfVaried("composition", "Composition")
            .label("age", "Age")
            .fixed("mean", "Posterior mean", 4)
            .fixed("sd", "SD", 4)
            .fixed("q5", "5%", 4)
            .fixed("q50", "Median", 4)
            .fixed("q95", "95%", 4)
            .fixed("ml", "ML", 4)
            .fixed("ml_se", "ML SE", 4)
            .fixed("unraised_mean", "Before raising", 4)
            .fixed(KeyTables.COLUMN, "Age-length key", 4)
            .fixed(KeyTables.COLUMN + KeyTables.ERROR, "Key's SE", 4)
            .fixed(KeyTables.BY_STRATUM, "Keys by stratum", 4)
            .caption(
                "ML is maximum likelihood and SE its standard error, which an estimate of zero lacks."
                    + " The table is in composition.csv.")
            .build());
    AssessmentSection.addSizes(section, results);
    addLengths(section, results);
  }

  /** The two estimates that the fit lies between, if they differ. */
  private static void addLengths(Section section, Results results) {
    if (!results.fact("lengths", "differ").or(false).isTrue()) {
      return;
    }
    List<Panel> panels = new ArrayList<>();
    Map<String, Frame> compositions =
        Frame.of(results, "lengths.csv").whereNumber("age").by("composition");
    compositions.forEach(
        (label, rows) -> {
          double[] ages = rows.numbers("age");
          panels.add(
              proportions(
                  compositions.size() > 1 ? label : "",
                  List.of(
                      Layer.bars(Colour.BLUE, ages, rows.numbers("conditional"), BAR_WIDTH)
                          .faint()
                          .named("Conditional: the aged fish as a key"),
                      Layer.points(Colour.VERMILION, Shape.RING, ages, rows.numbers("mixture"))
                          .named("Mixture: the length frequency in full"))));
        });
    section.figure(
        "With and without the shape of the length frequency",
        "The most probable composition under each, before any raising. Where they differ, lengths at age"
            + " may not be normal, and the conditional estimate is the safer. The table is in lengths.csv.",
        Chart.wide(panels));
  }

  private static String keyCaption(Results results, Frame table) {
    if (!table.has(KeyTables.COLUMN) || !table.has("unraised_ml")) {
      return "";
    }
    return results.fact("key", "raised").or(false).isTrue()
        ? " The key is raised too, and its standard error comes from a bootstrap."
        : " The key is not raised.";
  }

  private static void highlight(Outline outline, Frame ages, String column) {
    if (!ages.has(column)) {
      return;
    }
    Frame.Row commonest = ages.first();
    double meanAge = 0;
    for (Frame.Row row : ages.rows()) {
      meanAge += row.number("age") * row.number(column);
      commonest = row.number(column) > commonest.number(column) ? row : commonest;
    }
    outline.highlight(
        Numbers.count(ages.first().number("effective_n")), "effective sample size, in fish");
    outline.highlight(Numbers.fixed(meanAge, 2), "mean age");
    outline.highlight(
        commonest.text("age"),
        "commonest age (" + Words.percent(commonest.number(column), 0) + ")");
  }

  /** A panel of proportions against age, on the same scales as the others of its chart. */
  static Panel proportions(String title, List<Layer> layers) {
    return new Panel(
        title, Axis.whole("Age").shared(), Axis.of("Proportion").fromZero().shared(), layers);
  }

  /** The posterior of one composition, as bars with intervals. */
  static List<Layer> posterior(Frame rows) {
    double[] ages = rows.numbers("age");
    return List.of(
        Layer.bars(Colour.BLUE, ages, rows.numbers("mean"), BAR_WIDTH).faint(),
        Layer.points(Colour.BLUE, Shape.CIRCLE, ages, rows.numbers("mean"))
            .between(rows.numbers("q5"), rows.numbers("q95"))
            .named("Posterior mean and 90% interval"));
  }

  private static Panel panel(String title, Frame rows, boolean sampled) {
    double[] ages = rows.numbers("age");
    double[] ml = rows.numbers("ml");
    List<Layer> layers = new ArrayList<>();
    if (sampled) {
      layers.addAll(posterior(rows));
      if (rows.has("ml")) {
        layers.add(
            Layer.points(Colour.VERMILION, Shape.DIAMOND, ages, ml)
                .shifted(BESIDE, 0)
                .named("Maximum likelihood"));
      }
    } else {
      layers.add(Layer.bars(Colour.BLUE, ages, ml, BAR_WIDTH).faint());
      layers.add(
          withError(Layer.points(Colour.BLUE, Shape.DIAMOND, ages, ml), rows, "ml", "ml_se")
              .named("Maximum likelihood \u00b1 1 standard error"));
    }
    String unraised = sampled ? "unraised_mean" : "unraised_ml";
    if (rows.has(unraised)) {
      layers.add(
          Layer.points(Colour.GREEN, Shape.RING, ages, rows.numbers(unraised))
              .shifted(-BESIDE / 2, 0)
              .named("Before raising"));
    }
    if (rows.has(KeyTables.COLUMN)) {
      layers.add(
          keyPoints(rows, KeyTables.COLUMN, "Age-length key", Colour.INK, Shape.TRIANGLE)
              .shifted(-BESIDE, 0));
    }
    if (rows.has(KeyTables.BY_STRATUM)) {
      layers.add(
          keyPoints(rows, KeyTables.BY_STRATUM, "Keys by stratum", Colour.GREY, Shape.SQUARE)
              .shifted(-1.5 * BESIDE, 0));
    }
    return proportions(title, layers);
  }

  private static Layer keyPoints(
      Frame rows, String column, String name, Colour colour, Shape shape) {
    Layer points = Layer.points(colour, shape, rows.numbers("age"), rows.numbers(column));
    return rows.has(column + KeyTables.ERROR)
        ? withError(points, rows, column, column + KeyTables.ERROR)
            .named(name + " \u00b1 1 standard error")
        : points.named(name);
  }

  /** Proportions with one standard error each side, as far as zero. */
  static Layer withError(Layer points, Frame rows, String estimate, String error) {
    double[] low = rows.numbers(estimate);
    double[] high = rows.numbers(estimate);
    double[] errors = rows.numbers(error);
    for (int i = 0; i < errors.length; i++) {
      low[i] = Math.max(Math.min(0, low[i]), low[i] - errors[i]);
      high[i] += errors[i];
    }
    return points.between(low, high);
  }

  /** The key itself, from the rows that {@code AgeLengthKey.table} gives. */
  static void key(Section section, Frame key, String length) {
    section.figure(
        "The age-length key",
        "The share of each age among the aged fish of a length class. A class with no aged fish"
            + (key.by("stratum").size() > 1
                ? " in its stratum takes the pooled key."
                : " takes the ages of the nearest that has some.")
            + " The key takes readings as true ages."
            + strataShown(key),
        keyChart(key, length));
  }

  /** A sentence for the caption, if the figure leaves strata out. */
  static String strataShown(Frame key) {
    return key.by("stratum").size() > MOST_STRATA
        ? " At most " + MOST_STRATA + " strata of a composition are shown."
        : "";
  }

  /** A panel for each composition and stratum, or for the first few when there are many strata. */
  static Chart keyChart(Frame key, String length) {
    Map<String, Frame> keys = new LinkedHashMap<>();
    key.where(row -> row.number("proportion") >= FAINTEST)
        .by("composition")
        .forEach(
            (label, own) ->
                own.by("stratum").entrySet().stream()
                    .limit(MOST_STRATA)
                    .forEach(
                        one ->
                            keys.put(
                                one.getKey().isEmpty()
                                    ? label
                                    : (label + " stratum " + one.getKey()).strip(),
                                one.getValue())));
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, Frame> one : keys.entrySet()) {
      Frame rows = one.getValue();
      double width = rows.first().number("upper") - rows.first().number("lower");
      List<String> tips = new ArrayList<>();
      for (Frame.Row row : rows.rows()) {
        tips.add(
            Numbers.count(row.number("measured"))
                + " measured, "
                + Numbers.count(row.number("aged"))
                + " aged");
      }
      Layer cells =
          Layer.cells(
              rows.middles(),
              rows.numbers("age"),
              width,
              rows.numbers("proportion"),
              "Share of the length class");
      String title = keys.size() > 1 ? one.getKey() : "";
      panels.add(
          Panel.of(
              title, Axis.of(length).shared(), Axis.whole("Age read").shared(), cells.tips(tips)));
    }
    return Chart.grid(panels);
  }
}
