package org.otobayes.assessment.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A text whose lines are changed one by one, all the others staying as they were. */
final class Lines {
  private final List<String> lines;
  private final Map<Integer, List<String>> added = new HashMap<>();
  private final String ending;

  Lines(String text) {
    this.lines = Arrays.asList(text.split("(?<=\n)|(?<=\r)(?!\n)", -1));
    String first = lines.get(0);
    this.ending = first.endsWith("\r\n") ? "\r\n" : first.endsWith("\r") ? "\r" : "\n";
  }

  int size() {
    return lines.size();
  }

  /** A line, counted from 0, with its ending. */
  String get(int line) {
    return lines.get(line);
  }

  void remove(int line) {
    lines.set(line, "");
  }

  /** Puts {@code text} in place of some characters of a line. */
  void replace(int line, int start, int end, String text) {
    lines.set(line, new StringBuilder(get(line)).replace(start, end, text).toString());
  }

  /** Adds lines before one of the original's, after any that were added there already. */
  void addBefore(int line, List<String> more) {
    added.computeIfAbsent(line, key -> new ArrayList<>()).addAll(more);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int line = 0; line <= lines.size(); line++) {
      for (String more : added.getOrDefault(line, List.of())) {
        boolean ended = text.isEmpty() || "\r\n".indexOf(text.charAt(text.length() - 1)) >= 0;
        text.append(ended ? "" : ending).append(more).append(ending);
      }
      text.append(line < lines.size() ? lines.get(line) : "");
    }
    return text.toString();
  }
}
