package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Results;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.report.Fitted.Curve;
import org.otobayes.report.Fitted.Measurement;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;

/** Growth by sex and by group, the groups' effects, and their spreads. */
final class EffectFigures {
  private static final String EFFECTS = "growth-effects.csv";

  /** As many levels as there are colours to tell their curves apart. */
  private static final int MOST_CURVES = 6;

  private static final int AGES_SHOWN = 4;

  private EffectFigures() {}

  static void add(Outline outline, Results results, Fitted fitted) {
    Section section = outline.section("Growth by group");
    Frame effects = Frame.of(results, EFFECTS);
    for (Measurement measurement : fitted.measurements()) {
      List<Panel> panels = new ArrayList<>();
      if (mean(fitted, measurement, "F").exists()) {
        panels.add(curves(fitted, measurement, "sex", "", List.of("F", "M")));
      }
      effects
          .where("measurement", measurement.name())
          .whereNumber("age")
          .by("by")
          .forEach(
              (column, rows) -> {
                List<String> levels = rows.firstOfEach("level").texts("level");
                if (levels.size() <= MOST_CURVES && !levels.equals(List.of("F-M"))) {
                  panels.add(curves(fitted, measurement, column, column + "=", levels));
                }
              });
      for (Panel panel : panels) {
        section.figure(
            "Mean " + measurement.name() + " at age, by " + panel.title(),
            "Bands are the "
                + fitted.intervalName()
                + "s of the means, and not the spread of the fish."
                + (measurement.log() ? " The means are geometric." : ""),
            Chart.of(new Panel("", panel.x(), panel.y(), panel.layers())));
      }
    }
    effects(section, results, fitted.sampled() ? "mean" : "ml");
  }

  private static Curve mean(Fitted fitted, Measurement measurement, String group) {
    return fitted.curve(QuantityId.mean(measurement.name()).in(group));
  }

  private static Panel curves(
      Fitted fitted, Measurement m, String title, String prefix, List<String> levels) {
    List<Layer> layers = new ArrayList<>();
    for (String level : levels) {
      Curve mean = mean(fitted, m, prefix + level);
      Colour colour =
          prefix.isEmpty() ? GroupSection.colour(level) : Colour.cycle(levels.indexOf(level));
      layers.add(
          Layer.band(colour, fitted.ages(), m.recorded(mean.low()), m.recorded(mean.high())));
      layers.add(
          Layer.line(colour, fitted.ages(), m.recorded(mean.value()))
              .named(prefix.isEmpty() ? GroupSection.name(level) : level));
    }
    return new Panel(title, Axis.whole("Age"), Axis.of(m.name()), layers);
  }

  /** The effects and their spreads, of a fit or of a joint series. */
  static void effects(Section section, Results results, String value) {
    for (Map.Entry<String, Frame> measurement :
        Frame.of(results, EFFECTS).whereNumber(value).by("measurement").entrySet()) {
      for (Map.Entry<String, Frame> column : measurement.getValue().by("by").entrySet()) {
        Frame rows = column.getValue();
        boolean sexes = rows.first().text("level").equals("F-M");
        Steps levels = new Steps(column.getKey(), rows.firstOfEach("level").texts("level"));
        Axis difference =
            Axis.of("Difference in " + measurement.getKey() + ", %").including(0, 0).shared();
        List<Panel> panels = new ArrayList<>();
        if (levels.values().size() > MOST_CURVES) {
          Map<String, Frame> ages = rows.by("age");
          Frame younger =
              rows.firstOfEach("age").where(row -> row.number("age") <= commonUpTo(rows));
          for (String age : younger.thinned(AGES_SHOWN).texts("age")) {
            panels.add(
                along("Age " + age, levels, difference, ages.getOrDefault(age, rows), value));
          }
        } else {
          rows.by("level")
              .forEach(
                  (level, own) ->
                      panels.add(
                          Panel.of(
                              sexes ? "" : level,
                              Axis.whole("Age").shared(),
                              difference,
                              Layer.guide(0, 0),
                              GroupSection.estimates(
                                  Colour.BLUE, own.numbers("age"), own, value))));
        }
        section.figure(
            "The effect of " + column.getKey() + " on " + measurement.getKey(),
            (sexes
                    ? "How much larger females are than males"
                    : "How much larger the fish are than in the average " + column.getKey())
                + (rows.has("q5") ? ", with 90% intervals." : ".")
                + (sexes ? "" : " Where few fish were aged, the estimate is shrunk towards 0."),
            panels.size() == 1 ? Chart.wide(panels) : Chart.grid(panels));
      }
    }
    Frame.of(results, "cohort-effects.csv")
        .whereNumber(value)
        .by("measurement")
        .forEach(
            (name, rows) -> {
              Steps cohorts = new Steps("cohort", rows.texts("cohort"));
              Axis difference = Axis.of("Difference in " + name).including(0, 0);
              section.figure(
                  "The effect of year class on " + name,
                  "How much larger each year class is, on the modelled scale and at an age of typical spread. At other ages the effect is the same share of the SD.",
                  Chart.of(
                      Panel.of(
                          "",
                          cohorts.axis(),
                          difference,
                          Layer.guide(0, 0),
                          GroupSection.estimates(Colour.BLUE, cohorts.places(rows), rows, value))));
            });
    section.table(
        Tabulation.of("How much the groups differ", Frame.of(results, "group-spreads.csv"))
            .text("parameter", "Spread")
            .significant("mean", "Posterior mean", 3)
            .interval("q5", "q95", "90% interval", 3)
            .significant("ml", "Fixed for ML at", 3)
            .caption(
                "Each is the estimated SD of a set of effects. Near 0, the groups are alike and share almost all that is known of them.")
            .unfolded()
            .build());
  }

  /** The oldest third of the ages holds few fish, and its effects are mostly the prior's. */
  private static double commonUpTo(Frame rows) {
    double youngest = rows.first().number("age");
    return youngest + 2.0 / 3 * rows.by("age").size();
  }

  private static Panel along(String title, Steps levels, Axis y, Frame rows, String value) {
    return Panel.of(
        title,
        levels.axis(),
        y,
        Layer.guide(0, 0),
        GroupSection.estimates(Colour.BLUE, levels.places(rows, "level"), rows, value));
  }
}
