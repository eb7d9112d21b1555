package org.otobayes.model.internal.likelihood;

import org.otobayes.math.Statistics;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.reading.ErrorMatrix;

/**
 * The probability of one reading at each true age: a column of an error matrix, summed over older
 * readings when censored, and moved along when it is of the age at an earlier mark.
 *
 * @param matrix the index of the matrix among the distinct ones
 * @param from the first column summed
 * @param to the column after the last
 * @param yearsBefore the years from the mark to capture
 * @param ages the number of ages
 */
record ReadingFactor(int matrix, int from, int to, int yearsBefore, int ages) {
  void evaluate(ErrorMatrix.Evaluator source, double[] table, int at) {
    double[] cells = source.probabilities();
    for (int a = 0; a < ages - yearsBefore; a++) {
      table[at + yearsBefore + a] = cells[a * ages + from];
    }
    for (int r = from + 1; r < to; r++) {
      for (int a = 0; a < ages - yearsBefore; a++) {
        table[at + yearsBefore + a] += cells[a * ages + r];
      }
    }
  }

  double log(ErrorMatrix.Evaluator source, int age) {
    if (age < yearsBefore) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] parts = new double[to - from];
    for (int r = from; r < to; r++) {
      parts[r - from] = source.log(age - yearsBefore, r);
    }
    return Statistics.logSumExp(parts);
  }

  void pullBack(ErrorMatrix.Evaluator source, double[] table, double[] shares, int at) {
    double[] adjoint = source.adjoint();
    if (to - from == 1) {
      for (int a = 0; a < ages - yearsBefore; a++) {
        adjoint[a * ages + from] += shares[at + yearsBefore + a];
      }
      return;
    }
    for (int a = 0; a < ages - yearsBefore; a++) {
      double share = shares[at + yearsBefore + a];
      double total = table[at + yearsBefore + a];
      if (Math.abs(share) < 1e-20) {
        continue;
      }
      double logTotal = total < Kernel.UNDERFLOW ? log(source, a + yearsBefore) : 0;
      for (int r = from; r < to; r++) {
        adjoint[a * ages + r] +=
            share
                * (total < Kernel.UNDERFLOW
                    ? Math.exp(source.log(a, r) - logTotal)
                    : source.probabilities()[a * ages + r] / total);
      }
    }
  }
}
