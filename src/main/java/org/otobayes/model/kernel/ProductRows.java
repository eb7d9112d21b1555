package org.otobayes.model.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * Rows whose term at each age is a product of shared factors: a composition, the density of a set
 * of measurements, and a column of an error matrix for each reading. No cell needs an exponential.
 */
public final class ProductRows {
  /** A table of factors by age. */
  public interface Factors {
    /**
     * The factors, one after another, each {@link Kernel#padded}. In every row at least one factor
     * is padded with zeros, and the rest with finite values.
     */
    double[] values();

    /** The logarithm of one value, accurate even where the value has underflowed. */
    double log(int factor, int age);
  }

  private final int ages;
  private final int stride;
  private final int[] starts;
  private final int[] offsets;
  private final double[] weights;

  /**
   * Lays out rows, best sorted by weight.
   *
   * @param factors each row's factors, of which it has at least one
   * @param weights each row's count, negative for a denominator
   */
  public ProductRows(int ages, List<int[]> factors, double[] weights) {
    this.ages = ages;
    this.stride = Kernel.padded(ages);
    this.weights = weights.clone();
    this.starts = new int[factors.size() + 1];
    for (int row = 0; row < factors.size(); row++) {
      starts[row + 1] = starts[row] + factors.get(row).length;
    }
    this.offsets = new int[starts[factors.size()]];
    int next = 0;
    for (int[] row : factors) {
      for (int factor : row) {
        offsets[next++] = factor * stride;
      }
    }
  }

  /**
   * Writes the probability of each age for one row into {@code out}, and returns the log of the
   * row's total.
   */
  public double probabilities(Factors table, int row, double[] out) {
    double total = normalised(table, row, out);
    return total < Kernel.UNDERFLOW ? inLogs(table, row, out) : Math.log(total);
  }

  /** The same where the total is not wanted. */
  public void probabilitiesAlone(Factors table, int row, double[] out) {
    if (normalised(table, row, out) < Kernel.UNDERFLOW) {
      inLogs(table, row, out);
    }
  }

  /** Returns the row's total, by which it has divided the products. */
  private double normalised(Factors table, int row, double[] out) {
    double[] values = table.values();
    System.arraycopy(values, offsets[starts[row]], out, 0, ages);
    for (int f = starts[row] + 1; f < starts[row + 1]; f++) {
      int at = offsets[f];
      for (int a = 0; a < ages; a++) {
        out[a] *= values[at + a];
      }
    }
    double total = 0;
    for (int a = 0; a < ages; a++) {
      total += out[a];
    }
    double scale = 1 / total;
    for (int a = 0; a < ages; a++) {
      out[a] *= scale;
    }
    return total;
  }

  private double inLogs(Factors table, int row, double[] out) {
    Arrays.fill(out, 0);
    for (int f = starts[row]; f < starts[row + 1]; f++) {
      for (int a = 0; a < ages; a++) {
        out[a] += table.log(offsets[f] / stride, a);
      }
    }
    return Softmax.normalise(out);
  }

  /** The working memory for one thread, over a table of {@code factorCount} factors. */
  public Evaluator evaluator(Kernel kernel, int factorCount) {
    return new Evaluator(kernel, factorCount);
  }

  /** Evaluates the rows without allocating. */
  public final class Evaluator {
    private final Products products;
    private final double[] totals = new double[weights.length];
    private final double[] scales = new double[weights.length];
    private final double[] logs = new double[ages];
    private final double[] shares;

    private Evaluator(Kernel kernel, int factorCount) {
      this.products = Products.of(kernel, stride, starts, offsets, factorCount);
      this.shares = new double[factorCount * stride];
    }

    /** The weighted sum over rows of the log of the sum over ages. */
    public double evaluate(Factors table) {
      products.totals(table.values(), totals);
      boolean underflowed = false;
      for (int row = 0; row < totals.length; row++) {
        underflowed |= totals[row] < Kernel.UNDERFLOW;
        scales[row] = totals[row] < Kernel.UNDERFLOW ? 0 : weights[row] / totals[row];
      }
      products.shares(table.values(), scales, shares);
      return LogSums.weighted(totals, weights) + (underflowed ? redo(table) : 0);
    }

    /** Adds the shares of the rows that underflowed, and returns their terms. */
    private double redo(Factors table) {
      double sum = 0;
      for (int row = 0; row < totals.length; row++) {
        if (totals[row] < Kernel.UNDERFLOW) {
          sum += weights[row] * inLogs(table, row, logs);
          for (int f = starts[row]; f < starts[row + 1]; f++) {
            for (int a = 0; a < ages; a++) {
              shares[offsets[f] + a] += weights[row] * logs[a];
            }
          }
        }
      }
      return sum;
    }

    /** The derivatives of the last result by the log of each factor, laid out like the table. */
    public double[] shares() {
      return shares;
    }
  }
}
