package org.otobayes.fit;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.Parallel;
import org.otobayes.math.Streams;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Space;
import org.otobayes.optim.Maximiser;
import org.otobayes.optim.Maximum;

/** Climbs a model's density from several starts: the data's, the prior's, and scattered ones. */
final class Modes {
  /** Aged fish leave a mixture few modes. */
  private static final int STARTS = 4;

  /** Without them, any mode of the lengths can belong to any age. */
  private static final int STARTS_WITHOUT_AGES = 16;

  /** The streams of a seed from here on serve the starts; the chains have the first ones. */
  private static final int FIRST_STREAM = 1000;

  private Modes() {}

  /** The usual number of starts for this model. */
  static int starts(Model model) {
    return model.ordersMeans() ? STARTS_WITHOUT_AGES : STARTS;
  }

  /** Where each of the starts from {@code from} up to {@code to} ended, highest first. */
  static List<Maximum> search(
      Model model, Space space, Maximiser maximiser, int from, int to, long seed, int threads) {
    double[] fromData = space.position(model.start(Parameter::start));
    double[] fromPrior = space.position(model.start(Parameter::centre));
    double scatter = model.ordersMeans() ? 1 : 0.5;
    return Parallel.map(
            to - from,
            threads,
            index -> {
              int attempt = from + index;
              DifferentiableDensity density = space.density(false);
              double[] start = attempt % 2 == 0 ? fromData : fromPrior;
              if (attempt >= 2 || !Double.isFinite(density.logDensity(start))) {
                start =
                    scattered(density, start, scatter, Streams.of(seed, FIRST_STREAM + attempt));
              }
              return maximiser.maximise(density, start);
            })
        .stream()
        .filter(maximum -> Double.isFinite(maximum.value()))
        .sorted(Comparator.comparingDouble(Maximum::value).reversed())
        .toList();
  }

  private static double[] scattered(
      DifferentiableDensity density, double[] centre, double sd, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] start = new double[centre.length];
    for (int attempt = 0; attempt < 50; attempt++) {
      for (int i = 0; i < start.length; i++) {
        start[i] = centre[i] + sd * normal.sample();
      }
      if (Double.isFinite(density.logDensity(start))) {
        break;
      }
    }
    return start;
  }
}
