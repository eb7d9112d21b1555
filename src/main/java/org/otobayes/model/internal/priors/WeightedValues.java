package org.otobayes.model.internal.priors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Values with counts, for rough summaries. */
final class WeightedValues {
  private record Entry(double value, double count) {}

  private final List<Entry> entries = new ArrayList<>();
  private double total;

  void add(double value, double count) {
    entries.add(new Entry(value, count));
    total += count;
  }

  /** Adds the values of {@code other}, each changed by {@code change}. */
  void addAll(WeightedValues other, DoubleUnaryOperator change) {
    for (Entry entry : other.entries) {
      add(change.applyAsDouble(entry.value), entry.count);
    }
  }

  double total() {
    return total;
  }

  /** The mean of a function of the values; NaN if there are none. */
  double mean(DoubleUnaryOperator function) {
    double sum = 0;
    for (Entry entry : entries) {
      sum += entry.count * function.applyAsDouble(entry.value);
    }
    return sum / total;
  }

  double sd() {
    double mean = mean(x -> x);
    return Math.sqrt(mean(x -> (x - mean) * (x - mean)));
  }

  /**
   * The lower quartile of the gaps between distinct values, after an increasing {@code change}; 0
   * unless there are at least two fish to a value.
   */
  double step(DoubleUnaryOperator change) {
    double[] distinct =
        entries.stream().mapToDouble(Entry::value).sorted().distinct().map(change).toArray();
    if (distinct.length < 2 || 2 * distinct.length > total) {
      return 0;
    }
    double[] gaps = new double[distinct.length - 1];
    Arrays.setAll(gaps, i -> distinct[i + 1] - distinct[i]);
    Arrays.sort(gaps);
    return gaps[gaps.length / 4];
  }

  /** The least value with at least this share of the count at or below it; NaN if there is none. */
  double quantile(double probability) {
    entries.sort(Comparator.comparingDouble(Entry::value));
    double sum = 0;
    for (Entry entry : entries) {
      sum += entry.count;
      if (sum >= probability * total) {
        return entry.value;
      }
    }
    return Double.NaN;
  }
}
