package org.otobayes.model.internal.lengths;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.Variates;
import org.otobayes.model.Composition;
import org.otobayes.model.FishRows;
import org.otobayes.model.Point;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.structure.Observation;
import org.otobayes.model.internal.structure.Observations;

/**
 * The composition of the randomly sampled fish themselves: the sum of their age probabilities. Once
 * the length frequency counts less than in full, this is the estimate, and the model's own mixing
 * proportions are only part of its key.
 *
 * <p>Numbers of fish are by composition, then age.
 */
public final class SampledAges {
  /** A share of a fish that keeps logarithms finite. */
  private static final double TRACE = 1e-300;

  /**
   * One composition, or the two of a population's sexes, with its random rows that are in doubt.
   */
  private record Population(List<Integer> compositions, List<Integer> rows) {}

  private final FishRows rows;
  private final int ages;
  private final int compositions;

  /**
   * For each row, how far the key errs together with the sample: wholly if the aged fish are part
   * of it or its lengths count in full, and not at all if they are another sample's and do not.
   */
  private final double[] coupling;

  /** The random fish whose sex and age are known. */
  private final double[][] known;

  private final List<Population> populations = new ArrayList<>();

  /**
   * Finds the random fish among {@code observations}, whose likelihoods are {@code rows}.
   *
   * @param lengthWeights by composition, the weight on the lengths
   */
  public SampledAges(
      Observations observations, FishRows rows, Structure structure, double[] lengthWeights) {
    List<Composition> all = observations.compositions();
    this.rows = rows;
    this.ages = structure.ages().size();
    this.compositions = all.size();
    this.known = new double[compositions][ages];
    Set<String> sampled = new HashSet<>();
    Map<String, Population> byLabel = new LinkedHashMap<>();
    for (int c = 0; c < compositions; c++) {
      byLabel
          .computeIfAbsent(
              all.get(c).population(), key -> new Population(new ArrayList<>(), new ArrayList<>()))
          .compositions()
          .add(c);
    }
    for (int row = 0; row < rows.size(); row++) {
      Observation fish = observations.row(row);
      Composition composition = all.get(fish.composition());
      if (!composition.nuisance() && !fish.stratified()) {
        sampled.add(composition.population());
        int age = fish.unsexed() ? -1 : fish.exactAge(structure);
        if (age >= 0) {
          known[fish.composition()][age] += rows.count(row);
        } else {
          Objects.requireNonNull(byLabel.get(composition.population())).rows().add(row);
        }
      }
    }
    byLabel.keySet().retainAll(sampled);
    populations.addAll(byLabel.values());
    this.coupling = new double[rows.size()];
    Map<String, double[]> aged = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      Observation fish = observations.row(row);
      double[] sums =
          aged.computeIfAbsent(all.get(fish.composition()).population(), key -> new double[2]);
      sums[fish.stratified() ? 1 : 0] += fish.readings().isEmpty() ? 0 : rows.count(row);
    }
    for (int row = 0; row < rows.size(); row++) {
      Observation fish = observations.row(row);
      double[] sums = Objects.requireNonNull(aged.get(all.get(fish.composition()).population()));
      double apart = sums[1] > 0 && fish.readings().isEmpty() ? sums[1] / (sums[0] + sums[1]) : 0;
      coupling[row] = 1 - apart * (1 - lengthWeights[fish.composition()]);
    }
  }

  /** The working memory for one thread. */
  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** Writes the log proportions of these numbers, leaving those of populations with no fish. */
  public void toLogProportions(double[][] numbers, double[][] logProportions) {
    for (Population population : populations) {
      double total = 0;
      for (int c : population.compositions()) {
        for (double number : numbers[c]) {
          total += number;
        }
      }
      for (int c : population.compositions()) {
        for (int a = 0; a < ages; a++) {
          logProportions[c][a] = Math.log(Math.max(TRACE, numbers[c][a] / total));
        }
      }
    }
  }

  /** The log of a gamma variate, less its expectation. */
  private static double surprise(double drawn, double shape) {
    return drawn > TRACE ? Math.log(drawn) - Gamma.digamma(shape) : 0;
  }

  /** Counts the fish at one point after another. */
  public final class Evaluator {
    private final FishRows.Evaluator fish = rows.evaluator();
    private final double[] ofOne = new double[ages];

    /** One row's probabilities, for each of its population's compositions in turn. */
    private final double[] cells = new double[2 * ages];

    private double priorScore;

    private Evaluator() {}

    /**
     * How fast the log density of the last {@link #draw}'s proportions rises with the weight of its
     * prior. Added to the log prior, it lets power-scaling see the fish that the prior adds.
     */
    public double priorScore() {
      return priorScore;
    }

    /** The expected numbers of fish. */
    public double[][] expected(Point point) {
      fish.moveTo(point);
      double[][] numbers = Matrices.copy(known);
      for (Population population : populations) {
        for (int row : population.rows()) {
          load(population, row);
          add(population, rows.count(row), numbers);
        }
      }
      return numbers;
    }

    /**
     * A draw of the population's relative numbers. The fish are given ages and then a Bayesian
     * bootstrap, which at full weight is the mixture's own Gibbs step. A bootstrap of their
     * probabilities alone would miss that the aged fish err together with the key that they set, so
     * it serves only as far as they are another sample.
     *
     * @param prior the fish that the prior adds
     */
    public double[][] draw(Point point, double[][] prior, UniformRandomProvider random) {
      fish.moveTo(point);
      priorScore = 0;
      double[][] numbers = Matrices.copy(known);
      double[][] withoutAges = new double[compositions][ages];
      for (Population population : populations) {
        double shapes = 0;
        double drawn = 0;
        for (int row : population.rows()) {
          int size = load(population, row);
          double count = rows.count(row);
          if (coupling[row] < 1 && random.nextDouble() >= coupling[row]) {
            double weight = Variates.gamma(random, count);
            add(population, weight, withoutAges);
            shapes += count;
            drawn += weight;
            continue;
          }
          // Moving the root of a count to one drawn age gives a multinomial's mean and covariance.
          double moved = Math.min(count, Math.sqrt(count));
          add(population, count - moved, numbers);
          int cell = choose(size, random.nextDouble());
          numbers[population.compositions().get(cell / ages)][cell % ages] += moved;
        }
        double added = 0;
        for (int c : population.compositions()) {
          for (int a = 0; a < ages; a++) {
            double shape = Math.max(TRACE, numbers[c][a] + prior[c][a]);
            numbers[c][a] = Variates.gamma(random, shape);
            priorScore += prior[c][a] * surprise(numbers[c][a], shape);
            added += prior[c][a];
            shapes += shape;
            drawn += numbers[c][a];
            numbers[c][a] += withoutAges[c][a];
          }
        }
        priorScore -= added * surprise(drawn, shapes);
      }
      return numbers;
    }

    /**
     * Changes to the expected numbers whose squares sum to the covariance of a {@link #draw} with
     * no prior. Each changes every population at once, so it serves quantities of one population.
     */
    public List<double[][]> errors(Point point) {
      fish.moveTo(point);
      List<double[][]> errors = new ArrayList<>();
      for (Population population : populations) {
        double[][] root = Matrices.cholesky(covariance(population)).orElseThrow();
        while (errors.size() < root.length) {
          errors.add(new double[compositions][ages]);
        }
        for (int i = 0; i < root.length; i++) {
          for (int k = 0; k <= i; k++) {
            errors.get(k)[population.compositions().get(i / ages)][i % ages] = root[i][k];
          }
        }
      }
      return errors;
    }

    private double[][] covariance(Population population) {
      int size = population.compositions().size() * ages;
      double[][] covariance = new double[size][size];
      for (int i = 0; i < size; i++) {
        covariance[i][i] = 1e-9 + known[population.compositions().get(i / ages)][i % ages];
      }
      for (int row : population.rows()) {
        load(population, row);
        for (int i = 0; i < size; i++) {
          double number = rows.count(row) * cells[i];
          covariance[i][i] += 2 * coupling[row] * number;
          for (int j = 0; number > 0 && j < size; j++) {
            covariance[i][j] -= (2 * coupling[row] - 1) * number * cells[j];
          }
        }
      }
      return covariance;
    }

    private int load(Population population, int row) {
      int size = 0;
      for (int k = 0; k < population.compositions().size(); k++) {
        fish.probabilities(row, population.compositions().get(k), ofOne);
        System.arraycopy(ofOne, 0, cells, size, ages);
        size += ages;
      }
      return size;
    }

    private void add(Population population, double count, double[][] numbers) {
      for (int k = 0; count > 0 && k < population.compositions().size(); k++) {
        double[] into = numbers[population.compositions().get(k)];
        for (int a = 0; a < ages; a++) {
          into[a] += count * cells[k * ages + a];
        }
      }
    }

    private int choose(int size, double chance) {
      int chosen = 0;
      double left = chance;
      for (int cell = 0; cell < size && left >= 0; cell++) {
        chosen = cells[cell] > 0 ? cell : chosen;
        left -= cells[cell];
      }
      return chosen;
    }
  }
}
