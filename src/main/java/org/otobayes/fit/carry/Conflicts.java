package org.otobayes.fit.carry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.otobayes.data.Fish;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Draws;
import org.otobayes.math.Matrices;
import org.otobayes.math.Normal;
import org.otobayes.math.Statistics;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Parameter.Source;
import org.otobayes.model.Point;
import org.otobayes.model.Slot.Part;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.prior.Density;
import org.otobayes.prior.Interval;
import org.otobayes.prior.Prior;

/**
 * Internal. Looks for data that contradict a declared or a carried prior.
 *
 * <p>If prior and likelihood are normal and agree, the posterior mean less the prior mean is normal
 * with the prior's variance less the posterior's. That standard score is the test, for each
 * parameter on the scale on which its prior is normal, and for each carried curve at each age.
 */
public final class Conflicts {
  /** The chance that some single test fires although the prior is right. */
  private static final double FALSE_ALARMS = 0.005;

  /** The score beyond which a mean curve has shifted as a whole. */
  private static final double SHIFT = 2.8;

  /** Once there is a conflict, anything of that curve beyond this score is named with it. */
  private static final double NAMED = 2;

  /** Below this share of the prior's variance, what the data removed is mostly sampling noise. */
  private static final double LEAST_LEARNT = 0.25;

  private static final double FURTHEST = 5.5;
  private static final int PRIOR_DRAWS = 1000;
  private static final int ROUGH_DRAWS = 100;

  /**
   * One quantity's prior against its posterior.
   *
   * @param name a parameter, or a curve at one age
   * @param curve the curve that it belongs to, or its own name
   * @param source where its prior came from
   * @param prior its prior median
   * @param posterior its posterior median
   * @param score how surprising the move is, as a standard normal score
   */
  public record Finding(
      String name, String curve, Source source, double prior, double posterior, double score) {}

  private final Model model;
  private final Marginals marginals;

  Conflicts(Model model, Marginals marginals) {
    this.model = model;
    this.marginals = marginals;
  }

  /** Warnings of measurements so far from their priors that no sampling is needed to tell. */
  public List<String> beforeSampling() {
    List<String> warnings = new ArrayList<>();
    List<MeasurementSpec> measurements = model.spec().measurements();
    for (int m = 0; m < measurements.size(); m++) {
      String column = measurements.get(m).column();
      List<String> names =
          model.parameters().stream()
              .filter(p -> p.slot().curve().equals(QuantityId.mean(column).name()))
              .filter(p -> p.slot().part() == Part.VALUE && isStated(p))
              .map(Parameter::name)
              .toList();
      double[] gap = names.isEmpty() ? new double[] {0, 1} : gap(m);
      if (Math.abs(gap[0]) > 3) {
        warnings.add(
            ("Prior-data conflict in %s: a typical fish's %s is %s times what the prior expects."
                    + " Check that the data and the prior are in the same units.")
                .formatted(Words.some(names, 8), column, Words.number(gap[1], 4)));
      }
    }
    return warnings;
  }

  /**
   * The median fish's distance from the prior's mean at its age, in SDs, and the median ratio of
   * the two. When no fish is aged, each is given the age that suits it best.
   */
  private double[] gap(int m) {
    double[][] draws = marginals.draws(ROUGH_DRAWS);
    boolean log = model.spec().measurements().get(m).log();
    double[][] means = byAge(model.structure().meanCurve(m), draws);
    double[][] sds = byAge(model.structure().sdCurve(m), draws);
    double[] centre = new double[means.length];
    double[] reach = new double[means.length];
    for (int a = 0; a < means.length; a++) {
      double[] q = Statistics.quantiles(means[a], 0.16, 0.5, 0.84);
      centre[a] = q[1];
      reach[a] = Math.hypot((q[2] - q[0]) / 2, Math.exp(Statistics.quantile(sds[a], 0.5)));
    }
    boolean aged = SampleStatistics.hasReadings(model.data());
    double[] gap = new double[2];
    for (int which = 0; which < 2; which++) {
      boolean ratio = which == 1;
      ToDoubleFunction<Fish> value =
          fish -> {
            double x = log ? Math.log(fish.measurement(m)) : fish.measurement(m);
            int a =
                aged ? SampleStatistics.ageIndex(fish, model.ages()) : nearest(x, centre, reach);
            if (a < 0) {
              return Double.NaN;
            }
            return !ratio
                ? (x - centre[a]) / reach[a]
                : log ? Math.exp(x - centre[a]) : x / centre[a];
          };
      gap[which] =
          ratio && !(Math.abs(gap[0]) > 3)
              ? 1
              : SampleStatistics.quantile(model.data(), value, 0.5);
    }
    return gap;
  }

  private static int nearest(double x, double[] centre, double[] reach) {
    int best = 0;
    for (int a = 1; a < centre.length; a++) {
      if (Math.abs(x - centre[a]) / reach[a] < Math.abs(x - centre[best]) / reach[best]) {
        best = a;
      }
    }
    return best;
  }

  /** The quantities in conflict, parameters before curves and then worst first; usually none. */
  public List<Finding> afterSampling(Draws draws) {
    List<Finding> tests = new ArrayList<>();
    List<Parameter> parameters = model.parameters();
    for (int k = 0; k < parameters.size(); k++) {
      Parameter parameter = parameters.get(k);
      if (isStated(parameter) && !parameter.isFixed()) {
        tests.add(test(k, draws.column(parameter.name())));
      }
    }
    List<String> shifted = new ArrayList<>();
    List<String> curves =
        parameters.stream()
            .filter(p -> p.source() == Source.CARRIED && p.slot().part() == Part.VALUE)
            .map(p -> p.slot().curve())
            .distinct()
            .toList();
    if (!curves.isEmpty()) {
      double[][] before = marginals.draws(PRIOR_DRAWS);
      IntFunction<Point> points = model.points(draws);
      double[][] after = new double[Math.min(PRIOR_DRAWS, draws.size())][];
      Arrays.setAll(
          after, d -> points.apply((int) ((long) d * draws.size() / after.length)).theta());
      curves.forEach(curve -> testCurve(curve, before, after, tests, shifted));
    }
    double limit = Math.max(3, -Normal.quantile(FALSE_ALARMS / 2 / Math.max(1, tests.size())));
    tests.stream().filter(t -> Math.abs(t.score()) > limit).forEach(t -> shifted.add(t.curve()));
    List<String> names = parameters.stream().map(Parameter::name).toList();
    return tests.stream()
        .filter(t -> shifted.contains(t.curve()) && Math.abs(t.score()) > NAMED)
        .sorted(
            Comparator.comparing((Finding t) -> QuantityId.parse(t.name()).isDeparture())
                .thenComparing(t -> !names.contains(t.name()))
                .thenComparingDouble(t -> -Math.abs(t.score())))
        .toList();
  }

  /** One warning for each source of prior among the findings. */
  public static List<String> warnings(List<Finding> findings) {
    List<String> warnings = new ArrayList<>();
    for (Source source : List.of(Source.CARRIED, Source.DECLARED)) {
      List<String> named =
          findings.stream()
              .filter(finding -> finding.source() == source)
              .map(
                  f ->
                      "%s (prior %s, posterior %s)"
                          .formatted(
                              f.name(), Words.number(f.prior(), 4), Words.number(f.posterior(), 4)))
              .toList();
      if (!named.isEmpty()) {
        warnings.add(
            source == Source.CARRIED
                ? "Prior-data conflict with the carried prior in "
                    + Words.some(named, 8)
                    + ". Check the units and how fish were measured and read. If the change is"
                    + " real, raise --drift or fit without the carried prior."
                : "Prior-data conflict with the declared prior in "
                    + Words.some(named, 8)
                    + ". Check its units and the age that it refers to, or widen it.");
      }
    }
    return warnings;
  }

  private static boolean isStated(Parameter parameter) {
    return parameter.source() == Source.DECLARED || parameter.source() == Source.CARRIED;
  }

  private Finding test(int k, double[] column) {
    Parameter parameter = model.parameters().get(k);
    double[] q = Statistics.quantiles(column, 0.1587, 0.5, 0.8413);
    double sd = (normalScore(k, q[2]) - normalScore(k, q[0])) / 2;
    double median = marginals.quantile(k, 0.5);
    double score = score(normalScore(k, q[1]), sd * sd);
    String curve = parameter.slot().curve();
    return new Finding(
        parameter.name(),
        curve.isEmpty() ? parameter.name() : curve,
        parameter.source(),
        median,
        q[1],
        isOnPlateau(parameter, median, q) ? 0 : score);
  }

  /**
   * A value near one end of a vague flat prior is in its tail, yet as likely as any other. It is a
   * conflict only if the posterior is pressed against a limit that the user set.
   */
  private static boolean isOnPlateau(Parameter parameter, double median, double[] q) {
    Prior prior = parameter.prior();
    if (prior == null) {
      return false;
    }
    Interval link = parameter.slot().link().support();
    Interval support = parameter.support();
    double near = 0.6 * (q[2] - q[0]);
    boolean pressed =
        (support.lower() > link.lower() && q[1] - support.lower() < near)
            || (support.upper() < link.upper() && support.upper() - q[1] < near);
    Density density = Density.of(prior);
    return !pressed && density.logDensity(q[1]) > density.logDensity(median) - 2;
  }

  /** Where {@code value} lies in a parameter's prior, as a standard normal score. */
  private double normalScore(int k, double value) {
    double low = -FURTHEST;
    double high = FURTHEST;
    for (int step = 0; step < 12; step++) {
      double middle = (low + high) / 2;
      if (marginals.quantile(k, Normal.cdf(middle)) < value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /** The test's score, from the move in prior SDs and the share of the variance that is left. */
  private static double score(double move, double left) {
    return move / Math.sqrt(Math.max(LEAST_LEARNT, 1 - left));
  }

  private static double score(double[] before, double[] after) {
    double variance = Statistics.variance(before);
    double move = (Statistics.mean(after) - Statistics.mean(before)) / Math.sqrt(variance);
    return variance > 0 ? score(move, Statistics.variance(after) / variance) : 0;
  }

  /** Tests each age, and for a mean their average, weighted by what the data add at each. */
  private void testCurve(
      String name,
      double[][] prior,
      double[][] posterior,
      List<Finding> tests,
      List<String> shifted) {
    Curve curve = model.structure().curve(name);
    double[][] before = byAge(curve, prior);
    double[][] after = byAge(curve, posterior);
    double[] weights = new double[before.length];
    boolean free = curve.form().coefficients().size() >= before.length;
    for (int a = 0; a < before.length; a++) {
      double variance = Statistics.variance(before[a]);
      double learnt = Math.max(0, 1 - Statistics.variance(after[a]) / variance);
      weights[a] = variance > 0 ? learnt * learnt / Math.sqrt(variance) : 0;
      double was = Statistics.quantile(before[a], 0.5);
      double is = Statistics.quantile(after[a], 0.5);
      if (!free) {
        tests.add(
            new Finding(
                QuantityId.parse(name).at(model.ages().min() + a).name(),
                name,
                Source.CARRIED,
                curve.isSpread() ? Math.exp(was) : was,
                curve.isSpread() ? Math.exp(is) : is,
                score(before[a], after[a])));
      }
    }
    double level =
        score(
            Matrices.multiply(Matrices.transpose(before), weights),
            Matrices.multiply(Matrices.transpose(after), weights));
    if (!curve.isSpread() && Math.abs(level) > SHIFT) {
      shifted.add(name);
    }
  }

  /** A curve's values by age and then draw; their logarithms, for an SD. */
  private static double[][] byAge(Curve curve, double[][] draws) {
    Curve.Evaluator evaluator = curve.evaluator();
    double[] values = evaluator.values();
    double[][] byAge = new double[values.length][draws.length];
    for (int d = 0; d < draws.length; d++) {
      evaluator.evaluate(draws[d]);
      for (int a = 0; a < values.length; a++) {
        byAge[a][d] = curve.isSpread() ? Math.log(values[a]) : values[a];
      }
    }
    return byAge;
  }
}
