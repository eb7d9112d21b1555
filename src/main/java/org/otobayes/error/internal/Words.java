package org.otobayes.error.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;

/** Numbers and lists as sentences give them. */
public final class Words {
  private Words() {}

  /** "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** "a, b, c", ending in "and 5 more" if there are over {@code most}. */
  public static String some(Collection<String> items, int most) {
    String first = String.join(", ", items.stream().limit(most).toList());
    return items.size() > most ? first + " and " + (items.size() - most) + " more" : first;
  }

  /** The first four, and how many more there are. */
  public static String some(Collection<String> items) {
    return some(items, 4);
  }

  /** With at most this many significant digits, and no exponent. */
  public static String number(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString()
        : "undefined";
  }

  /** Without trailing zeros or rounding noise. */
  public static String number(double value) {
    return number(value, 10);
  }

  /** A share as a whole percentage. */
  public static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  /** The last part of a path. */
  public static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }
}
