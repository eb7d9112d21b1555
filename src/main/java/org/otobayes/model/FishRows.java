package org.otobayes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otobayes.model.internal.likelihood.FactorTable;
import org.otobayes.model.internal.likelihood.Features;
import org.otobayes.model.internal.likelihood.MeasurementModel;
import org.otobayes.model.internal.structure.Observation;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.kernel.ProductRows;

/**
 * Internal. The likelihood fish by fish, for the ages of individuals and the checks of fit. Fish of
 * one composition and design with the same measurements and readings share a row.
 */
public final class FishRows {
  private static final int NO_DENOMINATOR = -1;

  private final Observations rows;
  private final int ages;
  private final Supplier<MeasurementModel> measurements;
  private final Kernel kernel;
  private final FactorTable table;
  private final ProductRows products;
  private final int[] denominators;
  private final double[] constants;
  private final double[] lengthConstants;
  private final Supplier<double[]> lengthWeights;

  FishRows(
      Structure structure,
      Features features,
      Observations rows,
      Supplier<MeasurementModel> measurements,
      Kernel kernel,
      Supplier<double[]> lengthWeights) {
    this.lengthWeights = lengthWeights;
    this.rows = rows;
    this.ages = structure.ages().size();
    this.measurements = measurements;
    this.kernel = kernel;
    this.denominators = new int[rows.size()];
    this.constants = new double[rows.size()];
    FactorTable.Builder builder =
        new FactorTable.Builder(structure, features, rows.compositions().size());
    List<int[]> factors = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      factors.add(builder.factorsOf(rows.row(row)));
      constants[row] = features.logJacobian(rows.row(row).measured());
    }
    this.lengthConstants = new double[rows.size()];
    int length = structure.lengthIndex();
    for (int row = 0; row < rows.size(); row++) {
      denominators[row] = NO_DENOMINATOR;
      if (length >= 0 && !Double.isNaN(rows.row(row).measured().value(length))) {
        Observation alone = rows.row(row).denominator(length);
        lengthConstants[row] = features.logJacobian(alone.measured());
        denominators[row] = alone.equals(rows.row(row)) ? row : factors.size();
        if (denominators[row] != row) {
          factors.add(builder.factorsOf(alone));
        }
      }
    }
    this.table = builder.build();
    this.products = new ProductRows(ages, factors, new double[factors.size()]);
  }

  /** The number of rows. */
  public int size() {
    return rows.size();
  }

  /** The number of fish that share a row. */
  public double count(int row) {
    return rows.count(row);
  }

  /** The index of a row's composition. */
  public int composition(int row) {
    return rows.row(row).composition();
  }

  /** The compositions that a row's fish could belong to: two if they are of unknown sex. */
  public List<Integer> compositions(int row) {
    return List.of(composition(row));
  }

  /** The row of a fish, given the indices of its sample in the data and of the fish in that. */
  public int rowOf(int sample, int fish) {
    return rows.rowOf(sample, fish);
  }

  /** The working memory for one thread. */
  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** Evaluates rows at one point after another. */
  public final class Evaluator {
    private final MeasurementModel model = measurements.get();
    private final FactorTable.Evaluator factors = table.evaluator(kernel, model);
    private final double[] scratch = new double[ages];
    private double @Nullable [] weights;

    private Evaluator() {}

    /** Moves to {@code point}, which must be a possible one, such as a draw or an estimate. */
    public void moveTo(Point point) {
      if (!model.evaluate(point.state.theta)) {
        throw new IllegalArgumentException("the measurements have no density at this point");
      }
      factors.evaluate(point.state);
    }

    /**
     * Writes the probability of each true age, given all that is known of a fish of this row, into
     * {@code probabilities}, and returns that one fish's log-likelihood as it is fitted, with the
     * {@linkplain Model#lengthWeight weight} on its length.
     */
    public double evaluate(int row, double[] probabilities) {
      if (weights == null) {
        weights = lengthWeights.get();
      }
      Observation fish = rows.row(row);
      return evaluate(row, fish.stratified() ? 0 : weights[fish.composition()], probabilities);
    }

    /** The log-likelihood of all else that is known of one fish of this row, given its length. */
    public double givenLength(int row) {
      return evaluate(row, 0, scratch);
    }

    private double evaluate(int row, double lengthWeight, double[] probabilities) {
      double log = constants[row] + products.probabilities(factors, row, probabilities);
      if (denominators[row] == NO_DENOMINATOR || lengthWeight == 1) {
        return log;
      }
      double ofLength =
          denominators[row] == row
              ? log
              : lengthConstants[row] + products.probabilities(factors, denominators[row], scratch);
      return log - (1 - lengthWeight) * ofLength;
    }

    /**
     * Writes, for each age, the probability that a fish of this row is of that age and belongs to
     * this composition, and returns their sum.
     */
    public double probabilities(int row, int composition, double[] probabilities) {
      if (composition != composition(row)) {
        Arrays.fill(probabilities, 0);
        return 0;
      }
      products.probabilities(factors, row, probabilities);
      return 1;
    }

    /** The log-likelihood of one fish of this row. */
    public double logLikelihood(int row) {
      return evaluate(row, scratch);
    }
  }
}
