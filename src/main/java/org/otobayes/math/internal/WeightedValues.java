package org.otobayes.math.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Values with counts, for rough summaries. */
public final class WeightedValues {
  private record Entry(double value, double count) {}

  /** A heap has at least this many fish, and this many times those at the values on either side. */
  private static final double HEAP_FISH = 8;

  private static final double HEAP_RATIO = 2.5;
  private static final int FEWEST_HEAPS = 6;

  private final List<Entry> entries = new ArrayList<>();
  private double total;

  public void add(double value, double count) {
    entries.add(new Entry(value, count));
    total += count;
  }

  /** Adds the values of {@code other}, each changed by {@code change}. */
  public void addAll(WeightedValues other, DoubleUnaryOperator change) {
    for (Entry entry : other.entries) {
      add(change.applyAsDouble(entry.value), entry.count);
    }
  }

  public double total() {
    return total;
  }

  /** The mean of a function of the values; NaN if there are none. */
  public double mean(DoubleUnaryOperator function) {
    double sum = 0;
    for (Entry entry : entries) {
      sum += entry.count * function.applyAsDouble(entry.value);
    }
    return sum / total;
  }

  public double sd() {
    double mean = mean(x -> x);
    return Math.sqrt(mean(x -> (x - mean) * (x - mean)));
  }

  /** The step in which the values were recorded, after an increasing {@code change}, or 0. */
  public double step(DoubleUnaryOperator change) {
    return new RecordingStep(
            entries.stream().mapToDouble(Entry::value).sorted().distinct().map(change).toArray())
        .typical(total);
  }

  /**
   * The gap between evenly spaced heaps, after an increasing {@code change}, as when some fish are
   * measured to the centimetre and the rest to the millimetre. It is 0 unless there are more heaps
   * than the {@code modes} that could be real.
   */
  public double heapStep(DoubleUnaryOperator change, int modes) {
    entries.sort(Comparator.comparingDouble(Entry::value));
    double[] values = new double[entries.size()];
    double[] counts = new double[entries.size()];
    int distinct = 0;
    for (Entry entry : entries) {
      if (distinct == 0 || entry.value != values[distinct - 1]) {
        values[distinct++] = entry.value;
      }
      counts[distinct - 1] += entry.count;
    }
    double[] heaps =
        IntStream.range(1, distinct - 1)
            .filter(i -> counts[i] >= HEAP_FISH)
            .filter(i -> counts[i] >= HEAP_RATIO * Math.max(counts[i - 1], counts[i + 1]))
            .mapToDouble(i -> change.applyAsDouble(values[i]))
            .toArray();
    if (heaps.length < Math.max(FEWEST_HEAPS, modes + 1)) {
      return 0;
    }
    double[] gaps = sortedGaps(heaps);
    double usual = gaps[gaps.length / 4];
    return gaps[3 * gaps.length / 4] < 1.01 * usual ? usual : 0;
  }

  private static double[] sortedGaps(double[] rising) {
    double[] gaps = new double[rising.length - 1];
    Arrays.setAll(gaps, i -> rising[i + 1] - rising[i]);
    Arrays.sort(gaps);
    return gaps;
  }

  /** The least value with at least this share of the count at or below it; NaN if there is none. */
  public double quantile(double probability) {
    entries.sort(Comparator.comparingDouble(Entry::value));
    double sum = 0;
    for (Entry entry : entries) {
      sum += entry.count;
      if (sum >= probability * total) {
        return entry.value;
      }
    }
    // Fractional counts, added in this order, can fall just short of their total.
    return entries.isEmpty() ? Double.NaN : entries.get(entries.size() - 1).value;
  }
}
