package org.otobayes.model.internal.coordinates;

import org.otobayes.math.Normal;

/**
 * The map from one unconstrained coordinate to a positive abundance g; proportions are abundances
 * divided by their sum. An instance holds its last result and belongs to one thread.
 */
abstract class Abundance {
  double value;
  double log;

  /** The derivative of {@link #log} by the coordinate. */
  double logSlope;

  /** The log of {@link #logSlope}, which is the Jacobian that a density of log g needs. */
  double logJacobian;

  /** The derivative of {@link #logJacobian} by the coordinate. */
  double jacobianSlope;

  abstract void moveTo(double z);

  /** The coordinate that gives about this log abundance. */
  abstract double invert(double logValue);

  /** g = z squared. A proportion of 0 is then an ordinary point, where an optimiser can settle. */
  static final class Squared extends Abundance {
    @Override
    void moveTo(double z) {
      double away = Math.abs(z) < 1e-30 ? 1e-30 : z;
      value = away * away;
      log = Math.log(value);
      logSlope = 2 / away;
    }

    @Override
    double invert(double logValue) {
      return Math.exp(logValue / 2);
    }
  }

  /** g = exp(z), for a pool's common ages: its groups' departures trade off against log g. */
  static final class Logarithmic extends Abundance {
    @Override
    void moveTo(double z) {
      value = Math.exp(z);
      log = z;
      logSlope = 1;
    }

    @Override
    double invert(double logValue) {
      return logValue;
    }
  }

  /**
   * g = unit h, where the generalised exponential distribution function at h, (1 - exp(-h))^shape,
   * equals a standard one at z. That distribution is close to a gamma of the same shape, so towards
   * 0 the coordinate has the standard distribution's tail however small the Dirichlet weight, where
   * log g would have a tail of length 1 / shape.
   */
  abstract static class Score extends Abundance {
    /** An upper tail probability below this is the accurate one to work from. */
    private static final double FAR = 1e-15;

    private final double shape;
    private final double logShape;
    private final double unit;
    private final double logUnit;

    /** The standard distribution at the last z: its log density, and the derivative of that. */
    double logDensity;

    double densitySlope;

    Score(double weight, double unit) {
      this.shape = Math.min(1, weight);
      this.logShape = Math.log(shape);
      this.unit = unit;
      this.logUnit = Math.log(unit);
    }

    /** Sets the density's fields and returns the log distribution function; it is symmetric. */
    abstract double standard(double z);

    @Override
    final void moveTo(double z) {
      double logCdf = standard(z);
      double scaled = logCdf / shape;
      double cdfSlope = shape == 1 ? 0 : Math.exp(logDensity - logCdf);
      double fromDensity = densitySlope + (1 / shape - 1) * cdfSlope;
      double h = logCdf > -FAR ? logShape - standard(-z) : minusLogOneLessExp(scaled);
      double logH = scaled < -30 ? scaled : Math.log(h);
      value = unit * h;
      log = logUnit + logH;
      logJacobian = logDensity - logShape + scaled - logCdf + h - logH;
      logSlope = Math.exp(logJacobian);
      jacobianSlope = fromDensity + (h - 1) * logSlope;
    }

    /** -log(1 - exp(x)) for negative x, by series where the direct form would lose digits. */
    private static double minusLogOneLessExp(double x) {
      if (x > -0.01) {
        return -Math.log(-x) - x / 2 - x * x / 24 * (1 - x * x / 120);
      }
      return -logOnePlus(-Math.exp(x));
    }

    /** As {@link Math#log1p}, which in Java 17 is several times slower. */
    static double logOnePlus(double x) {
      return Math.abs(x) < 1e-3 ? x * (1 - x * (0.5 - x * (1.0 / 3 - x / 4))) : Math.log(1 + x);
    }

    @Override
    final double invert(double logValue) {
      double low = -8;
      double high = 40 + Math.exp(logValue - logUnit) - logShape;
      for (int halving = 0; halving < 70; halving++) {
        double middle = (low + high) / 2;
        moveTo(middle);
        if (log < logValue) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }

  /**
   * The score of a normal. An age with no fish has a nearly normal coordinate, and for one with
   * many z is like the root of g, which steadies the variance of a count.
   */
  static final class NormalScore extends Score {
    NormalScore(double weight) {
      super(weight, 1);
    }

    @Override
    double standard(double z) {
      logDensity = Normal.logDensity(z);
      densitySlope = -z;
      return Normal.logCdf(z);
    }
  }

  /**
   * The score of a logistic, which above a few units makes g linear in z. The data often fix the
   * sum of neighbouring ages far better than each one, and only on a linear scale is that ridge
   * straight.
   */
  static final class LogisticScore extends Score {
    LogisticScore(double weight, double unit) {
      super(weight, unit);
    }

    @Override
    double standard(double z) {
      double odds = Math.exp(-Math.abs(z));
      double logSum = logOnePlus(odds);
      logDensity = -Math.abs(z) - 2 * logSum;
      densitySlope = -Math.signum(z) * (1 - odds) / (1 + odds);
      return Math.min(z, 0) - logSum;
    }
  }
}
