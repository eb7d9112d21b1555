package org.otobayes.assessment.raising;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.otobayes.assessment.raising.Resampling.Unit;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.PairSums;
import org.otobayes.model.FishRows;

/**
 * What each haul does to the raised numbers by way of the age probabilities of all the other fish.
 *
 * <p>The posterior takes fish as independent, and its draws are independent of the bootstrap. Both
 * understate the variance: fish of one haul are alike in age at length, and an aged fish moves the
 * key and its own count together. To first order, counting a fish once more shifts a posterior mean
 * by that quantity's posterior covariance with the fish's log-likelihood (the infinitesimal
 * jackknife). These shifts are summed by haul and resampled with it, scaled down so that the part
 * which the draws already hold is not counted twice.
 */
final class KeyInfluence {
  /** The mean of the probabilities over the draws seen. */
  final SlotAges mean;

  private final Tally tally;
  private final double[] weights;
  private final SlotAges current;
  private final int[] rows;

  /** For each source, the place of its row among the rows. */
  private final int[] places;

  private final double[] meanLogLikelihoods;
  private final double[] meanNumbers;
  private final double[][] products;
  private int draws;

  private Unit[] units = new Unit[0];
  private double[][] shifts = new double[0][];

  /** {@code weights} are the raised fish in each slot. */
  KeyInfluence(Tally tally, double[] weights) {
    this.tally = tally;
    this.weights = weights;
    this.mean = new SlotAges(tally);
    this.current = new SlotAges(tally);
    PairSums distinct = new PairSums(0);
    this.places = new int[tally.sources.size()];
    Arrays.setAll(places, source -> distinct.pair(tally.sources.second(source), 0));
    this.rows = IntStream.range(0, distinct.size()).map(distinct::first).toArray();
    this.meanLogLikelihoods = new double[rows.length];
    this.meanNumbers = new double[tally.classes()];
    this.products = new double[rows.length][tally.classes()];
  }

  /** Takes in the draw that the evaluator is at, by Welford's updates. */
  void observe(FishRows.Evaluator evaluator) {
    draws++;
    current.load(evaluator);
    mean.approach(current, 1.0 / draws);
    double[] change = current.ofUncertain(weights);
    Sums.add(-1, meanNumbers, change);
    Sums.add(1.0 / draws, change, meanNumbers);
    for (int r = 0; r < rows.length; r++) {
      double logLikelihood = evaluator.logLikelihood(rows[r]);
      if (Double.isFinite(logLikelihood)) {
        meanLogLikelihoods[r] += (logLikelihood - meanLogLikelihoods[r]) / draws;
        Sums.add(logLikelihood - meanLogLikelihoods[r], change, products[r]);
      }
    }
  }

  /** Works out the shifts, given what the units do to the raised numbers directly. */
  void finish(Resampling resampling, Map<Unit, double[]> direct) {
    if (draws < 2) {
      return;
    }
    Map<Unit, double[]> byUnit = new LinkedHashMap<>();
    double independent = 0;
    double[] squares = Arrays.stream(products).mapToDouble(p -> Matrices.dot(p, p)).toArray();
    for (int source = 0; source < places.length; source++) {
      double fish = tally.sources.sum(source, 0);
      double[] own =
          byUnit.computeIfAbsent(
              resampling.unit(tally.sources.first(source)), u -> new double[tally.classes()]);
      Sums.add(fish / draws, products[places[source]], own);
      independent += fish * squares[places[source]] / draws / draws;
    }
    double between = Resampling.covariance(byUnit, byUnit);
    double cross = Resampling.covariance(byUnit, direct);
    // The scale s solves Var(direct + s shifts) + independent = Var(direct + shifts).
    double square = Math.pow(cross + between, 2) - between * independent;
    double scale = square > 0 && between > 0 ? (Math.sqrt(square) - cross) / between : 0;
    if (scale > 0) {
      units = byUnit.keySet().toArray(Unit[]::new);
      shifts = byUnit.values().toArray(double[][]::new);
      for (double[] shift : shifts) {
        for (int j = 0; j < shift.length; j++) {
          shift[j] *= meanNumbers[j] > 1e-100 ? Math.min(1, scale) / meanNumbers[j] : 0;
        }
      }
    }
  }

  /** Shifts one replicate's fish of uncertain class, keeping their sum and keeping each above 0. */
  void apply(double[] multipliers, double[] numbers) {
    double[] relative = new double[numbers.length];
    for (int u = 0; u < units.length; u++) {
      Sums.add(multipliers[units[u].index] - 1, shifts[u], relative);
    }
    double before = Sums.of(numbers);
    for (int j = 0; j < numbers.length; j++) {
      // Linear down to a half, and from there a curve of the same slope that never reaches 0.
      numbers[j] *= relative[j] > -0.5 ? 1 + relative[j] : -0.25 / relative[j];
    }
    double after = Sums.of(numbers);
    for (int j = 0; after > 0 && j < numbers.length; j++) {
      numbers[j] *= before / after;
    }
  }
}
