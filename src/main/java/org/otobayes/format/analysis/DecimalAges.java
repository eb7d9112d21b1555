package org.otobayes.format.analysis;

import java.util.regex.Pattern;
import org.otobayes.data.Table;

/** Tells ages that include the time of year, as 5.52 does, from slips and averaged readings. */
final class DecimalAges {
  private static final Pattern DECIMALS = Pattern.compile("\\d{0,3}[.,]0*+\\d+");
  private static final Pattern HALF = Pattern.compile("\\d*[.,]50*");

  private DecimalAges() {}

  /** Whether most of the column's ages have decimals, and not as the means of two readings do. */
  static boolean fill(Table table, int column) {
    int whole = 0;
    int halves = 0;
    int others = 0;
    for (int row = 0; row < table.rows(); row++) {
      if (table.isMissing(row, column)) {
        continue;
      }
      String age = table.text(row, column);
      if (age.length() < 2 || !DECIMALS.matcher(age).matches()) {
        whole++;
      } else if (HALF.matcher(age).matches()) {
        halves++;
      } else {
        others++;
      }
    }
    return halves + others > whole && (others > 0 || whole == 0);
  }

  /** The time of year in an age, without the noise of binary fractions. */
  static double fraction(double age) {
    return Math.floor(age % 1 * 1e6 + 0.5) % 1e6 / 1e6;
  }
}
