package org.otobayes.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otobayes.math.Matrices;

/**
 * Squared rmsetot as a function of the numbers of fish: {@code a + b / aged + c / weighed + d /
 * lengths}, with no coefficient negative. That is the variance of multi-phase sampling, plus a
 * squared bias. Fitting it to several trials smooths away most of their Monte Carlo error.
 */
final class ErrorSurface {
  private static final int TERMS = 4;

  private final double[] coefficients;

  private ErrorSurface(double[] coefficients) {
    this.coefficients = coefficients;
  }

  /**
   * The fit with least squared relative error, found by trying every set of terms. The form is only
   * approximate for most estimators, so trials count for less the worse they did.
   */
  static ErrorSurface fit(List<Sizes> sizes, double[] squaredErrors) {
    double least = Arrays.stream(squaredErrors).min().orElseThrow();
    double[] weights = Arrays.stream(squaredErrors).map(squared -> least / squared).toArray();
    double[][] design = new double[sizes.size()][];
    Arrays.setAll(
        design,
        i ->
            Arrays.stream(terms(sizes.get(i)))
                .map(t -> weights[i] * t / squaredErrors[i])
                .toArray());
    double[] best = new double[TERMS];
    for (int subset = 1; subset < 1 << TERMS; subset++) {
      double[] candidate = solve(design, weights, subset).orElse(best);
      if (misfit(design, weights, candidate) < misfit(design, weights, best) - 1e-12) {
        best = candidate;
      }
    }
    return new ErrorSurface(best);
  }

  private static Optional<double[]> solve(double[][] design, double[] response, int subset) {
    int[] used = IntStream.range(0, TERMS).filter(t -> (subset >> t & 1) == 1).toArray();
    double[][] all = Matrices.transpose(design);
    double[][] columns = Arrays.stream(used).mapToObj(t -> all[t]).toArray(double[][]::new);
    return Matrices.leastSquares(Matrices.transpose(columns), response)
        .filter(solution -> Arrays.stream(solution).allMatch(value -> value >= 0))
        .map(
            solution -> {
              double[] coefficients = new double[TERMS];
              for (int i = 0; i < used.length; i++) {
                coefficients[used[i]] = solution[i];
              }
              return coefficients;
            });
  }

  private static double misfit(double[][] design, double[] response, double[] coefficients) {
    double[] residuals = Matrices.multiply(design, coefficients);
    Arrays.setAll(residuals, i -> residuals[i] - response[i]);
    return Matrices.dot(residuals, residuals);
  }

  private static double[] terms(Sizes sizes) {
    return new double[] {1, share(sizes.aged()), share(sizes.weighed()), share(sizes.lengths())};
  }

  private static double share(int fish) {
    return fish > 0 ? 1.0 / fish : 0;
  }

  double rmsetot(Sizes sizes) {
    return Math.sqrt(Matrices.dot(coefficients, terms(sizes)));
  }
}
