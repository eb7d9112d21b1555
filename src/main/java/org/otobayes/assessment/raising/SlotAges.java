package org.otobayes.assessment.raising;

import java.util.Arrays;
import org.otobayes.model.FishRows;

/** The class probabilities of a {@link Tally}'s slots at one point. It belongs to one thread. */
final class SlotAges {
  private final Tally tally;
  private final int classes;
  private final int[] rows;
  private final double[][] probabilities;
  private final double[] scratch;

  SlotAges(Tally tally) {
    this.tally = tally;
    this.classes = tally.classes();
    this.rows = tally.uncertainRows();
    this.probabilities = new double[rows.length][classes];
    this.scratch = new double[tally.ages];
  }

  /** Takes the probabilities at the point that the evaluator is at. */
  void load(FishRows.Evaluator evaluator) {
    for (int r = 0; r < rows.length; r++) {
      for (int k = 0; k < tally.compositions.size(); k++) {
        evaluator.probabilities(rows[r], tally.compositions.get(k), scratch);
        System.arraycopy(scratch, 0, probabilities[r], k * tally.ages, tally.ages);
      }
    }
  }

  /** Moves this part of the way to another's probabilities, for a running mean. */
  void approach(SlotAges other, double part) {
    for (int r = 0; r < rows.length; r++) {
      for (int j = 0; j < classes; j++) {
        probabilities[r][j] += part * (other.probabilities[r][j] - probabilities[r][j]);
      }
    }
  }

  /** Shares the amounts of the uncertain slots among the classes. */
  double[] ofUncertain(double[] amounts) {
    double[] byClass = new double[classes];
    for (int r = 0; r < rows.length; r++) {
      if (amounts[classes + r] != 0) {
        Sums.add(amounts[classes + r], probabilities[r], byClass);
      }
    }
    return byClass;
  }

  /** Shares the amounts of all the slots among the classes. */
  double[] allot(double[] amounts) {
    double[] byClass = ofUncertain(amounts);
    Sums.add(1, amounts, byClass);
    return byClass;
  }

  /** Writes the probabilities of one slot. */
  void copy(int slot, double[] out) {
    if (slot < classes) {
      Arrays.fill(out, 0);
      out[slot] = 1;
    } else {
      System.arraycopy(probabilities[slot - classes], 0, out, 0, classes);
    }
  }
}
