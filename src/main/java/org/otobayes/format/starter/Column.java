package org.otobayes.format.starter;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otobayes.data.Table;
import org.otobayes.error.Limits;

/**
 * What one column looks like. A few odd cells do not disguise it, so that loading can name them.
 *
 * @param index its position in the table
 * @param name its header
 * @param words the header's words in lower case, without accents
 * @param filled the cells that are not missing
 * @param distinct the different values among them
 * @param numbers those that are numbers
 * @param whole those that are whole numbers from 0 up
 * @param ages those that could be ages
 * @param positive whether no number is 0 or below
 */
record Column(
    int index,
    String name,
    List<String> words,
    int filled,
    int distinct,
    int numbers,
    int whole,
    int ages,
    boolean positive) {

  private static final double MOST = 0.8;
  private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.,]*\\d[.,]?([eE][+-]?\\d+)?");
  private static final Pattern WHOLE = Pattern.compile("(\\d{1,9})([.,]0+)?( ?\\+)?");
  private static final Pattern DECIMAL_AGE = Pattern.compile("\\d{1,2}[.,]\\d+");
  private static final Pattern NOT_POSITIVE = Pattern.compile("-.*|[0.,]+");
  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");

  static Column of(Table table, int index) {
    Set<String> values = new HashSet<>();
    int filled = 0;
    int numbers = 0;
    int whole = 0;
    int ages = 0;
    boolean positive = true;
    for (int row = 0; row < table.rows(); row++) {
      if (table.isMissing(row, index)) {
        continue;
      }
      String text = table.text(row, index);
      filled++;
      if (values.add(text) && NOT_POSITIVE.matcher(text).matches()) {
        positive = false;
      }
      int value = wholeNumber(text);
      numbers += value >= 0 || NUMBER.matcher(text).matches() ? 1 : 0;
      whole += value >= 0 ? 1 : 0;
      ages += value >= 0 && value <= Limits.OLDEST_AGE ? 1 : 0;
      ages += value < 0 && DECIMAL_AGE.matcher(text).matches() ? 1 : 0;
    }
    String name = table.columns().get(index);
    List<String> words =
        WORD_BREAK
            .splitAsStream(Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", ""))
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
    return new Column(index, name, words, filled, values.size(), numbers, whole, ages, positive);
  }

  /** The value of a cell such as 3, 3.0 or 12+, or else -1. */
  static int wholeNumber(String text) {
    Matcher digits = WHOLE.matcher(text);
    return digits.matches() ? Integer.parseInt(digits.group(1)) : -1;
  }

  /** Whether a word of the header matches. */
  boolean says(String regex) {
    return words.stream().anyMatch(word -> word.matches(regex));
  }

  /** Whether the header's words, run together, match. */
  boolean isCalled(String regex) {
    return String.join("", words).matches(regex);
  }

  boolean holdsNumbers() {
    return numbers > MOST * filled;
  }

  boolean holdsWholeNumbers() {
    return whole > MOST * filled;
  }

  boolean holdsAges() {
    return ages > MOST * filled;
  }
}
