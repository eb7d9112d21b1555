package org.otobayes.model.kernel;

import java.util.Arrays;

/**
 * Rows that each join an item of one kind to one of another, as {@link Kernel#joinShares} takes
 * them. Neighbouring items tend to be joined to the same others, so they go in bundles that read
 * each of those once. An instance belongs to one thread.
 */
final class Bundles {
  /** Bundle b's others start at {@code otherAt[starts[b]]} up to {@code otherAt[starts[b + 1]]}. */
  final int[] starts;

  final int[] otherAt;

  /** Each row's place among the scales, which are by use and then item of the bundle. */
  private final int[] places;

  private final double[] scales;

  /** Row i joins item {@code itemAt[i] / stride} to the other that starts at {@code joined[i]}. */
  Bundles(int[] itemAt, int[] joined, int stride, int items) {
    long[] keys = new long[itemAt.length];
    Arrays.setAll(keys, row -> (long) (itemAt[row] / stride / Kernel.BUNDLE) << 32 | joined[row]);
    long[] uses = Arrays.stream(keys).sorted().distinct().toArray();
    starts = new int[(items + Kernel.BUNDLE - 1) / Kernel.BUNDLE + 1];
    otherAt = new int[uses.length];
    for (int use = 0; use < uses.length; use++) {
      starts[(int) (uses[use] >> 32) + 1]++;
      otherAt[use] = (int) uses[use];
    }
    for (int bundle = 1; bundle < starts.length; bundle++) {
      starts[bundle] += starts[bundle - 1];
    }
    places = new int[keys.length];
    for (int row = 0; row < keys.length; row++) {
      places[row] =
          Arrays.binarySearch(uses, keys[row]) * Kernel.BUNDLE
              + itemAt[row] / stride % Kernel.BUNDLE;
    }
    scales = new double[uses.length * Kernel.BUNDLE];
  }

  /** The rows' scales in their places, and 0 where there is no row. The array is reused. */
  double[] spread(double[] byRow) {
    Arrays.fill(scales, 0);
    for (int row = 0; row < places.length; row++) {
      scales[places[row]] += byRow[row];
    }
    return scales;
  }
}
