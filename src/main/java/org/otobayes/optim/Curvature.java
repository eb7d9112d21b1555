package org.otobayes.optim;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.FiniteDifferences;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.BlockCovariance;
import org.otobayes.math.internal.BlockMatrix;
import org.otobayes.math.internal.BlockedDensity;
import org.otobayes.math.internal.Blocks;

/** The negative Hessian of a log density at one position, and the covariance that it implies. */
public final class Curvature {
  private static final double STEP_IN_SCALES = 1e-3;

  /** The step in a coordinate of which 1 is a noticeable change. */
  private static final double UNIT_STEP = 1e-5;

  /** The widest scale given to such a coordinate. */
  private static final double WIDEST = 10;

  /** A repair leaves no direction more than 1,000 times as wide as its coordinates' scales. */
  private static final double FLATTEST = 1e-6;

  private final BlockMatrix matrix;
  private final double[] scales;

  private Curvature(BlockMatrix matrix, double[] scales) {
    this.matrix = matrix;
    this.scales = scales;
  }

  /**
   * Measures the curvature by central differences of the gradient, each step small beside its
   * coordinate's scale. Next to an impossible region the difference is one-sided.
   *
   * @throws IllegalArgumentException if {@code position} is impossible
   */
  public static Curvature at(DifferentiableDensity density, double[] position) {
    if (density instanceof BlockedDensity blocked) {
      return at(density, blocked.blocks(), position);
    }
    Trial centre = possible(density, position);
    double[] scales = FiniteDifferences.scales(density, position);
    double[] steps = Arrays.stream(scales).map(scale -> STEP_IN_SCALES * scale).toArray();
    return new Curvature(measure(density, Blocks.none(steps.length), centre, steps, true), scales);
  }

  /** The curvature of part of a {@link BlockedDensity}. For the library's own use. */
  public static Curvature at(DifferentiableDensity part, Blocks blocks, double[] position) {
    return at(part, blocks, possible(part, position), true);
  }

  /** The same, roughly and in half the time unless central. */
  static Curvature at(DifferentiableDensity density, Blocks blocks, Trial centre, boolean central) {
    double[] steps = new double[blocks.dimension()];
    Arrays.fill(steps, UNIT_STEP);
    BlockMatrix matrix = measure(density, blocks, centre, steps, central);
    double[] scales = new double[steps.length];
    Arrays.setAll(scales, i -> Math.min(WIDEST, 1 / Math.sqrt(Math.abs(matrix.get(i, i)))));
    return new Curvature(matrix, scales);
  }

  private static Trial possible(DifferentiableDensity density, double[] position) {
    Trial trial = new Trial(density, position);
    if (!trial.possible()) {
      throw new IllegalArgumentException("there is no curvature at an impossible position");
    }
    return trial;
  }

  /** Blocks do not affect each other, so one step moves a coordinate in every one of them. */
  private static BlockMatrix measure(
      DifferentiableDensity density, Blocks blocks, Trial centre, double[] steps, boolean central) {
    int[] shared = blocks.shared();
    double[][] columns = new double[blocks.tied()][];
    for (int c = 0; c < columns.length; c++) {
      int place = c - shared.length;
      int[] moved =
          place < 0
              ? new int[] {shared[c]}
              : IntStream.range(0, blocks.count())
                  .mapToObj(blocks::members)
                  .filter(members -> place < members.length)
                  .mapToInt(members -> members[place])
                  .toArray();
      Trial above = beside(density, centre, moved, steps, 1);
      Trial below = central || above == centre ? beside(density, centre, moved, steps, -1) : centre;
      double width = above.position[moved[0]] - below.position[moved[0]];
      columns[c] = new double[steps.length];
      Arrays.setAll(
          columns[c], j -> width > 0 ? (below.gradient[j] - above.gradient[j]) / width : 0);
    }
    return new BlockMatrix(blocks)
        .map(
            (i, j, zero) -> {
              int offset = blocks.blockOf(j) == Blocks.SHARED ? 0 : shared.length;
              double entry = columns[offset + blocks.placeOf(j)][i];
              return blocks.blockOf(i) == blocks.blockOf(j)
                  ? (entry + columns[offset + blocks.placeOf(i)][j]) / 2
                  : entry;
            });
  }

  private static Trial beside(
      DifferentiableDensity density, Trial centre, int[] moved, double[] steps, int sign) {
    double[] position = centre.position.clone();
    for (int i : moved) {
      position[i] += sign * steps[i];
    }
    Trial trial = new Trial(density, position);
    return trial.possible() ? trial : centre;
  }

  /** The negative Hessian: for a log-likelihood at its maximum, the observed information. */
  public double[][] negativeHessian() {
    return matrix.dense();
  }

  /** The {@link #negativeHessian} in the density's blocks. For the library's own use. */
  public BlockMatrix inBlocks() {
    return matrix;
  }

  /** Whether the density curves down in every direction, so that no repair is needed. */
  public boolean positiveDefinite() {
    return Matrices.cholesky(negativeHessian()).isPresent();
  }

  /**
   * The inverse of the negative Hessian. If that is not {@linkplain #positiveDefinite() positive
   * definite}, upward curvature is first turned downward and flat directions are given a little;
   * the result then serves to start a sampler or a search, but not for standard errors.
   */
  public double[][] covariance() {
    return covarianceInBlocks().dense();
  }

  /** The {@link #covariance} in the density's blocks. For the library's own use. */
  public BlockCovariance covarianceInBlocks() {
    return matrix.invert(this::inverse);
  }

  /** The covariance with {@code damping} added to the curvature in every direction. */
  BlockCovariance damped(double damping) {
    return matrix.invert(
        (part, indices) -> {
          double[][] firmer = Matrices.copy(part);
          for (int i = 0; i < firmer.length; i++) {
            firmer[i][i] += damping / 2;
          }
          return Matrices.inverseSpd(firmer)
              .filter(inverse -> isWithin(inverse, 1 / (damping / 4)))
              .orElseGet(() -> Matrices.mapEigenvalues(part, v -> 1 / (Math.abs(v) + damping)));
        });
  }

  private static boolean isWithin(double[][] covariance, double variance) {
    return IntStream.range(0, covariance.length).allMatch(i -> covariance[i][i] < variance);
  }

  double[] scales() {
    return scales;
  }

  private double[][] inverse(double[][] part, int[] indices) {
    return Matrices.inverseSpd(part)
        .orElseGet(
            () ->
                scaled(
                    Matrices.mapEigenvalues(
                        scaled(part, indices), bend -> 1 / Math.max(Math.abs(bend), FLATTEST)),
                    indices));
  }

  private double[][] scaled(double[][] part, int[] indices) {
    double[][] result = Matrices.copy(part);
    for (int i = 0; i < indices.length; i++) {
      for (int j = 0; j < indices.length; j++) {
        result[i][j] *= scales[indices[i]] * scales[indices[j]];
      }
    }
    return result;
  }
}
