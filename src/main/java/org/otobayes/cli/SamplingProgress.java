package org.otobayes.cli;

import org.jspecify.annotations.Nullable;

/**
 * Shows a sampler's progress on a terminal, as one bar for warm-up and another for the draws, with
 * the time left until both are done.
 */
final class SamplingProgress implements org.otobayes.mcmc.Progress, AutoCloseable {
  private final TimeLeft time = new TimeLeft();
  private @Nullable Phase phase;
  private @Nullable Progress bar;
  private long start;
  private long expected;
  private long steps;
  private long lastDone;

  @Override
  public void expect(long draws) {
    expected = draws;
  }

  @Override
  public void update(Phase now, long done, long total) {
    boolean warming = now == Phase.WARMUP;
    if (bar == null || now != phase) {
      close();
      start = phase == null ? System.nanoTime() : start;
      phase = now;
      lastDone = done;
      bar = Progress.forecast(warming ? "Warming up" : "Sampling", total);
    }
    steps += Math.max(0, done - lastDone);
    lastDone = done;
    long end = warming ? total : Math.max(total, expected);
    bar.update(done, end);
    bar.say(
        time.after(
            (System.nanoTime() - start) / 1e9, steps, end - done + (warming ? expected : 0)));
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
