package org.otobayes.assessment.raising;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.assessment.raising.Resampling.Unit;
import org.otobayes.data.Fish;

/**
 * The fish of one population, summed by sampling unit and slot. A class is an age of one of the
 * population's compositions, of which there are two if the sexes are parted. There is a slot for
 * each class, for fish known to be in it, and then one for each of the model's rows of other fish.
 */
final class Tally {
  final List<Integer> compositions;
  final int ages;
  final boolean raised;

  /** By composition; empty if mean sizes are not wanted. */
  final List<BodySizes> sizes;

  /** The randomly sampled fish. */
  final List<Cell> cells = new ArrayList<>();

  /** How many fish of each of the model's rows each unit gave, the length-stratified included. */
  final Map<Source, Double> sources = new LinkedHashMap<>();

  /** The number of randomly sampled fish. */
  double fish;

  /** The place of its hauls among the sampling frame's groups; -1 without a table of hauls. */
  int group = -1;

  private final Map<Integer, Integer> slotOfRow = new LinkedHashMap<>();
  private final Map<Source, Cell> index = new HashMap<>();

  /** A unit, and a row or a slot. */
  record Source(Unit unit, int place) {}

  /** The fish of one slot in one unit. */
  static final class Cell {
    final Unit unit;
    final int slot;
    final double[] amounts;
    double weight;
    double squares;

    private Cell(Unit unit, int slot, int amounts) {
      this.unit = unit;
      this.slot = slot;
      this.amounts = new double[amounts];
    }
  }

  Tally(List<Integer> compositions, int ages, boolean raised, List<BodySizes> sizes) {
    this.compositions = compositions;
    this.ages = ages;
    this.raised = raised;
    this.sizes = sizes;
  }

  int classes() {
    return compositions.size() * ages;
  }

  /** The slot of a row of fish whose class is uncertain. */
  int slotOf(int row) {
    return slotOfRow.computeIfAbsent(row, r -> slots());
  }

  int slots() {
    return classes() + slotOfRow.size();
  }

  /** The rows of the slots that follow the classes. */
  int[] uncertainRows() {
    return slotOfRow.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Adds a random fish, which could belong to these of the model's compositions. */
  void add(Unit unit, int slot, Fish one, double factor, List<Integer> possible) {
    Cell cell =
        index.computeIfAbsent(
            new Source(unit, slot),
            place -> {
              cells.add(new Cell(unit, slot, sizes.isEmpty() ? 0 : BodySizes.AMOUNTS));
              return cells.get(cells.size() - 1);
            });
    fish += one.count();
    cell.weight += one.count() * factor;
    cell.squares += one.count() * factor * factor;
    for (int k = 0; k < sizes.size(); k++) {
      if (possible.contains(compositions.get(k))) {
        sizes.get(k).add(one, one.count() * factor / possible.size(), cell.amounts);
      }
    }
  }

  /** Kish's effective number of fish in each slot. */
  double[] kish() {
    double[] sums = new double[slots()];
    double[] squares = new double[sums.length];
    for (Cell cell : cells) {
      sums[cell.slot] += cell.weight;
      squares[cell.slot] += cell.squares;
    }
    for (int s = 0; s < sums.length; s++) {
      sums[s] = squares[s] > 0 ? sums[s] * sums[s] / squares[s] : 0;
    }
    return sums;
  }
}
