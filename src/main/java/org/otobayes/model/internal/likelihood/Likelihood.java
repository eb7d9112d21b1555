package org.otobayes.model.internal.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otobayes.model.internal.likelihood.MeasurementModel.Marginal;
import org.otobayes.model.internal.structure.State;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.kernel.MixtureRows;
import org.otobayes.model.kernel.ProductRows;

/** The joint log-likelihood and its gradient. An instance belongs to one thread. */
public final class Likelihood {
  /** With fewer chunks, waking other threads takes longer than the work. */
  private static final int CHUNKS_WORTH_SHARING = 4;

  private final Terms terms;
  private final MeasurementModel measurements;
  private final FactorTable.Evaluator table;
  private final Marginal[] agedMarginals;
  private final double[][] agedSums;
  private final Unaged[] unaged;
  private final ProductRows.Evaluator[] products;
  private final double[] chunkSums;
  private final boolean parallel;

  /**
   * Sets aside the working memory.
   *
   * @param spareCores whether other cores are idle, so that a large evaluation may use them
   */
  public Likelihood(Terms terms, MeasurementModel measurements, Kernel kernel, boolean spareCores) {
    this.terms = terms;
    this.measurements = measurements;
    this.table = terms.table.evaluator(kernel, measurements);
    this.agedMarginals =
        terms.agedSums.keySet().stream().map(measurements::marginal).toArray(Marginal[]::new);
    this.agedSums = terms.agedSums.values().toArray(double[][]::new);
    this.unaged =
        terms.mixtures.stream().map(chunk -> new Unaged(chunk, kernel)).toArray(Unaged[]::new);
    this.products =
        terms.products.stream()
            .map(rows -> rows.evaluator(kernel, terms.table.size()))
            .toArray(ProductRows.Evaluator[]::new);
    this.chunkSums = new double[unaged.length + products.length];

    this.parallel =
        spareCores
            && terms.mixtureCells() / Terms.CELLS_IN_CHUNK + products.length
                >= CHUNKS_WORTH_SHARING;
  }

  /** Returns the log-likelihood at {@code point}, and adds its derivatives to {@code gradient}. */
  public double evaluate(State point, State gradient) {
    if (!measurements.evaluate(point.theta)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (products.length > 0) {
      table.evaluate(point);
    }
    if (parallel) {
      IntStream.range(0, chunkSums.length).parallel().forEach(chunk -> evaluateChunk(chunk, point));
    } else {
      for (int chunk = 0; chunk < chunkSums.length; chunk++) {
        evaluateChunk(chunk, point);
      }
    }
    double sum = terms.constant + aged(point, gradient);
    for (double part : chunkSums) {
      sum += part;
    }
    for (Unaged chunk : unaged) {
      chunk.pullBack(gradient);
    }
    if (products.length > 0) {
      table.pullBack(totalShares(), point, gradient);
    }
    measurements.pullBack(point.theta, gradient.theta);
    return sum;
  }

  private void evaluateChunk(int chunk, State point) {
    chunkSums[chunk] =
        chunk < unaged.length
            ? unaged[chunk].evaluate(point)
            : products[chunk - unaged.length].evaluate(table);
  }

  private double[] totalShares() {
    double[] total = products[0].shares();
    for (int chunk = 1; chunk < products.length; chunk++) {
      double[] shares = products[chunk].shares();
      for (int i = 0; i < total.length; i++) {
        total[i] += shares[i];
      }
    }
    return total;
  }

  private double aged(State point, State gradient) {
    double sum = 0;
    for (int c = 0; c < terms.agedCounts.length; c++) {
      sum += linearTerm(terms.agedCounts[c], point.logProportions[c], gradient.logProportions[c]);
    }
    for (int p = 0; p < agedSums.length; p++) {
      sum += linearTerm(agedSums[p], agedMarginals[p].coefficients, agedMarginals[p].moments);
    }
    return sum;
  }

  private static double linearTerm(double[] weights, double[] values, double[] derivatives) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * values[i];
      derivatives[i] += weights[i];
    }
    return sum;
  }

  /** A chunk of unaged fish, whose log proportions join the constant of each age's density. */
  private final class Unaged {
    private final int composition;
    private final Marginal marginal;
    private final MixtureRows.Evaluator rows;
    private final double[] work;

    Unaged(Terms.Mixture chunk, Kernel kernel) {
      composition = chunk.block().composition();
      marginal = measurements.marginal(chunk.block().pattern());
      rows = chunk.rows().evaluator(kernel);
      work = new double[marginal.coefficients.length];
    }

    double evaluate(State point) {
      System.arraycopy(marginal.coefficients, 0, work, 0, work.length);
      for (int a = 0; a < terms.ages; a++) {
        work[a * marginal.terms] += point.logProportions[composition][a];
      }
      return rows.evaluate(work);
    }

    void pullBack(State gradient) {
      Arrays.fill(work, 0);
      rows.addMoments(work);
      for (int i = 0; i < work.length; i++) {
        marginal.moments[i] += work[i];
      }
      for (int a = 0; a < terms.ages; a++) {
        gradient.logProportions[composition][a] += work[a * marginal.terms];
      }
    }
  }
}
