package org.otobayes.model.internal.lengths;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Space;
import org.otobayes.model.Variable;
import org.otobayes.optim.Maximiser;
import org.otobayes.optim.Maximum;

/**
 * Decides how far the aged fish bear the mixture out.
 *
 * <p>The likelihood is that of ages given lengths, times a power of that of the lengths. As the
 * power rises from 0 the posterior mode leaves the key's and travels towards the mixture's. It is
 * allowed to go until the ages given lengths are clearly less probable than at their own mode, so
 * the lengths choose among the keys that the aged fish support and never overrule them.
 */
public final class LengthWorth {
  /**
   * The worths tried in turn, in lengths for each aged fish. The least is always allowed, since a
   * key alone does not place the growth curve. Beyond the most, lengths add little precision, and
   * the bias of a misfit too small to detect goes on growing.
   */
  private static final double[] WORTHS = {0.1, 0.3, 1, 3};

  /** The fall in log posterior allowed for growth, and for each composition. */
  private static final double FALL_FOR_GROWTH = 3;

  private static final double FALL_FOR_A_COMPOSITION = 2;

  /** A move is harmless below this share of the aged fish's own sampling variance. */
  private static final double HARMLESS = 0.01;

  private LengthWorth() {}

  /**
   * The weight on each composition's length frequency, and the corrections to the key under them.
   *
   * @param weighted gives the model at any weights, with no corrections
   */
  public static Weighting choose(LengthCounts counts, Function<double[], Model> weighted) {
    double[] least = counts.weights(WORTHS[0]);
    if (Arrays.equals(least, counts.mixture())) {
      return Weighting.of(least);
    }
    Model key = weighted.apply(counts.weights(0));
    Space space = key.posterior();
    DifferentiableDensity support = space.density(false);
    Maximum base = Maximiser.ROUGH.maximise(support, space.position(key.start(Parameter::start)));
    if (!Double.isFinite(base.value())) {
      base = Maximiser.ROUGH.maximise(support, space.position(key.start(Parameter::centre)));
    }
    if (!Double.isFinite(base.value())) {
      return Weighting.of(least);
    }
    double[] position = base.position();
    double[] before = key.values(space.point(position));
    double allowed = FALL_FOR_GROWTH + FALL_FOR_A_COMPOSITION * counts.agedCompositions();
    double worth = 0;
    double strain = 0;
    for (double next : WORTHS) {
      double[] weights = counts.weights(next);
      double[] from = position;
      double[] to =
          Maximiser.ROUGH
              .maximise(weighted.apply(weights).posterior().density(false), from)
              .position();
      double nextStrain =
          Math.min(
              (base.value() - support.logDensity(to)) / allowed,
              move(key, counts, before, key.values(space.point(to))) / HARMLESS);
      double part =
          worth == 0 || nextStrain <= 1
              ? 1
              : Double.isFinite(nextStrain) ? (1 - strain) / (nextStrain - strain) : 0;
      // Rounding keeps the last digits of the searches out of the model.
      worth = Math.rint(100 * (worth + part * (next - worth))) / 100;
      position =
          IntStream.range(0, to.length)
              .mapToDouble(i -> from[i] + part * (to[i] - from[i]))
              .toArray();
      strain = nextStrain;
      if (!(strain <= 1) || Arrays.equals(weights, counts.mixture())) {
        break;
      }
    }
    return new Weighting(counts.weights(worth), ClassCorrections.of(key, space.point(position)));
  }

  /** The squared distance between two sets of compositions, over the aged fish's variance. */
  private static double move(Model model, LengthCounts counts, double[] from, double[] to) {
    var names = model.variables().stream().map(Variable::name).toList();
    double distance = 0;
    double variance = 0;
    for (int c = 0; c < model.compositions().size(); c++) {
      if (!model.compositions().get(c).nuisance() && counts.aged(c) > 0) {
        int at = names.indexOf(model.compositions().get(c).variable(model.ages().min()));
        for (int v = at; v < at + model.ages().size(); v++) {
          distance += (to[v] - from[v]) * (to[v] - from[v]);
          variance += from[v] * (1 - from[v]) / counts.aged(c);
        }
      }
    }
    return variance > 0 ? distance / variance : Double.POSITIVE_INFINITY;
  }
}
