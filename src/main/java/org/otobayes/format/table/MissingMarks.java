package org.otobayes.format.table;

import java.util.ArrayList;
import java.util.List;

/** The marks for a missing value. A mark that is a number also matches with zeros as decimals. */
final class MissingMarks {
  static final MissingMarks USUAL = new MissingMarks(List.of());

  private final List<String> marks =
      new ArrayList<>(
          List.of(
              "NA", "NaN", ".", "-", "#N/A", "NULL", "-9", "-99", "-999", "N/A", "<NA>", "–", "—"));
  private final boolean anyStartsWithDigit;

  MissingMarks(List<String> declared) {
    boolean digit = false;
    for (String mark : declared) {
      String bare = withoutZeroDecimals(Cells.trim(mark));
      marks.add(bare);
      digit |= !bare.isEmpty() && Character.isDigit(bare.charAt(0));
    }
    anyStartsWithDigit = digit;
  }

  /** The marks of one column: those declared for all, and its own, such as {@code age=99}. */
  static MissingMarks of(String column, List<String> declared) {
    List<String> own = new ArrayList<>();
    for (String mark : declared) {
      int equals = mark.lastIndexOf('=');
      boolean named =
          equals > 0 && Cells.looseKey(mark.substring(0, equals)).equals(Cells.looseKey(column));
      own.add(named ? mark.substring(equals + 1) : mark);
    }
    return own.isEmpty() ? USUAL : new MissingMarks(own);
  }

  boolean contains(String cell) {
    if (cell.isEmpty()) {
      return true;
    }
    if (!anyStartsWithDigit && Character.isDigit(cell.charAt(0))) {
      return false;
    }
    String bare = withoutZeroDecimals(cell.replace('−', '-'));
    for (String mark : marks) {
      if (mark.equalsIgnoreCase(bare)) {
        return true;
      }
    }
    return false;
  }

  /** A decimal number with a point and no trailing zeros; any other text as it is. */
  private static String withoutZeroDecimals(String cell) {
    int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (mark < 1 || !Character.isDigit(cell.charAt(mark - 1))) {
      return cell;
    }
    int end = cell.length();
    while (cell.charAt(end - 1) == '0') {
      end--;
    }
    return cell.substring(0, mark) + (end == mark + 1 ? "" : "." + cell.substring(mark + 1, end));
  }
}
