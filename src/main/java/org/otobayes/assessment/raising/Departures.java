package org.otobayes.assessment.raising;

import java.util.LinkedHashMap;
import java.util.Map;
import org.otobayes.assessment.raising.Resampling.Stratum;
import org.otobayes.assessment.raising.Resampling.Unit;
import org.otobayes.assessment.raising.Tally.Cell;
import org.otobayes.math.Matrices;

/** How each sampling unit's raised fish depart from the whole composition, by class. */
final class Departures {
  final Map<Unit, double[]> byUnit = new LinkedHashMap<>();

  /**
   * A few hauls can by chance be more alike than independent fish would make them. This is the
   * variance that they then lack, as a fraction of that of unstratified independent fish.
   */
  final double shortfall;

  Departures(Tally tally, SlotAges ages, double[] weights) {
    int classes = tally.classes();
    double[] whole = ages.allot(weights);
    double total = Sums.of(whole);
    double[] one = new double[classes];
    Map<Stratum, double[]> ofStratum = new LinkedHashMap<>();
    for (Cell cell : tally.cells) {
      ages.copy(cell.slot, one);
      Sums.add(-1 / total, whole, one);
      Sums.add(cell.weight, one, byUnit.computeIfAbsent(cell.unit, u -> new double[classes]));
      double[] stratum = ofStratum.computeIfAbsent(cell.unit.stratum, s -> new double[classes + 1]);
      for (int j = 0; j <= classes; j++) {
        stratum[j] += cell.weight * (j < classes ? one[j] : 1);
      }
    }
    double withinStrata = 0;
    double unstratified = 0;
    for (Cell cell : tally.cells) {
      ages.copy(cell.slot, one);
      Sums.add(-1 / total, whole, one);
      unstratified += cell.squares * Matrices.dot(one, one);
      double[] stratum = ofStratum.get(cell.unit.stratum);
      if (cell.unit.isHaul && stratum != null) {
        Sums.add(-1 / stratum[classes], stratum, one);
        withinStrata += cell.squares * Matrices.dot(one, one);
      }
    }
    Map<Unit, double[]> hauls = new LinkedHashMap<>(byUnit);
    hauls.keySet().removeIf(unit -> !unit.isHaul);
    double lacking = withinStrata - Resampling.covariance(hauls, hauls);
    this.shortfall = unstratified > 0 ? Math.max(0, lacking) / unstratified : 0;
  }
}
