package org.otobayes.model.reading;

import org.otobayes.math.Normal;

/**
 * The normal mass within half a year of each reading, the tails gathered into the end classes, as
 * in Stock Synthesis. Masses are taken relative to the density at the nearer edge, so they stay
 * accurate however far out they lie.
 *
 * @param soften when above 0, each standard score z becomes soften tanh(z / soften)
 */
record IntervalError(double soften) implements ErrorFamily {
  private static final double LOG_PEAK = -0.5 * Math.log(2 * Math.PI);

  /** The whole mass, divided by the density at the peak. */
  private static final double WHOLE = Math.sqrt(2 * Math.PI);

  /** A score so far out that its density is 0; it stands for the open end of an end class. */
  private static final double OPEN = 1e100;

  /** The log mass of a class whose softened edges cannot be told apart. */
  private static final double NEGLIGIBLE = -1e3;

  @Override
  public String description() {
    return "rounded normal";
  }

  @Override
  public void weigh(double mean, double sd, double power, int count, Weights out, int at) {
    double low = -OPEN;
    double lowMills = 0;
    double lowSlope = 0;
    double perYear = 1 / sd;
    // The exponential in tanh grows by a constant ratio from one edge to the next.
    double rate = soften > 0 ? 2 * perYear / soften : 0;
    double ratio = Math.exp(rate);
    double rising = 0;
    for (int r = 0; r < count; r++) {
      double edge = (r + 0.5 - mean) * perYear;
      rising = rising > 1e-100 ? rising * ratio : Math.exp(rate * (r + 0.5 - mean));
      boolean last = r == count - 1;
      double tanh = soften > 0 ? 1 - 2 / (rising + 1) : 0;
      double high = last ? OPEN : soften > 0 ? soften * tanh : edge;
      double highMills = last ? 0 : Normal.millsRatio(Math.abs(high));
      double highSlope = (1 - tanh * tanh) * perYear;

      // Densities at the edges, and the mass, all divided by exp(logUnit).
      double nearest = low > 0 ? low : Math.min(high, 0);
      double logUnit = LOG_PEAK - 0.5 * nearest * nearest;
      double atLow = relativeDensity(low, nearest);
      double atHigh = relativeDensity(high, nearest);
      double mass =
          low <= 0 && high >= 0
              ? WHOLE - atLow * lowMills - atHigh * highMills
              : Math.abs(atLow * lowMills - atHigh * highMills);
      double inverse = mass > 0 ? 1 / mass : 0;
      double byLow = atLow * lowSlope * inverse;
      double byHigh = atHigh * highSlope * inverse;
      out.log[at + r] = mass == 0 ? NEGLIGIBLE : logUnit;
      out.factor[at + r] = mass == 0 ? 1 : mass;
      out.byMean[at + r] = byLow - byHigh;
      out.bySd[at + r] = byLow * (edge - perYear) - byHigh * edge;

      low = high;
      lowMills = highMills;
      lowSlope = highSlope;
    }
  }

  @Override
  public boolean hasFactors() {
    return true;
  }

  private static double relativeDensity(double z, double reference) {
    double exponent = -0.5 * (z - reference) * (z + reference);
    return exponent == 0 ? 1 : exponent < -45 ? 0 : Math.exp(exponent);
  }
}
