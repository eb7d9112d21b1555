package org.otobayes.fit.checks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.otobayes.data.Fish;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;

/**
 * Where the bulk of each age lies in one measurement. It comes from the quartiles of the fish that
 * the fit gives to the age, so an outlier cannot bend it as it can the fitted mean and SD. An age
 * with too few fish borrows from its neighbours.
 */
final class TypicalFish {
  /** The fish that an age needs to speak for itself. */
  static final double ENOUGH = 5;

  /** The weight, in fish, of the neighbours' spread in an age's own. */
  private static final double BORROWED = 10;

  /** The fitted SD is believed up to this multiple of the one from the quartiles. */
  private static final double BELIEVED = 1.5;

  private static final double QUARTILES_IN_SDS = 1.349;

  /** Growth is carried on for at most this many years past the ages with enough fish. */
  private static final int FURTHEST = 4;

  /** Fish with a standard score beyond this are left out of a correlation. */
  private static final double TRIMMED = 3.5;

  /** The fitted correlation is believed within this many SEs of that of the trimmed fish. */
  private static final double BELIEVED_SES = 3;

  /** By age, the range in which the centre may lie, on the modelled scale. */
  private final double[] low;

  private final double[] high;
  private final double[] sd;

  /**
   * Summarises the fish.
   *
   * @param ages for each of the rows, the probability of each age
   * @param fitted the fit that gave those
   */
  TypicalFish(
      Model model, int measurement, List<DistinctFish.Row> rows, double[][] ages, Snapshot fitted) {
    low = fitted.means[measurement].clone();
    high = low.clone();
    sd = fitted.sds[measurement].clone();
    double[] fish = new double[sd.length];
    double[][] quartiles = quartiles(model, measurement, rows, ages, fish);
    int[] solid = IntStream.range(0, sd.length).filter(a -> fish[a] >= ENOUGH).toArray();
    for (int i = 0; i < solid.length; i++) {
      int a = solid[i];
      low[a] = quartiles[a][1];
      high[a] = low[a];
      double weight = 0;
      double spread = 0;
      for (int j = Math.max(0, i - 1); j <= Math.min(solid.length - 1, i + 1); j++) {
        double share = j == i ? fish[a] : Math.min(BORROWED, fish[solid[j]]);
        weight += share;
        spread += share * (quartiles[solid[j]][2] - quartiles[solid[j]][0]) / QUARTILES_IN_SDS;
      }
      spread /= weight;
      // Quartiles of few fish can be close by chance.
      double believed = BELIEVED * (1 + 1 / Math.sqrt(weight)) * spread;
      sd[a] = spread > 0 ? Math.max(spread, Math.min(sd[a], believed)) : sd[a];
    }
    for (int a = 0; a < sd.length && solid.length > 0; a++) {
      int place = Arrays.binarySearch(solid, a);
      if (place < 0) {
        borrow(a, solid, -place - 1, fitted.means[measurement]);
      }
    }
  }

  /**
   * The fitted correlations, by two measurements and then age, except where the aged fish clearly
   * give another once those far out are left aside. One outlier can erase a fitted correlation.
   */
  static double[][][] correlations(
      Model model,
      List<TypicalFish> typical,
      List<DistinctFish.Row> rows,
      double[][] ages,
      Snapshot fitted) {
    List<MeasurementSpec> specs = model.spec().measurements();
    double[][][] all = new double[specs.size()][][];
    Arrays.setAll(all, m -> fitted.correlations[m].clone());
    for (int m = 0; m < all.length; m++) {
      for (int other = 0; other < m; other++) {
        double fish = 0;
        double products = 0;
        double squares = 0;
        double modelled = 0;
        for (int i = 0; i < rows.size(); i++) {
          Fish one = rows.get(i).fish();
          for (int a = 0; !one.readings().isEmpty() && a < ages[i].length; a++) {
            double weight = rows.get(i).count() * ages[i][a];
            double x = typical.get(m).score(a, Snapshot.modelled(specs.get(m), one.measurement(m)));
            double y =
                typical
                    .get(other)
                    .score(a, Snapshot.modelled(specs.get(other), one.measurement(other)));
            if (Math.abs(x) < TRIMMED && Math.abs(y) < TRIMMED) {
              fish += weight;
              products += weight * x * y;
              squares += weight * (x * x + y * y) / 2;
              modelled += weight * all[m][other][a];
            }
          }
        }
        double trimmed = products / squares;
        if (Math.abs(trimmed - modelled / fish) > BELIEVED_SES / Math.sqrt(fish)) {
          all[m][other] = new double[model.ages().size()];
          Arrays.fill(all[m][other], trimmed);
          all[other][m] = all[m][other];
        }
      }
    }
    return all;
  }

  /** How many SDs a value on the modelled scale lies above an age's centre. */
  double score(int age, double value) {
    return (value - centre(age, value)) / sd[age];
  }

  /** The possible centre of an age that is nearest to a value. */
  double centre(int age, double value) {
    return Math.max(low[age], Math.min(high[age], value));
  }

  /** Between two solid ages the centre is between theirs; beyond them growth may stop or go on. */
  private void borrow(int age, int[] solid, int next, double[] fittedMeans) {
    int younger = solid[Math.max(0, next - 1)];
    int older = solid[Math.min(solid.length - 1, next)];
    double other = low[older];
    if (younger == older) {
      int inner = solid[next == 0 ? Math.min(2, solid.length - 1) : Math.max(0, next - 3)];
      int years = Math.max(-FURTHEST, Math.min(FURTHEST, age - older));
      other +=
          inner == older
              ? fittedMeans[age] - fittedMeans[older]
              : (next == 0 ? 2 : 1) * years * (low[older] - low[inner]) / (older - inner);
    }
    low[age] = Math.min(low[younger], other);
    high[age] = Math.max(low[younger], other);
    sd[age] = Math.max(sd[younger], sd[older]);
  }

  /** Each age's three quartiles, with tied values spread over their recording step. */
  private static double[][] quartiles(
      Model model, int measurement, List<DistinctFish.Row> rows, double[][] ages, double[] fish) {
    Map<Double, double[]> byValue = new HashMap<>();
    // An open class hides the far side of an age, which then only the aged fish may show.
    boolean cut = rows.stream().anyMatch(row -> row.fish().isInOpenClass(measurement));
    for (int i = 0; i < rows.size(); i++) {
      double value = rows.get(i).fish().measurement(measurement);
      Fish one = rows.get(i).fish();
      if (!Double.isNaN(value)
          && one.sizeClass(measurement, 0).width() == 0
          && !(cut && one.readings().isEmpty())) {
        double[] counts = byValue.computeIfAbsent(value, key -> new double[fish.length]);
        for (int a = 0; a < fish.length; a++) {
          counts[a] += rows.get(i).count() * ages[i][a];
          fish[a] += rows.get(i).count() * ages[i][a];
        }
      }
    }
    MeasurementSpec spec = model.spec().measurements().get(measurement);
    double step = Math.max(spec.classWidth(), model.recordingStep(measurement));
    double[][] quartiles = new double[fish.length][3];
    double[] below = new double[fish.length];
    int[] found = new int[fish.length];
    for (double value : byValue.keySet().stream().mapToDouble(key -> key).sorted().toArray()) {
      double[] counts = Objects.requireNonNull(byValue.get(value));
      double width = spec.log() ? Math.min(step, value) : step;
      for (int a = 0; a < fish.length; a++) {
        while (found[a] < 3 && below[a] + counts[a] > fish[a] * (found[a] + 1) / 4) {
          double along = (fish[a] * (found[a] + 1) / 4 - below[a]) / counts[a];
          quartiles[a][found[a]++] = Snapshot.modelled(spec, value + (along - 0.5) * width);
        }
        below[a] += counts[a];
      }
    }
    return quartiles;
  }
}
