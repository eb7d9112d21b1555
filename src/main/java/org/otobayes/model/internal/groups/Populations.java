package org.otobayes.model.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.math.Matrices;
import org.otobayes.math.Statistics;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.priors.CompositionLayouts;
import org.otobayes.model.internal.priors.Pilot;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.model.internal.structure.State;
import org.otobayes.model.kernel.Softmax;

/**
 * How the compositions follow from the simplexes. Each <em>pool</em> has one simplex: it is a
 * single population, or under partial pooling all those of one year, which depart from it on the
 * log scale. In a model by sex, the log odds of being female at each age then part a population in
 * two.
 */
public final class Populations {
  private static final int NONE = -1;

  /** The prior median of the yearly step in the log odds of being female. */
  private static final double SEX_SPREAD = 0.3;

  /** That of a population's departure from its pool, in log proportion at one age. */
  private static final double POOL_SPREAD = 0.7;

  /** The index of its first composition, and those of its first departure and first log odds. */
  private record Population(int composition, int pool, int departuresAt, int oddsAt) {}

  private final int ages;
  private final int sexes;
  private final CompositionLayouts layouts;
  private final List<Population> populations = new ArrayList<>();
  private final int poolSpreadAt;

  /** Adds the parameters to {@code effects}. */
  public Populations(
      Structure structure,
      Pilot pilot,
      Observations rows,
      CompositionLayouts layouts,
      Effects effects) {
    AgeRange range = structure.ages();
    this.ages = range.size();
    this.sexes = rows.growthGroups().sexes();
    this.layouts = layouts;
    GrowthScale scale = new GrowthScale(structure, pilot);
    // A long life is parted into about ten steps' worth, and a year class is like its neighbours.
    double step = Math.min(1, 10.0 / ages);
    double[][] walk =
        Effects.matrix(
            ages,
            (i, j) ->
                step * (1 + range.min() + Math.min(i, j)) + 4 * scale.grown(i) * scale.grown(j));
    double[][] smooth =
        Effects.matrix(ages, (i, j) -> i == j ? 1 : 0.75 * Math.exp(-Math.abs(i - j) * step / 3));
    boolean pooled = layouts.pools().stream().anyMatch(pool -> pool.size() > 1);
    this.poolSpreadAt = pooled ? effects.addSpread(QuantityId.named("p"), POOL_SPREAD) : NONE;
    int sexSpreadAt =
        sexes == 2 ? effects.addSpread(QuantityId.named(GrowthEffects.SEX), SEX_SPREAD) : NONE;
    double[][] sexed = sexed(rows);
    for (int pool = 0; pool < layouts.pools().size(); pool++) {
      List<Integer> members = layouts.pools().get(pool);
      for (int c : members) {
        String label =
            rows.compositions().size() == sexes ? "" : rows.compositions().get(c).population();
        double[] p = layouts.ownGuess(c);
        double[] fish = sexed[c];
        double worth = layouts.worth(c);
        int departuresAt =
            members.size() == 1
                ? NONE
                : effects.addBlock(
                    names("p", label, range),
                    poolSpreadAt,
                    smooth,
                    Effects.matrix(ages, (i, j) -> worth * p[i] * ((i == j ? 1 : 0) - p[j])));
        int oddsAt =
            sexes == 1
                ? NONE
                : effects.addBlock(
                    names(GrowthEffects.SEX, label, range),
                    sexSpreadAt,
                    walk,
                    Effects.matrix(
                        ages, (i, j) -> ((i == j ? fish[i] : 0) + fish[ages] * p[i] * p[j]) / 4));
        populations.add(new Population(c, pool, departuresAt, oddsAt));
      }
    }
  }

  /** By a population's first composition, its sexed fish at each age and then those not aged. */
  private double[][] sexed(Observations rows) {
    double[][] fish = new double[rows.compositions().size()][ages + 1];
    for (int row = 0; row < rows.size(); row++) {
      int age = rows.roughAge(row);
      fish[rows.row(row).composition() / sexes * sexes][age < 0 ? ages : age] +=
          rows.row(row).unsexed() ? 0 : rows.count(row);
    }
    return fish;
  }

  private static List<QuantityId> names(String stem, String label, AgeRange range) {
    return IntStream.rangeClosed(range.min(), range.max())
        .mapToObj(QuantityId.named(stem).in(label)::at)
        .toList();
  }

  /** Scales the sexes' rows, which may each have any sum, to the shares that their odds imply. */
  public void weighSexes(State point) {
    for (Population population : sexes == 2 ? populations : List.<Population>of()) {
      double[] females = point.logProportions[population.composition];
      double[] males = point.logProportions[population.composition + 1];
      normalise(females);
      normalise(males);
      double[] malesToOneFemale = new double[ages];
      Arrays.setAll(malesToOneFemale, a -> females[a] - point.theta[population.oddsAt + a]);
      double logOdds = -Statistics.logSumExp(malesToOneFemale);
      double logShare = -Statistics.logSumExp(new double[] {0, -logOdds});
      for (int a = 0; a < ages; a++) {
        females[a] += logShare;
        males[a] += logShare - logOdds;
      }
    }
  }

  private static void normalise(double[] logs) {
    double total = Statistics.logSumExp(logs);
    Arrays.setAll(logs, a -> logs[a] - total);
  }

  /** The log proportions of each pool's simplex that give this point, or come nearest to it. */
  public double[][] centres(State point) {
    double[][] centres = new double[layouts.pools().size()][];
    for (Population population : populations) {
      double[] logs = point.logProportions[population.composition].clone();
      for (int a = 0; sexes == 2 && a < ages; a++) {
        logs[a] =
            Statistics.logSumExp(
                new double[] {logs[a], point.logProportions[population.composition + 1][a]});
      }
      if (population.departuresAt == NONE) {
        centres[population.pool] = logs;
      } else {
        Arrays.setAll(logs, a -> Math.exp(logs[a] - point.theta[population.departuresAt + a]));
        double[] sum =
            Objects.requireNonNullElseGet(centres[population.pool], () -> new double[ages]);
        Matrices.addScaled(1 / Arrays.stream(logs).sum(), logs, sum);
        centres[population.pool] = sum;
      }
    }
    for (int pool = 0; pool < centres.length; pool++) {
      int size = layouts.pools().get(pool).size();
      if (size > 1) {
        centres[pool] = Arrays.stream(centres[pool]).map(sum -> Math.log(sum / size)).toArray();
      }
    }
    return centres;
  }

  /**
   * The prior as so many fish, by composition and age. A pool's proportions count as the Dirichlet
   * under which its common ages vary as much as its departures do.
   */
  public double[][] priorFish(State point) {
    double[][] centres = centres(point);
    double[][] fish = new double[point.logProportions.length][ages];
    for (Population population : populations) {
      double[] both;
      if (population.departuresAt == NONE) {
        both = layouts.priorFish(population.pool, centres[population.pool]);
      } else {
        double[] p = Arrays.stream(centres[population.pool]).map(Math::exp).toArray();
        double total = 1 / (Math.pow(point.theta[poolSpreadAt], 2) * Matrices.dot(p, p));
        both = Arrays.stream(p).map(share -> total * share).toArray();
      }
      for (int a = 0; a < ages; a++) {
        double female = sexes == 1 ? 1 : 1 / (1 + Math.exp(-point.theta[population.oddsAt + a]));
        fish[population.composition + sexes - 1][a] = both[a] * (1 - female);
        fish[population.composition][a] = both[a] * female;
      }
    }
    return fish;
  }

  public Composer composer() {
    return new Composer();
  }

  /** The working memory for one thread. */
  public final class Composer {
    /** Where callers write each simplex's log proportions. */
    public final double[][] centres = new double[layouts.pools().size()][ages];

    /** The derivatives by those, after {@link #pullBack}. */
    public final double[][] byCentres = new double[centres.length][ages];

    private final double[][] proportions = new double[populations.size()][ages];
    private final double[][] female = new double[populations.size()][ages];
    private final double[] byLog = new double[ages];

    private Composer() {}

    /** Writes the point's log proportions, from the centres and its parameters. */
    public void compose(State point) {
      for (int i = 0; i < proportions.length; i++) {
        Population population = populations.get(i);
        double[] logs = point.logProportions[population.composition];
        System.arraycopy(centres[population.pool], 0, logs, 0, ages);
        if (population.departuresAt != NONE) {
          for (int a = 0; a < ages; a++) {
            logs[a] += point.theta[population.departuresAt + a];
            proportions[i][a] = logs[a];
          }
          double total = Softmax.normalise(proportions[i]);
          for (int a = 0; a < ages; a++) {
            logs[a] -= total;
          }
        }
        for (int a = 0; sexes == 2 && a < ages; a++) {
          double logOdds = point.theta[population.oddsAt + a];
          female[i][a] = 1 / (1 + Math.exp(-logOdds));
          logs[a] += Math.log(female[i][a]);
          point.logProportions[population.composition + 1][a] = logs[a] - logOdds;
        }
      }
    }

    /** Passes the derivatives by the log proportions on to the centres and the parameters. */
    public void pullBack(State gradient) {
      for (double[] row : byCentres) {
        Arrays.fill(row, 0);
      }
      for (int i = 0; i < proportions.length; i++) {
        Population population = populations.get(i);
        double total = 0;
        for (int a = 0; a < ages; a++) {
          byLog[a] = gradient.logProportions[population.composition][a];
          if (sexes == 2) {
            double byMales = gradient.logProportions[population.composition + 1][a];
            byLog[a] += byMales;
            gradient.theta[population.oddsAt + a] += byLog[a] * (1 - female[i][a]) - byMales;
          }
          total += byLog[a];
        }
        for (int a = 0; population.departuresAt != NONE && a < ages; a++) {
          byLog[a] -= total * proportions[i][a];
          gradient.theta[population.departuresAt + a] += byLog[a];
        }
        Matrices.addScaled(1, byLog, byCentres[population.pool]);
      }
    }
  }
}
