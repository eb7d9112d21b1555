package org.otobayes.assessment.raising;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.Variates;

/**
 * The Bayesian bootstrap of sampling units within strata. A unit is a haul, or some fish that are
 * alike and name no haul.
 *
 * <p>The multipliers of a stratum of n members sum to n, so the stratum keeps its effort while its
 * share of the catch varies. Dirichlet weights of 1 would give (n - 1) / (n + 1) of the unbiased
 * variance; weights of (n - 2) / n give all of it, and with two members that is the toss of a coin.
 * The variance is itself an estimate, so each draw scales it by df / chi-squared, as Student's t
 * does.
 */
final class Resampling {
  /** Below this Dirichlet weight, one member takes practically everything. */
  private static final double ALL_TO_ONE = 0.01;

  private final Map<Object, Stratum> strata = new LinkedHashMap<>();
  private final List<Unit> units = new ArrayList<>();
  private final Map<Object, Integer> surveys = new LinkedHashMap<>();

  /** The units that are resampled together. */
  static final class Stratum {
    final List<Unit> units = new ArrayList<>();
    final int survey;
    double members;

    /** What the variance is multiplied by, to cover strata that have none of their own. */
    double inflation = 1;

    private Stratum(int survey) {
      this.survey = survey;
    }
  }

  /** One haul, or {@code members} fish that share a multiplier. */
  static final class Unit {
    final int index;
    final Stratum stratum;
    final boolean isHaul;
    private double members;

    private Unit(int index, Stratum stratum, boolean isHaul) {
      this.isHaul = isHaul;
      this.index = index;
      this.stratum = stratum;
    }

    void add(double count) {
      members += count;
      stratum.members += count;
    }
  }

  /**
   * A new haul, or a new unit with no fish yet. The strata of one {@code survey} pool their degrees
   * of freedom.
   */
  Unit newUnit(Object survey, Object stratumKey, boolean isHaul) {
    int number = surveys.computeIfAbsent(survey, s -> surveys.size());
    Stratum stratum = strata.computeIfAbsent(List.of(number, stratumKey), k -> new Stratum(number));
    Unit unit = new Unit(units.size(), stratum, isHaul);
    unit.add(isHaul ? 1 : 0);
    stratum.units.add(unit);
    units.add(unit);
    return unit;
  }

  Unit unit(int index) {
    return units.get(index);
  }

  int size() {
    return units.size();
  }

  /**
   * The covariance, summed over the classes, of two sums of units' amounts times their multipliers.
   * A unit that is not listed has none.
   */
  static double covariance(Map<Unit, double[]> first, Map<Unit, double[]> second) {
    double sum = 0;
    for (Map.Entry<Unit, double[]> entry : first.entrySet()) {
      Unit unit = entry.getKey();
      double n = unit.stratum.members;
      double[] other = second.get(unit);
      if (other != null) {
        sum += Matrices.dot(entry.getValue(), other) / unit.members * (n > 1 ? n / (n - 1) : 1);
      }
    }
    Map<Stratum, double[]> others = byStratum(second);
    for (Map.Entry<Stratum, double[]> entry : byStratum(first).entrySet()) {
      double[] other = others.get(entry.getKey());
      if (other != null && entry.getKey().members > 1) {
        sum -= Matrices.dot(entry.getValue(), other) / (entry.getKey().members - 1);
      }
    }
    return sum;
  }

  private static Map<Stratum, double[]> byStratum(Map<Unit, double[]> amounts) {
    Map<Stratum, double[]> sums = new LinkedHashMap<>();
    amounts.forEach(
        (unit, own) ->
            Sums.add(1, own, sums.computeIfAbsent(unit.stratum, s -> new double[own.length])));
    return sums;
  }

  /** Writes one multiplier for each unit, with expectation 1. */
  void draw(UniformRandomProvider random, double[] multipliers) {
    double[] scale = new double[surveys.size()];
    for (Stratum stratum : strata.values()) {
      scale[stratum.survey] += Math.max(1, stratum.members - 1);
    }
    for (int s = 0; s < scale.length; s++) {
      double freedom = scale[s];
      scale[s] = freedom == 0 ? 1 : freedom / (2 * Variates.gamma(random, freedom / 2));
    }
    for (Stratum stratum : strata.values()) {
      double n = stratum.members;
      if (n <= 1) {
        // A lone haul's variance is then its squared departure from the whole composition.
        stratum.units.forEach(unit -> multipliers[unit.index] = Variates.gamma(random, 1));
      } else {
        double weight =
            n <= 2 ? 0 : ((n - 1) / (scale[stratum.survey] * stratum.inflation) - 1) / n;
        share(stratum, weight, random, multipliers);
      }
    }
  }

  private static void share(
      Stratum stratum, double weight, UniformRandomProvider random, double[] multipliers) {
    double sum = 0;
    if (weight * stratum.members >= ALL_TO_ONE) {
      ContinuousSampler single = Variates.gammas(random, weight);
      for (Unit unit : stratum.units) {
        multipliers[unit.index] =
            unit.members == 1 ? single.sample() : Variates.gamma(random, weight * unit.members);
        sum += multipliers[unit.index];
      }
    }
    if (sum < 1e-250) {
      double chosen = random.nextDouble() * stratum.members;
      for (Unit unit : stratum.units) {
        multipliers[unit.index] = chosen >= 0 && chosen < unit.members ? 1 : 0;
        chosen -= unit.members;
      }
      sum = 1;
    }
    for (Unit unit : stratum.units) {
      multipliers[unit.index] *= stratum.members / (sum * unit.members);
    }
  }
}
