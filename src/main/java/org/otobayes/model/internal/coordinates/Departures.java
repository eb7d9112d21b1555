package org.otobayes.model.internal.coordinates;

import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.priors.Guide;

/**
 * Describes each departure of a smooth curve as a standard score under its approximate posterior
 * given the rest of the curve, with the aged fish standing in for the likelihood. That is the
 * centred form at ages with many fish and the non-centred form at ages with none, so neither makes
 * a funnel with the spread.
 */
final class Departures implements Reparameterisation {
  private static final double LARGE = 1e200;

  private final Curve curve;
  private final Guide guide;
  private final int[] ages;
  private final double[] precision;
  private final double[] rigid;
  private final double[] byRigid;
  private final double[] residual;
  private final double[] variance;
  private final double[] score;

  /** The departures at the age indices {@code ages}. */
  Departures(Curve curve, Guide guide, int[] ages) {
    this.curve = curve;
    this.guide = guide;
    this.ages = ages.clone();
    int size = guide.typical.length;
    this.precision = curve.hasBaseCurve() ? new double[size] : guide.precision;
    this.rigid = new double[size];
    this.byRigid = new double[size];
    this.residual = new double[size];
    this.variance = new double[size];
    this.score = new double[size];
  }

  /** Finds each departure's approximate posterior, and returns the sum of the logs of its SDs. */
  private double condition(double[] theta) {
    curve.form().evaluate(theta, curve.at(), rigid);
    double spread = theta[curve.departuresAt() - 1];
    double sum = 0;
    double product = 1;
    for (int a : ages) {
      double size = spread * guide.departureSize[a];
      double gain = 1 + precision[a] * size * size;
      variance[a] = size * size / gain;
      boolean inLogs = curve.isSpread() && precision[a] > 0;
      residual[a] = guide.observed[a] - (inLogs ? Math.log(Math.abs(rigid[a])) : rigid[a]);
      product *= gain;
      if (product > LARGE) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return ages.length * Math.log(spread) - 0.5 * (sum + Math.log(product));
  }

  @Override
  public double apply(double[] theta) {
    double logJacobian = condition(theta);
    for (int a : ages) {
      int k = curve.departuresAt() + a;
      score[a] = theta[k];
      theta[k] = variance[a] * precision[a] * residual[a] + Math.sqrt(variance[a]) * score[a];
    }
    return logJacobian;
  }

  @Override
  public void pullBack(double[] theta, double[] gradient, double weight) {
    int spreadAt = curve.departuresAt() - 1;
    double byLogSpread = 0;
    for (int a : ages) {
      int k = curve.departuresAt() + a;
      double sd = Math.sqrt(variance[a]);
      double pull = variance[a] * precision[a];
      byLogSpread += (1 - pull) * (weight + gradient[k] * (2 * pull * residual[a] + sd * score[a]));
      byRigid[a] = -gradient[k] * pull / (curve.isSpread() ? rigid[a] : 1);
      gradient[k] *= sd;
    }
    gradient[spreadAt] += byLogSpread / theta[spreadAt];
    curve.form().pullBack(theta, curve.at(), byRigid, gradient);
  }

  @Override
  public void invert(double[] theta) {
    condition(theta);
    for (int a : ages) {
      int k = curve.departuresAt() + a;
      theta[k] = (theta[k] - variance[a] * precision[a] * residual[a]) / Math.sqrt(variance[a]);
    }
  }
}
