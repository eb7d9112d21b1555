package org.otobayes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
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

/** The report of {@code design}: the error of each way of sampling, against its cost. */
final class DesignReport {
  private static final String ERROR = "Total error (rmsetot)";

  /** The gap between designs that would hide each other, as a share of the axis. */
  private static final double GAP = 0.011;

  private DesignReport() {}

  static Outline outline(Results results) {
    Facts facts = results.fact();
    Outline outline =
        new Outline(
            results,
            "Sampling designs compared",
            Words.count(facts.get("replicates").number(), "simulated replicate")
                + " of "
                + Words.fileName(facts.get("plan").or("a plan").text()));
    Frame arms = Frame.of(results, "design.csv");
    arms.whereNumber("rmsetot").rows().stream()
        .min(Comparator.comparingDouble(row -> row.number("rmsetot")))
        .ifPresent(
            best -> {
              outline.highlight(
                  Numbers.fixed(best.number("rmsetot"), 4), "the least error (" + name(best) + ")");
              outline.highlight(Numbers.count(best.number("cost")), "its cost");
              outline.highlight(
                  Words.percent(best.number("gain") / 100, 0), "its gain over the first design");
            });
    Section answer = outline.section("Error and cost");
    answer.bullets(facts.get("conclusions").texts());
    againstCost(answer, arms.whereNumber("rmsetot"));
    ranking(answer, arms);
    answer.table(
        sizes("The designs", arms)
            .fixed("gain", "Gain (%)", 0)
            .probability("sign_p", "Sign test P")
            .count("equivalent_aged", "Worth, in aged fish")
            .count("failed", "Failed")
            .flagging(row -> row.number("failed") > 0.05 * row.number("replicates"))
            .caption(
                "Gain is in efficiency over the first row. Worth is the number of random fish, aged"
                    + " without error, that would do as well. Failed replicates are left out of the"
                    + " other figures.")
            .unfolded()
            .build());
    trials(outline.section("The search"), Frame.of(results, "trials.csv").whereNumber("rmsetot"));
    byAge(outline.section("Error at age"), Frame.of(results, "by-age.csv"));
    outline
        .section("Failed replicates")
        .table(
            Tabulation.of("Why replicates failed", Frame.of(results, "failures.csv"))
                .text("scenario", "Design")
                .text("estimator", "Estimator")
                .count("count", "Replicates")
                .text("reason", "Reason")
                .build());
    outline.notes();
    outline.repetition();
    return outline;
  }

  private static Tabulation sizes(String title, Frame arms) {
    return Tabulation.of(title, arms)
        .text("scenario", "Design")
        .text("estimator", "Estimator")
        .count("lengths", "Lengths")
        .count("weighed", "Weighed")
        .count("aged", "Aged")
        .count("cost", "Cost")
        .fixed("rmsetot", "Total error", 4);
  }

  private static String name(Frame.Row row) {
    return row.text("scenario") + ", " + row.text("estimator");
  }

  private static List<String> names(Frame arms) {
    return arms.rows().stream().map(DesignReport::name).toList();
  }

  private static void againstCost(Section section, Frame arms) {
    boolean costed = arms.has("cost");
    String x = costed ? "cost" : "aged";
    DoubleSummaryStatistics costs = Arrays.stream(arms.numbers(x)).summaryStatistics();
    double from = 0.9 * costs.getMin();
    Frame agesAlone =
        arms.whereNumber(costed ? "equivalent_cost" : "equivalent_aged").sorted("rmsetot");
    double[] equivalents = agesAlone.numbers(costed ? "equivalent_cost" : "equivalent_aged");
    double to = Math.max(1.1 * costs.getMax(), Arrays.stream(equivalents).max().orElse(0));
    double gap = GAP * (to - from);
    List<Layer> layers = new ArrayList<>();
    if (agesAlone.size() > 1) {
      layers.add(
          Layer.line(Colour.GREY, equivalents, agesAlone.numbers("rmsetot"))
              .dashed()
              .named("The same error from ages alone"));
    }
    boolean crowded = false;
    for (int i = 0; i < arms.size(); i++) {
      Frame arm = arms.with(List.of(arms.rows().get(i)));
      int before = 0;
      int alike = 0;
      for (int j = 0; j < arms.size(); j++) {
        if (Math.abs(arms.rows().get(j).number(x) - arm.first().number(x)) <= gap) {
          alike++;
          before += j < i ? 1 : 0;
        }
      }
      crowded |= alike > 1;

      layers.add(
          Layer.points(Colour.cycle(i), Shape.cycle(i), arm.numbers(x), arm.numbers("rmsetot"))
              .between(arm.numbers("lower"), arm.numbers("upper"))
              .shifted(gap * (before - (alike - 1) / 2.0), 0)
              .named(name(arm.first())));
    }
    Axis cost = Axis.of(costed ? "Cost" : "Fish aged").including(from, to);
    section.figure(
        costed ? "Error against cost" : "Error against the number of fish aged",
        "Lower and to the left is better. Total error is the root of the mean squared errors of the"
            + " proportions, summed over ages, with a 95% interval for the simulation's own error."
            + (crowded ? " Designs that would hide each other are set slightly apart." : ""),
        Chart.grid(
            arms.isEmpty() ? List.of() : List.of(new Panel("", cost, Axis.of(ERROR), layers))));
  }

  private static void trials(Section section, Frame trials) {
    List<Layer> layers = new ArrayList<>();
    for (Frame kind : byKind(trials)) {
      int next = layers.size();
      layers.add(
          Layer.points(
                  Colour.cycle(next),
                  Shape.cycle(next),
                  kind.numbers("aged"),
                  kind.numbers("rmsetot"))
              .between(kind.numbers("lower"), kind.numbers("upper"))
              .tips(kind.rows().stream().map(DesignReport::describe).toList())
              .named(measured(kind.first())));
    }
    Panel panel = new Panel("", Axis.of("Fish aged"), Axis.of(ERROR), layers);
    section.figure(
        "The trial designs",
        "The best designs were chosen from a surface fitted to these, and then simulated afresh.",
        Chart.grid(layers.isEmpty() ? List.of() : List.of(panel)));
    section.table(sizes("The trial designs", trials).folded().build());
  }

  private static List<Frame> byKind(Frame trials) {
    return trials.rows().stream()
        .map(DesignReport::measured)
        .distinct()
        .map(kind -> trials.where(row -> measured(row).equals(kind)))
        .toList();
  }

  private static String measured(Frame.Row row) {
    return row.number("weighed") == 0
        ? "Lengths"
        : row.number("lengths") == 0 ? "Otolith weights" : "Lengths and weights";
  }

  private static String describe(Frame.Row row) {
    return Numbers.count(row.number("lengths"))
        + " lengths, "
        + Numbers.count(row.number("weighed"))
        + " weighed, "
        + Numbers.count(row.number("aged"))
        + " aged";
  }

  private static void ranking(Section section, Frame arms) {
    if (arms.size() < 2 || !arms.has("rmsetot")) {
      return;
    }
    Layer errors =
        Layer.points(Colour.BLUE, Shape.CIRCLE, arms.numbers("rmsetot"), arms.positions())
            .across(arms.numbers("lower"), arms.numbers("upper"))
            .tips(arms.rows().stream().map(DesignReport::describe).toList());
    Panel panel =
        Panel.of(
            "",
            Axis.of(ERROR),
            Axis.named("", names(arms)),
            Layer.upright(arms.first().number("rmsetot")),
            errors);
    section.figure(
        "Error of each design",
        "The dashed line is the first design's. Designs catch the same fish in each replicate, so"
            + " the sign test below can separate two whose intervals overlap.",
        Chart.rows(panel, arms.size()));
  }

  private static void byAge(Section section, Frame table) {
    List<Panel> panels = new ArrayList<>();
    for (Frame scenario : table.by("scenario").values()) {
      for (Map.Entry<String, Frame> arm : scenario.by("estimator").entrySet()) {
        Frame rows = arm.getValue();
        double[] ages = rows.numbers("age");
        panels.add(
            Panel.of(
                name(rows.first()),
                Axis.whole("Age"),
                Axis.of("Error in the proportion").shared(),
                Layer.bars(Colour.PALE, ages, rows.numbers("rmse"), 0.84)
                    .named("Root mean squared error"),
                Layer.guide(0, 0),
                Layer.points(Colour.BLUE, Shape.CIRCLE, ages, rows.numbers("bias"))
                    .between(rows.numbers("bias_lower"), rows.numbers("bias_upper"))
                    .named("Bias and 95% interval")));
      }
    }
    section.figure(
        "Error and bias at each age",
        "More fish shrink the error, but need not shrink a bias.",
        Chart.grid(panels));
  }
}
