package org.otobayes.assessment.raising;

import java.util.Arrays;
import java.util.Collection;
import org.apache.commons.math3.distribution.TDistribution;
import org.otobayes.math.Normal;
import org.otobayes.math.Statistics;

/**
 * The stratified total of some hauls, and how widely its replicates should vary.
 *
 * <p>Where a few hauls hold most of the variance, that variance is itself poorly known, and plain
 * bootstrap intervals are too narrow. They are widened as Student's t is, on Satterthwaite's
 * degrees of freedom for the hauls' kurtosis. The total is widened less than its composition, so
 * that its CV stays near the design-based one that agencies publish.
 */
final class TotalSpread {
  private static final double MOST_FOR_TOTAL = 1.12;
  private static final double MOST_FOR_COMPOSITION = 1.3;
  private static final double FEWEST_DEGREES = 3;

  /** What the hauls' multipliers are widened by, beyond what their mere number calls for. */
  final double widening;

  private final double total;
  private final double cv;

  /** {@code strata} hold each haul's raised catch. */
  TotalSpread(Collection<double[]> strata) {
    double sum = 0;
    double variance = 0;
    double fourths = 0;
    double degrees = 0;
    for (double[] hauls : strata) {
      int n = hauls.length;
      double mean = n > 1 ? Statistics.mean(hauls) : 0;
      for (double haul : hauls) {
        double square = Math.pow(haul - mean, 2) * (n > 1 ? n / (n - 1.0) : 1);
        sum += haul;
        variance += square;
        fourths += square * square;
      }
      degrees += Math.max(1, n - 1);
    }
    double excess = variance > 0 ? fourths / (variance * variance) - 1 / degrees : 0;
    double nominal = student(degrees);
    double effective = student(Math.min(degrees, 2 / Math.max(1e-12, excess)));
    this.widening = Math.max(1, Math.min(MOST_FOR_COMPOSITION, effective) / nominal);
    this.total = sum;
    this.cv = Math.sqrt(variance) / sum * Math.max(nominal, Math.min(MOST_FOR_TOTAL, effective));
  }

  /** How much wider than the normal's Student's 90% interval is. */
  private static double student(double degrees) {
    return new TDistribution(null, Math.max(FEWEST_DEGREES, degrees))
            .inverseCumulativeProbability(0.95)
        / Normal.quantile(0.95);
  }

  /**
   * What each replicate's total is multiplied by so that, with no Monte Carlo error, their mean is
   * the stratified total and their CV the widened one. It is a power, which keeps totals positive.
   */
  double[] corrections(double[] totals) {
    double low = 0.5;
    double high = 1.5;
    double[] powers = totals;
    for (int step = 0; step < 20; step++) {
      double exponent = (low + high) / 2;
      powers = Arrays.stream(totals).map(one -> Math.pow(one / total, exponent)).toArray();
      if (Statistics.sd(powers) > cv * Statistics.mean(powers)) {
        high = exponent;
      } else {
        low = exponent;
      }
    }
    double scale = total / Statistics.mean(powers);
    double[] corrections = new double[totals.length];
    for (int d = 0; d < totals.length; d++) {
      corrections[d] = totals[d] > 0 ? powers[d] * scale / totals[d] : 1;
    }
    return corrections;
  }
}
