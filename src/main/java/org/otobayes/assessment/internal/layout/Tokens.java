package org.otobayes.assessment.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otobayes.error.InputException;

/**
 * The words of a text in order, without its comments, as AD Model Builder reads them. That program
 * ignores line ends, so one missing value shifts all that follow. Here a row must begin and end
 * with a line, which finds such a slip where it is.
 */
final class Tokens {
  private static final Pattern WORD = Pattern.compile("#.*|[^\\s#\\uFEFF]+", Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  /** A word, its line from 0, and the column at which it starts. */
  record Word(String text, int line, int start) {
    int end() {
      return start + text.length();
    }
  }

  private final String source;
  private final String remedy;
  private final List<Word> words = new ArrayList<>();
  private int next;

  /** The words from line {@code first} on. Every fault's message ends with the remedy. */
  Tokens(String source, Lines lines, int first, String remedy) {
    this.source = source;
    this.remedy = remedy;
    for (int line = first; line < lines.size(); line++) {
      Matcher found = WORD.matcher(lines.get(line));
      while (found.find() && !found.group().startsWith("#")) {
        words.add(new Word(found.group(), line, found.start()));
      }
    }
  }

  boolean hasNext() {
    return next < words.size();
  }

  /** The next word, which is not used up. */
  Word peek(String what) {
    if (!hasNext()) {
      throw fault(next == 0 ? 0 : last().line(), "the file ends here, before " + what + ".");
    }
    return words.get(next);
  }

  /** The word just read. */
  Word last() {
    return words.get(next - 1);
  }

  String word(String what) {
    peek(what);
    return words.get(next++).text();
  }

  double number(String what) {
    String text = word(what);
    if (!NUMBER.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
      throw unexpected(what + ", a number");
    }
    return Double.parseDouble(text);
  }

  int whole(String what, int least, int most) {
    double value = number(what);
    if (value != Math.rint(value) || value < least || value > most) {
      throw unexpected(what + ", a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  /** Numbers that fill one or more whole lines. */
  double[] row(String what, int width) {
    int first = peek(what).line();
    if (next > 0 && last().line() == first) {
      throw fault(first, what + " should start on a line of its own.");
    }
    int held = leftOnLine();
    double[] row = new double[width];
    for (int i = 0; i < width; i++) {
      row[i] = number(what);
    }
    // A short row that ends on a line of one value has swallowed the next setting.
    boolean swallowed = held > 1 && held < width && words.get(next - 2).line() != last().line();
    if (swallowed || (hasNext() && words.get(next).line() == last().line())) {
      throw fault(
          first, what + " should have " + width + " values, and this line has " + held + ".");
    }
    return row;
  }

  /** As {@link #row}, for a row whose last value the first releases of a format lacked. */
  double[] rowOrOneShort(String what, int width) {
    return row(what, leftOnLine() == width - 1 ? width - 1 : width);
  }

  /** How many words the next word's line has from that one on. */
  int leftOnLine() {
    int end = next;
    while (end < words.size() && words.get(end).line() == words.get(next).line()) {
      end++;
    }
    return end - next;
  }

  /** The lines that hold the words read since {@link #position} was {@code from}. */
  List<Integer> linesSince(int from) {
    return words.subList(from, next).stream().map(Word::line).distinct().toList();
  }

  int position() {
    return next;
  }

  private InputException unexpected(String what) {
    String text = last().text();
    String shown = text.length() > 30 ? text.substring(0, 30) + "..." : text;
    return fault(
        last().line(),
        "\"" + shown.replaceAll("\\p{C}", "?") + "\" stands in place of " + what + ".");
  }

  InputException fault(int line, String problem) {
    return InputException.at(source + ", line " + (line + 1), problem + " " + remedy);
  }
}
