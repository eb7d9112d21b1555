package org.otobayes.mcmc;

/** Hears how far a run has got. Calls come from the chains' threads, one at a time. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing. */
  Progress NONE = (phase, done, total) -> {};

  /** What the chains are doing. */
  enum Phase {
    WARMUP,
    SAMPLING
  }

  /**
   * {@code done} of the {@code total} iterations of this phase are over, counting all chains. A
   * request for more draws raises the total. An exception thrown here ends the run.
   */
  void update(Phase phase, long done, long total);

  /** The run now means to end with this many draws, counting all chains. It may never be called. */
  default void expect(long draws) {}
}
