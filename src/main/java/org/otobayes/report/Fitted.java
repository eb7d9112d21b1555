package org.otobayes.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.distribution.TDistribution;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.math.Normal;
import org.otobayes.model.internal.names.QuantityId;

/** A fit's model and estimates as its results record them: the posterior's, or failing that ML. */
final class Fitted {
  /** The share of the fish that bands and ellipses enclose. */
  static final double SHARE = 0.9;

  /** A quantity at each age, with its interval. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and goes straight to a chart.
  record Curve(double[] value, double[] low, double[] high) {
    boolean exists() {
      return value.length > 0 && !Double.isNaN(value[0]);
    }
  }

  /** A measurement, whose curves are on the log scale if {@code log}. */
  record Measurement(String name, boolean log, Curve mean, Curve sd) {
    double recorded(double modelled) {
      return log ? Math.exp(modelled) : modelled;
    }

    double[] recorded(double[] modelled) {
      double[] values = new double[modelled.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = recorded(modelled[i]);
      }
      return values;
    }
  }

  private final Facts analysis;
  private final boolean sampled;
  private final Map<String, Frame.Row> rows = new HashMap<>();
  private final Map<String, Frame> growth;
  private final double[] ages;
  private final double df;
  private final List<Measurement> measurements = new ArrayList<>();

  Fitted(Results results) {
    analysis = results.fact("analysis");
    sampled = results.tables().containsKey("summary.csv");
    for (Frame.Row row : Frame.of(results, sampled ? "summary.csv" : "ml.csv").rows()) {
      rows.put(row.text("variable"), row);
    }
    growth = Frame.of(results, "growth.csv").by("composition");
    Facts range = analysis.get("ages");
    double youngest = range.get("min").number();
    ages = new double[Math.max(0, (int) (range.get("max").number() - youngest + 1))];
    for (int a = 0; a < ages.length; a++) {
      ages[a] = youngest + a;
    }
    df = analysis.get("distribution", "studentT", "df").or(Double.NaN).number();
    for (Facts stated : analysis.get("measurements").or(List.of()).items()) {
      String name = stated.get("column").text();
      boolean log = stated.get("transform").text().equals("log");
      Measurement one =
          new Measurement(name, log, curve(QuantityId.mean(name)), curve(QuantityId.sd(name)));
      if (one.mean().exists() && one.sd().exists()) {
        boolean isLength = name.equals(analysis.get("lengthColumn").or("").text());
        measurements.add(isLength ? 0 : measurements.size(), one);
      }
    }
  }

  Facts analysis() {
    return analysis;
  }

  /** Whether the estimates are a posterior's. */
  boolean sampled() {
    return sampled;
  }

  /** What the intervals of {@link #curve} are called. */
  String intervalName() {
    return sampled ? "90% interval" : "95% interval";
  }

  double[] ages() {
    return ages.clone();
  }

  /** The measurements that have estimates, length first. */
  List<Measurement> measurements() {
    return measurements;
  }

  /** A curve at each age; one that is a single parameter is the same at all of them. */
  Curve curve(QuantityId id) {
    Curve curve =
        new Curve(new double[ages.length], new double[ages.length], new double[ages.length]);
    for (int a = 0; a < ages.length; a++) {
      Frame.Row row = rows.getOrDefault(id.at((int) ages[a]).name(), row(id.name()));
      curve.value[a] = row.number(sampled ? "mean" : "estimate");
      curve.low[a] = row.number(sampled ? "q5" : "lower");
      curve.high[a] = row.number(sampled ? "q95" : "upper");
    }
    return curve;
  }

  /** A measurement as it is among the fish of one composition, whose intervals are not given. */
  Measurement within(Measurement common, String composition) {
    Frame own = growth.get(composition);
    if (own == null) {
      return common;
    }
    Function<QuantityId, Curve> curve =
        id -> {
          double[] values = own.where("curve", id.name()).numbers(sampled ? "mean" : "ml");
          return new Curve(values, values, values);
        };
    String name = common.name();
    return new Measurement(
        name, common.log(), curve.apply(QuantityId.mean(name)), curve.apply(QuantityId.sd(name)));
  }

  /** Whether growth differs among the sexes, groups or times of year. */
  boolean growthVaries() {
    return !growth.isEmpty();
  }

  Frame.Row row(String variable) {
    return rows.getOrDefault(variable, Frame.Row.NONE);
  }

  /** The correlation of two measurements at each age, which is 0 where the model has none. */
  double[] correlation(Measurement first, Measurement second) {
    Curve curve = curve(QuantityId.correlation(first.name(), second.name()));
    if (!curve.exists()) {
      curve = curve(QuantityId.correlation(second.name(), first.name()));
    }
    return curve.exists() ? curve.value() : new double[ages.length];
  }

  /** The density of a standardised measurement at 0. */
  double peakDensity() {
    return Double.isNaN(df) ? Normal.density(0) : new TDistribution(null, df).density(0);
  }

  /** The density at {@code z}, as a share of that at 0. */
  double relativeDensity(double z) {
    return Double.isNaN(df) ? Math.exp(-z * z / 2) : Math.pow(1 + z * z / df, -(df + 1) / 2);
  }

  /** The SDs each side of the mean that enclose {@link #SHARE} of the fish. */
  double halfWidth() {
    double below = (1 + SHARE) / 2;
    return Double.isNaN(df)
        ? Normal.quantile(below)
        : new TDistribution(null, df).inverseCumulativeProbability(below);
  }

  /** The Mahalanobis distance that encloses {@link #SHARE} of the fish in two measurements. */
  double radius() {
    return Math.sqrt(
        Double.isNaN(df) ? -2 * Math.log(1 - SHARE) : df * (Math.pow(1 - SHARE, -2 / df) - 1));
  }
}
