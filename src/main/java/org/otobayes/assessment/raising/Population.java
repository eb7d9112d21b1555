package org.otobayes.assessment.raising;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.otobayes.math.internal.Variates;
import org.otobayes.model.FishRows;
import org.otobayes.model.Point;

/** One population's tally, made ready to be raised in replicate after replicate. */
final class Population {
  /** A count that stands for no fish while keeping logarithms finite. */
  private static final double TRACE = 1e-9;

  final Tally tally;

  /** The raised fish, and then the amounts behind any mean sizes. */
  final List<Sums> sums = new ArrayList<>();

  private final double[] kish;
  private final KeyInfluence influence;
  private double shortfall;

  Population(Tally tally) {
    this.tally = tally;
    this.kish = tally.kish();
    sums.add(new Sums(tally.cells, tally.slots(), Tally.WEIGHT));
    IntStream.range(0, tally.sizes.isEmpty() ? 0 : BodySizes.AMOUNTS)
        .forEach(k -> sums.add(new Sums(tally.cells, tally.slots(), Tally.SIZES + k)));
    this.influence = new KeyInfluence(tally, sums.get(0).plain);
  }

  void observe(FishRows.Evaluator evaluator) {
    influence.observe(evaluator);
  }

  /** Ends the observing. */
  void prepare(Resampling resampling) {
    Departures departures = new Departures(tally, resampling, influence.mean, sums.get(0).plain);
    shortfall = departures.shortfall;
    influence.finish(resampling, departures.byUnit);
  }

  /**
   * One replicate of each of its compositions.
   *
   * @param resampled for each of {@link #sums}, the amount in each slot; changed here
   * @param scale what takes its raised fish to the catch of its hauls
   * @param replicate null for the hauls as sampled
   */
  List<AtAge> raise(
      Point point,
      SlotAges ages,
      double[][] resampled,
      double scale,
      @Nullable Replicate replicate) {
    double[][] bySlot = resampled;
    double total = Sums.of(bySlot[0]);
    if (total < 1e-200) {
      // A small group can miss every haul that was drawn.
      bySlot = sums.stream().map(amount -> amount.plain.clone()).toArray(double[][]::new);
    }
    UniformRandomProvider random = replicate == null ? null : replicate.random();
    asFish(bySlot, random);
    double[] counts = ages.ofUncertain(bySlot[0]);
    if (replicate != null) {
      influence.apply(replicate.multipliers(), counts);
    }
    Sums.add(1, bySlot[0], counts);
    double[] prior = prior(replicate);
    Sums.add(1, prior, counts);
    double[][] amounts = Arrays.stream(bySlot).skip(1).map(ages::allot).toArray(double[][]::new);
    List<AtAge> raised = new ArrayList<>();
    for (int k = 0; k < tally.compositions.size(); k++) {
      int from = k * tally.ages;
      int to = from + tally.ages;
      double[] own = Arrays.copyOfRange(counts, from, to);
      double fish = Sums.of(own);
      Arrays.setAll(own, a -> own[a] / fish);
      double[][] means = {new double[0], new double[0]};
      if (!tally.sizes.isEmpty()) {
        means =
            tally
                .sizes
                .get(k)
                .means(
                    Arrays.stream(amounts)
                        .map(amount -> Arrays.copyOfRange(amount, from, to))
                        .toArray(double[][]::new),
                    Arrays.copyOfRange(prior, from, to),
                    point,
                    random);
      }
      raised.add(new AtAge(own, means[0], means[1], scale * total * fish / Sums.of(counts)));
    }
    return raised;
  }

  /**
   * Scales raised amounts to the number of fish sampled, beside which the prior is so many fish,
   * and makes up any variance that the hauls lack.
   */
  private void asFish(double[][] bySlot, @Nullable UniformRandomProvider random) {
    double scale = tally.fish / Sums.of(bySlot[0]);
    for (int s = 0; s < kish.length; s++) {
      double shape = random != null && shortfall > 1e-6 ? kish[s] / shortfall : 0;
      double factor = random != null && shape > 0 ? Variates.gamma(random, shape) / shape : 1;
      for (double[] amount : bySlot) {
        amount[s] *= scale * factor;
      }
    }
  }

  /** Independent gammas, which with exactly aged, independent fish give the usual Dirichlet. */
  private double[] prior(@Nullable Replicate replicate) {
    double[] prior = new double[tally.classes()];
    Arrays.fill(prior, TRACE);
    for (int j = 0; replicate != null && replicate.prior() != null && j < prior.length; j++) {
      double fish = replicate.prior()[tally.compositions.get(j / tally.ages)][j % tally.ages];
      prior[j] +=
          Variates.gamma(replicate.random(), fish + TRACE)
              + TRACE * replicate.random().nextDouble();
    }
    return prior;
  }
}
