package org.otobayes.results.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.otobayes.data.Results;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.internal.names.QuantityId;

/** How growth differs among the sexes and groups of a fit. */
final class GrowthTables {
  /** By how many percent each level's mean size exceeds the average level's, at each age. */
  static final String EFFECTS = "growth-effects.csv";

  /** By how much each year class is larger, at an age whose SD is typical. */
  static final String COHORTS = "cohort-effects.csv";

  private static final String COHORT = "cohort=";

  private final Fit fit;
  private final Model model;
  private final Figures effects = new Figures("measurement", "by", "level", "age");
  private final Figures cohorts = new Figures("measurement", "cohort");

  private GrowthTables(Fit fit) {
    this.fit = fit;
    this.model = fit.model();
  }

  static Results add(Results results, Fit fit) {
    GrowthTables tables = new GrowthTables(fit);
    fit.model().spec().measurements().forEach(tables::addEffects);
    return CompositionGrowth.add(
        tables.cohorts.addTo(tables.effects.addTo(results, EFFECTS), COHORTS), fit);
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
    for (Parameter parameter : model.parameters()) {
      QuantityId id = QuantityId.parse(parameter.name());
      if (id.group().startsWith(COHORT) && !id.hasAge() && id.curve().equals(mean.name())) {
        cohorts.addDraws(values(id), measurement.column(), id.group().substring(COHORT.length()));
      }
    }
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
    effects.addDraws(percent, measurement.column(), by, level, age);
  }
}
