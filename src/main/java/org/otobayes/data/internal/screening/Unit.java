package org.otobayes.data.internal.screening;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Statistics;

/** The factors between the units in which fish and otoliths are measured. */
enum Unit {
  INCH(2.54, "centimetres", "inches"),
  TEN(10, "millimetres", "centimetres"),
  INCH_IN_MILLIMETRES(25.4, "millimetres", "inches"),
  HUNDRED(100, "centimetres", "metres"),
  THOUSAND(1000, "milligrams", "grams");

  private final double factor;
  private final String finer;
  private final String coarser;

  Unit(double factor, String finer, String coarser) {
    this.factor = factor;
    this.finer = finer;
    this.coarser = coarser;
  }

  /**
   * The unit whose factor has about this logarithm.
   *
   * @param several whether it is the median of several; one fish of a wrong age can pass for inches
   */
  static @Nullable Unit near(double logFactor, boolean several, double sd) {
    for (Unit unit : values()) {
      double off = Math.abs(logFactor - Math.log(unit.factor));
      if (unit.isInches() ? several && off < 0.12 : off < Math.max(0.35, 2 * sd)) {
        return unit;
      }
    }
    return null;
  }

  /**
   * The unit that best lays some sorted values over the sound ones, if one does.
   *
   * @param side 1 if they lie above the sound ones, and -1 if below
   * @param several whether there are enough for their spread to tell them from a year class
   */
  static @Nullable Unit echoing(double[] far, double[] sound, int side, boolean several) {
    Unit best = null;
    double nearest = Double.POSITIVE_INFINITY;
    for (Unit unit : values()) {
      double mended = Statistics.quantileOfSorted(far, 0.5) / Math.pow(unit.factor, side);
      double off = Math.abs(Math.log(mended / Statistics.quantileOfSorted(sound, 0.5)));
      off += unit.isInches() ? Math.log(2) : 0;
      boolean fits =
          mended >= Statistics.quantileOfSorted(sound, 0.01)
              && mended <= Statistics.quantileOfSorted(sound, 0.99)
              && (several ? spread(far) >= 0.5 * spread(sound) : !unit.isInches());
      if (unit != INCH && fits && off < nearest) {
        best = unit;
        nearest = off;
      }
    }
    return best;
  }

  private static double spread(double[] sizes) {
    return Statistics.sd(Arrays.stream(sizes).map(Math::log).toArray());
  }

  /** Whether a value in one of the two units could pass among these sorted values of the other. */
  boolean hidesAmong(double[] sound) {
    return factor * sound[0] < sound[sound.length - 1];
  }

  boolean isInches() {
    return coarser.equals("inches");
  }

  /** What to do about values that are this much too large, or too small. */
  String remedy(boolean large, boolean length) {
    String by = Words.number(factor);
    String like =
        length == (this == THOUSAND)
            ? "from another unit or a slipped decimal point"
            : "like %s among %s%s"
                .formatted(
                    large ? finer : coarser,
                    large ? coarser : finer,
                    this != TEN ? "" : large ? " (mm for cm)" : " (cm for mm)");
    return "They look %s times too %s, %s. %s them by %s, or empty the cells."
        .formatted(by, large ? "large" : "small", like, large ? "Divide" : "Multiply", by);
  }
}
