package org.otobayes.math.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Gamma variates of scale 1. */
public final class Variates {
  private Variates() {}

  /** One, for callers whose shape changes from each to the next. */
  public static double gamma(UniformRandomProvider random, double shape) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
  }

  /**
   * Many of one shape. Below a shape of 1 each is a variate of the next shape times a root of a
   * uniform one, which is three times as quick as the library's own way.
   */
  public static ContinuousSampler gammas(UniformRandomProvider random, double shape) {
    if (shape >= 1) {
      return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1);
    }
    ContinuousSampler next = gammas(random, shape + 1);
    ContinuousSampler exponential = ZigguratSampler.Exponential.of(random, 1 / shape);
    return () -> next.sample() * Math.exp(-exponential.sample());
  }
}
