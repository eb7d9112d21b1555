package org.otobayes.math.internal;

import java.util.Arrays;
import java.util.List;
import org.otobayes.math.Matrices;

/**
 * The inverse of a {@link BlockMatrix}, held as the covariance of the shared coordinates and each
 * block's regression on them. The arrays that it returns must not be changed.
 */
public final class BlockCovariance {
  private final Blocks blocks;
  private final double[][] shared;
  private final double[][][] slopes;
  private final double[][][] conditional;

  BlockCovariance(Blocks blocks, double[][] shared, double[][][] slopes, double[][][] conditional) {
    this.blocks = blocks;
    this.shared = shared;
    this.slopes = slopes;
    this.conditional = conditional;
  }

  /** A covariance with no blocks, which takes over the matrix. */
  public static BlockCovariance of(double[][] dense) {
    return new BlockCovariance(
        Blocks.none(dense.length), dense, new double[0][][], new double[0][][]);
  }

  /** The blocks. */
  public Blocks blocks() {
    return blocks;
  }

  /** The covariance of the shared coordinates. */
  public double[][] shared() {
    return shared;
  }

  /** How the mean of each of a block's coordinates moves with each shared one. */
  public double[][] slopes(int block) {
    return slopes[block];
  }

  /** A block's covariance given the shared coordinates. */
  public double[][] conditional(int block) {
    return conditional[block];
  }

  /** The same regressions with other covariances: one for each block, and last the shared one. */
  public BlockCovariance withParts(List<double[][]> parts) {
    double[][][] within = parts.subList(0, slopes.length).toArray(double[][][]::new);
    return new BlockCovariance(blocks, parts.get(slopes.length), slopes, within);
  }

  /** The product with a vector. */
  public double[] times(double[] vector) {
    double[] through = Blocks.gather(vector, blocks.shared());
    double[] result = new double[vector.length];
    for (int b = 0; b < slopes.length; b++) {
      double[] part = Blocks.gather(vector, blocks.members(b));
      Blocks.scatter(Matrices.multiply(conditional[b], part), blocks.members(b), result);
      for (int k = 0; k < part.length; k++) {
        Matrices.addScaled(part[k], slopes[b][k], through);
      }
    }
    double[] moved = Matrices.multiply(shared, through);
    Blocks.scatter(moved, blocks.shared(), result);
    for (int b = 0; b < slopes.length; b++) {
      Blocks.scatter(Matrices.multiply(slopes[b], moved), blocks.members(b), result);
    }
    return result;
  }

  /** The variance of a weighted sum of some of the coordinates. */
  public double variance(int[] coordinates, double[] weights) {
    double[] through = new double[shared.length];
    double sum = 0;
    for (int k = 0; k < coordinates.length; k++) {
      int block = blocks.blockOf(coordinates[k]);
      int place = blocks.placeOf(coordinates[k]);
      if (block == Blocks.SHARED) {
        through[place] += weights[k];
        continue;
      }
      Matrices.addScaled(weights[k], slopes[block][place], through);
      for (int l = 0; l < coordinates.length; l++) {
        if (blocks.blockOf(coordinates[l]) == block) {
          sum +=
              weights[k] * weights[l] * conditional[block][place][blocks.placeOf(coordinates[l])];
        }
      }
    }
    for (int j = 0; j < through.length; j++) {
      sum += through[j] == 0 ? 0 : through[j] * Matrices.dot(shared[j], through);
    }
    return sum;
  }

  /** The covariances, but for those between different blocks. */
  public BlockMatrix entries() {
    BlockMatrix result = new BlockMatrix(blocks);
    Arrays.setAll(result.corner, j -> shared[j].clone());
    for (int b = 0; b < slopes.length; b++) {
      result.edges[b] = Matrices.multiply(slopes[b], shared);
      for (int k = 0; k < slopes[b].length; k++) {
        result.within[b][k] = Matrices.multiply(slopes[b], result.edges[b][k]);
        Matrices.addScaled(1, conditional[b][k], result.within[b][k]);
      }
    }
    return result;
  }

  /** The whole matrix. */
  public double[][] dense() {
    if (slopes.length == 0) {
      return Matrices.copy(shared);
    }
    return Arrays.stream(Matrices.identity(blocks.dimension()))
        .map(this::times)
        .toArray(double[][]::new);
  }
}
