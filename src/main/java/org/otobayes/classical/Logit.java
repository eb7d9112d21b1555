package org.otobayes.classical;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.otobayes.error.internal.NotConverged;

/**
 * A multinomial logistic regression on length, fitted by Newton's method: each category's log odds
 * against the first is a straight line.
 *
 * <p>Where length parts two categories completely the likelihood has no maximum. A ridge too slight
 * to show anywhere else then leaves a steep step between them.
 */
final class Logit {
  private static final double RIDGE = 1e-6;
  private static final double TOLERANCE = 1e-9;
  private static final int MOST_STEPS = 200;
  private static final double SHORTEST_STEP = 1e-10;
  private static final String UNSETTLED =
      "the regression of age on length did not converge. Pool the old ages with --plus-group.";

  private final NavigableMap<Double, double[]> counts;
  private final int categories;
  private final double centre;
  private final double scale;

  /** An intercept and a slope for each category but the first. */
  private final double[] lines;

  /** Fits to the number of fish in each category at each length. No category may be empty. */
  Logit(NavigableMap<Double, double[]> counts) {
    this.counts = counts;
    this.categories = counts.firstEntry().getValue().length;
    this.centre = (counts.firstKey() + counts.lastKey()) / 2;
    this.scale = counts.size() > 1 ? (counts.lastKey() - counts.firstKey()) / 4 : 1;
    double[] at = new double[2 * (categories - 1)];
    boolean climbing = categories > 1;
    for (int step = 0; climbing; step++) {
      if (step == MOST_STEPS) {
        throw NotConverged.refusal(UNSETTLED);
      }
      climbing = climb(at);
    }
    this.lines = at;
  }

  /** The probability of each category at a length. */
  double[] at(double length) {
    double[] logs = logProbabilities(lines, length);
    Arrays.setAll(logs, k -> Math.exp(logs[k]));
    return logs;
  }

  /** Takes a step, halved until it gains, and says whether another is needed. */
  private boolean climb(double[] at) {
    DMatrixRMaj gradient = new DMatrixRMaj(at.length, 1);
    DMatrixRMaj information = new DMatrixRMaj(at.length, at.length);
    differentiate(at, gradient, information);
    DMatrixRMaj direction = new DMatrixRMaj(at.length, 1);
    if (!CommonOps_DDRM.solveSPD(information, gradient.copy(), direction)) {
      throw NotConverged.refusal(UNSETTLED);
    }
    if (CommonOps_DDRM.dot(gradient, direction) < TOLERANCE) {
      return false;
    }
    double before = objective(at);
    double[] trial = new double[at.length];
    for (double length = 1; length > SHORTEST_STEP; length /= 2) {
      for (int i = 0; i < at.length; i++) {
        trial[i] = at[i] + length * direction.get(i);
      }
      if (objective(trial) > before) {
        System.arraycopy(trial, 0, at, 0, at.length);
        return true;
      }
    }
    return false;
  }

  private void differentiate(double[] at, DMatrixRMaj gradient, DMatrixRMaj information) {
    int size = at.length;
    double[] slopes = new double[size];
    for (Map.Entry<Double, double[]> atLength : counts.entrySet()) {
      double x = (atLength.getKey() - centre) / scale;
      double fish = Arrays.stream(atLength.getValue()).sum();
      double[] logs = logProbabilities(at, atLength.getKey());
      for (int i = 0; i < size; i += 2) {
        double p = Math.exp(logs[1 + i / 2]);
        slopes[i] = p;
        slopes[i + 1] = p * x;
        double residual = atLength.getValue()[1 + i / 2] - fish * p;
        gradient.data[i] += residual;
        gradient.data[i + 1] += residual * x;
        information.add(i, i, fish * p);
        information.add(i + 1, i, fish * p * x);
        information.add(i + 1, i + 1, fish * p * x * x);
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          information.data[i * size + j] -= fish * slopes[i] * slopes[j];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      gradient.data[i] -= RIDGE * at[i];
      information.add(i, i, RIDGE);
      for (int j = 0; j < i; j++) {
        information.set(j, i, information.get(i, j));
      }
    }
  }

  private double objective(double[] at) {
    double sum = -RIDGE / 2 * Arrays.stream(at).map(value -> value * value).sum();
    for (Map.Entry<Double, double[]> atLength : counts.entrySet()) {
      double[] logs = logProbabilities(at, atLength.getKey());
      for (int k = 0; k < categories; k++) {
        sum += atLength.getValue()[k] * logs[k];
      }
    }
    return sum;
  }

  private double[] logProbabilities(double[] at, double length) {
    double x = (length - centre) / scale;
    double[] logs = new double[categories];
    double most = 0;
    for (int k = 1; k < categories; k++) {
      logs[k] = at[2 * k - 2] + at[2 * k - 1] * x;
      most = Math.max(most, logs[k]);
    }
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - most);
    }
    double total = most + Math.log(sum);
    Arrays.setAll(logs, k -> logs[k] - total);
    return logs;
  }
}
