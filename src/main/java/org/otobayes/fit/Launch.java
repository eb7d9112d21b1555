package org.otobayes.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otobayes.error.InputException;
import org.otobayes.fit.internal.Floors;
import org.otobayes.math.internal.BlockCovariance;
import org.otobayes.math.internal.BlockMatrix;
import org.otobayes.mcmc.Start;
import org.otobayes.model.Model;
import org.otobayes.model.Space;
import org.otobayes.optim.Curvature;
import org.otobayes.optim.Maximiser;
import org.otobayes.optim.Maximum;

/**
 * Where a model's chains begin: around every mode that could matter, so that R-hat shows if they
 * disagree, and in coordinates fitted to the best of them.
 *
 * @param space the coordinates
 * @param start the modes and the covariance at the best
 * @param notes what the user should know about the modes
 */
record Launch(Space space, Start start, List<String> notes) {
  /** A mode this far below the best, in log density, could still hold a share of the posterior. */
  private static final double COMPARABLE = 5;

  /** Modes this many standard deviations apart are different ones. */
  private static final double DISTINCT = 4;

  static Launch of(Model model, long seed, int threads) {
    Space first = model.posterior();
    List<Maximum> modes =
        Modes.search(model, first, Maximiser.ROUGH, 0, Modes.starts(model), seed, threads);
    if (modes.isEmpty()) {
      throw new InputException(
          "the data are impossible under this model at every starting value tried. Check the fixed"
              + " values and bounds among the priors.");
    }
    double[] best = modes.get(0).position();
    Curvature curvature = Curvature.at(first.density(false), best);
    Space space = first.straightened(best, curvature.covarianceInBlocks(), curvature.inBlocks());
    List<double[]> centres =
        comparable(modes, curvature.inBlocks()).stream()
            .map(
                mode ->
                    Maximiser.ROUGH
                        .maximise(space.density(false), space.position(first.point(mode)))
                        .position())
            .toList();
    BlockCovariance covariance =
        Curvature.at(space.density(false), centres.get(0)).covarianceInBlocks();
    List<String> notes =
        new Floors(model, first.point(best)).note("the posterior").stream().toList();
    return new Launch(space, Start.around(centres).withCovariance(covariance), notes);
  }

  /** The best mode, and those that differ from it and are nearly as high. */
  private static List<double[]> comparable(List<Maximum> modes, BlockMatrix precision) {
    List<double[]> centres = new ArrayList<>();
    for (Maximum mode : modes) {
      double[] position = mode.position();
      if (centres.isEmpty()
          || (mode.converged()
              && mode.value() > modes.get(0).value() - COMPARABLE
              && centres.stream()
                  .allMatch(other -> distance(position, other, precision) > DISTINCT))) {
        centres.add(position);
      }
    }
    return centres;
  }

  private static double distance(double[] first, double[] second, BlockMatrix precision) {
    double[] gap = new double[first.length];
    Arrays.setAll(gap, i -> first[i] - second[i]);
    return Math.sqrt(precision.quadratic(gap));
  }
}
