package org.otobayes.data.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;

/**
 * One value of one fish. Quantiles take each row once, whatever its count, so that a raised count
 * cannot make a slip look usual.
 *
 * @param source the file, as messages give it
 */
record Cell(String source, Fish fish, double value) {
  /** The cells of every fish that has the value. */
  static List<Cell> of(FishData data, ToDoubleFunction<Fish> value) {
    List<Cell> cells = new ArrayList<>();
    for (Sample sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        if (!Double.isNaN(value.applyAsDouble(fish))) {
          cells.add(new Cell(sample.source(), fish, value.applyAsDouble(fish)));
        }
      }
    }
    return cells;
  }

  static double[] sorted(List<Cell> cells) {
    double[] values = new double[cells.size()];
    Arrays.setAll(values, i -> cells.get(i).value);
    Arrays.sort(values);
    return values;
  }

  /** Sorted values, less those of some cells that are among them. */
  static double[] without(double[] sorted, List<Cell> cells) {
    double[] taken = sorted(cells);
    double[] rest = new double[sorted.length - taken.length];
    int next = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (next < taken.length && sorted[i] == taken[next]) {
        next++;
      } else {
        rest[i - next] = sorted[i];
      }
    }
    return rest;
  }

  /** The number of fish, counts included. */
  static double count(List<Cell> cells) {
    return cells.stream().mapToDouble(cell -> cell.fish.count()).sum();
  }

  /** The mean reading, on a scale on which the logarithm of size is nearly straight; or NaN. */
  static double logAge(Fish fish) {
    if (fish.readings().isEmpty()) {
      return Double.NaN;
    }
    double sum = 0;
    for (Reading reading : fish.readings()) {
      sum += reading.age() + reading.yearsBefore();
    }
    return Math.log(sum / fish.readings().size() + 0.5);
  }
}
