package org.otobayes.optim;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.FiniteDifferences;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.BlockCovariance;
import org.otobayes.math.internal.BlockedDensity;
import org.otobayes.math.internal.Blocks;

/**
 * A quasi-Newton search for a local maximum: BFGS, or L-BFGS above 400 coordinates. It measures the
 * scale of each coordinate, so their units do not matter. Whenever it seems to have arrived or gets
 * stuck it measures them again and restarts, and it ends when a restart gains nothing. A {@link
 * BlockedDensity} restarts from its whole curvature, and L-BFGS corrects that.
 *
 * @param maxIterations the most steps taken
 * @param tolerance the search has arrived when the next step promises less than this rise in the
 *     log density
 */
public record Maximiser(int maxIterations, double tolerance) {
  /** Settings that find a log-likelihood to well within 0.001. */
  public static final Maximiser DEFAULTS = new Maximiser(10_000, 1e-9);

  /**
   * Enough to find a mode to start from or to compare with, where its last digits do not matter.
   */
  public static final Maximiser ROUGH = new Maximiser(2000, 1e-4);

  private static final int LARGEST_DENSE = 400;

  /** Measuring the curvature is quicker than learning it, up to dense parts of this order. */
  private static final int LARGEST_MEASURED = 600;

  private static final double LEAST_DAMPING = 1e-6;

  /** Checks the settings. */
  public Maximiser {
    if (maxIterations < 0 || !Double.isFinite(tolerance) || tolerance <= 0) {
      throw new IllegalArgumentException("a search needs iterations and a positive tolerance");
    }
  }

  /** Climbs from {@code start}. An impossible start gives an unconverged result. */
  public Maximum maximise(DifferentiableDensity density, double[] start) {
    return new Search(this, density, start).run(null);
  }

  /**
   * Climbs from {@code start}, given a positive definite guess at the inverse of the negative
   * Hessian, such as the covariance at the maximum of a similar density.
   */
  public Maximum maximise(
      DifferentiableDensity density, double[] start, double[][] inverseHessian) {
    if (inverseHessian.length != start.length) {
      throw new IllegalArgumentException("the inverse Hessian and the start differ in size");
    }
    return new Search(this, density, start).run(inverseHessian);
  }

  /** One search, which stands in for the density so as to count its evaluations. */
  private static final class Search implements DifferentiableDensity {
    /** Progress is judged over this many steps. */
    private static final int STRETCH = 20;

    /** The squared gradient, in units of the scales, below which a point can be called level. */
    private static final double LEVEL = 1e-4;

    private final Maximiser settings;
    private final DifferentiableDensity density;
    private Trial at;
    private int iterations;
    private int evaluations = 1;

    Search(Maximiser settings, DifferentiableDensity density, double[] start) {
      if (start.length != density.dimension()) {
        throw new IllegalArgumentException("the start and the density differ in dimension");
      }
      this.settings = settings;
      this.density = density;
      this.at = new Trial(density, start.clone());
    }

    Maximum run(double @Nullable [][] guess) {
      if (!at.possible()) {
        return new Maximum(at, false, 0, evaluations);
      }
      if (guess != null) {
        climb(new InverseHessian.Dense(guess), Integer.MAX_VALUE);
      }
      if (density instanceof BlockedDensity blocked
          && blocked.blocks().tied() <= LARGEST_MEASURED) {
        return byCurvature(blocked.blocks());
      }
      while (true) {
        double[] scales = FiniteDifferences.scales(this, at.position);
        double[] variances = product(scales, scales);
        double before = at.value;
        boolean ended =
            climb(
                dimension() > LARGEST_DENSE
                    ? new InverseHessian.Limited(vector -> product(variances, vector))
                    : new InverseHessian.Dense(Matrices.diagonal(variances)),
                Integer.MAX_VALUE);
        if (!ended || at.value - before <= negligible()) {
          return new Maximum(at, ended && isLevel(scales), iterations, evaluations);
        }
      }
    }

    /**
     * Measures the curvature afresh whenever the steps since have cost half as much as doing so. It
     * is damped in proportion to the gradient, which keeps steps short where it is flat or bends
     * up.
     */
    private Maximum byCurvature(Blocks blocks) {
      int steps = Math.max(STRETCH, blocks.tied() / 2);
      while (true) {
        Curvature curvature = Curvature.at(this, blocks, at, false);
        double slope = Math.sqrt(Matrices.dot(at.gradient, at.gradient) / dimension());
        BlockCovariance guess = curvature.damped(Math.max(LEAST_DAMPING, slope));
        double before = at.value;
        boolean ended = climb(new InverseHessian.Limited(guess::times), steps);
        if (!ended || at.value - before <= negligible()) {
          return new Maximum(at, ended && isLevel(curvature.scales()), iterations, evaluations);
        }
      }
    }

    private boolean isLevel(double[] scales) {
      double[] slopes = product(scales, at.gradient);
      return Matrices.dot(slopes, slopes) <= Math.max(LEVEL, 10 * negligible());
    }

    /**
     * Takes up to {@code most} steps while more can be gained, or returns false if the search's
     * iterations run out first.
     */
    private boolean climb(InverseHessian inverse, int most) {
      double earlier = at.value;
      for (int steps = 1; ; steps++) {
        double[] direction = inverse.times(at.gradient);
        double promise = Matrices.dot(direction, at.gradient) / 2;
        if (!Double.isFinite(promise) || promise < settings.tolerance || steps > most) {
          return true;
        }
        if (iterations == settings.maxIterations) {
          return false;
        }
        iterations++;
        Trial next = LineSearch.search(this, at, direction, firstLength(direction));
        double[] step = difference(next.position, at.position);
        double[] fall = difference(at.gradient, next.gradient);
        at = next;
        double bend = Matrices.dot(step, fall);
        if (!Double.isFinite(bend) || bend <= 0) {
          return true;
        }
        inverse.update(step, fall);
        if (steps % STRETCH == 0) {
          if (at.value - earlier < negligible() / 10) {
            return true;
          }
          earlier = at.value;
        }
      }
    }

    private double negligible() {
      return 1000 * settings.tolerance + 1e-13 * Math.abs(at.value);
    }

    /** A full step, unless that would fling a coordinate far off, perhaps onto a plateau. */
    private double firstLength(double[] direction) {
      double reach = 1;
      for (int i = 0; i < direction.length; i++) {
        reach = Math.max(reach, Math.abs(direction[i]) / (2 + Math.abs(at.position[i]) / 2));
      }
      return 1 / reach;
    }

    private static double[] product(double[] a, double[] b) {
      double[] result = new double[a.length];
      Arrays.setAll(result, i -> a[i] * b[i]);
      return result;
    }

    private static double[] difference(double[] a, double[] b) {
      double[] result = new double[a.length];
      for (int i = 0; i < a.length; i++) {
        result[i] = a[i] - b[i];
      }
      return result;
    }

    @Override
    public int dimension() {
      return density.dimension();
    }

    @Override
    public double logDensity(double[] position) {
      evaluations++;
      return density.logDensity(position);
    }

    @Override
    public double evaluate(double[] position, double[] gradient) {
      evaluations++;
      return density.evaluate(position, gradient);
    }
  }
}
