package org.otobayes.math.internal;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.otobayes.math.Matrices;

/**
 * A symmetric matrix with no entries between different blocks, such as the curvature of a {@link
 * BlockedDensity}. It starts as zeros.
 */
public final class BlockMatrix {
  /** A change to each entry, which must be the same for (i, j) as for (j, i). */
  @FunctionalInterface
  public interface Change {
    /** The new entry in row i and column j. */
    double apply(int i, int j, double entry);
  }

  final Blocks blocks;

  /** Among the shared coordinates. */
  final double[][] corner;

  /** Within each block. */
  final double[][][] within;

  /** For each block, a row for each of its coordinates and a column for each shared one. */
  final double[][][] edges;

  /** Zeros. */
  public BlockMatrix(Blocks blocks) {
    this.blocks = blocks;
    int shared = blocks.shared().length;
    corner = new double[shared][shared];
    within = new double[blocks.count()][][];
    edges = new double[blocks.count()][][];
    for (int b = 0; b < within.length; b++) {
      int size = blocks.members(b).length;
      within[b] = new double[size][size];
      edges[b] = new double[size][shared];
    }
  }

  /** The entry in row i and column j. */
  public double get(int i, int j) {
    int first = blocks.blockOf(i);
    int second = blocks.blockOf(j);
    if (second == Blocks.SHARED) {
      return (first == Blocks.SHARED ? corner : edges[first])[blocks.placeOf(i)][blocks.placeOf(j)];
    }
    if (first == Blocks.SHARED) {
      return get(j, i);
    }
    return first == second ? within[first][blocks.placeOf(i)][blocks.placeOf(j)] : 0;
  }

  /** A matrix with the same blocks and changed entries. In an edge, i is the block's coordinate. */
  public BlockMatrix map(Change change) {
    BlockMatrix result = new BlockMatrix(blocks);
    int[] shared = blocks.shared();
    map(corner, shared, shared, change, result.corner);
    for (int b = 0; b < within.length; b++) {
      int[] members = blocks.members(b);
      map(within[b], members, members, change, result.within[b]);
      map(edges[b], members, shared, change, result.edges[b]);
    }
    return result;
  }

  private static void map(
      double[][] from, int[] rows, int[] columns, Change change, double[][] to) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        to[i][j] = change.apply(rows[i], columns[j], from[i][j]);
      }
    }
  }

  /** The whole matrix. */
  public double[][] dense() {
    double[][] result = new double[blocks.dimension()][blocks.dimension()];
    for (int i = 0; i < result.length; i++) {
      int row = i;
      Arrays.setAll(result[i], j -> get(row, j));
    }
    return result;
  }

  /** The sum of the products of its entries and those of another with the same blocks. */
  public double dot(BlockMatrix other) {
    double sum = dot(corner, other.corner);
    for (int b = 0; b < within.length; b++) {
      sum += dot(within[b], other.within[b]) + 2 * dot(edges[b], other.edges[b]);
    }
    return sum;
  }

  private static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Matrices.dot(a[i], b[i]);
    }
    return sum;
  }

  /** x' A x. */
  public double quadratic(double[] x) {
    return dot(map((i, j, entry) -> x[i] * x[j]));
  }

  /**
   * The inverse, by eliminating each block in turn.
   *
   * @param inverse inverts the symmetric part among the coordinates given, or stands in for doing
   *     so: each block, and last what they leave of the shared part
   */
  public BlockCovariance invert(BiFunction<double[][], int[], double[][]> inverse) {
    double[][] left = Matrices.copy(corner);
    double[][][] conditional = new double[within.length][][];
    double[][][] slopes = new double[within.length][][];
    for (int b = 0; b < within.length; b++) {
      conditional[b] = inverse.apply(within[b], blocks.members(b));
      slopes[b] = Matrices.multiply(conditional[b], edges[b]);
      for (int k = 0; k < slopes[b].length; k++) {
        double[] slope = slopes[b][k];
        Arrays.setAll(slope, j -> -slope[j]);
        for (int j = 0; j < left.length; j++) {
          Matrices.addScaled(edges[b][k][j], slope, left[j]);
        }
      }
    }
    return new BlockCovariance(blocks, inverse.apply(left, blocks.shared()), slopes, conditional);
  }
}
