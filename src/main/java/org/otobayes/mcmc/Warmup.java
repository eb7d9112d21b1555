package org.otobayes.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.otobayes.math.Parallel;

/**
 * Adapts the chains together. They stop at fixed iterations, ever further apart, where their recent
 * states are pooled into one metric; the last sixth tunes the step size alone. Since the stops do
 * not depend on timing, neither do the draws.
 */
final class Warmup {
  private static final int FIRST_STOP = 10;
  private static final int EXPLORING_UNTIL = 40;

  /** The metric has settled when an update widens or narrows no axis by more than this. */
  private static final double SETTLED = 2;

  private static final int MOST_EXTENSIONS = 2;

  /** Chains whose steps are within this factor of the median share their mean. */
  private static final double SIMILAR_STEPS = 2;

  private final List<Chain> chains;
  private final OptionalInt fixedLength;
  private final int threads;
  private final Progress progress;
  private Metric metric;
  private int iterations;

  Warmup(List<Chain> chains, Metric first, OptionalInt length, int threads, Progress progress) {
    this.chains = chains;
    this.metric = first;
    this.fixedLength = length;
    this.threads = threads;
    this.progress = progress;
  }

  Metric metric() {
    return metric;
  }

  int iterations() {
    return iterations;
  }

  void run(Sampler sampler) {
    int length = fixedLength.orElse(sampler.defaultWarmup(metric.dimension()));
    boolean randomWalk = sampler instanceof Sampler.Metropolis;
    Pass pass = new Pass(sampler.targetAccept(), randomWalk, length);
    int tuning = Math.min(length, Math.max(FIRST_STOP, length / 6));
    // A random walk learns only as far as it has walked, so its metric is updated more often.
    List<Integer> stops = stops(length - tuning, randomWalk ? 1.25 : 2);
    boolean again = iterations > 0 && !stops.isEmpty();
    double stretch = 1;
    for (int stop : again ? List.of(length - tuning) : stops) {
      pass.advance(stop - pass.done);
      stretch = pass.updateMetric();
    }
    for (int i = 0; i < MOST_EXTENSIONS && fixedLength.isEmpty() && stretch > SETTLED; i++) {
      pass.tally.extend((long) chains.size() * length);
      for (int part : new int[] {length / 2, length - length / 2}) {
        pass.advance(part);
        stretch = pass.updateMetric();
      }
    }
    pass.advance(tuning);
    poolStepSizes();
    iterations += pass.done;
  }

  /** Iterations that grow by {@code ratio} up to {@code last}. */
  private static List<Integer> stops(int last, double ratio) {
    List<Integer> stops = new ArrayList<>();
    for (double stop = last; stop >= FIRST_STOP; stop /= ratio) {
      stops.add(0, (int) stop);
    }
    return stops;
  }

  /** Averages out the noise of tuning, but lets a chain in a different region keep its step. */
  private void poolStepSizes() {
    double[] logs = new double[chains.size()];
    Arrays.setAll(logs, c -> Math.log(chains.get(c).stepSize()));
    double[] sorted = logs.clone();
    Arrays.sort(sorted);
    double median = sorted[(logs.length - 1) / 2];
    List<Chain> similar = new ArrayList<>();
    double sum = 0;
    for (int c = 0; c < logs.length; c++) {
      if (Math.abs(logs[c] - median) < Math.log(SIMILAR_STEPS)) {
        similar.add(chains.get(c));
        sum += logs[c];
      }
    }
    for (Chain chain : similar) {
      chain.setStepSize(Math.exp(sum / similar.size()));
    }
  }

  /** The state of one warm-up or readaptation. */
  private final class Pass {
    private final double target;
    private final boolean randomWalk;
    private final Tally tally;
    private final List<Window> windows = new ArrayList<>();
    private boolean stepUnknown = true;
    private int done;

    Pass(double target, boolean randomWalk, int length) {
      this.target = target;
      this.randomWalk = randomWalk;
      tally = new Tally(progress, Progress.Phase.WARMUP, 0, (long) chains.size() * length);
      int capacity = Math.max(1000, 20 * metric.dimension() / chains.size());
      chains.forEach(chain -> windows.add(new Window(capacity)));
    }

    void advance(int count) {
      Kernel.Stage stage =
          iterations == 0 && done + count <= EXPLORING_UNTIL
              ? Kernel.Stage.EXPLORING
              : Kernel.Stage.ADAPTING;
      Parallel.run(
          chains.size(),
          threads,
          c -> {
            Chain chain = chains.get(c);
            if (stepUnknown) {
              chain.setStepSize(chain.kernel().roughStepSize());
            }
            chain.adapt(count, target, stage, windows.get(c), tally);
          });
      done += count;
      stepUnknown = false;
    }

    /** Re-estimates the metric, and returns how far that stretched it. */
    double updateMetric() {
      List<double[]> draws = new ArrayList<>();
      List<double[]> gradients = new ArrayList<>();
      for (Window window : windows) {
        draws.addAll(window.positions());
        if (!randomWalk) {
          gradients.addAll(window.gradients());
        }
      }
      Optional<? extends Metric.Update<?>> update =
          metric.adapted(draws.toArray(double[][]::new), gradients.toArray(double[][]::new));
      if (update.isEmpty()) {
        return Double.POSITIVE_INFINITY;
      }
      metric = update.get().metric();
      for (Chain chain : chains) {
        chain.kernel().use(metric);
      }
      double stretch = update.get().stretch();
      stepUnknown = stretch > SETTLED;
      return stretch;
    }
  }
}
