package org.otobayes.math.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** Single random draws, for callers whose distribution changes from one to the next. */
public final class Variates {
  private Variates() {}

  /** A gamma variate of scale 1. */
  public static double gamma(UniformRandomProvider random, double shape) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
  }
}
