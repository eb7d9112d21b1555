package org.otobayes.assessment.export;

import java.util.Arrays;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.otobayes.assessment.internal.layout.BinEdges;
import org.otobayes.data.AgeRange;
import org.otobayes.math.Normal;

/**
 * Ageing error as Stock Synthesis defines it: at each true age from 0, the mean and SD of a normal
 * reading. Bin b takes the readings from b up to b + 1, so an unbiased mean is the age plus 0.5.
 */
final class ErrorDefinition {
  /** The SD that stands for no error. */
  private static final double NO_ERROR = 0.001;

  /** A mean of -1 or less would be read as the code for no bias. */
  private static final double LEAST_MEAN = -0.99;

  final double[] means;
  final double[] sds;

  private ErrorDefinition(double[] means, double[] sds) {
    this.means = means;
    this.sds = sds;
  }

  static ErrorDefinition none(int oldest) {
    return extended(new AgeRange(0, 0), new double[] {0.5}, new double[] {NO_ERROR}, oldest);
  }

  /**
   * The definition for ages 0 to {@code oldest} from one for {@code ages}. Beyond those, the bias
   * and the SD are those of the nearest age.
   */
  static ErrorDefinition extended(AgeRange ages, double[] mean, double[] sd, int oldest) {
    double[] means = new double[oldest + 1];
    double[] sds = new double[oldest + 1];
    for (int age = 0; age <= oldest; age++) {
      int nearest = Math.max(ages.min(), Math.min(ages.max(), age));
      means[age] = Math.max(LEAST_MEAN, mean[nearest - ages.min()] + age - nearest);
      sds[age] = Math.max(NO_ERROR, sd[nearest - ages.min()]);
    }
    return new ErrorDefinition(means, sds);
  }

  /** The definition whose matrix is nearest to {@code matrix}, row by row in least squares. */
  static ErrorDefinition nearest(AgeRange ages, double[][] matrix, int oldest) {
    double[] mean = new double[ages.size()];
    double[] sd = new double[ages.size()];
    for (int a = 0; a < mean.length; a++) {
      double[] best = nearestRow(ages, matrix[a]);
      mean[a] = best[0];
      sd[a] = best[1];
    }
    return extended(ages, mean, sd, oldest);
  }

  private static double[] nearestRow(AgeRange ages, double[] row) {
    int mode = 0;
    for (int r = 0; r < row.length; r++) {
      mode = row[r] > row[mode] ? r : mode;
    }
    double centre = ages.min() + mode + 0.5;
    if (row[mode] > 1 - 1e-9) {
      return new double[] {centre, NO_ERROR};
    }
    double logSd = Math.log(0.5 / Normal.quantile((1 + row[mode]) / 2));
    BinEdges bins = BinEdges.every(ages.min(), ages.max(), 1);
    double[] start = {centre, logSd};
    MultivariateFunction misfit =
        point -> {
          double[] rebuilt = row(Math.max(LEAST_MEAN, point[0]), Math.exp(point[1]), bins);
          // An end class can leave a ridge of equal fits, and the slight pull picks a tame one.
          double sum = 1e-9 * (Math.pow(point[0] - centre, 2) + Math.pow(point[1] - logSd, 2));
          for (int r = 0; r < row.length; r++) {
            sum += (rebuilt[r] - row[r]) * (rebuilt[r] - row[r]);
          }
          return sum;
        };
    double[] best =
        new SimplexOptimizer(new SimpleValueChecker(1e-8, 1e-16, 500))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(misfit),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(new double[] {0.3 * Math.exp(logSd), 0.3}))
            .getPoint();
    return new double[] {best[0], Math.exp(best[1])};
  }

  /** The probability of each bin at one true age, with the tails gathered into the end bins. */
  double[] row(int age, BinEdges bins) {
    return row(means[age], sds[age], bins);
  }

  /** The largest chance that a fish of one of these ages is read into a bin with none of them. */
  double spill(AgeRange ages, BinEdges bins) {
    double most = 0;
    for (int age = ages.min(); age <= Math.min(ages.max(), means.length - 1); age++) {
      double[] row = row(age, bins);
      most =
          Math.max(
              most, 1 - Arrays.stream(row, bins.of(ages.min()), bins.of(ages.max()) + 1).sum());
    }
    return most;
  }

  private static double[] row(double mean, double sd, BinEdges bins) {
    double[] row = new double[bins.size()];
    double below = 0;
    for (int b = 0; b < row.length; b++) {
      double upTo = b == row.length - 1 ? 1 : Normal.cdf((bins.edge(b + 1) - mean) / sd);
      row[b] = upTo - below;
      below = upTo;
    }
    return row;
  }
}
