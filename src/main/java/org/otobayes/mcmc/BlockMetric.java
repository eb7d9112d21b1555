package org.otobayes.mcmc;

import java.util.Arrays;
import java.util.Optional;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.BlockCovariance;
import org.otobayes.math.internal.Blocks;

/**
 * A metric for blocks that are independent given some shared coordinates. Each block moves with the
 * shared coordinates, by its slopes, and about that by a dense metric of its own. Time and memory
 * grow in proportion to the number of blocks.
 */
final class BlockMetric implements Metric {
  private final Blocks blocks;
  private final DenseMetric shared;
  private final DenseMetric[] within;

  /** By block, then its coordinate, then the shared coordinate. */
  private final double[][][] slopes;

  private BlockMetric(
      Blocks blocks, DenseMetric shared, DenseMetric[] within, double[][][] slopes) {
    this.blocks = blocks;
    this.shared = shared;
    this.within = within;
    this.slopes = slopes;
  }

  static BlockMetric of(BlockCovariance covariance) {
    DenseMetric[] within = new DenseMetric[covariance.blocks().count()];
    double[][][] slopes = new double[within.length][][];
    Arrays.setAll(within, b -> DenseMetric.of(covariance.conditional(b)));
    Arrays.setAll(slopes, covariance::slopes);
    return new BlockMetric(
        covariance.blocks(), DenseMetric.of(covariance.shared()), within, slopes);
  }

  @Override
  public int dimension() {
    return blocks.dimension();
  }

  @Override
  public double[] whiten(double[] displacement) {
    double[] result = new double[dimension()];
    double[] common = Blocks.gather(displacement, blocks.shared());
    Blocks.scatter(shared.whiten(common), blocks.shared(), result);
    for (int b = 0; b < within.length; b++) {
      Blocks.scatter(within[b].whiten(own(b, displacement, common)), blocks.members(b), result);
    }
    return result;
  }

  /** What is left of a block's displacement once it has moved with the shared coordinates. */
  private double[] own(int block, double[] displacement, double[] common) {
    double[] part = Blocks.gather(displacement, blocks.members(block));
    Matrices.addScaled(-1, Matrices.multiply(slopes[block], common), part);
    return part;
  }

  @Override
  public void move(double[] position, double length, double[] direction) {
    double[] common = new double[shared.dimension()];
    shared.move(common, length, Blocks.gather(direction, blocks.shared()));
    Blocks.scatter(common, blocks.shared(), position);
    for (int b = 0; b < within.length; b++) {
      double[] part = Matrices.multiply(slopes[b], common);
      within[b].move(part, length, Blocks.gather(direction, blocks.members(b)));
      Blocks.scatter(part, blocks.members(b), position);
    }
  }

  @Override
  public void pull(double[] gradient, double[] force) {
    Arrays.fill(force, 0);
    pull(shared, common(gradient), blocks.shared(), force);
    for (int b = 0; b < within.length; b++) {
      pull(within[b], Blocks.gather(gradient, blocks.members(b)), blocks.members(b), force);
    }
  }

  private static void pull(DenseMetric metric, double[] gradient, int[] indices, double[] force) {
    double[] part = new double[indices.length];
    metric.pull(gradient, part);
    Blocks.scatter(part, indices, force);
  }

  /** The gradient by the shared coordinates when the blocks move with them. */
  private double[] common(double[] gradient) {
    double[] sum = Blocks.gather(gradient, blocks.shared());
    for (int b = 0; b < within.length; b++) {
      int[] members = blocks.members(b);
      for (int k = 0; k < members.length; k++) {
        Matrices.addScaled(gradient[members[k]], slopes[b][k], sum);
      }
    }
    return sum;
  }

  /** Adapts each dense part as it would be alone, and then the slopes if there are gradients. */
  @Override
  public Optional<Update<BlockMetric>> adapted(double[][] draws, double[][] gradients) {
    double[][] common = columns(draws, blocks.shared());
    Optional<Update<DenseMetric>> top =
        shared.adapted(common, Arrays.stream(gradients).map(this::common).toArray(double[][]::new));
    if (top.isEmpty()) {
      return Optional.empty();
    }
    double stretch = top.get().stretch();
    DenseMetric[] parts = new DenseMetric[within.length];
    for (int b = 0; b < parts.length; b++) {
      int block = b;
      double[][] own = new double[draws.length][];
      Arrays.setAll(own, t -> own(block, draws[t], common[t]));
      Optional<Update<DenseMetric>> part =
          within[b].adapted(own, columns(gradients, blocks.members(b)));
      if (part.isEmpty()) {
        return Optional.empty();
      }
      parts[b] = part.get().metric();
      stretch = Math.max(stretch, part.get().stretch());
    }
    BlockMetric next = new BlockMetric(blocks, top.get().metric(), parts, slopes);
    return Optional.of(
        new Update<>(gradients.length == 0 ? next : next.tilted(draws, gradients), stretch));
  }

  private BlockMetric tilted(double[][] draws, double[][] gradients) {
    double[][][] changes = SlopeAdaptation.changes(blocks, whiten(draws), pull(gradients));
    for (int b = 0; b < changes.length; b++) {
      changes[b] = within[b].unwhiten(changes[b], shared);
      for (int k = 0; k < changes[b].length; k++) {
        Matrices.addScaled(1, slopes[b][k], changes[b][k]);
      }
    }
    return new BlockMetric(blocks, shared, within, changes);
  }

  static double[][] columns(double[][] rows, int[] indices) {
    return Arrays.stream(rows).map(row -> Blocks.gather(row, indices)).toArray(double[][]::new);
  }
}
