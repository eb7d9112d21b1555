package org.otobayes.format.table;

import java.text.Normalizer;
import java.util.Locale;

/** What can be told from the text of one cell. */
final class Cells {
  /** Starts a formula that has no saved value. No workbook's own text can hold this character. */
  static final String UNCALCULATED = "\uFFFF";

  private static final int LONGEST_SHOWN = 40;

  private Cells() {}

  /** Without spaces at its ends, the no-break and invisible kinds included. */
  static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
  }

  /** Whether it is a number or a damaged one, such as {@code 12+} or {@code 7?}, and no name. */
  static boolean looksNumeric(String cell) {
    int digits = 0;
    int letters = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (Character.isDigit(c)) {
        digits++;
      } else if (Character.isLetter(c) && !(digits > 0 && (c == 'e' || c == 'E'))) {
        letters++;
      }
    }
    return digits > 0 && letters == 0;
  }

  /** Whether it could be a column's name. */
  static boolean isWord(String cell) {
    return !looksNumeric(cell) && !MissingMarks.USUAL.contains(cell);
  }

  /** A header as it is compared: lower case, with each run of spaces made one. */
  static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : trim(name).toCharArray()) {
      if (!isSpace(c)) {
        key.append(c);
      } else if (key.charAt(key.length() - 1) != ' ') {
        key.append(' ');
      }
    }
    return Normalizer.normalize(key, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** A header as it is compared failing that: R and databases put . or _ for a space. */
  static String looseKey(String name) {
    return key(name.replace('_', ' ').replace('.', ' '));
  }

  /** In quotes and on one short line, for a message. */
  static String shown(String cell) {
    String start = cell.length() > LONGEST_SHOWN ? cell.substring(0, LONGEST_SHOWN) + "..." : cell;
    return '"' + start.replaceAll("\\p{Cntrl}", " ") + '"';
  }
}
