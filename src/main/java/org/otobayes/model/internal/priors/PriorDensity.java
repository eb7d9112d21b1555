package org.otobayes.model.internal.priors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otobayes.error.InputException;
import org.otobayes.math.Matrices;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Parameter.Source;
import org.otobayes.model.Slot;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.groups.EffectBlock;
import org.otobayes.model.internal.likelihood.SmallMatrix;
import org.otobayes.model.internal.structure.State;
import org.otobayes.prior.Density;
import org.otobayes.prior.Interval;
import org.otobayes.prior.JointPrior;
import org.otobayes.prior.Prior;

/** The log prior, but for the Dirichlets. An instance belongs to one thread. */
public final class PriorDensity {
  /** A smooth mean that falls by this many SDs from one age to the next costs half a log unit. */
  private static final double TOLERATED_FALL = 0.2;

  @FunctionalInterface
  private interface Term {
    double evaluate(State point, State gradient);
  }

  private final List<Term> terms = new ArrayList<>();
  private final List<Term> effects = new ArrayList<>();
  private final List<Parameter> parameters;

  /**
   * Gathers the terms.
   *
   * @param posterior false for maximum likelihood, in which only smooth curves and effects keep
   *     their priors
   */
  public PriorDensity(Model model, Pilot pilot, boolean posterior) {
    this.parameters = model.parameters();
    Predicate<Parameter> counts = p -> !p.isFixed() && (posterior || model.isSmooth(p.slot()));
    int[] own = indices(p -> p.prior() != null && counts.test(p));
    Density[] densities =
        Arrays.stream(own)
            .mapToObj(k -> Density.of(Objects.<Prior>requireNonNull(parameters.get(k).prior())))
            .toArray(Density[]::new);
    add((theta, gradient) -> independent(own, densities, theta, gradient));
    parameters.stream()
        .filter(parameter -> parameter.slot().part() == Slot.Part.SPREAD)
        .forEach(spread -> addSmooth(model, pilot, spread.slot().curve()));
    for (EffectBlock block : model.shrunkenEffects()) {
      double[] work = new double[block.size()];
      effects.add((point, gradient) -> block.logPrior(point.theta, gradient.theta, work));
    }
    double lkj = Objects.requireNonNullElse(model.spec().priors().lkj(), 1.0);
    for (int[][] matrix : model.structure().correlationMatrices()) {
      boolean applies =
          Arrays.stream(matrix)
              .flatMapToInt(Arrays::stream)
              .anyMatch(k -> parameters.get(k).source() == Source.LKJ);
      add(lkj(matrix, posterior && applies ? lkj : 1));
    }
    if (model.ordersMeans()) {
      add(rising(model.structure().meanCurve(model.structure().lengthIndex())));
    }
    JointPrior carried = model.spec().priors().carried();
    int[] joint = indices(p -> p.source() == Source.CARRIED && counts.test(p));
    int structural = model.structure().slots().size();
    int[] ofCurves = Arrays.stream(joint).filter(k -> k < structural).toArray();
    if (carried != null && ofCurves.length > 0) {
      JointPrior.Refinement refinement = carried.refinement();
      add(refinement == null ? carried(carried, ofCurves) : refinement.over(ofCurves));
    }
    if (carried != null && ofCurves.length < joint.length) {
      add(carried(carried, Arrays.copyOfRange(joint, ofCurves.length, joint.length)));
    }
  }

  /**
   * Returns the log prior but for {@link #ofEffects}, and adds its derivatives to {@code gradient}.
   */
  public double evaluate(State point, State gradient) {
    return sum(terms, point, gradient);
  }

  /** The same for the density of the groups' effects given their spreads. */
  public double ofEffects(State point, State gradient) {
    return sum(effects, point, gradient);
  }

  private static double sum(List<Term> terms, State point, State gradient) {
    double sum = 0;
    for (int t = 0; t < terms.size(); t++) {
      sum += terms.get(t).evaluate(point, gradient);
    }
    return sum;
  }

  /** Adds a term that needs no proportions. */
  private void add(JointPrior.LogDensity density) {
    terms.add((point, gradient) -> density.evaluate(point.theta, gradient.theta));
  }

  private int[] indices(Predicate<Parameter> wanted) {
    return IntStream.range(0, parameters.size())
        .filter(k -> wanted.test(parameters.get(k)))
        .toArray();
  }

  private static double independent(
      int[] index, Density[] densities, double[] theta, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < index.length; i++) {
      sum += densities[i].logDensity(theta[index[i]]);
      gradient[index[i]] += densities[i].derivative(theta[index[i]]);
    }
    return sum;
  }

  private void addSmooth(Model model, Pilot pilot, String name) {
    Curve curve = model.structure().curve(name);
    Guide guide = pilot.guide(name);
    int[] shrunken = indices(p -> p.source() == Source.SHRUNKEN && p.slot().curve().equals(name));
    int spreadAt = curve.departuresAt() - 1;
    add(
        (theta, gradient) -> {
          double spread = theta[spreadAt];
          double squares = 0;
          for (int k : shrunken) {
            double sd = spread * guide.departureSize[k - curve.departuresAt()];
            double z = theta[k] / sd;
            squares += z * z;
            gradient[k] -= z / sd;
          }
          gradient[spreadAt] += (squares - shrunken.length) / spread;
          return -0.5 * squares - shrunken.length * Math.log(spread);
        });
    if (!curve.isSpread()) {
      add(keepOrder(curve.evaluator(), guide));
    }
  }

  /** Without this, two ages with few fish could each settle on the other's measurements. */
  private static JointPrior.LogDensity keepOrder(Curve.Evaluator mean, Guide guide) {
    double[] values = mean.values();
    double trend = guide.typical[values.length - 1] >= guide.typical[0] ? 1 : -1;
    return (theta, gradient) -> {
      mean.evaluate(theta);
      double squares = 0;
      for (int a = 0; a + 1 < values.length; a++) {
        double inverse = trend / (TOLERATED_FALL * guide.unit * guide.departureSize[a]);
        double fall = Math.max(0, (values[a] - values[a + 1]) * inverse);
        squares += fall * fall;
        mean.adjoint()[a] -= fall * inverse;
        mean.adjoint()[a + 1] += fall * inverse;
      }
      mean.pullBack(theta, gradient);
      return -0.5 * squares;
    };
  }

  /**
   * Rules out a fall between values of a curve, where bounds keep the coordinates from doing so.
   */
  private JointPrior.LogDensity rising(Curve mean) {
    int[] upper =
        IntStream.range(mean.at() + 1, mean.at() + mean.form().coefficients().size())
            .filter(k -> parameters.get(k).slot().part() == Slot.Part.VALUE)
            .filter(k -> !(parameters.get(k).isFixed() && parameters.get(k - 1).isFixed()))
            .toArray();
    return (theta, gradient) -> {
      for (int k : upper) {
        if (theta[k] < theta[k - 1]) {
          return Double.NEGATIVE_INFINITY;
        }
      }
      return 0;
    };
  }

  /** Proportional to the determinant to the power shape - 1; NaN unless positive definite. */
  private static JointPrior.LogDensity lkj(int[][] index, double shape) {
    int order = index.length;
    double[] matrix = new double[order * order];
    return (theta, gradient) -> {
      for (int i = 0; i < order; i++) {
        matrix[i * order + i] = 1;
        for (int j = 0; j < i; j++) {
          matrix[i * order + j] = theta[index[i][j]];
          matrix[j * order + i] = theta[index[i][j]];
        }
      }
      double determinant = SmallMatrix.invert(matrix, order);
      for (int i = 0; i < order; i++) {
        for (int j = 0; j < i; j++) {
          gradient[index[i][j]] += 2 * (shape - 1) * matrix[i * order + j];
        }
      }
      return (shape - 1) * Math.log(determinant);
    };
  }

  /** The marginal of the carried normal over the parameters that use it. */
  private JointPrior.LogDensity carried(JointPrior prior, int[] index) {
    int n = index.length;
    int[] place =
        Arrays.stream(index)
            .map(k -> prior.parameters().indexOf(parameters.get(k).name()))
            .toArray();
    double[] mean = Arrays.stream(place).mapToDouble(i -> prior.mean().get(i)).toArray();
    Interval[] ranges =
        Arrays.stream(place).mapToObj(i -> prior.links().get(i).support()).toArray(Interval[]::new);
    double[][] covariance = new double[n][];
    Arrays.setAll(
        covariance,
        i ->
            Arrays.stream(place)
                .mapToDouble(j -> prior.covariance().get(place[i]).get(j))
                .toArray());
    double[][] precision =
        Matrices.inverseSpd(covariance)
            .orElseThrow(
                () ->
                    InputException.at(
                        prior.origin(),
                        "the carried covariance is not positive definite. Fit that analysis again"
                            + " with more draws."));
    double[] residual = new double[n];
    return (theta, gradient) -> {
      for (int i = 0; i < n; i++) {
        residual[i] = ranges[i].free(theta[index[i]]) - mean[i];
      }
      double sum = 0;
      for (int i = 0; i < n; i++) {
        double pull = Matrices.dot(precision[i], residual);
        double slope = ranges[i].slope(theta[index[i]]);
        sum -= 0.5 * pull * residual[i] + (slope == 1 ? 0 : Math.log(slope));
        gradient[index[i]] -= (pull + ranges[i].slopeDerivative(theta[index[i]])) / slope;
      }
      return sum;
    };
  }
}
