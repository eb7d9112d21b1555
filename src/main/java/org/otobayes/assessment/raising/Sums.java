package org.otobayes.assessment.raising;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.otobayes.assessment.raising.Tally.Cell;

/** One amount of some cells, laid out in arrays so that many replicates sum it at once. */
final class Sums {
  private final int[] units;
  private final int[] slots;
  private final double[] amounts;

  /** The amount in each slot, as sampled. */
  final double[] plain;

  Sums(List<Cell> cells, int slotCount, ToDoubleFunction<Cell> amount) {
    List<Cell> some =
        cells.stream()
            .filter(cell -> amount.applyAsDouble(cell) != 0)
            .sorted(Comparator.comparingInt(cell -> cell.unit.index))
            .toList();
    this.units = some.stream().mapToInt(cell -> cell.unit.index).toArray();
    this.slots = some.stream().mapToInt(cell -> cell.slot).toArray();
    this.amounts = some.stream().mapToDouble(amount).toArray();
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
    for (int i = 0; i < amounts.length; i++) {
      add(amounts[i], multipliers[units[i]], bySlot[slots[i]]);
    }
    double[][] sums = new double[replicates][plain.length];
    for (int s = 0; s < plain.length; s++) {
      for (int r = 0; r < replicates; r++) {
        sums[r][s] = bySlot[s][r];
      }
    }
    return sums;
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
