package org.otobayes.model.kernel;

/** The rows that have each item, as the kernel's sums by item take them. */
final class Users {
  /** Item k's rows are {@code rows[starts[k]]} up to {@code rows[starts[k + 1]]}. */
  final int[] starts;

  final int[] rows;

  /**
   * Row i has the items at {@code offsets[rowStarts[i]]} up to {@code offsets[rowStarts[i + 1]]}.
   */
  Users(int[] rowStarts, int[] offsets, int stride, int items) {
    starts = new int[items + 1];
    rows = new int[offsets.length];
    for (int offset : offsets) {
      starts[offset / stride + 1]++;
    }
    for (int item = 0; item < items; item++) {
      starts[item + 1] += starts[item];
    }
    int[] next = starts.clone();
    for (int row = 0; row + 1 < rowStarts.length; row++) {
      for (int f = rowStarts[row]; f < rowStarts[row + 1]; f++) {
        rows[next[offsets[f] / stride]++] = row;
      }
    }
  }
}
