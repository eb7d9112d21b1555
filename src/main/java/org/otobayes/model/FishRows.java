package org.otobayes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otobayes.model.internal.lengths.ClassCorrections;
import org.otobayes.model.internal.lengths.Weighting;
import org.otobayes.model.internal.likelihood.FactorTable;
import org.otobayes.model.internal.likelihood.Features;
import org.otobayes.model.internal.likelihood.MeasurementModel;
import org.otobayes.model.internal.structure.Observation;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.kernel.ProductRows;

/**
 * Internal. The likelihood fish by fish, for the ages of individuals and the checks of fit. Fish of
 * one composition, growth group and design with the same measurements and readings share a row.
 */
public final class FishRows {
  private static final int NO_DENOMINATOR = -1;

  private final Observations rows;
  private final int ages;
  private final Supplier<MeasurementModel> measurements;
  private final Kernel kernel;
  private final boolean bySex;

  /** For the rows of one composition and then, in a model by sex, for the unsexed ones. */
  private final List<FactorTable> tables = new ArrayList<>();

  private final List<ProductRows> products = new ArrayList<>();

  /** Each row's places among the product rows of its table. */
  private final int[] numerators;

  private final int[] denominators;

  /** The place of a sexed row's length among the unsexed rows, if its sex is given its length. */
  private final int[] eitherSex;

  private final double[] constants;
  private final double[] lengthConstants;
  private final Supplier<Weighting> weighting;
  private final IntToDoubleFunction sexWeights;
  private final int length;

  FishRows(
      Structure structure,
      Features features,
      Observations rows,
      Supplier<MeasurementModel> measurements,
      Kernel kernel,
      Supplier<Weighting> weighting,
      IntToDoubleFunction sexWeights) {
    this.sexWeights = sexWeights;
    this.weighting = weighting;
    this.length = structure.lengthIndex();
    this.rows = rows;
    this.ages = structure.ages().size();
    this.measurements = measurements;
    this.kernel = kernel;
    this.bySex = structure.spec().groups().bySex();
    this.numerators = new int[rows.size()];
    this.denominators = new int[rows.size()];
    this.eitherSex = new int[rows.size()];
    this.constants = new double[rows.size()];
    this.lengthConstants = new double[rows.size()];
    for (int sexes = 1; sexes <= rows.growthGroups().sexes(); sexes++) {
      addTable(structure, features, sexes);
    }
  }

  private void addTable(Structure structure, Features features, int sexes) {
    FactorTable.Builder builder =
        new FactorTable.Builder(structure, features, rows.compositions().size(), sexes);
    List<int[]> factors = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      Observation fish = rows.row(row);
      if (fish.sexes() != sexes) {
        if (sexes == 2 && denominators[row] != NO_DENOMINATOR && sexWeight(fish) > 0) {
          eitherSex[row] = factors.size();
          factors.add(builder.factorsOf(fish.denominator(length).withoutSex()));
        }
        continue;
      }
      numerators[row] = factors.size();
      factors.add(builder.factorsOf(fish));
      constants[row] = features.logJacobian(fish.measured());
      denominators[row] = NO_DENOMINATOR;
      if (length >= 0 && !Double.isNaN(fish.measured().value(length))) {
        Observation alone = fish.denominator(length);
        lengthConstants[row] = features.logJacobian(alone.measured());
        if (!alone.equals(fish)) {
          factors.add(builder.factorsOf(alone));
        }
        denominators[row] = factors.size() - 1;
      }
    }
    tables.add(builder.build());
    products.add(new ProductRows(sexes * ages, factors, new double[factors.size()]));
  }

  private double sexWeight(Observation sexed) {
    return sexed.stratified() ? 0 : sexWeights.applyAsDouble(sexed.composition());
  }

  /** The number of rows. */
  public int size() {
    return rows.size();
  }

  /** The number of fish that share a row. */
  public double count(int row) {
    return rows.count(row);
  }

  /**
   * The index of a row's composition.
   *
   * @throws IllegalStateException in a model by sex, which needs {@link #compositions}
   */
  public int composition(int row) {
    if (bySex) {
      throw new IllegalStateException("in a model by sex a row may have two compositions");
    }
    return rows.row(row).composition();
  }

  /** The compositions that a row's fish could belong to: two if they are of unknown sex. */
  public List<Integer> compositions(int row) {
    int first = rows.row(row).composition();
    return rows.row(row).unsexed() ? List.of(first, first + 1) : List.of(first);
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
    private final List<FactorTable.Evaluator> factors =
        tables.stream().map(table -> table.evaluator(kernel, model)).toList();
    private final double[] logShares = new double[rows.compositions().size()];

    /** An unsexed fish's probabilities by sex and age, and the row that they are those of. */
    private final double[] bothSexes = new double[2 * ages];

    private int loaded;
    private final double[] unused = new double[2 * ages];
    private final double[] scratch = new double[ages];
    private final double[] weights = weighting.get().weights();

    /**
     * By row, what multiplies the probabilities of each of its sexes and ages; null for nothing.
     */
    private final List<double @Nullable []> corrections = new ArrayList<>();

    private Evaluator() {
      ClassCorrections byClass = weighting.get().corrections();
      for (int row = 0; row < rows.size(); row++) {
        corrections.add(byClass.factors(rows.row(row)));
      }
    }

    /** Moves to {@code point}, which must be a possible one, such as a draw or an estimate. */
    public void moveTo(Point point) {
      if (!model.evaluate(point.state.theta)) {
        throw new IllegalArgumentException("the measurements have no density at this point");
      }
      factors.forEach(table -> table.evaluate(point.state));
      Arrays.setAll(logShares, c -> Math.log(point.share(c)));
      loaded = -1;
    }

    /**
     * Writes the probability of each true age, given all that is known of a fish of this row, into
     * {@code probabilities}, and returns that one fish's log-likelihood as it is fitted, with the
     * {@linkplain Model#lengthWeight weight} on its length.
     */
    public double evaluate(int row, double[] probabilities) {
      Observation fish = rows.row(row);
      double log = whole(row, probabilities);
      double taken = fish.stratified() ? 1 : 1 - weights[fish.composition()];
      if (denominators[row] == NO_DENOMINATOR || taken == 0) {
        return log;
      }
      double ofLength = ofLength(row, log);
      // The length is given any recorded sex, which in a random sample is itself an outcome.
      double ofSex = 0;
      if (!fish.unsexed() && !fish.stratified()) {
        double sexWeight = sexWeight(fish);
        ofSex =
            sexWeight == 0
                ? logShares[fish.composition()]
                : sexWeight * (ofLength - ofLength(row, 1, eitherSex[row]));
      }
      return log - taken * (ofLength - ofSex);
    }

    /** The log-likelihood of all else that is known of one fish, given its length and any sex. */
    public double givenLength(int row) {
      double log = whole(row, scratch);
      return denominators[row] == NO_DENOMINATOR ? log : log - ofLength(row, log);
    }

    /** The log-likelihood in a plain mixture. */
    private double whole(int row, double[] probabilities) {
      boolean unsexed = rows.row(row).unsexed();
      double log = constants[row] + numerator(row, unsexed ? bothSexes : probabilities);
      for (int a = 0; unsexed && a < ages; a++) {
        probabilities[a] = bothSexes[a] + bothSexes[ages + a];
      }
      return log;
    }

    private double ofLength(int row, double whole) {
      return denominators[row] == numerators[row]
          ? whole
          : ofLength(row, rows.row(row).sexes() - 1, denominators[row]);
    }

    private double ofLength(int row, int table, int place) {
      return lengthConstants[row]
          + products.get(table).probabilities(factors.get(table), place, unused);
    }

    private double numerator(int row, double[] probabilities) {
      int table = rows.row(row).sexes() - 1;
      double log =
          products.get(table).probabilities(factors.get(table), numerators[row], probabilities);
      correct(row, probabilities);
      return log;
    }

    private void load(int row, double[] probabilities) {
      int table = rows.row(row).sexes() - 1;
      products.get(table).probabilitiesAlone(factors.get(table), numerators[row], probabilities);
      correct(row, probabilities);
    }

    private void correct(int row, double[] probabilities) {
      loaded = row;
      double[] correction = corrections.get(row);
      if (correction != null) {
        double sum = 0;
        for (int i = 0; i < correction.length; i++) {
          probabilities[i] *= correction[i];
          sum += probabilities[i];
        }
        double scale = 1 / sum;
        for (int i = 0; i < correction.length; i++) {
          probabilities[i] *= scale;
        }
      }
    }

    /**
     * Writes, for each age, the probability that a fish of this row is of that age and belongs to
     * this composition, and returns their sum.
     */
    public double probabilities(int row, int composition, double[] probabilities) {
      Observation fish = rows.row(row);
      int sex = composition - fish.composition();
      if (sex < 0 || sex >= fish.sexes()) {
        Arrays.fill(probabilities, 0);
        return 0;
      }
      if (!fish.unsexed()) {
        load(row, probabilities);
        return 1;
      }
      if (loaded != row) {
        load(row, bothSexes);
      }
      double sum = 0;
      for (int a = 0; a < ages; a++) {
        probabilities[a] = bothSexes[sex * ages + a];
        sum += probabilities[a];
      }
      return sum;
    }

    /** The log-likelihood of one fish of this row. */
    public double logLikelihood(int row) {
      return evaluate(row, scratch);
    }
  }
}
