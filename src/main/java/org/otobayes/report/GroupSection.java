package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Facts;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.error.internal.Words;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Layer.Shape;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;

/** The years of a fit, what each composition rests on, and the sexes. */
final class GroupSection {
  /** With more populations than this, only their overall sex ratios are drawn. */
  private static final int MOST_PANELS = 9;

  private GroupSection() {}

  static void add(Outline outline, Results results, Fitted fitted) {
    Frame groups = Frame.of(results, "groups.csv");
    String value = fitted.sampled() ? "mean" : "ml";
    years(outline.section("Cohorts"), results, groups, value);
    sexes(outline.section("The sexes"), results, value);
    totals(
        outline.section("The groups together"), Frame.of(results, "composition-total.csv"), value);
    boolean sexed = !groups.first().text("sex").isEmpty();
    Tabulation table =
        Tabulation.of("The fish of each composition", groups)
            .text("composition", "Composition")
            .count("fish", "Fish")
            .count("aged", "Aged");
    outline
        .section("The groups")
        .table(
            (sexed ? table.count("unsexed", "Unsexed") : table)
                .column("Rests on", false, GroupSection::basis)
                .caption(
                    sexed
                        ? "An unsexed fish is listed under both sexes, and shared between them in the fit."
                        : "")
                .flagging(row -> row.is(CohortFigures.LENGTHS_ONLY))
                .build());
  }

  private static void totals(Section section, Frame totals, String value) {
    List<Panel> panels = new ArrayList<>();
    totals
        .whereNumber("age")
        .whereNumber(value)
        .by("composition")
        .forEach(
            (label, rows) -> {
              double[] ages = rows.numbers("age");
              panels.add(
                  CompositionSection.proportions(
                      label,
                      List.of(
                          Layer.bars(Colour.BLUE, ages, rows.numbers(value), 0.84).faint(),
                          estimates(Colour.BLUE, ages, rows, value))));
            });
    section.figure(
        "Proportions at age over all groups",
        "Each group counts by its catch or, if none is given, by its fish. The figures are in composition-total.csv.",
        Chart.grid(panels));
  }

  private static String basis(Frame.Row group) {
    return group.number("fish") == 0
        ? "the other groups"
        : group.is(CohortFigures.LENGTHS_ONLY) ? "lengths alone" : "ages";
  }

  private static void years(Section section, Results results, Frame groups, String value) {
    List<String> years = groups.firstOfEach("year").texts("year");
    if (years.size() < 2 || years.contains("")) {
      return;
    }
    Map<String, Frame> byLabel = groups.by("composition");
    ResultTable.Builder table =
        ResultTable.withColumns("year", "composition", "age", "mean", CohortFigures.LENGTHS_ONLY);
    for (Frame.Row row :
        Frame.of(results, "composition.csv").whereNumber(value).whereNumber("age").rows()) {
      String year = byLabel.getOrDefault(row.text("composition"), groups).first().text("year");
      List<String> rest = new ArrayList<>(List.of(row.text("composition").split("_", -1)));
      rest.remove(year);
      table.add(
          year,
          String.join("_", rest),
          row.number("age"),
          row.number(value),
          row.is(CohortFigures.LENGTHS_ONLY));
    }
    CohortFigures.add(section, new Steps("year", years), Frame.of(table.build()));
  }

  private static void sexes(Section section, Results results, String value) {
    Frame ratios = Frame.of(results, "sex-ratio.csv").whereNumber(value);
    Map<String, Frame> joint = Frame.of(results, "sex-by-age.csv").by("composition");
    Map<String, Frame> populations = ratios.whereNumber("age").by("composition");
    List<Panel> shares = new ArrayList<>();
    List<Panel> atAge = new ArrayList<>();
    populations.forEach(
        (label, rows) -> {
          String title = populations.size() > 1 ? label : "";
          shares.add(
              Panel.of(
                  title,
                  Axis.whole("Age").shared(),
                  Axis.of("Share of females").including(0, 1),
                  Layer.guide(0.5, 0),
                  estimates(Colour.BLUE, rows.numbers("age"), rows, value)));
          List<Layer> layers = new ArrayList<>();
          joint
              .getOrDefault(label, rows)
              .by("sex")
              .forEach(
                  (sex, own) -> {
                    double beside = sex.equals("F") ? -0.2 : 0.2;
                    double[] ages = own.numbers("age");
                    layers.add(
                        Layer.bars(colour(sex), ages, own.numbers(value), 0.38)
                            .faint()
                            .shifted(beside, 0));
                    layers.add(
                        estimates(colour(sex), ages, own, value)
                            .shifted(beside, 0)
                            .named(name(sex)));
                  });
          atAge.add(CompositionSection.proportions(title, layers));
        });
    String intervals = value.equals("mean") ? " Lines are 90% intervals." : "";
    Frame overall = ratios.where("age", "all");
    if (populations.size() <= MOST_PANELS) {
      section.figure(
          "Proportions by sex and age",
          "The two sexes together sum to 1." + intervals,
          Chart.wide(atAge));
      section.figure(
          "The share of females at age",
          "At an age with few sexed fish, it leans on the neighbouring ages." + intervals,
          Chart.grid(shares));
    } else {
      ratios(section, new Steps("composition", overall.texts("composition")), overall, value);
    }
    section.table(
        Tabulation.of("The share of females", overall)
            .textIfVaried("composition", "Composition")
            .fixed("mean", "Posterior mean", 3)
            .interval("q5", "q95", "90% interval", 3)
            .fixed("ml", "ML", 3)
            .caption(
                "sex-ratio.csv has it at each age too, and sex-by-age.csv the proportions by sex and age.")
            .build());
  }

  /** The overall share of females, along the steps. */
  static void ratios(Section section, Steps steps, Frame overall, String value) {
    Map<String, Frame> parts =
        steps.column().equals("composition") ? Map.of("", overall) : overall.by("composition");
    List<Panel> panels = new ArrayList<>();
    parts.forEach(
        (label, rows) ->
            panels.add(
                Panel.of(
                    parts.size() > 1 ? label : "",
                    steps.axis(),
                    Axis.of("Share of females").including(0.4, 0.6),
                    Layer.guide(0.5, 0),
                    estimates(Colour.BLUE, steps.places(rows), rows, value))));
    section.figure(
        "The share of females, by " + steps.column(),
        overall.has("q5") ? "Lines are 90% intervals." : "",
        Chart.wide(panels));
  }

  static Layer estimates(Colour colour, double[] x, Frame rows, String value) {
    Layer points = Layer.points(colour, Shape.CIRCLE, x, rows.numbers(value));
    return rows.has("q5") ? points.between(rows.numbers("q5"), rows.numbers("q95")) : points;
  }

  static Colour colour(String sex) {
    return sex.equals("F") ? Colour.VERMILION : Colour.BLUE;
  }

  static String name(String sex) {
    return sex.equals("F") ? "Females" : "Males";
  }

  /** The sentences of the methods on sexes, groups and seasons. */
  static String methods(Facts analysis) {
    StringBuilder text = new StringBuilder();
    if (analysis.get("samples").items().stream().anyMatch(sample -> sample.get("sex").exists())) {
      text.append(
              "Each sex had its own proportions and growth curve, the two curves shrunk towards each")
          .append(" other, and unsexed fish were a mixture of the two. ");
    }
    List<String> columns = new ArrayList<>(analysis.get("growth", "by").or(List.of()).texts());
    if (analysis.get("growth", "cohort").or(false).isTrue()) {
      columns.add("year class");
    }
    if (!columns.isEmpty()) {
      text.append("Mean size at age varied by ")
          .append(Words.list(columns))
          .append(", as random effects whose spreads were estimated. ");
    }
    if (analysis.get("pool").or(false).isTrue()) {
      text.append(
          "The proportions of groups were partly pooled within a year, and never across years. ");
    }
    if (analysis.get("birthday").exists()) {
      text.append(
              "Each fish was placed on the growth curve by the time since its birthday (month and day ")
          .append(analysis.get("birthday").text())
          .append("). ");
    }
    return text.toString();
  }
}
