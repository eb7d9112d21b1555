package org.otobayes.mcmc;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.math.FiniteDifferences;
import org.otobayes.math.LogDensity;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.BlockCovariance;

/** Where the chains begin, and the first guess at the covariance of the density. */
public final class Start {
  /** Starts lie this many standard deviations out, so that R-hat can expose poor mixing. */
  private static final double DISPERSION = 2;

  private static final double SHRINKAGE = 0.7;
  private static final int MOST_SHRINKS = 60;

  private final double[][] centres;
  private final double dispersion;
  private final @Nullable BlockCovariance covariance;

  private Start(double[][] centres, double dispersion, @Nullable BlockCovariance covariance) {
    if (centres.length == 0
        || Arrays.stream(centres).anyMatch(c -> c.length != centres[0].length)) {
      throw new IllegalArgumentException("a start needs positions, all of one length");
    }
    this.centres = Matrices.copy(centres);
    this.dispersion = dispersion;
    this.covariance = covariance;
  }

  /** Chains start scattered around {@code centre}, ideally a mode, twice as widely as the guess. */
  public static Start around(double[] centre) {
    return new Start(new double[][] {centre}, DISPERSION, null);
  }

  /** Chains take these centres in turn, and each starts scattered around its own. */
  public static Start around(List<double[]> centres) {
    return new Start(centres.toArray(double[][]::new), DISPERSION, null);
  }

  /** Chains take these positions in turn, and start exactly there. */
  public static Start at(List<double[]> positions) {
    return new Start(positions.toArray(double[][]::new), 0, null);
  }

  /**
   * This start with a guess at the covariance, such as the inverse curvature at a mode. One that is
   * not positive definite is repaired. With none, or one that is not finite, the scale of each
   * coordinate is measured at the first centre.
   */
  public Start withCovariance(double[][] guess) {
    return withCovariance(BlockCovariance.of(Matrices.copy(guess)));
  }

  /** This start with a guess in blocks, which the metric keeps. For the library's own use. */
  public Start withCovariance(BlockCovariance guess) {
    if (guess.blocks().dimension() != centres[0].length) {
      throw new IllegalArgumentException("the covariance and the start differ in size");
    }
    return new Start(centres, dispersion, guess);
  }

  Metric firstMetric(LogDensity density) {
    if (density.dimension() < 1 || density.dimension() != centres[0].length) {
      throw new IllegalArgumentException(
          "the start has "
              + centres[0].length
              + " coordinates, the density "
              + density.dimension());
    }
    BlockCovariance guess = covariance;
    if (guess == null || !Matrices.isFinite(guess.shared())) {
      return new DenseMetric(Matrices.diagonal(FiniteDifferences.scales(density, centres[0])));
    }
    return guess.blocks().count() == 0 ? DenseMetric.of(guess.shared()) : BlockMetric.of(guess);
  }

  /** A chain's first position, drawn in toward its centre while the density is absurdly low. */
  double[] position(int chain, LogDensity density, Metric metric, UniformRandomProvider random) {
    double[] centre = centres[chain % centres.length];
    double top = density.logDensity(centre);
    if (!Double.isFinite(top)) {
      throw new InputException(
          "Chain "
              + (chain + 1)
              + " cannot start: the log density is "
              + top
              + " at its starting point. Start where the density is positive.");
    }
    // Were the guess right and the density normal, the fall would average twice the dimension.
    double lowest = top - 6.0 * centre.length - 20;
    double[] direction =
        ZigguratSampler.NormalizedGaussian.of(random).samples(centre.length).toArray();
    double reach = dispersion;
    for (int shrinks = 0; shrinks < MOST_SHRINKS && reach > 0; shrinks++) {
      double[] position = centre.clone();
      metric.move(position, reach, direction);
      double value = density.logDensity(position);
      if (Double.isFinite(value) && value > lowest) {
        return position;
      }
      reach *= SHRINKAGE;
    }
    return centre.clone();
  }
}
