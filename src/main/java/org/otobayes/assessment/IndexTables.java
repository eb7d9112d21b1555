package org.otobayes.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otobayes.data.ResultTable;
import org.otobayes.data.SamplingFrame.Tow;
import org.otobayes.math.Draws;
import org.otobayes.math.Statistics;
import org.otobayes.model.Model;

/** The tables of a survey's index at age. */
final class IndexTables {
  private static final List<String> FIGURES = List.of("mean", "sd", "q5", "q50", "q95", "cv");

  private final Assessment assessment;
  private final Model model;
  private final Index index;
  private final List<Part> parts;

  private IndexTables(Assessment assessment) {
    this.assessment = assessment;
    this.model = assessment.fit().model();
    this.index = assessment.index();
    this.parts = assessment.parts().stream().filter(index::covers).toList();
  }

  static void addTo(Map<String, ResultTable> tables, Assessment assessment) {
    IndexTables own = new IndexTables(assessment);
    Draws draws = assessment.draws();
    if (!own.parts.isEmpty()) {
      tables.put("index.csv", own.atAge());
      tables.put("index-total.csv", own.allAges());
      if (draws != null) {
        tables.put("index-covariance.csv", own.covariance(draws));
      }
    }
  }

  private ResultTable atAge() {
    ResultTable.Builder table =
        withColumns(List.of("composition", "age"), "ml", "mean_length", "mean_weight");
    List<Object> ages = Part.ages(model);
    for (Part part : parts) {
      List<String> names = part.names(model, Quantity.INDEX);
      List<String> lengths = part.names(model, Quantity.LENGTH);
      List<String> weights = part.names(model, Quantity.WEIGHT);
      for (int a = 0; a < ages.size(); a++) {
        List<Object> cells = new ArrayList<>(List.of(part.label(), ages.get(a)));
        cells.addAll(figures(names.get(a)));
        cells.add(assessment.estimate(names.get(a)).value());
        cells.addAll(List.of(assessment.best(lengths.get(a)), assessment.best(weights.get(a))));
        table.add(cells.toArray());
      }
    }
    return table.build();
  }

  private ResultTable allAges() {
    ResultTable.Builder table =
        withColumns(
            List.of("composition"),
            "log_sd",
            "design_mean",
            "design_cv",
            "hauls",
            "positive_hauls");
    Draws draws = assessment.draws();
    for (Part part : parts) {
      List<Object> cells = new ArrayList<>(List.of(part.label()));
      cells.addAll(figures(part.wholeIndex()));
      cells.add(
          draws == null
              ? Double.NaN
              : Math.sqrt(logCovariance(draws, part, List.of(part.wholeIndex()))[0][0]));
      Arrays.stream(index.design(part)).forEach(cells::add);
      List<Tow> hauls = index.hauls(part);
      cells.addAll(List.of(hauls.size(), hauls.stream().filter(t -> t.raised() > 0).count()));
      table.add(cells.toArray());
    }
    return table.build();
  }

  private ResultTable covariance(Draws draws) {
    ResultTable.Builder table =
        ResultTable.withColumns("composition", "age", "other_age", "log_covariance");
    List<Object> ages = Part.ages(model);
    for (Part part : parts) {
      double[][] covariance = logCovariance(draws, part, part.names(model, Quantity.INDEX));
      for (int a = 0; a < ages.size(); a++) {
        for (int b = 0; b < ages.size(); b++) {
          table.add(part.label(), ages.get(a), ages.get(b), covariance[a][b]);
        }
      }
    }
    return table.build();
  }

  /** A draw that missed every haul with fish has no logarithm, and is passed over. */
  private static double[][] logCovariance(Draws draws, Part part, List<String> names) {
    double[] whole = draws.column(part.wholeIndex());
    double least = 1e-6 * Statistics.mean(whole);
    int[] kept = IntStream.range(0, whole.length).filter(d -> whole[d] > least).toArray();
    return Statistics.covariance(
        names.stream()
            .map(draws::column)
            .map(column -> Arrays.stream(kept).mapToDouble(d -> Math.log(column[d])).toArray())
            .toArray(double[][]::new));
  }

  private List<Object> figures(String variable) {
    List<Object> cells = new ArrayList<>(assessment.posterior(variable));
    cells.add(
        cells.get(0) instanceof Double mean && cells.get(1) instanceof Double sd ? sd / mean : "");
    return cells;
  }

  private static ResultTable.Builder withColumns(List<String> first, String... last) {
    List<String> columns = new ArrayList<>(first);
    columns.addAll(FIGURES);
    columns.addAll(List.of(last));
    return ResultTable.withColumns(columns);
  }
}
