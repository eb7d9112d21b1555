package org.otobayes.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otobayes.error.internal.Words;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;

/** Bubble plots of years by ages, for a series or for one fit of several years. */
final class CohortFigures {
  /** The column that marks a composition with no aged fish. */
  static final String LENGTHS_ONLY = "lengths_only";

  private final Steps steps;
  private final String by;
  private final Frame proportions;

  /** The proportions have the columns of the steps, {@code composition, age, mean}. */
  private CohortFigures(Steps steps, Frame proportions) {
    this.steps = steps;
    this.by = steps.column();
    this.proportions = proportions;
  }

  static void add(Section section, Steps steps, Frame proportions) {
    new CohortFigures(steps, proportions).cohorts(section);
  }

  private void cohorts(Section section) {
    Map<String, Frame> compositions = proportions.by("composition");
    List<Panel> plain = new ArrayList<>();
    List<Panel> relative = new ArrayList<>();
    double largest = 0;
    for (Map.Entry<String, Frame> one : compositions.entrySet()) {
      String title = compositions.size() > 1 ? one.getKey() : "";
      Frame rows = one.getValue();
      plain.add(new Panel(title, steps.axis(), Axis.whole("Age"), bubbles(rows)));
      relative.add(Panel.of(title, steps.axis(), Axis.whole("Age"), departures(rows)));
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
            + (steps.yearly()
                ? " A cohort keeps its colour and climbs its line, one age a year."
                : "")
            + unaged(),
        new Chart(plain, 1, height));
    if (steps.values().size() > 2) {
      section.figure(
          "Strong and weak ages",
          "Each proportion against that age's mean over the series, divided by the square root of"
              + " that mean so that rarer ages show. Full blue circles are above it and open red"
              + " ones below."
              + (steps.yearly() ? " A strong cohort is a blue diagonal." : "")
              + unaged(),
          new Chart(relative, 1, height));
    }
  }

  private String unaged() {
    List<String> marked = proportions.where(row -> row.is(LENGTHS_ONLY)).firstOfEach(by).texts(by);
    return marked.isEmpty() ? "" : " Resting on lengths alone: " + Words.list(marked) + ".";
  }

  private List<Layer> bubbles(Frame rows) {
    if (!steps.yearly()) {
      return List.of(bubbles(rows, Colour.BLUE));
    }
    Map<Integer, List<Frame.Row>> cohorts = new TreeMap<>();
    for (Frame.Row row : rows.rows()) {
      int born = (int) (Double.parseDouble(row.text(by)) - row.number("age"));
      cohorts.computeIfAbsent(born, ignored -> new ArrayList<>()).add(row);
    }
    List<Layer> layers = new ArrayList<>();
    cohorts.forEach(
        (born, members) -> {
          Frame cohort = rows.with(members);
          layers.add(
              0, Layer.line(Colour.PALE, steps.places(cohort), cohort.numbers("age")).faint());
          List<String> tips = members.stream().map(row -> "Cohort of " + born).toList();
          layers.add(bubbles(cohort, Colour.cycle(born)).tips(tips));
        });
    return layers;
  }

  private Layer bubbles(Frame rows, Colour colour) {
    return Layer.bubbles(
        colour, steps.places(rows), rows.numbers("age"), rows.numbers("mean"), "Proportion");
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
    return Layer.bubbles(Colour.BLUE, steps.places(rows), rows.numbers("age"), values, "Departure");
  }
}
