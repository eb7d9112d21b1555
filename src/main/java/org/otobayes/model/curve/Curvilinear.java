package org.otobayes.model.curve;

import java.util.List;

/**
 * first + (last - first) (1 - exp(-shape t)) / (1 - exp(-shape T)): Punt et al.'s equations 3 and
 * 4, Richards et al.'s 1.6 and the von Bertalanffy curve.
 *
 * <p>Ages are whole, so the fraction is S(t) / S(T), where S(t) sums q^i over i below t and q =
 * exp(-shape). That needs one exponential, and has no special case where the shape is 0.
 */
public final class Curvilinear implements Form {
  private final Axis axis;

  Curvilinear(Axis axis) {
    this.axis = axis;
  }

  @Override
  public List<Coefficient> coefficients() {
    return List.of(
        new Coefficient(".first", axis.origin()),
        new Coefficient(".last", axis.ages().size() - 1),
        new Coefficient(".shape", Coefficient.SHAPE));
  }

  @Override
  public void evaluate(double[] theta, int at, double[] values) {
    between(theta[at], theta[at + 1], theta[at + 2], values);
  }

  @Override
  public double valueAt(double[] theta, int at, double index) {
    return theta[at] + (theta[at + 1] - theta[at]) * along(theta[at + 2], index);
  }

  @Override
  public void pullBackAt(double[] theta, int at, double index, double adjoint, double[] gradient) {
    double shape = theta[at + 2];
    double along = along(shape, index);
    double byShape =
        along * (logSlope(shape, index - axis.origin()) - logSlope(shape, axis.span()));
    gradient[at] += adjoint * (1 - along);
    gradient[at + 1] += adjoint * along;
    gradient[at + 2] += adjoint * (theta[at + 1] - theta[at]) * byShape;
  }

  /** The part of the whole rise that is made by the age at {@code index}. */
  double along(double shape, double index) {
    double bend = shape * axis.span();
    double x = axis.fraction(index);
    return bend == 0 ? x : Math.expm1(-bend * x) / Math.expm1(-bend);
  }

  /** The derivative by the shape of log((1 - exp(-shape years)) / shape). */
  private static double logSlope(double shape, double years) {
    double x = shape * years;
    return years * (Math.abs(x) < 1e-3 ? x / 12 - 0.5 : 1 / Math.expm1(x) - 1 / x);
  }

  @Override
  public String description() {
    return "was curvilinear in age (the von Bertalanffy form)";
  }

  @Override
  public boolean nests(String form) {
    return form.equals(Forms.CONSTANT) || form.equals(Forms.LINEAR);
  }

  /** Writes the curve with these coefficients. */
  public void between(double first, double last, double shape, double[] values) {
    double q = Math.exp(-shape);
    int origin = axis.origin();
    values[origin] = 0;
    double power = 1;
    for (int a = origin + 1; a < values.length; a++) {
      values[a] = values[a - 1] + power;
      power *= q;
    }
    power = 1;
    for (int a = origin - 1; a >= 0; a--) {
      power /= q;
      values[a] = values[a + 1] - power;
    }
    double rise = (last - first) / Math.max(1, values[values.length - 1]);
    for (int a = 0; a < values.length; a++) {
      values[a] = first + rise * values[a];
    }
  }

  @Override
  public void pullBack(double[] theta, int at, double[] adjoint, double[] gradient) {
    double q = Math.exp(-theta[at + 2]);
    int origin = axis.origin();
    double total = adjoint[origin];
    double bySum = 0;
    double bySlope = 0;
    double sum = 0;
    double slope = 0;
    double power = 1;
    for (int a = origin - 1; a >= 0; a--) {
      power /= q;
      sum -= power;
      slope += (a - origin) * power;
      total += adjoint[a];
      bySum += adjoint[a] * sum;
      bySlope += adjoint[a] * slope;
    }
    sum = 0;
    slope = 0;
    power = 1;
    for (int a = origin + 1; a < adjoint.length; a++) {
      sum += power;
      slope -= (a - origin - 1) * power;
      power *= q;
      total += adjoint[a];
      bySum += adjoint[a] * sum;
      bySlope += adjoint[a] * slope;
    }
    double whole = Math.max(1, sum);
    gradient[at] += total - bySum / whole;
    gradient[at + 1] += bySum / whole;
    gradient[at + 2] += (theta[at + 1] - theta[at]) * (bySlope - bySum * (slope / whole)) / whole;
  }
}
