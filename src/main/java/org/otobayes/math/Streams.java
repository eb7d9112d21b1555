package org.otobayes.math;

import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Internal. Reproducible random numbers: one stream for each chain or replicate, so that results do
 * not depend on which thread does the work.
 */
public final class Streams {
  private Streams() {}

  /**
   * Stream {@code index} of {@code seed}, made in constant time. The streams of a seed are LXM
   * generators with different additive constants, so they never overlap. A stream belongs to one
   * thread.
   */
  public static JumpableUniformRandomProvider of(long seed, long index) {
    long key = derive(seed, index);
    SplitMix64 state = new SplitMix64(key);
    long addend = ((new SplitMix64(seed).nextLong() + index) << 1) | 1;
    return new L64X128Mix(addend, state.nextLong(), state.nextLong(), state.nextLong());
  }

  /** A seed for part {@code index} of a job, such as a replicate that runs chains of its own. */
  public static long derive(long seed, long index) {
    return new SplitMix64(new SplitMix64(seed).nextLong() ^ index).nextLong();
  }
}
