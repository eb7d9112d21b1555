package org.otobayes.data.internal;

import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.TotalCatch.LengthWeight;

/** The regression of log weight on log length. */
public final class WeightRegression {
  private final SimpleRegression line = new SimpleRegression();
  private double sumOfLogLengths;

  /** Adds a fish, unless it lacks a length or a weight. */
  public void add(double length, double weight) {
    if (length > 0 && weight > 0) {
      line.addData(Math.log(length), Math.log(weight));
      sumOfLogLengths += Math.log(length);
    }
  }

  /** The number of fish. */
  public long size() {
    return line.getN();
  }

  /** The mean weight at length; null if too few fish were weighed. */
  public @Nullable LengthWeight relation() {
    return size() < 3 || !Double.isFinite(line.getSlopeStdErr())
        ? null
        : new LengthWeight(
            Math.exp(line.getIntercept() + line.getMeanSquareError() / 2), line.getSlope());
  }

  /** The mean log length, at which the errors of level and slope are independent. */
  public double centre() {
    return sumOfLogLengths / size();
  }

  /** The standard error of log weight at the centre. */
  public double levelError() {
    return Math.sqrt(line.getMeanSquareError() / size());
  }

  /** The standard error of the exponent. */
  public double slopeError() {
    return line.getSlopeStdErr();
  }
}
