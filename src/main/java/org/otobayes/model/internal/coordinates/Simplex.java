package org.otobayes.model.internal.coordinates;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.math.Statistics;
import org.otobayes.math.internal.BlockMatrix;

/**
 * One composition's coordinates and Dirichlet prior. Each free age is a class with an {@link
 * Abundance}; a log-linear tail shares its end class's proportion. An instance belongs to one
 * thread.
 *
 * <p>Proportions leave the total abundance free, so it is given a density of its own, gamma about
 * {@code total}. That changes nothing for p, and makes the abundances of exactly aged fish nearly
 * independent.
 */
public final class Simplex {
  /** The index of a slope that the composition does not have. */
  public static final int NO_TAIL = -1;

  /** The unit of a class whose abundance is {@link Abundance.Logarithmic}. */
  public static final double LOGARITHMIC = -1;

  /** A class is clear of 0 when its mode lies this many standard deviations above it. */
  private static final double CLEAR = 1.5;

  /** In standard deviations. A smaller unit is linear nearer to 0, but bends there more sharply. */
  private static final double UNIT = 0.3;

  /**
   * A class that is near 0 only because its neighbours can stand in for it lies on a narrow ridge
   * with them. With them held, it is this many standard deviations above 0.
   */
  private static final double CLEAR_ALONE = 3;

  /** Such a class spends its time nearer to 0, so the ridge must be straight there too. */
  private static final double UNIT_ON_RIDGE = 0.2;

  /**
   * What a simplex is made from.
   *
   * @param first the index of the youngest free age
   * @param last the index of the oldest free age
   * @param youngSlopeAt the index in theta of the young tail's slope
   * @param oldSlopeAt the index in theta of the old tail's slope
   * @param weights the Dirichlet weight of each class
   * @param total roughly the number of exactly aged fish that the data are worth
   * @param units for each class, the unit of its {@link Abundance.LogisticScore} abundance, or 0,
   *     or {@link #LOGARITHMIC}
   */
  @SuppressWarnings("ArrayRecordComponent") // Read only, and never compared.
  public record Layout(
      int first,
      int last,
      int youngSlopeAt,
      int oldSlopeAt,
      double[] weights,
      double total,
      double[] units) {
    public int classes() {
      return last - first + 1;
    }

    Abundance abundance(int c) {
      return units[c] > 0
          ? new Abundance.LogisticScore(weights[c], units[c])
          : units[c] == LOGARITHMIC
              ? new Abundance.Logarithmic()
              : new Abundance.NormalScore(weights[c]);
    }

    /** The log proportions of the classes. */
    public double[] logClasses(double[] logProportions) {
      double[] logs = Arrays.copyOfRange(logProportions, first, last + 1);
      if (youngSlopeAt != NO_TAIL) {
        logs[0] = Statistics.logSumExp(Arrays.copyOf(logProportions, first + 1));
      }
      if (oldSlopeAt != NO_TAIL) {
        logs[last - first] =
            Statistics.logSumExp(Arrays.copyOfRange(logProportions, last, logProportions.length));
      }
      return logs;
    }
  }

  private final Layout layout;
  private final boolean posterior;
  private final int at;
  private final Abundance[] classes;
  private final double[] byClass;
  private double sum;
  private double logPrior;

  /** A simplex whose coordinates start at index {@code at} of a position. */
  public Simplex(Layout layout, boolean posterior, int at) {
    this.layout = layout;
    this.posterior = posterior;
    this.at = at;
    this.classes = new Abundance[layout.classes()];
    Arrays.setAll(classes, c -> posterior ? layout.abundance(c) : new Abundance.Squared());
    this.byClass = new double[classes.length];
  }

  /** Writes the log proportions, and returns the log density of the coordinates before any data. */
  public double apply(double[] position, double[] theta, double[] logProportions) {
    sum = 0;
    for (int c = 0; c < classes.length; c++) {
      classes[c].moveTo(position[at + c]);
      sum += classes[c].value;
    }
    double logSum = Math.log(sum);
    double logJacobian = 0;
    double weight = 0;
    logPrior = 0;
    for (int c = 0; c < classes.length; c++) {
      logProportions[layout.first + c] = classes[c].log - logSum;
      logPrior += weight(c) * (classes[c].log - logSum);
      logJacobian += classes[c].logJacobian;
      weight += weight(c);
    }
    spread(theta, layout.youngSlopeAt, logProportions, layout.first, -1, layout.first);
    spread(
        theta,
        layout.oldSlopeAt,
        logProportions,
        layout.last,
        1,
        logProportions.length - 1 - layout.last);
    double shape = layout.total + weight;
    return logPrior + logJacobian + shape * (logSum - Math.log(shape)) + shape - sum;
  }

  /** The Dirichlet part of the last result, as the weighted sum of the log proportions. */
  public double logPrior() {
    return logPrior;
  }

  private double weight(int c) {
    return posterior ? layout.weights[c] : 0;
  }

  private static void spread(
      double[] theta, int slopeAt, double[] logs, int end, int step, int years) {
    if (slopeAt != NO_TAIL) {
      double slope = theta[slopeAt];
      double largest = Math.max(0, slope * years);
      double total = 0;
      for (int k = 0; k <= years; k++) {
        total += Math.exp(slope * k - largest);
      }
      double level = logs[end] - largest - Math.log(total);
      for (int k = 0; k <= years; k++) {
        logs[end + step * k] = level + slope * k;
      }
    }
  }

  /**
   * After {@link #apply}, writes the derivatives by the coordinates and adds those by the slopes.
   */
  public void pullBack(
      double[] logProportions, double[] byLog, double[] byTheta, double[] gradient) {
    System.arraycopy(byLog, layout.first, byClass, 0, byClass.length);
    gather(layout.youngSlopeAt, logProportions, byLog, byTheta, -1, layout.first);
    gather(layout.oldSlopeAt, logProportions, byLog, byTheta, 1, byLog.length - 1 - layout.last);
    double bySum = layout.total;
    for (double derivative : byClass) {
      bySum -= derivative;
    }
    bySum = bySum / sum - 1;
    for (int c = 0; c < classes.length; c++) {
      Abundance g = classes[c];
      gradient[at + c] = (byClass[c] + weight(c) + bySum * g.value) * g.logSlope + g.jacobianSlope;
    }
  }

  private void gather(
      int slopeAt, double[] logs, double[] byLog, double[] byTheta, int step, int years) {
    if (slopeAt != NO_TAIL) {
      int end = step < 0 ? layout.first : layout.last;
      double logClass = classes[end - layout.first].log - Math.log(sum);
      double total = 0;
      double meanYears = 0;
      for (int k = 0; k <= years; k++) {
        total += byLog[end + step * k];
        byTheta[slopeAt] += k * byLog[end + step * k];
        meanYears += k * Math.exp(logs[end + step * k] - logClass);
      }
      byTheta[slopeAt] -= total * meanYears;
      byClass[end - layout.first] = total;
    }
  }

  /**
   * After {@link #apply} at a mode: the layout in which each class that lies clear of 0 is
   * straightened, given the covariance of positions there.
   *
   * @param curvature the negative Hessian there, or null to look for no ridges
   */
  public Layout straightened(BlockMatrix covariance, @Nullable BlockMatrix curvature) {
    double[] units = new double[classes.length];
    double[] slope = new double[classes.length];
    for (int c = 0; c < classes.length; c++) {
      for (int j = 0; j < classes.length; j++) {
        slope[j] =
            ((j == c ? 1 : 0) - classes[c].value / sum) * classes[j].value * classes[j].logSlope;
      }
      double variance = 0;
      for (int j = 0; j < classes.length; j++) {
        for (int k = 0; k < classes.length; k++) {
          variance += slope[j] * slope[k] * covariance.get(at + j, at + k);
        }
      }
      double sd = Math.sqrt(variance);
      if (layout.units[c] == LOGARITHMIC) {
        units[c] = LOGARITHMIC;
      } else if (classes[c].value > CLEAR * sd) {
        units[c] = UNIT * sd;
      } else if (curvature != null && Double.isFinite(sd) && liesOnRidge(c, curvature)) {
        // A flat direction can give any SD at the mode, where the bound at 0 is not felt.
        units[c] = UNIT_ON_RIDGE * Math.min(sd, 2 * classes[c].value);
      }
    }
    return new Layout(
        layout.first,
        layout.last,
        layout.youngSlopeAt,
        layout.oldSlopeAt,
        layout.weights,
        layout.total,
        units);
  }

  /** Whether the data fix a class's sum with its neighbours, and not its ratio to them. */
  private boolean liesOnRidge(int c, BlockMatrix curvature) {
    int own = at + c;
    return Math.sqrt(curvature.get(own, own)) / classes[c].logSlope > CLEAR_ALONE
        && (c == 0 || curvature.get(own, own - 1) > 0)
        && (c == classes.length - 1 || curvature.get(own, own + 1) > 0);
  }

  /** The indices of its coordinates in a position. */
  public int[] coordinates() {
    return IntStream.range(at, at + classes.length).toArray();
  }

  /** Writes the coordinates of these proportions. */
  public void invert(double[] logProportions, double[] position) {
    double[] logs = layout.logClasses(logProportions);
    for (int c = 0; c < logs.length; c++) {
      position[at + c] = classes[c].invert(logs[c] + Math.log(layout.total));
    }
  }
}
