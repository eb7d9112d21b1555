package org.otobayes.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.otobayes.data.Results;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.page.Block;

/** Sets a frame as a table, column by column. A column with nothing in it is left out. */
final class Tabulation {
  private static final int MOST_ROWS = 600;
  private static final int MOST_PLAIN_ROWS = 200;
  private static final int MOST_PLAIN_COLUMNS = 30;

  /** A longer table starts folded. */
  private static final int MOST_OPEN_ROWS = 32;

  private final String title;
  private final Frame frame;
  private final boolean cut;
  private final List<Block.Column> columns = new ArrayList<>();
  private final List<List<String>> cells = new ArrayList<>();
  private final boolean[] flagged;
  private String caption = "";
  private boolean folded;

  private Tabulation(String title, Frame all, int most) {
    this.title = title;
    this.cut = all.size() > most;
    this.frame = cut ? all.with(all.rows().subList(0, most)) : all;
    this.flagged = new boolean[frame.size()];
    this.folded = frame.size() > MOST_OPEN_ROWS;
  }

  static Tabulation of(String title, Frame frame) {
    return new Tabulation(title, frame, MOST_ROWS);
  }

  /** The start of a result table under its own column names. */
  static Tabulation plain(String title, Results results, String file) {
    Frame frame = Frame.head(results, file, MOST_PLAIN_ROWS + 1);
    Tabulation table = new Tabulation(title, frame, MOST_PLAIN_ROWS);
    List<String> names = frame.columns();
    for (String column : names.subList(0, Math.min(names.size(), MOST_PLAIN_COLUMNS))) {
      table.column(
          column,
          frame.has(column),
          row ->
              row.cell(column) instanceof Number number
                  ? Numbers.significant(number.doubleValue(), 4)
                  : row.text(column));
    }
    return names.size() > MOST_PLAIN_COLUMNS
        ? table.caption("The file has more columns than are shown.")
        : table;
  }

  Tabulation caption(String text) {
    caption = text;
    return this;
  }

  Tabulation folded() {
    folded = true;
    return this;
  }

  Tabulation unfolded() {
    folded = false;
    return this;
  }

  Tabulation flagging(Predicate<Frame.Row> needsAttention) {
    for (int i = 0; i < flagged.length; i++) {
      flagged[i] = needsAttention.test(frame.rows().get(i));
    }
    return this;
  }

  Tabulation text(String column, String heading) {
    return add(heading, false, frame.texts(column));
  }

  /** A column of text, unless all its rows say the same. */
  Tabulation textIfVaried(String column, String heading) {
    return new HashSet<>(frame.texts(column)).size() > 1 ? text(column, heading) : this;
  }

  /** A column of ages, years or the like, as they are. */
  Tabulation label(String column, String heading) {
    return add(heading, true, frame.texts(column));
  }

  Tabulation fixed(String column, String heading, int decimals) {
    return column(heading, true, row -> Numbers.fixed(row.number(column), decimals));
  }

  Tabulation number(String column, String heading) {
    return significant(column, heading, 4);
  }

  Tabulation significant(String column, String heading, int figures) {
    return column(heading, true, row -> Numbers.significant(row.number(column), figures));
  }

  Tabulation count(String column, String heading) {
    return column(heading, true, row -> Numbers.count(row.number(column)));
  }

  Tabulation interval(String low, String high, String heading, int figures) {
    return column(heading, true, row -> row.interval(low, high, figures));
  }

  /** A column of P values. */
  Tabulation probability(String column, String heading) {
    return column(heading, true, row -> Words.probability(row.number(column)));
  }

  /** A column of {@code value} for each {@code across} in a long table, matched on {@code key}. */
  Tabulation spread(Frame longer, String key, String across, String value, int decimals) {
    for (Map.Entry<String, Frame> group : longer.by(across).entrySet()) {
      Map<String, Frame> byKey = group.getValue().by(key);
      List<String> texts = new ArrayList<>();
      for (String wanted : frame.texts(key)) {
        Frame found = byKey.get(wanted);
        texts.add(found == null ? "" : Numbers.fixed(found.first().number(value), decimals));
      }
      add(group.getKey(), true, texts);
    }
    return this;
  }

  Tabulation column(String heading, boolean numeric, Function<Frame.Row, String> cell) {
    List<String> texts = new ArrayList<>();
    for (Frame.Row row : frame.rows()) {
      texts.add(cell.apply(row));
    }
    return add(heading, numeric, texts);
  }

  Block.Table build() {
    List<Block.Row> rows = new ArrayList<>();
    for (int i = 0; i < flagged.length; i++) {
      List<String> row = new ArrayList<>();
      for (List<String> column : cells) {
        row.add(column.get(i));
      }
      rows.add(new Block.Row(row, flagged[i]));
    }
    String more = cut ? " Only the first " + rows.size() + " rows are shown." : "";
    return new Block.Table(title, (caption + more).strip(), List.copyOf(columns), rows, folded);
  }

  private Tabulation add(String heading, boolean numeric, List<String> texts) {
    int longest = 0;
    for (String text : texts) {
      longest = Math.max(longest, text.length());
    }
    if (longest > 0) {
      columns.add(new Block.Column(heading, numeric, longest));
      cells.add(texts);
    }
    return this;
  }
}
