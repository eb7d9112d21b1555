package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.math.Statistics;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.internal.names.QuantityId;

/** How growth differs among the sexes and groups of a fit. */
final class GrowthTables {
  /** By how many percent each level's mean size exceeds the average level's, at each age. */
  static final String EFFECTS = "growth-effects.csv";

  private final Fit fit;
  private final Model model;
  private final ResultTable.Builder effects =
      ResultTable.withColumns(
          "measurement", "by", "level", "age", "mean", "sd", "q5", "q50", "q95", "ml");

  private GrowthTables(Fit fit) {
    this.fit = fit;
    this.model = fit.model();
  }

  static Results add(Results results, Fit fit) {
    GrowthTables tables = new GrowthTables(fit);
    fit.model().spec().measurements().forEach(tables::addEffects);
    ResultTable effects = tables.effects.build();
    return effects.rows().iterator().hasNext() ? results.withTable(EFFECTS, effects) : results;
  }

  private void addEffects(MeasurementSpec measurement) {
    QuantityId mean = QuantityId.mean(measurement.column());
    List<String> all =
        model.variables().stream()
            .map(variable -> QuantityId.parse(variable.name()))
            .filter(id -> id.isCurveAtAge() && id.curve().equals(mean.name()))
            .map(QuantityId::group)
            .distinct()
            .toList();
    if (all.contains("F")) {
      for (int age = model.ages().min(); age <= model.ages().max(); age++) {
        double[] females = values(mean.in("F").at(age));
        add(measurement, "sex", "F-M", age, females, values(mean.in("M").at(age)));
      }
    }
    for (String column : model.spec().groups().growthBy()) {
      List<String> groups = all.stream().filter(group -> group.startsWith(column + "=")).toList();
      Map<Integer, double[]> averages = new LinkedHashMap<>();
      for (String group : groups) {
        for (int age = model.ages().min(); age <= model.ages().max(); age++) {
          double[] average =
              averages.computeIfAbsent(
                  age, a -> average(groups, other -> values(mean.in(other).at(a))));
          String level = group.substring(column.length() + 1);
          add(measurement, column, level, age, values(mean.in(group).at(age)), average);
        }
      }
    }
  }

  private static double[] average(List<String> groups, Function<String, double[]> values) {
    List<double[]> all = groups.stream().map(values).toList();
    double[] average = new double[all.get(0).length];
    all.forEach(one -> Arrays.setAll(average, d -> average[d] + one[d] / all.size()));
    return average;
  }

  /** The draws of a variable, if there are any, and last its ML estimate. */
  private double[] values(QuantityId id) {
    Posterior posterior = fit.posterior();
    double[] draws = posterior == null ? new double[0] : posterior.draws().column(id.name());
    double[] values = Arrays.copyOf(draws, draws.length + 1);
    values[draws.length] = fit.ml().estimate(id.name()).value();
    return values;
  }

  private void add(
      MeasurementSpec measurement,
      String by,
      String level,
      Object age,
      double[] own,
      double[] base) {
    double[] percent = new double[own.length];
    Arrays.setAll(
        percent,
        d -> 100 * (measurement.log() ? Math.expm1(own[d] - base[d]) : own[d] / base[d] - 1));
    List<Object> row = new ArrayList<>(List.of(measurement.column(), by, level, age));
    row.addAll(figures(percent));
    effects.add(row.toArray());
  }

  /** The mean, SD and quantiles of {@link #values}, and the ML estimate. */
  private static List<Object> figures(double[] values) {
    double[] draws = Arrays.copyOf(values, values.length - 1);
    double ml = values[draws.length];
    if (draws.length < 2) {
      return List.of("", "", "", "", "", ml);
    }
    double[] q = Statistics.quantiles(draws, 0.05, 0.5, 0.95);
    return List.of(Statistics.mean(draws), Statistics.sd(draws), q[0], q[1], q[2], ml);
  }
}
