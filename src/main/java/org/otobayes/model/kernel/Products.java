package org.otobayes.model.kernel;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A way to multiply out {@link ProductRows}, with the working memory for one thread. */
sealed interface Products {
  /** Writes each row's sum over the ages. */
  void totals(double[] table, double[] totals);

  /**
   * Once after each {@link #totals}, writes for each factor the sum of its rows' scaled products.
   */
  void shares(double[] table, double[] scales, double[] shares);

  /** The cheaper way for these rows, which are laid out as {@link Kernel#products} takes them. */
  static Products of(Kernel kernel, int stride, int[] starts, int[] offsets, int factors) {
    int rows = starts.length - 1;
    int[] uses = new int[factors];
    for (int offset : offsets) {
      uses[offset / stride]++;
    }
    // Like stems have like leaves, so in this order a leaf is still in the cache when it is next
    // used.
    Map<int[], Integer> places = new TreeMap<>(Arrays::compare);
    int[][] stemOf = new int[rows][];
    int[] leafAt = new int[rows];
    for (int row = 0; row < rows; row++) {
      int rarest = starts[row];
      for (int f = starts[row]; f < starts[row + 1]; f++) {
        rarest = uses[offsets[f] / stride] <= uses[offsets[rarest] / stride] ? f : rarest;
      }
      leafAt[row] = offsets[rarest];
      stemOf[row] = stem(offsets, starts[row], starts[row + 1], rarest);
      places.put(stemOf[row], 0);
      if (stemOf[row].length == 0 || 3 * places.size() > rows) {
        return new Whole(kernel, stride, starts, offsets, factors);
      }
    }
    int[] stemStarts = new int[places.size() + 1];
    int[] stemOffsets = new int[offsets.length];
    int next = 0;
    for (Map.Entry<int[], Integer> stem : places.entrySet()) {
      stem.setValue(next * stride);
      System.arraycopy(stem.getKey(), 0, stemOffsets, stemStarts[next], stem.getKey().length);
      stemStarts[next + 1] = stemStarts[next] + stem.getKey().length;
      next++;
    }
    int[] stemAt = Arrays.stream(stemOf).mapToInt(stem -> places.getOrDefault(stem, 0)).toArray();
    Whole stems =
        new Whole(
            kernel, stride, stemStarts, Arrays.copyOf(stemOffsets, stemStarts[next]), factors);
    return new Joined(stems, stemAt, leafAt, factors);
  }

  /** A row's offsets without its leaf's, greatest first. */
  private static int[] stem(int[] offsets, int from, int to, int leaf) {
    int[] rising = Arrays.copyOfRange(offsets, from, to);
    rising[leaf - from] = -1;
    Arrays.sort(rising);
    int[] stem = new int[rising.length - 1];
    Arrays.setAll(stem, i -> rising[stem.length - i]);
    return stem;
  }

  private static double sum(double[] partial, int row) {
    int at = row * Kernel.LANES;
    return ((partial[at] + partial[at + 1]) + (partial[at + 2] + partial[at + 3]))
        + ((partial[at + 4] + partial[at + 5]) + (partial[at + 6] + partial[at + 7]));
  }

  /** Every row's product is written out. */
  final class Whole implements Products {
    private static final double[] NO_SUMS = {};

    private final Kernel kernel;
    private final int stride;
    private final int[] starts;
    private final int[] offsets;
    private final Users users;
    private final double[] products;
    private final double[] partial;

    Whole(Kernel kernel, int stride, int[] starts, int[] offsets, int factors) {
      this.kernel = kernel;
      this.stride = stride;
      this.starts = starts;
      this.offsets = offsets;
      this.users = new Users(starts, offsets, stride, factors);
      this.products = new double[(starts.length - 1) * stride];
      this.partial = new double[(starts.length - 1) * Kernel.LANES];
    }

    @Override
    public void totals(double[] table, double[] totals) {
      kernel.products(table, stride, starts, offsets, products, partial);
      for (int row = 0; row < totals.length; row++) {
        totals[row] = sum(partial, row);
      }
    }

    private void multiply(double[] table) {
      kernel.products(table, stride, starts, offsets, products, NO_SUMS);
    }

    @Override
    public void shares(double[] table, double[] scales, double[] shares) {
      kernel.shares(products, stride, scales, users.starts, users.rows, shares);
    }
  }

  /**
   * Each row is its rarest factor, the leaf, times a stem of the rest that many rows share. Only
   * the stems are written out, so the work stays in the cache however many rows there are.
   */
  final class Joined implements Products {
    private final Whole stems;
    private final Bundles ofStems;
    private final Bundles ofLeaves;
    private final int[] rowsByStem;
    private final int[] stemAtByStem;
    private final int[] leafAtByStem;
    private final double[] ones;
    private final double[] partial;

    Joined(Whole stems, int[] stemAt, int[] leafAt, int factors) {
      this.stems = stems;
      int count = stems.starts.length - 1;
      int[] each = IntStream.rangeClosed(0, stemAt.length).toArray();
      ofStems = new Bundles(stemAt, leafAt, stems.stride, count);
      ofLeaves = new Bundles(leafAt, stemAt, stems.stride, factors);
      rowsByStem = new Users(each, stemAt, stems.stride, count).rows;
      stemAtByStem = Arrays.stream(rowsByStem).map(row -> stemAt[row]).toArray();
      leafAtByStem = Arrays.stream(rowsByStem).map(row -> leafAt[row]).toArray();
      ones = new double[count];
      Arrays.fill(ones, 1);
      partial = new double[stemAt.length * Kernel.LANES];
    }

    @Override
    public void totals(double[] table, double[] totals) {
      stems.multiply(table);
      stems.kernel.joins(stems.products, stemAtByStem, table, leafAtByStem, stems.stride, partial);
      for (int use = 0; use < totals.length; use++) {
        totals[rowsByStem[use]] = sum(partial, use);
      }
    }

    /** The leaves need the stems, whose own shares then take their place. */
    @Override
    public void shares(double[] table, double[] scales, double[] shares) {
      Kernel kernel = stems.kernel;
      int stride = stems.stride;
      double[] products = stems.products;
      kernel.joinShares(
          table,
          stride,
          ofLeaves.starts,
          ofLeaves.spread(scales),
          products,
          ofLeaves.otherAt,
          shares);
      kernel.joinShares(
          products,
          stride,
          ofStems.starts,
          ofStems.spread(scales),
          table,
          ofStems.otherAt,
          products);
      kernel.addShares(products, stride, ones, stems.users.starts, stems.users.rows, shares);
    }
  }
}
