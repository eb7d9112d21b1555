package org.otobayes.report;

import java.util.LinkedHashSet;
import java.util.List;
import org.otobayes.report.chart.Numbers;

/** Small turns of phrase. */
final class Words {
  private static final int MOST_LISTED = 12;

  private Words() {}

  /** "a, b and c", each once, and ending in "and 5 more" if there are many. */
  static String list(List<String> items) {
    List<String> all = List.copyOf(new LinkedHashSet<>(items));
    return all.size() > MOST_LISTED
        ? org.otobayes.error.internal.Words.some(all, MOST_LISTED - 2)
        : org.otobayes.error.internal.Words.list(all);
  }

  /** "1 chain" or "1,200 draws". */
  static String count(double number, String noun) {
    return Numbers.count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A share as "12.5%". */
  static String percent(double share, int decimals) {
    return Double.isNaN(share) ? "" : Numbers.fixed(100 * share, decimals) + "%";
  }

  /** A P value. */
  static String probability(double p) {
    return p < 0.001 ? "< 0.001" : Numbers.fixed(p, 3);
  }

  /** The last part of a path. */
  static String fileName(String path) {
    return org.otobayes.error.internal.Words.fileName(path);
  }
}
