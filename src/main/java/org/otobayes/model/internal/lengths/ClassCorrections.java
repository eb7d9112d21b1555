package org.otobayes.model.internal.lengths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.Sample;
import org.otobayes.math.Matrices;
import org.otobayes.model.FishRows;
import org.otobayes.model.Model;
import org.otobayes.model.Point;
import org.otobayes.model.internal.structure.Observation;

/**
 * Moves a smooth key towards the ages read in each narrow class of length.
 *
 * <p>No curve fits a real stock exactly, and with many aged fish its bias would exceed the plain
 * key's noise. So in each class the model counts as a fixed number of fish beside those aged there,
 * and the estimate becomes the plain key's as they grow many. The factors are found once, at the
 * posterior mode: they move the draws and leave them the model's spread.
 */
public final class ClassCorrections {
  /** Leaves every probability as the model gives it. */
  public static final ClassCorrections NONE = new ClassCorrections(-1, false, 1, 0);

  /** The aged fish that the model is worth in one class. */
  private static final double MODEL_WORTH = 20;

  /** The width of a class, in SDs of the lengths at one age. */
  private static final double WIDTH = 0.5;

  /**
   * The least that the model is worth at an age. One misread fish could otherwise multiply a
   * probability that is tiny at the mode, and far less so in some draws, without limit.
   */
  private static final double LEAST = 0.05;

  private record Cell(int composition, long lengthClass) {}

  /** Numbers of fish at each age. */
  private static final class Tally {
    final double[] unaged;
    final double[] observed;
    final double[] expected;

    Tally(int ages) {
      unaged = new double[ages];
      observed = new double[ages];
      expected = new double[ages];
    }
  }

  private final int length;
  private final boolean log;
  private final double width;
  private final int ages;
  private final Map<Cell, double[]> factors = new HashMap<>();

  private ClassCorrections(int length, boolean log, double width, int ages) {
    this.length = length;
    this.log = log;
    this.width = width;
    this.ages = ages;
  }

  /** The corrections to a model that has none, at its posterior mode. */
  public static ClassCorrections of(Model model, Point mode) {
    int length = model.structure().lengthIndex();
    ClassCorrections corrections =
        new ClassCorrections(
            length,
            model.spec().measurements().get(length).log(),
            WIDTH * model.typicalSd(length),
            model.ages().size());
    corrections.tally(model, mode).forEach(corrections::add);
    return corrections;
  }

  /** The model's share in the key where this many aged fish lie within this many SDs. */
  public static double shareOfModel(double aged, double sds) {
    return MODEL_WORTH / (MODEL_WORTH + aged * Math.min(1, WIDTH / sds));
  }

  /** What multiplies an unaged fish's probabilities, by sex and then age; null for nothing. */
  public double @Nullable [] factors(Observation fish) {
    double value = factors.isEmpty() ? Double.NaN : fish.measured().value(length);
    if (Double.isNaN(value) || !fish.readings().isEmpty()) {
      return null;
    }
    if (fish.sexes() == 1) {
      return factors.get(cell(fish.composition(), value));
    }
    double[] ones = new double[ages];
    Arrays.fill(ones, 1);
    return IntStream.range(0, fish.sexes())
        .mapToObj(sex -> factors.getOrDefault(cell(fish.composition() + sex, value), ones))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private Cell cell(int composition, double value) {
    return new Cell(composition, (long) Math.floor((log ? Math.log(value) : value) / width));
  }

  private Map<Cell, Tally> tally(Model model, Point mode) {
    FishRows rows = model.fishRows();
    List<Sample> samples = model.data().samples();
    // For each row that has a length, its first fish as it would be with no reading.
    record First(int sample, int place, int row, Fish fish) {}
    List<First> firsts = new ArrayList<>();
    List<List<Fish>> unread = new ArrayList<>();
    boolean[] seen = new boolean[rows.size()];
    for (int s = 0; s < samples.size(); s++) {
      unread.add(new ArrayList<>());
      for (int i = 0; i < samples.get(s).fish().size(); i++) {
        Fish fish = samples.get(s).fish().get(i);
        int row = rows.rowOf(s, i);
        if (!seen[row] && !Double.isNaN(fish.measurement(length))) {
          seen[row] = true;
          firsts.add(new First(s, unread.get(s).size(), row, fish));
          unread.get(s).add(fish.withReadings(List.of()));
        }
      }
    }
    FishRows unreadRows = model.fishRows(unread);
    FishRows.Evaluator given = rows.evaluator();
    FishRows.Evaluator predicted = unreadRows.evaluator();
    given.moveTo(mode);
    predicted.moveTo(mode);
    Map<Cell, Tally> tallies = new HashMap<>();
    double[] probabilities = new double[ages];
    for (First first : firsts) {
      double count = rows.count(first.row());
      for (int c : rows.compositions(first.row())) {
        Tally tally =
            tallies.computeIfAbsent(
                cell(c, first.fish().measurement(length)), key -> new Tally(ages));
        predicted.probabilities(unreadRows.rowOf(first.sample(), first.place()), c, probabilities);
        if (first.fish().readings().isEmpty()) {
          Matrices.addScaled(count, probabilities, tally.unaged);
        } else {
          Matrices.addScaled(count, probabilities, tally.expected);
          given.probabilities(first.row(), c, probabilities);
          Matrices.addScaled(count, probabilities, tally.observed);
        }
      }
    }
    return tallies;
  }

  private void add(Cell cell, Tally tally) {
    double unaged = Arrays.stream(tally.unaged).sum();
    if (unaged > 0 && Arrays.stream(tally.expected).sum() > 0) {
      double[] factor = new double[ages];
      for (int a = 0; a < ages; a++) {
        double prior = MODEL_WORTH * tally.unaged[a] / unaged + LEAST;
        factor[a] = (prior + tally.observed[a]) / (prior + tally.expected[a]);
      }
      factors.put(cell, factor);
    }
  }
}
