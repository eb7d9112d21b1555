package org.otobayes.model.curve;

import java.util.List;

/** The Gompertz curve: its logarithm is curvilinear, from log(first) to log(last). */
final class Gompertz implements Form {
  private final Curvilinear logs;

  Gompertz(Axis axis) {
    this.logs = new Curvilinear(axis);
  }

  @Override
  public List<Coefficient> coefficients() {
    return logs.coefficients();
  }

  @Override
  public boolean needsPositiveValues() {
    return true;
  }

  @Override
  public String description() {
    return "was a Gompertz curve";
  }

  @Override
  public boolean nests(String form) {
    return form.equals(Forms.CONSTANT);
  }

  @Override
  public double valueAt(double[] theta, int at, double index) {
    return theta[at] * Math.pow(theta[at + 1] / theta[at], logs.along(theta[at + 2], index));
  }

  @Override
  public void evaluate(double[] theta, int at, double[] values) {
    logs.between(Math.log(theta[at]), Math.log(theta[at + 1]), theta[at + 2], values);
    for (int a = 0; a < values.length; a++) {
      values[a] = Math.exp(values[a]);
    }
  }

  @Override
  public void pullBack(double[] theta, int at, double[] adjoint, double[] gradient) {
    double[] byLog = new double[adjoint.length];
    evaluate(theta, at, byLog);
    for (int a = 0; a < byLog.length; a++) {
      byLog[a] *= adjoint[a];
    }
    double[] inner = new double[3];
    logs.pullBack(
        new double[] {Math.log(theta[at]), Math.log(theta[at + 1]), theta[at + 2]},
        0,
        byLog,
        inner);
    gradient[at] += inner[0] / theta[at];
    gradient[at + 1] += inner[1] / theta[at + 1];
    gradient[at + 2] += inner[2];
  }
}
