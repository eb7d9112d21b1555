package org.otobayes.model.internal.likelihood;

import org.otobayes.math.Statistics;
import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.internal.reading.ErrorColumns;
import org.otobayes.model.kernel.Kernel;

/**
 * The probability of one reading at each true age: a column of an error matrix, summed over older
 * readings when censored, and moved along when it is of the age at an earlier mark. The matrix lies
 * in the same table of factors.
 *
 * @param matrix the index of the matrix among the distinct ones
 * @param from the first column summed
 * @param to the column after the last
 * @param yearsBefore the years from the mark to capture
 * @param ages the number of ages
 */
record ReadingFactor(int matrix, int from, int to, int yearsBefore, int ages) {
  /** Whether this is just a column. */
  boolean isColumn() {
    return to - from == 1 && yearsBefore == 0;
  }

  void evaluate(Columns source, int at) {
    double[] table = source.values();
    System.arraycopy(table, source.at(0, from), table, at + ages - length(), length());
    for (int r = from + 1; r < to; r++) {
      int column = source.at(0, r);
      for (int a = 0; a < length(); a++) {
        table[at + yearsBefore + a] += table[column + a];
      }
    }
  }

  private int length() {
    return Math.max(0, ages - yearsBefore);
  }

  double log(ErrorColumns source, int age) {
    if (age < yearsBefore) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] parts = new double[to - from];
    for (int r = from; r < to; r++) {
      parts[r - from] = source.log(age - yearsBefore, r);
    }
    return Statistics.logSumExp(parts);
  }

  /** Adds this factor's shares to those of its columns. */
  void pullBack(ErrorColumns source, Columns cells, double[] shares, int at) {
    if (to - from == 1) {
      int column = cells.at(0, from);
      for (int a = 0; a < length(); a++) {
        shares[column + a] += shares[at + yearsBefore + a];
      }
      return;
    }
    for (int a = 0; a < length(); a++) {
      double share = shares[at + yearsBefore + a];
      double total = cells.values()[at + yearsBefore + a];
      if (Math.abs(share) < 1e-20) {
        continue;
      }
      double logTotal = total < Kernel.UNDERFLOW ? log(source, a + yearsBefore) : 0;
      for (int r = from; r < to; r++) {
        shares[cells.at(a, r)] +=
            share
                * (total < Kernel.UNDERFLOW
                    ? Math.exp(source.log(a, r) - logTotal)
                    : cells.get(a, r) / total);
      }
    }
  }
}
