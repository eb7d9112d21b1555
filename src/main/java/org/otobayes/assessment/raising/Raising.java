package org.otobayes.assessment.raising;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.SamplingFrame;
import org.otobayes.math.Parallel;
import org.otobayes.math.Streams;
import org.otobayes.model.FishRows;
import org.otobayes.model.Model;
import org.otobayes.model.Point;

/**
 * Raises a model's randomly sampled fish to the catch.
 *
 * <p>Each draw is paired with one Bayesian bootstrap of the hauls. The raised composition is the
 * mean of the fish's age probabilities at that draw, weighted by raising factor and bootstrap, so
 * an exactly aged fish counts at its own age. Nothing is fitted again to the weighted lengths,
 * whose shape would overrule the aged fish.
 */
public final class Raising {
  /** The replicates whose hauls are summed together. */
  private static final int BLOCK = 250;

  /** The most draws from which each haul's effect on the key is measured. */
  private static final int INFLUENCE_DRAWS = 500;

  private final Model model;
  private final List<Effort> efforts;
  private final Survey survey;
  private final List<Population> populations;

  private Raising(
      Model model,
      Map<Integer, BodySizes> sizes,
      SamplingFrame frame,
      boolean declared,
      IntFunction<Point> points,
      int count) {
    this.model = model;
    this.efforts = Effort.of(model);
    this.survey = new Survey(model, efforts, sizes, frame, declared);
    this.populations = survey.tallies.values().stream().map(Population::new).toList();
    FishRows.Evaluator evaluator = survey.rows.evaluator();
    int seen = agesUncertain() ? Math.min(count, INFLUENCE_DRAWS) : 0;
    for (int d = 0; d < seen; d++) {
      evaluator.moveTo(points.apply((int) ((long) d * count / seen)));
      populations.forEach(population -> population.observe(evaluator));
    }
    populations.forEach(population -> population.prepare(survey.resampling));
  }

  /**
   * Prepares to raise every composition whose fish have hauls, strata or raising factors, and to
   * let each haul move the age probabilities as far as the posterior's draws show that it does.
   *
   * @param sizes by composition, those whose mean sizes at age are wanted, raised or not
   * @param points the {@code count} draws, or one estimate
   */
  public static Raising of(
      Model model,
      Map<Integer, BodySizes> sizes,
      SamplingFrame frame,
      IntFunction<Point> points,
      int count) {
    return new Raising(model, sizes, frame, true, points, count);
  }

  /**
   * The same with no table of hauls, and without the hauls' effect on the age probabilities.
   *
   * @param typical any point that fits the data
   */
  public static Raising of(Model model, Map<Integer, BodySizes> sizes, Point typical) {
    return of(model, sizes, SamplingFrame.NONE, d -> typical, 1);
  }

  /** The same compositions with their fish taken as independent and of equal weight. */
  public static Raising ignoringHauls(Model model, Point typical) {
    return new Raising(model, Map.of(), SamplingFrame.NONE, false, d -> typical, 1);
  }

  /** The strata in which a composition has a haul that is the stratum's only one. */
  public LonelyStrata lonelyStrata(int composition) {
    return survey.layout.lonelyStrata(composition);
  }

  /** The place of a composition's hauls among the frame's groups; -1 if it has none there. */
  public int groupOf(int composition) {
    return survey.tallies.values().stream()
        .filter(tally -> tally.compositions.contains(composition))
        .mapToInt(tally -> tally.group)
        .findFirst()
        .orElse(-1);
  }

  /** Whether the age of any fish that is raised is uncertain. */
  public boolean agesUncertain() {
    return survey.tallies.values().stream().anyMatch(tally -> tally.slots() > tally.classes());
  }

  /** Each population's composition at one point, with the hauls as sampled and no prior. */
  public List<AtAge> estimate(Point point) {
    double[] ones = new double[survey.resampling.size()];
    Arrays.fill(ones, 1);
    return List.of(
        new Worker()
            .raise(
                point,
                p ->
                    populations.get(p).sums.stream()
                        .map(amount -> amount.plain.clone())
                        .toArray(double[][]::new),
                ones,
                null));
  }

  /**
   * For each of {@code count} points, each population's composition in one bootstrap replicate.
   *
   * @param withPrior whether the Dirichlet prior adds its share of a fish to each age
   * @param threads the most threads used, which has no effect on the result
   */
  public List<List<AtAge>> replicates(
      IntFunction<Point> points, int count, boolean withPrior, long seed, int threads) {
    // A block holds a number for each unit and slot in each replicate, so large data get small
    // ones.
    long width =
        survey.resampling.size()
            + populations.stream().mapToLong(p -> (long) p.tally.slots() * p.sums.size()).sum();
    int block = (int) Math.max(1, Math.min(BLOCK, 2_000_000 / (width + 1)));
    int tasks = Math.max(1, Math.min(threads, count / block));
    AtAge[][] all = new AtAge[count][];
    double[][] caught = new double[count][];
    Parallel.run(
        tasks,
        threads,
        task -> {
          Worker worker = new Worker();
          int end = (int) ((task + 1L) * count / tasks);
          for (int d = (int) ((long) task * count / tasks); d < end; d += block) {
            List<Replicate> some =
                IntStream.range(d, Math.min(end, d + block))
                    .mapToObj(r -> replicate(points.apply(r), withPrior, Streams.of(seed, r)))
                    .toList();
            System.arraycopy(worker.raise(some), 0, all, d, some.size());
            for (int r = 0; r < some.size(); r++) {
              caught[d + r] = survey.tows.caught(some.get(r).multipliers());
            }
          }
        });
    survey.tallies.values().forEach(tally -> centre(tally, all, caught));
    return Arrays.stream(all).map(List::of).toList();
  }

  private Replicate replicate(Point point, boolean withPrior, UniformRandomProvider random) {
    double[] multipliers = new double[survey.resampling.size()];
    survey.resampling.draw(random, multipliers);
    return new Replicate(point, multipliers, random, withPrior ? model.priorFish(point) : null);
  }

  /** An index at age is a sum, which has no ratio's bias, so only its total is corrected. */
  private void centre(Tally tally, AtAge[][] all, double[][] caught) {
    if (tally.group >= 0) {
      double[] totals = Arrays.stream(caught).mapToDouble(groups -> groups[tally.group]).toArray();
      double[] corrections = survey.tows.spread(tally.group).corrections(totals);
      for (int d = 0; d < all.length; d++) {
        for (int c : tally.compositions) {
          AtAge own = all[d][c];
          all[d][c] =
              new AtAge(
                  own.proportions(), own.lengths(), own.weights(), own.fish() * corrections[d]);
        }
      }
    } else if (tally.raised) {
      tally.compositions.forEach(
          c -> RatioBias.remove(Arrays.stream(all).map(one -> one[c]).toList()));
    }
  }

  /** The working memory for one thread. */
  private final class Worker {
    private final FishRows.Evaluator evaluator = survey.rows.evaluator();
    private final List<SlotAges> ages =
        populations.stream().map(population -> new SlotAges(population.tally)).toList();
    private final boolean uncertain = agesUncertain();
    private @Nullable Point loaded;

    AtAge[][] raise(List<Replicate> replicates) {
      int count = replicates.size();
      double[][] byUnit = new double[survey.resampling.size()][count];
      for (int r = 0; r < count; r++) {
        for (int u = 0; u < byUnit.length; u++) {
          byUnit[u][r] = replicates.get(r).multipliers()[u];
        }
      }
      List<List<double[][]>> sums =
          populations.stream()
              .map(p -> p.sums.stream().map(amount -> amount.byReplicate(byUnit, count)).toList())
              .toList();
      AtAge[][] raised = new AtAge[count][];
      Arrays.setAll(
          raised,
          r ->
              raise(
                  replicates.get(r).point(),
                  p -> sums.get(p).stream().map(amount -> amount[r]).toArray(double[][]::new),
                  replicates.get(r).multipliers(),
                  replicates.get(r)));
      return raised;
    }

    AtAge[] raise(
        Point point,
        IntFunction<double[][]> amounts,
        double[] multipliers,
        @Nullable Replicate replicate) {
      if (uncertain && !point.equals(loaded)) {
        evaluator.moveTo(point);
        ages.forEach(slots -> slots.load(evaluator));
        loaded = point;
      }
      double[] scales = survey.tows.scales(multipliers);
      AtAge[] all = new AtAge[efforts.size()];
      for (int p = 0; p < populations.size(); p++) {
        Tally tally = populations.get(p).tally;
        double scale = tally.group < 0 ? 1 : scales[tally.group];
        List<AtAge> raised =
            populations.get(p).raise(point, ages.get(p), amounts.apply(p), scale, replicate);
        for (int k = 0; k < raised.size(); k++) {
          all[tally.compositions.get(k)] = raised.get(k);
        }
      }
      for (int c = 0; c < all.length; c++) {
        if (all[c] == null) {
          all[c] =
              new AtAge(point.proportions(c), new double[0], new double[0], efforts.get(c).fish());
        }
      }
      return all;
    }
  }
}
