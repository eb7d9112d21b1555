package org.otobayes.fit.carry;

import java.util.function.ToDoubleFunction;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.math.internal.WeightedValues;

/** Quick summaries of the fish, for telling whether a prior is about the same thing. */
final class SampleStatistics {
  private static final int MOST_ROWS = 2000;

  private SampleStatistics() {}

  /** The value of one measurement that 5% of the fish exceed. */
  static double largeValue(FishData data, int measurement) {
    return quantile(data, fish -> fish.measurement(measurement), 0.95);
  }

  /** A quantile over the fish whose value is not NaN, from evenly thinned rows; NaN of none. */
  static double quantile(FishData data, ToDoubleFunction<Fish> value, double probability) {
    int rows = data.samples().stream().mapToInt(sample -> sample.fish().size()).sum();
    double[] values = new double[rows];
    double[] counts = new double[rows];
    int found = 0;
    for (var sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        values[found] = value.applyAsDouble(fish);
        counts[found] = fish.count();
        found += Double.isNaN(values[found]) ? 0 : 1;
      }
    }
    if (found == 0) {
      return Double.NaN;
    }
    int step = (found + MOST_ROWS - 1) / MOST_ROWS;
    WeightedValues kept = new WeightedValues();
    for (int i = 0; i < found / step; i++) {
      kept.add(values[i * step], counts[i * step]);
    }
    return kept.quantile(probability);
  }

  /** The index of the age nearest to a fish's first reading, or -1 if it has none. */
  static int ageIndex(Fish fish, AgeRange ages) {
    if (fish.readings().isEmpty()) {
      return -1;
    }
    Reading reading = fish.readings().get(0);
    return Math.max(0, Math.min(ages.max(), reading.age() + reading.yearsBefore()) - ages.min());
  }

  static boolean hasReadings(FishData data) {
    return data.fish().anyMatch(fish -> !fish.readings().isEmpty());
  }
}
