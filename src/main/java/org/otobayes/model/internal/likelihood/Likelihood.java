package org.otobayes.model.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otobayes.math.Matrices;
import org.otobayes.model.internal.likelihood.MeasurementModel.Marginal;
import org.otobayes.model.internal.structure.State;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.kernel.MixtureRows;
import org.otobayes.model.kernel.ProductRows;
import org.otobayes.model.kernel.Softmax;

/** The joint log-likelihood and its gradient. An instance belongs to one thread. */
public final class Likelihood {
  /** With fewer chunks, waking other threads takes longer than the work. */
  private static final int CHUNKS_WORTH_SHARING = 4;

  private final Terms terms;
  private final MeasurementModel measurements;
  private final List<Products> tables;
  private final Marginal[] agedMarginals;
  private final double[][] agedSums;
  private final Unaged[] unaged;
  private final DoubleSupplier[] products;
  private final double[] chunkSums;
  private final double[] withinSex;
  private final boolean parallel;

  /**
   * Sets aside the working memory.
   *
   * @param spareCores whether other cores are idle, so that a large evaluation may use them
   */
  public Likelihood(Terms terms, MeasurementModel measurements, Kernel kernel, boolean spareCores) {
    this.terms = terms;
    this.measurements = measurements;
    this.tables = terms.products.stream().map(rows -> new Products(rows, kernel)).toList();
    this.agedMarginals =
        terms.agedSums.keySet().stream().map(measurements::marginal).toArray(Marginal[]::new);
    this.agedSums = terms.agedSums.values().toArray(double[][]::new);
    this.unaged =
        terms.mixtures.stream().map(chunk -> new Unaged(chunk, kernel)).toArray(Unaged[]::new);
    this.products = tables.stream().flatMap(Products::chunks).toArray(DoubleSupplier[]::new);
    this.withinSex = new double[terms.ages];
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
    for (int t = 0; t < tables.size(); t++) {
      tables.get(t).table.evaluate(point);
    }
    if (parallel) {
      IntStream.range(0, chunkSums.length).parallel().forEach(chunk -> evaluateChunk(chunk, point));
    } else {
      for (int chunk = 0; chunk < chunkSums.length; chunk++) {
        evaluateChunk(chunk, point);
      }
    }
    double sum = terms.constant + aged(point, gradient) + sexRatios(point, gradient);
    for (double part : chunkSums) {
      sum += part;
    }
    for (Unaged chunk : unaged) {
      chunk.pullBack(gradient);
    }
    for (int t = 0; t < tables.size(); t++) {
      tables.get(t).pullBack(point, gradient);
    }
    measurements.pullBack(point.theta, gradient.theta);
    return sum;
  }

  private void evaluateChunk(int chunk, State point) {
    chunkSums[chunk] =
        chunk < unaged.length
            ? unaged[chunk].evaluate(point)
            : products[chunk - unaged.length].getAsDouble();
  }

  private double sexRatios(State point, State gradient) {
    double sum = 0;
    for (int c = 0; c < terms.shareCounts.length; c++) {
      if (terms.shareCounts[c] != 0) {
        System.arraycopy(point.logProportions[c], 0, withinSex, 0, withinSex.length);
        sum += terms.shareCounts[c] * Softmax.normalise(withinSex);
        Matrices.addScaled(terms.shareCounts[c], withinSex, gradient.logProportions[c]);
      }
    }
    return sum;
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

  /** The product rows of one table of factors. */
  private final class Products {
    private final FactorTable.Evaluator table;
    private final List<ProductRows.Evaluator> chunks;

    Products(Terms.Products rows, Kernel kernel) {
      table = rows.table().evaluator(kernel, measurements);
      chunks =
          rows.chunks().stream()
              .map(chunk -> chunk.evaluator(kernel, rows.table().size()))
              .toList();
    }

    Stream<DoubleSupplier> chunks() {
      return chunks.stream().map(chunk -> () -> chunk.evaluate(table));
    }

    void pullBack(State point, State gradient) {
      double[] total = chunks.get(0).shares();
      for (int chunk = 1; chunk < chunks.size(); chunk++) {
        Matrices.addScaled(1, chunks.get(chunk).shares(), total);
      }
      table.pullBack(total, point, gradient);
    }
  }

  /**
   * A chunk of unaged fish, whose log proportions join the constant of each age's density. Unsexed
   * ones are a mixture of the females' ages and the males'.
   */
  private final class Unaged {
    private final int composition;
    private final Marginal[] marginals;
    private final MixtureRows.Evaluator rows;
    private final int size;
    private final double[] work;

    Unaged(Terms.Mixture chunk, Kernel kernel) {
      Terms.Block block = chunk.block();
      composition = block.composition();
      marginals = new Marginal[block.sexes()];
      Arrays.setAll(
          marginals,
          sex ->
              measurements.marginal(
                  new MeasurementModel.Key(block.growth() + sex, block.pattern())));
      rows = chunk.rows().evaluator(kernel);
      size = marginals[0].coefficients.length;
      work = new double[marginals.length * size];
    }

    double evaluate(State point) {
      for (int sex = 0; sex < marginals.length; sex++) {
        System.arraycopy(marginals[sex].coefficients, 0, work, sex * size, size);
        for (int a = 0; a < terms.ages; a++) {
          work[sex * size + a * marginals[sex].terms] += point.logProportions[composition + sex][a];
        }
      }
      return rows.evaluate(work);
    }

    void pullBack(State gradient) {
      Arrays.fill(work, 0);
      rows.addMoments(work);
      for (int sex = 0; sex < marginals.length; sex++) {
        for (int i = 0; i < size; i++) {
          marginals[sex].moments[i] += work[sex * size + i];
        }
        for (int a = 0; a < terms.ages; a++) {
          gradient.logProportions[composition + sex][a] +=
              work[sex * size + a * marginals[sex].terms];
        }
      }
    }
  }
}
