package org.otobayes.assessment.raising;

import java.util.Arrays;
import org.otobayes.math.internal.PairSums;

/** One amount of some cells, laid out in arrays so that many replicates sum it at once. */
final class Sums {
  /** Cells go by slot within runs of this many units, whose multipliers then stay in the cache. */
  private static final int UNITS_IN_RUN = 64;

  private final int[] units;
  private final int[] slots;
  private final double[] amounts;

  /** The amount in each slot, as sampled. */
  final double[] plain;

  /** {@code cells} are by unit and then slot. */
  Sums(PairSums cells, int slotCount, int amount) {
    int[] some =
        Arrays.stream(cells.byFirst()).filter(cell -> cells.sum(cell, amount) != 0).toArray();
    long[] order = new long[some.length];
    int from = 0;
    for (int i = 0; i < some.length; i++) {
      order[i] = (long) cells.second(some[i]) << 32 | some[i];
      if (i + 1 == some.length
          || cells.first(some[i + 1]) / UNITS_IN_RUN != cells.first(some[i]) / UNITS_IN_RUN) {
        Arrays.sort(order, from, i + 1);
        from = i + 1;
      }
    }
    this.units = new int[some.length];
    this.slots = new int[some.length];
    this.amounts = new double[some.length];
    for (int i = 0; i < some.length; i++) {
      units[i] = cells.first((int) order[i]);
      slots[i] = cells.second((int) order[i]);
      amounts[i] = cells.sum((int) order[i], amount);
    }
    this.plain = new double[slotCount];
    for (int i = 0; i < amounts.length; i++) {
      plain[slots[i]] += amounts[i];
    }
  }

  /**
   * By replicate, the amount in each slot, with each unit counted as often as its multiplier says.
   *
   * @param multipliers by unit, then replicate
   */
  double[][] byReplicate(double[][] multipliers, int replicates) {
    double[][] bySlot = new double[plain.length][replicates];
    int i = 0;
    while (i < amounts.length) {
      boolean pair = i + 1 < amounts.length && slots[i + 1] == slots[i];
      int next = pair ? i + 1 : i;
      addTwo(
          amounts[i],
          multipliers[units[i]],
          pair ? amounts[next] : 0,
          multipliers[units[next]],
          bySlot[slots[i]]);
      i = next + 1;
    }
    double[][] sums = new double[replicates][plain.length];
    for (int s = 0; s < plain.length; s++) {
      for (int r = 0; r < replicates; r++) {
        sums[r][s] = bySlot[s][r];
      }
    }
    return sums;
  }

  /** Apart from {@link #add}, whose arrays are short, so that it is compiled for long ones. */
  private static void addTwo(double a, double[] x, double b, double[] y, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += a * x[i] + b * y[i];
    }
  }

  /** Adds a multiple of {@code values} to {@code sums}. */
  static void add(double times, double[] values, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += times * values[i];
    }
  }

  static double of(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
