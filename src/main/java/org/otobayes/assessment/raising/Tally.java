package org.otobayes.assessment.raising;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otobayes.assessment.raising.Resampling.Unit;
import org.otobayes.data.Fish;
import org.otobayes.math.internal.PairSums;

/**
 * The fish of one population, summed by sampling unit and slot. A class is an age of one of the
 * population's compositions, of which there are two if the sexes are parted. There is a slot for
 * each class, for fish known to be in it, and then one for each of the model's rows of other fish.
 */
final class Tally {
  /** The amounts of a cell: its raised fish, their factors' squares, and any behind mean sizes. */
  static final int WEIGHT = 0;

  static final int SQUARES = 1;
  static final int SIZES = 2;

  final List<Integer> compositions;
  final int ages;
  final boolean raised;

  /** By composition; empty if mean sizes are not wanted. */
  final List<BodySizes> sizes;

  /** The randomly sampled fish, by unit and then slot. */
  final PairSums cells;

  /** How many fish of each of the model's rows each unit gave, the length-stratified included. */
  final PairSums sources = new PairSums(1);

  /** The number of randomly sampled fish. */
  double fish;

  /** The place of its hauls among the sampling frame's groups; -1 without a table of hauls. */
  int group = -1;

  private final PairSums uncertain = new PairSums(0);
  private final double[] ofOne = new double[BodySizes.AMOUNTS];

  Tally(List<Integer> compositions, int ages, boolean raised, List<BodySizes> sizes) {
    this.compositions = compositions;
    this.ages = ages;
    this.raised = raised;
    this.sizes = sizes;
    this.cells = new PairSums(SIZES + (sizes.isEmpty() ? 0 : BodySizes.AMOUNTS));
  }

  int classes() {
    return compositions.size() * ages;
  }

  /** The slot of a row of fish whose class is uncertain. */
  int slotOf(int row) {
    return classes() + uncertain.pair(row, 0);
  }

  int slots() {
    return classes() + uncertain.size();
  }

  /** The rows of the slots that follow the classes. */
  int[] uncertainRows() {
    return IntStream.range(0, uncertain.size()).map(uncertain::first).toArray();
  }

  /** Adds a random fish, which could belong to these of the model's compositions. */
  void add(Unit unit, int slot, Fish one, double factor, List<Integer> possible) {
    int cell = cells.pair(unit.index, slot);
    fish += one.count();
    cells.add(cell, WEIGHT, one.count() * factor);
    cells.add(cell, SQUARES, one.count() * factor * factor);
    for (int k = 0; k < sizes.size(); k++) {
      if (possible.contains(compositions.get(k))) {
        Arrays.fill(ofOne, 0);
        sizes.get(k).add(one, one.count() * factor / possible.size(), ofOne);
        for (int j = 0; j < ofOne.length; j++) {
          cells.add(cell, SIZES + j, ofOne[j]);
        }
      }
    }
  }

  /** Adds a fish of one of the model's rows to those that shape the key. */
  void addSource(Unit unit, int row, Fish one) {
    sources.add(sources.pair(unit.index, row), 0, one.count());
  }

  /** Kish's effective number of fish in each slot. */
  double[] kish() {
    double[] sums = new double[slots()];
    double[] squares = new double[sums.length];
    for (int cell = 0; cell < cells.size(); cell++) {
      sums[cells.second(cell)] += cells.sum(cell, WEIGHT);
      squares[cells.second(cell)] += cells.sum(cell, SQUARES);
    }
    for (int s = 0; s < sums.length; s++) {
      sums[s] = squares[s] > 0 ? sums[s] * sums[s] / squares[s] : 0;
    }
    return sums;
  }
}
