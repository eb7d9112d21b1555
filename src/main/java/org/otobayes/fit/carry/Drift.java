package org.otobayes.fit.carry;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Matrices;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Slot;
import org.otobayes.model.Slot.Part;
import org.otobayes.model.Structure;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.prior.Link;

/**
 * How much growth and reading error may change between one fit and the next.
 *
 * <p>The change is stated for each curve's values at age, and its form takes what it can follow, by
 * least squares. A smooth curve's departures are partly forgotten.
 *
 * @param cv the coefficient of variation of the change in mean length at the typical age. Other
 *     ages change by as many centimetres, since young fish vary more for their size than old ones
 */
public record Drift(double cv) {
  /** Chosen on ten surveys of Pacific cod; see diagnostics/carry-over.md. */
  public static final Drift DEFAULT = new Drift(0.04);

  /** The share of the variance that is common to all ages. */
  private static final double COMMON = 0.4;

  /** The share that each age has to itself. The rest is shared by neighbouring ages. */
  private static final double OWN = 0.3;

  /** The part of a curve's length over which neighbours' correlation falls to 1 / e. */
  private static final double REACH = 0.3;

  /** The change in an SD or a rate, in logs, as a multiple of the CV. */
  private static final double SPREADS = 3;

  /** The change in a reader's expected reading, as a multiple of the CV times the age. */
  private static final double BIAS = 0.5;

  /** For a logged length, no age's CV is more than this multiple of the typical fish's. */
  private static final double MOST_IN_LOGS = 3;

  /** The drift at which half of each departure is kept. */
  private static final double HALF_KEPT = 0.04;

  /** Holds back a parameter that hardly moves its curve, such as the shape of a flat one. */
  private static final double RIDGE = 1e-3;

  /** Refuses anything outside 0 to 1. */
  public Drift {
    if (!(cv >= 0 && cv <= 1)) {
      throw new InputException(
          "the drift is "
              + Words.number(cv, 4)
              + ". It is the CV of the yearly change in mean length at age, from 0 to 1: for 5%,"
              + " write 0.05 or 5%.");
    }
  }

  /** The drift that builds up over this many years. */
  public Drift over(int years) {
    return new Drift(Math.min(1, cv * Math.sqrt(years)));
  }

  /** The CV as sentences give it, such as {@code 0.05}. */
  public String text() {
    return Words.number(cv, 4);
  }

  /**
   * How far the uncertainty of a mean is still that of sampling, and so in proportion to the SD. It
   * is half where the drift is 0.5%, the standard error from 400 fish of one age.
   */
  double coupling() {
    return 1 / (1 + Math.pow(cv / 0.005, 2));
  }

  Snapshot widen(Snapshot snapshot) {
    if (cv == 0) {
      return snapshot;
    }
    Moments old = new Moments(snapshot);
    double[][] covariance = Matrices.copy(old.covariance);
    double[] mean = old.mean.clone();
    old.slots.stream()
        .filter(slot -> slot.part() == Part.SPREAD)
        .forEach(spread -> renewDepartures(old, spread.curve(), mean, covariance));
    old.slots.stream()
        .map(Slot::curve)
        .filter(name -> QuantityId.parse(name).isMeanOrSd())
        .distinct()
        .forEach(name -> widenCurve(old, name, covariance));
    for (int k = 0; k < covariance.length; k++) {
      double sd =
          switch (old.slots.get(k).part()) {
            case VALUE, SHAPE, DEPARTURE -> 0;
            case EFFECT -> cv * BIAS * old.structure.ages().max();
            default -> cv * SPREADS;
          };
      covariance[k][k] += sd * sd;
    }
    return snapshot.withMoments(
        Arrays.stream(old.slotOf).mapToObj(k -> mean[k]).toList(),
        Arrays.stream(old.slotOf)
            .mapToObj(i -> Arrays.stream(old.slotOf).mapToDouble(j -> covariance[i][j]).toArray())
            .toArray(double[][]::new));
  }

  private void widenCurve(Moments old, String name, double[][] covariance) {
    Curve curve = old.structure.curve(name);
    double[] unit = unit(old, name);
    Function<double[], double[]> inUnits =
        theta -> {
          double[] values = curve.values(theta);
          Arrays.setAll(
              values, a -> (curve.isSpread() ? Math.log(values[a]) : values[a]) / unit[a]);
          return values;
        };
    int[] rigid =
        IntStream.range(curve.at(), curve.at() + curve.form().coefficients().size()).toArray();
    double[] weights = weights(curve, old.theta());
    double[][] slopes = old.jacobian(inUnits, rigid);
    double[][] map = leastSquares(old, rigid, slopes, weights);
    double[][] change = change(weights, rigid.length >= unit.length);
    double[][] added = Moments.sandwich(map, change);
    for (int i = 0; i < rigid.length; i++) {
      for (int j = 0; j < rigid.length; j++) {
        covariance[rigid[i]][rigid[j]] += added[i][j];
      }
    }
  }

  /** The covariance of the change at each age, in units. */
  private double[][] change(double[] weights, boolean ageByAge) {
    double own = ageByAge ? OWN : 0;
    double[] along = new double[weights.length];
    for (int a = 1; a < along.length; a++) {
      along[a] = along[a - 1] + (weights[a - 1] + weights[a]) / 2;
    }
    double[][] change = new double[along.length][along.length];
    for (int a = 0; a < along.length; a++) {
      for (int b = 0; b < along.length; b++) {
        double near = (1 - COMMON - own) * Math.exp(-Math.abs(along[a] - along[b]) / REACH);
        change[a][b] = cv * cv * (COMMON + near + (a == b ? own : 0));
      }
    }
    return change;
  }

  /**
   * One fit cannot tell whether a departure belongs to an age, and stays, or to a year or a cohort,
   * and goes. So a part of it is kept, and the rest is drawn afresh with the curve's own spread.
   * The oldest age's is kept whole, since it may be a plus group's.
   */
  private void renewDepartures(Moments old, String name, double[] mean, double[][] covariance) {
    Curve curve = old.structure.curve(name);
    int at = curve.departuresAt();
    double kept = 1 / (1 + Math.pow(cv / HALF_KEPT, 2));
    double spread = Math.exp(old.mean[at - 1]);
    double[] sd =
        old.structure
            .curve(QuantityId.sd(QuantityId.parse(name).column()).name())
            .values(old.theta());
    for (int a = 0; a < sd.length; a++) {
      int k = at + a;
      double factor = a == sd.length - 1 ? 1 : kept;
      mean[k] *= factor;
      for (int j = 0; j < mean.length; j++) {
        covariance[k][j] *= factor;
        covariance[j][k] *= factor;
      }
      double size = curve.isSpread() ? spread : spread * sd[a] / sd[typicalAge(old)];
      covariance[k][k] += (1 - kept * kept) * size * size;
    }
  }

  /** The index of the age midway between the central ones. */
  private static int typicalAge(Moments old) {
    AgeRange central = old.anchors.central();
    return (central.min() + central.max() + 1) / 2 - old.structure.ages().min();
  }

  /** The map from a change at each age to the form's coefficients that follow it best. */
  private static double[][] leastSquares(
      Moments old, int[] rigid, double[][] slopes, double[] weights) {
    double[][] weighted = Matrices.transpose(slopes);
    for (double[] row : weighted) {
      Arrays.setAll(row, a -> row[a] * weights[a]);
    }
    double[][] normal = Matrices.multiply(weighted, slopes);
    for (int i = 0; i < rigid.length; i++) {
      Slot slot = old.slots.get(rigid[i]);
      if (slot.part() == Part.SHAPE) {
        normal[i][i] += RIDGE / Math.pow(Math.abs(old.mean[rigid[i]]) + 1.0 / weights.length, 2);
      } else if (slot.link() != Link.IDENTITY) {
        normal[i][i] += RIDGE / (SPREADS * SPREADS * weights.length);
      } else if (normal[i][i] == 0) {
        normal[i][i] = 1;
      }
    }
    return Matrices.multiply(
        Matrices.inverseSpd(normal)
            .or(() -> Matrices.inverseSpd(Matrices.repair(normal, 1e-6)))
            .orElseThrow(),
        weighted);
  }

  /** Each age's share of a curve. A mean's counts mostly by size, so that old ages do not rule. */
  private static double[] weights(Curve curve, double[] theta) {
    double[] values = curve.values(theta);
    int last = values.length - 1;
    double[] rise = new double[values.length];
    Arrays.setAll(rise, a -> Math.abs(values[Math.min(last, a + 1)] - values[Math.max(0, a - 1)]));
    double total = Arrays.stream(rise).sum();
    double bySize = curve.isSpread() || total == 0 ? 0 : 0.8;
    return Arrays.stream(rise)
        .map(step -> (1 - bySize) / values.length + (bySize == 0 ? 0 : bySize * step / total))
        .toArray();
  }

  /** The SD of a curve's change at each age when the CV is 1; of its logarithm, for an SD. */
  private static double[] unit(Moments old, String name) {
    Structure structure = old.structure;
    double[] theta = old.theta();
    List<MeasurementSpec> measurements = structure.spec().measurements();
    int m =
        measurements.stream()
            .map(MeasurementSpec::column)
            .toList()
            .indexOf(QuantityId.parse(name).column());
    double[] unit = new double[structure.ages().size()];
    if (structure.curve(name).isSpread()) {
      Arrays.fill(unit, SPREADS);
      return unit;
    }
    if (m < 0) {
      Arrays.setAll(unit, a -> BIAS * Math.max(1, structure.ages().min() + a));
      return unit;
    }
    int length = structure.lengthIndex();
    boolean log = measurements.get(length).log();
    double[] mean = structure.mean(length, theta);
    double[] sd = structure.sd(length, theta);
    double[] own = structure.sd(m, theta);
    int middle = typicalAge(old);
    double typical = Math.max(Math.abs(mean[middle]), 3 * sd[middle]);
    // Another measurement moves by as many of its own SDs as length does.
    Arrays.setAll(
        unit,
        a ->
            (log ? Math.min(MOST_IN_LOGS, Math.exp(mean[middle] - mean[a])) : typical)
                * own[a]
                / sd[a]);
    return unit;
  }
}
