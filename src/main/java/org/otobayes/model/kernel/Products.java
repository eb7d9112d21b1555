package org.otobayes.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A way to multiply out {@link ProductRows}, with the working memory for one thread. */
sealed interface Products {
  /** Leaves {@link Kernel#LANES} partial sums over the ages for each row. */
  void totals(double[] table, double[] partial);

  /** After {@link #totals}, writes for each factor the sum of its rows' scaled products. */
  void shares(double[] table, double[] scales, double[] shares);

  /** The cheaper way for these rows, which are laid out as {@link Kernel#products} takes them. */
  static Products of(Kernel kernel, int stride, int[] starts, int[] offsets, int factors) {
    int rows = starts.length - 1;
    int[] uses = new int[factors];
    for (int offset : offsets) {
      uses[offset / stride]++;
    }
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    List<Integer> stemStarts = new ArrayList<>(List.of(0));
    List<Integer> stemOffsets = new ArrayList<>();
    int[] stemAt = new int[rows];
    int[] leafAt = new int[rows];
    for (int row = 0; row < rows; row++) {
      List<Integer> stem = new ArrayList<>();
      int rarest = starts[row];
      for (int f = starts[row]; f < starts[row + 1]; f++) {
        stem.add(offsets[f]);
        rarest = uses[offsets[f] / stride] <= uses[offsets[rarest] / stride] ? f : rarest;
      }
      leafAt[row] = stem.remove(rarest - starts[row]);
      stem.sort(null);
      if (numbers.putIfAbsent(stem, numbers.size()) == null) {
        stemOffsets.addAll(stem);
        stemStarts.add(stemOffsets.size());
      }
      if (stem.isEmpty() || 3 * numbers.size() > rows) {
        return new Whole(kernel, stride, starts, offsets, factors);
      }
      stemAt[row] = stride * numbers.getOrDefault(stem, 0);
    }
    Whole stems = new Whole(kernel, stride, array(stemStarts), array(stemOffsets), factors);
    return new Joined(stems, stemAt, leafAt, factors);
  }

  private static int[] array(List<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Every row's product is written out. */
  final class Whole implements Products {
    private final Kernel kernel;
    private final int stride;
    private final int[] starts;
    private final int[] offsets;
    private final Users users;
    private final double[] products;

    Whole(Kernel kernel, int stride, int[] starts, int[] offsets, int factors) {
      this.kernel = kernel;
      this.stride = stride;
      this.starts = starts;
      this.offsets = offsets;
      this.users = new Users(starts, offsets, stride, factors);
      this.products = new double[(starts.length - 1) * stride];
    }

    @Override
    public void totals(double[] table, double[] partial) {
      kernel.products(table, stride, starts, offsets, products, partial);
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
    private final int[] stemAt;
    private final int[] leafAt;
    private final Users ofStems;
    private final Users ofLeaves;
    private final int[] leafAtByStem;
    private final int[] stemAtByLeaf;
    private final double[] sortedScales;
    private final double[] ones;
    private final double[] stemPartial;
    private final double[] stemShares;

    Joined(Whole stems, int[] stemAt, int[] leafAt, int factors) {
      this.stems = stems;
      this.stemAt = stemAt;
      this.leafAt = leafAt;
      int count = stems.starts.length - 1;
      int[] each = IntStream.rangeClosed(0, stemAt.length).toArray();
      ofStems = new Users(each, stemAt, stems.stride, count);
      ofLeaves = new Users(each, leafAt, stems.stride, factors);
      leafAtByStem = Arrays.stream(ofStems.rows).map(row -> leafAt[row]).toArray();
      stemAtByLeaf = Arrays.stream(ofLeaves.rows).map(row -> stemAt[row]).toArray();
      sortedScales = new double[stemAt.length];
      ones = new double[count];
      Arrays.fill(ones, 1);
      stemPartial = new double[count * Kernel.LANES];
      stemShares = new double[stems.products.length];
    }

    @Override
    public void totals(double[] table, double[] partial) {
      stems.totals(table, stemPartial);
      stems.kernel.joins(stems.products, stemAt, table, leafAt, stems.stride, partial);
    }

    @Override
    public void shares(double[] table, double[] scales, double[] shares) {
      Kernel kernel = stems.kernel;
      int stride = stems.stride;
      double[] products = stems.products;
      Arrays.fill(stemShares, Kernel.LEAST_PRODUCT);
      kernel.joinShares(
          products,
          stride,
          ofStems.starts,
          sorted(scales, ofStems),
          table,
          leafAtByStem,
          stemShares);
      kernel.shares(stemShares, stride, ones, stems.users.starts, stems.users.rows, shares);
      kernel.joinShares(
          table, stride, ofLeaves.starts, sorted(scales, ofLeaves), products, stemAtByLeaf, shares);
    }

    private double[] sorted(double[] scales, Users users) {
      for (int use = 0; use < sortedScales.length; use++) {
        sortedScales[use] = scales[users.rows[use]];
      }
      return sortedScales;
    }
  }
}
