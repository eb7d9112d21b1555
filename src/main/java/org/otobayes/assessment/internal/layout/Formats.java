package org.otobayes.assessment.internal.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Numbers and text as the assessment programs' plain-text readers take them. */
public final class Formats {
  /** The oldest age that an export may reach. */
  public static final int OLDEST = 500;

  private static final MathContext DIGITS = new MathContext(8);

  private Formats() {}

  /** Eight significant digits and at most ten decimals, with no exponent. NaN is R's NA. */
  public static String number(double value) {
    return Double.isNaN(value)
        ? "NA"
        : BigDecimal.valueOf(value)
            .round(DIGITS)
            .setScale(10, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString();
  }

  /** The numbers, parted by spaces. */
  public static String row(double... values) {
    return Arrays.stream(values).mapToObj(Formats::number).collect(Collectors.joining(" "));
  }

  /** Years or ages in order, with each run of three or more as its ends. */
  public static String years(Collection<Integer> years) {
    TreeSet<Integer> left = new TreeSet<>(years);
    List<String> runs = new ArrayList<>();
    while (!left.isEmpty()) {
      int first = left.first();
      int last = first;
      while (left.contains(last + 1)) {
        last++;
      }
      last = last - first > 1 ? last : first;
      runs.add(first + (last > first ? " to " + last : ""));
      left.headSet(last, true).clear();
    }
    return String.join(", ", runs);
  }

  /** A comment line. */
  public static String comment(String text) {
    return "# " + oneLine(text);
  }

  /** A comment line for each warning. */
  public static String warnings(List<String> warnings) {
    return warnings.stream()
        .map(warning -> comment("WARNING: " + warning) + "\n")
        .collect(Collectors.joining());
  }

  /** Text from the user's data, made safe for a comment line. */
  public static String oneLine(Object text) {
    return String.valueOf(text).replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029]", " ");
  }
}
