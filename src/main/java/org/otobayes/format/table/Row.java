package org.otobayes.format.table;

import java.util.List;

/**
 * A row of a file that is not empty, before the header is known.
 *
 * @param number as an editor or a spreadsheet shows it
 * @param cells trimmed
 * @param spans where each cell stands on its line, in space-aligned text; otherwise empty
 */
record Row(int number, List<String> cells, List<Span> spans) {
  /** The positions on a line from {@code start} up to {@code end}. */
  record Span(int start, int end) {
    boolean overlaps(Span other) {
      return start < other.end && other.start < end;
    }
  }

  int width() {
    return cells.size();
  }

  /** The cell, which is empty beyond the end of the row. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The position of the first cell with anything in it, or the width if there is none. */
  int firstFilled() {
    int column = 0;
    while (column < cells.size() && cells.get(column).isEmpty()) {
      column++;
    }
    return column;
  }

  /** The width without any empty cells at the end. */
  int reach() {
    int reach = cells.size();
    while (reach > 0 && cells.get(reach - 1).isEmpty()) {
      reach--;
    }
    return reach;
  }

  int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  boolean isEmpty() {
    return firstFilled() == cells.size();
  }

  /** Whether it starts with {@code #}, and not as a spreadsheet's error such as #N/A does. */
  boolean startsWithHash() {
    String first = cell(firstFilled());
    return first.startsWith("#")
        && !(first.equalsIgnoreCase("#N/A") || first.matches("#[A-Z/0]+[!?]|#{3,}"));
  }

  /** Whether it is surely a comment, and not a fish with a name such as {@code #12}. */
  boolean isComment() {
    if (!startsWithHash()) {
      return false;
    }
    String first = cell(firstFilled());
    return filled() == 1 || first.length() == 1 || !Character.isDigit(first.charAt(1));
  }
}
