package org.otobayes.assessment.raising;

import java.util.LinkedHashMap;
import java.util.Map;
import org.otobayes.assessment.raising.Resampling.Stratum;
import org.otobayes.assessment.raising.Resampling.Unit;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.PairSums;

/** How each sampling unit's raised fish depart from the whole composition, by class. */
final class Departures {
  final Map<Unit, double[]> byUnit = new LinkedHashMap<>();

  /**
   * A few hauls can by chance be more alike than independent fish would make them. This is the
   * variance that they then lack, as a fraction of that of unstratified independent fish.
   */
  final double shortfall;

  /** Sums over some fish of their raising factors w and their departures d. */
  private static final class Squares {
    /** Of w d, and of w. */
    final double[] weighted;

    double weight;

    /** Of w squared times each of d, 1 and the square of d. */
    final double[] cross;

    double squares;
    double size;

    Squares(int classes) {
      weighted = new double[classes];
      cross = new double[classes];
    }

    void add(double factors, double squaredFactors, double[] departure, double itsSquare) {
      Sums.add(factors, departure, weighted);
      Sums.add(squaredFactors, departure, cross);
      weight += factors;
      squares += squaredFactors;
      size += squaredFactors * itsSquare;
    }

    /** The sum of squares of w d, with d taken from the mean of other fish. */
    double about(Squares others) {
      double[] sum = others.weighted;
      return size
          - 2 * Matrices.dot(cross, sum) / others.weight
          + squares * Matrices.dot(sum, sum) / (others.weight * others.weight);
    }
  }

  Departures(Tally tally, Resampling resampling, SlotAges ages, double[] weights) {
    int classes = tally.classes();
    double[] whole = ages.allot(weights);
    double total = Sums.of(whole);
    double[][] bySlot = new double[tally.slots()][classes];
    double[] sizes = new double[bySlot.length];
    for (int slot = 0; slot < bySlot.length; slot++) {
      ages.copy(slot, bySlot[slot]);
      Sums.add(-1 / total, whole, bySlot[slot]);
      sizes[slot] = Matrices.dot(bySlot[slot], bySlot[slot]);
    }
    Map<Unit, Squares> squared = new LinkedHashMap<>();
    PairSums cells = tally.cells;
    for (int cell = 0; cell < cells.size(); cell++) {
      Squares own =
          squared.computeIfAbsent(resampling.unit(cells.first(cell)), u -> new Squares(classes));
      int slot = cells.second(cell);
      own.add(
          cells.sum(cell, Tally.WEIGHT), cells.sum(cell, Tally.SQUARES), bySlot[slot], sizes[slot]);
    }
    Map<Stratum, Squares> ofStratum = new LinkedHashMap<>();
    squared.forEach(
        (unit, own) -> {
          byUnit.put(unit, own.weighted);
          Squares stratum = ofStratum.computeIfAbsent(unit.stratum, s -> new Squares(classes));
          Sums.add(1, own.weighted, stratum.weighted);
          stratum.weight += own.weight;
        });
    double withinStrata = 0;
    double unstratified = 0;
    for (Map.Entry<Unit, Squares> unit : squared.entrySet()) {
      unstratified += unit.getValue().size;
      Squares stratum = ofStratum.get(unit.getKey().stratum);
      if (unit.getKey().isHaul && stratum != null) {
        withinStrata += unit.getValue().about(stratum);
      }
    }
    Map<Unit, double[]> hauls = new LinkedHashMap<>(byUnit);
    hauls.keySet().removeIf(unit -> !unit.isHaul);
    double lacking = withinStrata - Resampling.covariance(hauls, hauls);
    this.shortfall = unstratified > 0 ? Math.max(0, lacking) / unstratified : 0;
  }
}
