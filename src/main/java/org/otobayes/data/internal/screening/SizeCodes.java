package org.otobayes.data.internal.screening;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otobayes.error.internal.Words;

/** The values of a measurement that stand for "not measured": 0, -1, 999 and the like. */
final class SizeCodes {
  private static final Pattern CUSTOMARY =
      Pattern.compile("9+\\.9+|9+[789]|8{3,}|7{3,}|32767|65535");

  /** A customary code stands apart if it is this many times the next value below. */
  private static final double APART = 1.25;

  /** The same for one that three or more rows have. */
  private static final double REPEATED_APART = 1.1;

  /** Among other values, a code has this many times the rows of any of its neighbours. */
  private static final int HEAPED = 6;

  private static final int NEIGHBOURS = 4;

  private final NavigableMap<Double, Integer> rows = new TreeMap<>();
  private final boolean signed;

  /** From the value of each row, in order. */
  SizeCodes(double[] sorted) {
    int from = 0;
    for (int i = 1; i <= sorted.length; i++) {
      if (i == sorted.length || sorted[i] != sorted[from]) {
        rows.put(sorted[from] + 0.0, i - from);
        from = i;
      }
    }
    double quartiles = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
    NavigableSet<Double> negative = rows.headMap(0.0, false).navigableKeySet();
    Double positive = rows.higherKey(0.0);
    boolean varied = negative.size() > 2 || negative.stream().anyMatch(x -> x != Math.rint(x));
    signed =
        positive == null
            || (varied
                && (sorted[sorted.length / 2] < 0 || positive - negative.last() <= quartiles / 2));
  }

  /**
   * Whether the measurement runs through 0, as an isotope ratio or a score does and no size can.
   */
  boolean isSigned() {
    return signed;
  }

  /** The codes, from the lowest. */
  NavigableSet<Double> codes() {
    NavigableSet<Double> codes = new TreeSet<>();
    if (!signed) {
      codes.addAll(rows.headMap(0.0, !zeroIsFirstStep()).keySet());
    }
    for (double value : rows.tailMap(1.0).keySet()) {
      // Only a value with a long run of nines or the like is worth writing out.
      if (mayBeCustomary(value)
          && CUSTOMARY.matcher(Words.number(value)).matches()
          && (standsApart(value, codes) || isHeaped(value))) {
        codes.add(value);
      }
    }
    return codes;
  }

  private static boolean mayBeCustomary(double value) {
    return value == Math.rint(value) || Math.log10(value) % 1 > 0.99;
  }

  /** Whether 0 is a first class, or what the smallest values were rounded to. */
  private boolean zeroIsFirstStep() {
    double[] next = rows.tailMap(0.0).keySet().stream().limit(4).mapToDouble(x -> x).toArray();
    return next.length == 4
        && next[0] == 0
        && next[1] <= 1.01 * Math.min(next[2] - next[1], next[3] - next[2])
        && rows.getOrDefault(0.0, 0) <= HEAPED * rows.getOrDefault(next[1], 0);
  }

  private boolean standsApart(double value, NavigableSet<Double> codes) {
    double[] below =
        rows.headMap(value, false).descendingKeySet().stream()
            .filter(other -> !codes.contains(other))
            .limit(NEIGHBOURS)
            .mapToDouble(x -> x)
            .toArray();
    Double above = rows.higherKey(value + 2);
    return below.length == NEIGHBOURS
        && value >= (rows.getOrDefault(value, 0) > 2 ? REPEATED_APART : APART) * below[0]
        && value - below[0] > below[0] - Arrays.stream(below).min().orElseThrow()
        && (above == null || above >= APART * value);
  }

  private boolean isHeaped(double value) {
    int most =
        Stream.concat(
                rows.headMap(value, false).descendingMap().values().stream().limit(NEIGHBOURS),
                rows.tailMap(value, false).values().stream().limit(NEIGHBOURS))
            .reduce(1, Math::max);
    return rows.getOrDefault(value, 0) >= HEAPED * most;
  }
}
