package org.otobayes.mcmc;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.math.Draws;
import org.otobayes.math.Parallel;

/**
 * Warmed-up chains and the draws that they have made so far. Asking for {@code n} draws and then
 * {@code m} gives the same as asking for {@code n + m}. Several threads may read at once, but not
 * while one samples or adapts. Chains whose density has thrown an exception cannot be used again.
 */
public final class Chains {
  private final List<Chain> chains;
  private final Warmup warmup;
  private final int threads;
  private final Progress progress;
  private Sampler sampler;
  private int iterations;

  Chains(List<Chain> chains, Warmup warmup, Sampler sampler, int threads, Progress progress) {
    this.chains = chains;
    this.warmup = warmup;
    this.sampler = sampler;
    this.threads = threads;
    this.progress = progress;
  }

  /**
   * Adds {@code more} draws to every chain.
   *
   * @return these chains
   */
  public Chains sample(int more) {
    if (more < 1) {
      throw new InputException("The number of draws is " + more + ". Use 1 or more.");
    }
    long total = count() * ((long) iterations + more);
    long most = Limits.DRAWN_VALUES / (dimension() + Statistic.values().length);
    if (total > most) {
      throw new InputException(
          total + " draws are too many to keep. Ask for at most " + most / count() + " a chain.");
    }
    Tally tally = new Tally(progress, Progress.Phase.SAMPLING, (long) count() * iterations, total);
    Parallel.run(count(), threads, c -> chains.get(c).sample(more, tally));
    iterations += more;
    return this;
  }

  /**
   * Discards the draws and adapts again, from the present positions and metric, to another target
   * acceptance. A higher target is the first remedy for divergences.
   *
   * @return these chains
   */
  public Chains readapt(double targetAccept) {
    sampler = sampler.withTargetAccept(targetAccept);
    chains.forEach(Chain::discardDraws);
    iterations = 0;
    warmup.run(sampler);
    return this;
  }

  /** The sampler, with the target acceptance now in force. */
  public Sampler sampler() {
    return sampler;
  }

  /** The number of chains. */
  public int count() {
    return chains.size();
  }

  /** The number of draws in each chain. */
  public int iterations() {
    return iterations;
  }

  /** The iterations that each chain has spent adapting, any readaptation included. */
  public int warmupIterations() {
    return warmup.iterations();
  }

  /** The length of a position. */
  public int dimension() {
    return warmup.metric().dimension();
  }

  /** A copy of one draw. Both numbers count from 0. */
  public double[] position(int chain, int iteration) {
    return chains.get(chain).position(iteration).clone();
  }

  /** The step size of a chain, in units of the metric. */
  public double stepSize(int chain) {
    return chains.get(chain).stepSize();
  }

  /** The adapted metric, as a covariance. It can start a run on a similar density. */
  public double[][] covariance() {
    return warmup.metric().covariance();
  }

  /** The gradients taken by all chains, warm-up included. Metropolis takes none. */
  public long gradients() {
    return chains.stream().mapToLong(chain -> chain.kernel().gradients()).sum();
  }

  /** The calls of the density by all chains, those for finite differences included. */
  public long evaluations() {
    return chains.stream().mapToLong(chain -> chain.kernel().evaluations()).sum();
  }

  /** The number of draws whose trajectory diverged. */
  public int divergences() {
    int found = 0;
    for (Chain chain : chains) {
      for (int i = 0; i < iterations; i++) {
        found += (int) chain.statistic(Statistic.DIVERGENT, i);
      }
    }
    return found;
  }

  /**
   * The greatest ratio, over the coordinates, of the standard deviation of all the draws to that
   * within chains. It is a quick sign of chains in different places, and no substitute for R-hat.
   */
  public double spread() {
    double greatest = 1;
    for (int j = 0; j < dimension(); j++) {
      SummaryStatistics means = new SummaryStatistics();
      double within = 0;
      for (Chain chain : chains) {
        double sum = 0;
        double squares = 0;
        double origin = chain.position(0)[j];
        for (int i = 0; i < iterations; i++) {
          double offset = chain.position(i)[j] - origin;
          sum += offset / iterations;
          squares += offset * offset / iterations;
        }
        means.addValue(origin + sum);
        within += (squares - sum * sum) / count();
      }
      greatest = Math.max(greatest, Math.sqrt(1 + means.getVariance() / within));
    }
    return greatest;
  }

  /**
   * The sampler's columns alone: {@code lp__}, {@code accept_stat__} and {@code stepsize__}; for
   * NUTS {@code treedepth__}; for NUTS and HMC {@code n_leapfrog__}, {@code divergent__} and {@code
   * energy__}.
   */
  public Draws samplerColumns() {
    return table(List.of());
  }

  /** The sampler's columns, then the coordinates under these names. */
  public Draws draws(List<String> names) {
    if (names.size() != dimension()) {
      throw new IllegalArgumentException(names.size() + " names for " + dimension() + " columns");
    }
    return table(names);
  }

  private Draws table(List<String> coordinates) {
    List<Statistic> statistics = Statistic.of(sampler);
    List<String> names = new ArrayList<>();
    statistics.forEach(statistic -> names.add(statistic.column()));
    names.addAll(coordinates);
    double[][] columns = new double[names.size()][count() * iterations];
    for (int draw = 0; draw < columns[0].length; draw++) {
      Chain chain = chains.get(draw / iterations);
      int column = 0;
      for (Statistic statistic : statistics) {
        columns[column++][draw] = chain.statistic(statistic, draw % iterations);
      }
      double[] position = chain.position(draw % iterations);
      for (int j = 0; column < columns.length; j++) {
        columns[column++][draw] = position[j];
      }
    }
    return Draws.wrap(names, count(), columns);
  }
}
