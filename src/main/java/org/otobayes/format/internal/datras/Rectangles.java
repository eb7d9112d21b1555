package org.otobayes.format.internal.datras;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.format.Tables;

/** ICES statistical rectangles, half a degree of latitude by one of longitude. */
final class Rectangles {
  private static final Pattern NAME = Pattern.compile("\\d\\d[A-M]\\d");

  /** A letter for each ten degrees east from 40 degrees west. */
  private static final String LETTERS = "BCDEFGHJKLM";

  private Rectangles() {}

  static boolean isRectangle(String code) {
    return NAME.matcher(code).matches();
  }

  /** The rectangle of a position, or the empty string outside the grid. */
  static String at(double latitude, double longitude) {
    if (!(latitude >= 36 && latitude < 85.5 && longitude >= -40 && longitude < 69)) {
      return "";
    }
    int east = (int) (longitude + 40);
    int row = (int) (2 * (latitude - 36)) + 1;
    return String.format(Locale.ROOT, "%02d%c%d", row, LETTERS.charAt(east / 10), east % 10);
  }

  /** Each rectangle's area, from a table of the two. With no column of areas, each is empty. */
  static Map<String, String> areas(Path file) {
    Table table = Tables.read(file);
    int width = table.columns().size();
    int rectangles =
        IntStream.range(0, width)
            .filter(
                c -> IntStream.range(0, table.rows()).anyMatch(r -> holdsRectangle(table, r, c)))
            .findFirst()
            .orElseThrow(
                () ->
                    InputException.at(
                        table.source(),
                        "no column holds ICES rectangles, such as 44F0. Give a table with one"
                            + " column of rectangles and one of their areas."));
    List<Integer> others = new ArrayList<>(IntStream.range(0, width).boxed().toList());
    others.removeIf(
        c -> c == rectangles || (width > 2 && !table.columns().get(c).matches("(?i).*area.*")));
    if (width > 1 && others.size() != 1) {
      throw InputException.at(
          table.source(),
          "it is not plain which column names the areas. Keep that and the rectangles alone.");
    }
    Map<String, String> areas = new HashMap<>();
    String first = upper(table.columns().get(rectangles));
    if (isRectangle(first)) {
      areas.put(first, others.isEmpty() ? "" : table.columns().get(others.get(0)));
    }
    for (int row = 0; row < table.rows(); row++) {
      if (!holdsRectangle(table, row, rectangles)) {
        throw table.error(
            row,
            rectangles,
            "\"%s\" is not a rectangle. A spreadsheet turns names such as 37E9 into numbers unless the column is text."
                .formatted(table.text(row, rectangles)));
      }
      if (others.isEmpty() || !table.isMissing(row, others.get(0))) {
        String area = others.isEmpty() ? "" : table.text(row, others.get(0));
        String earlier = areas.put(upper(table.text(row, rectangles)), area);
        if (earlier != null && !earlier.equals(area)) {
          throw table.error(
              row, rectangles, "this rectangle is in area " + earlier + " too. Give it one area.");
        }
      }
    }
    return areas;
  }

  private static boolean holdsRectangle(Table table, int row, int column) {
    return isRectangle(upper(table.text(row, column)));
  }

  private static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }
}
