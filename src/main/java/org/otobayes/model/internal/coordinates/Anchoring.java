package org.otobayes.model.internal.coordinates;

import java.util.Arrays;
import org.otobayes.model.curve.Curvilinear;
import org.otobayes.model.internal.priors.Guide;

/**
 * Describes a curvilinear curve by its values at two ages with plenty of fish. Its ends may lie
 * beyond the data, where they swing with the shape along a bent ridge.
 */
final class Anchoring implements Reparameterisation {
  private final Curvilinear form;
  private final int at;
  private final int young;
  private final int old;
  private final double[] fraction;
  private final double[] byFraction;
  private final double[] unit = {0, 1, 0};
  private final double[] byUnit = new double[3];

  Anchoring(Curvilinear form, int at, Guide guide) {
    this.form = form;
    this.at = at;
    this.young = guide.young;
    this.old = guide.old;
    this.fraction = new double[guide.typical.length];
    this.byFraction = new double[fraction.length];
  }

  @Override
  public double apply(double[] theta) {
    form.between(0, 1, theta[at + 2], fraction);
    double gap = fraction[old] - fraction[young];
    double rise = (theta[at + 1] - theta[at]) / gap;
    theta[at] -= rise * fraction[young];
    theta[at + 1] = theta[at] + rise;
    return -Math.log(gap);
  }

  @Override
  public void pullBack(double[] theta, double[] gradient, double weight) {
    double gap = fraction[old] - fraction[young];
    double rise = theta[at + 1] - theta[at];
    double byLevel = gradient[at] + gradient[at + 1];
    double byOld = (gradient[at + 1] - fraction[young] * byLevel) / gap;
    gradient[at] = byLevel - byOld;
    gradient[at + 1] = byOld;
    byFraction[young] = weight / gap - rise * gradient[at];
    byFraction[old] = -weight / gap - rise * byOld;
    unit[2] = theta[at + 2];
    Arrays.fill(byUnit, 0);
    form.pullBack(unit, 0, byFraction, byUnit);
    gradient[at + 2] += byUnit[2];
  }

  @Override
  public void invert(double[] theta) {
    form.evaluate(theta, at, fraction);
    theta[at] = fraction[young];
    theta[at + 1] = fraction[old];
  }
}
