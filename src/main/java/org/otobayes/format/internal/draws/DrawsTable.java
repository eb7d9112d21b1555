package org.otobayes.format.internal.draws;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.format.CsvOutput;
import org.otobayes.format.DrawsFile;
import org.otobayes.format.Tables;
import org.otobayes.math.Draws;

/** Makes draws of the table in one file: finds its chains, orders them and reads the numbers. */
public final class DrawsTable {
  private static final Pattern NEGATIVE_WHOLE = Pattern.compile("[-−]([0-9]+)(?:[.,]0*)?");
  private static final Pattern FRACTION = Pattern.compile("[-+]?\\d*[.,]\\d+([eE][-+]?\\d+)?");
  private static final Pattern NUMBER_WORD = Pattern.compile("(?i)inf|infinity|true|false");

  private final Table table;
  private final List<String> declaredMissing;

  /** The columns that hold values, by the name that each will have. */
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  private final boolean fromStan;
  private final int chainColumn;
  private final int orderColumn;

  private DrawsTable(Table table, TableOptions options, boolean commentedByStan) {
    this.table = table;
    this.declaredMissing = options.missing();
    // Stan writes one chain in order and numbers nothing, so any such name is a model's variable.
    // R's posterior puts a dot before these names, and CmdStanPy __ after them.
    String mark =
        named(table, ".chain").isPresent()
            ? ".%s"
            : named(table, "chain__").isPresent() ? "%s__" : "%s";
    chainColumn = commentedByStan ? -1 : counter(mark.formatted("chain")).orElse(-1);
    fromStan = commentedByStan || (chainColumn < 0 && startsAsStanDoes(table));
    List<Integer> counters = new ArrayList<>();
    if (!fromStan) {
      for (String name : List.of("iteration", "iter", "draw")) {
        named(table, "." + name).ifPresent(counters::add);
        counter(mark.formatted(name)).ifPresent(counters::add);
      }
    }
    orderColumn = counters.isEmpty() ? -1 : counters.get(0);
    for (int column = 0; column < table.columns().size(); column++) {
      String written = CsvOutput.unguard(table.columns().get(column));
      String name = fromStan ? StanComments.bracketed(written) : written;
      if (column != chainColumn
          && !counters.contains(column)
          && columns.put(name, column) != null) {
        throw problem("two columns are named \"" + name + "\". Rename or remove one.");
      }
    }
  }

  public static DrawsFile.Contents read(Path file, TableOptions options) {
    Table table = Tables.read(file, options);
    StanComments.checkColumns(table);
    boolean commented = table.rows() == 0 || table.rowNumber(0) > 2;
    StanComments comments =
        commented && Files.isRegularFile(file) ? StanComments.read(file, options.encoding()) : null;
    DrawsTable source =
        new DrawsTable(
            table,
            options,
            comments != null && comments.areStans() && named(table, ".chain").isEmpty());
    if (!source.fromStan) {
      return new DrawsFile.Contents(source.draws(0), OptionalInt.empty(), 0);
    }
    comments = comments != null ? comments : StanComments.read(file, options.encoding());
    int warmup = comments.warmupRows(table);
    return new DrawsFile.Contents(source.draws(warmup), comments.maxDepth(), warmup);
  }

  /** Unlike {@link Table#find}, this tells {@code .draw} from {@code draw}. */
  private static OptionalInt named(Table table, String name) {
    return IntStream.range(0, table.columns().size())
        .filter(column -> table.columns().get(column).equalsIgnoreCase(name))
        .findFirst();
  }

  private static boolean startsAsStanDoes(Table table) {
    return table.columns().indexOf("lp__") == 0;
  }

  /** The column of this name, unless it holds fractions and so is a variable. */
  private OptionalInt counter(String name) {
    OptionalInt column = named(table, name);
    for (int row = 0; column.isPresent() && row < table.rows(); row++) {
      String text = table.text(row, column.getAsInt());
      if (FRACTION.matcher(text).matches() && value(row, column.getAsInt()) % 1 != 0) {
        return OptionalInt.empty();
      }
    }
    return column;
  }

  private Draws draws(int firstRow) {
    if (columns.isEmpty()) {
      throw problem("it has no variables. A draws file has a named column for each.");
    }
    if (table.columns().stream().allMatch(name -> name.matches("[-+0-9.,eE]*[0-9]\\.?"))) {
      throw problem("its first row holds numbers. Put a row of variable names above them.");
    }
    int size = table.rows() - firstRow;
    if (size == 0) {
      throw problem(
          firstRow > 0
              ? "it holds only warm-up. Let the sampler finish."
              : "it has no draws below its header. Check that the sampler finished.");
    }
    if ((long) size * columns.size() > Limits.DRAWN_VALUES) {
      throw problem(
          "it holds more than the limit of "
              + Limits.DRAWN_VALUES
              + " numbers. Keep fewer variables or draws.");
    }
    int[] positions = columns.values().stream().mapToInt(Integer::intValue).toArray();
    checkRowsAreWhole(firstRow);
    List<List<Integer>> chains = chains(firstRow);
    for (int column : positions) {
      checkIsNotText(column);
    }
    double[][] values = new double[positions.length][size];
    int draw = 0;
    for (List<Integer> chain : chains) {
      for (int row : chain) {
        for (int i = 0; i < positions.length; i++) {
          values[i][draw] = value(row, positions[i]);
        }
        draw++;
      }
    }
    return Draws.wrap(List.copyOf(columns.keySet()), chains.size(), values);
  }

  private void checkRowsAreWhole(int firstRow) {
    int last = table.columns().size() - 1;
    for (int row = firstRow; row < table.rows(); row++) {
      if (table.text(row, last).isEmpty()) {
        throw table.error(
            row,
            last,
            "the row ends before this column. If the file was cut short, copy it again or remove"
                + " the row; write NA for a value that is missing.");
      }
    }
  }

  /** A column of labels or remarks needs another remedy than one faulty number does. */
  private void checkIsNotText(int column) {
    boolean words = false;
    for (int row = 0; row < table.rows(); row++) {
      String text = table.text(row, column);
      if (!table.isMissing(row, column)) {
        if (!Character.isLetter(text.charAt(0)) || NUMBER_WORD.matcher(text).matches()) {
          return;
        }
        words = true;
      }
    }
    if (words) {
      throw problem(
          "column \""
              + table.columns().get(column)
              + "\" holds text, not draws. Remove it or, if it tells the chains apart, name it .chain.");
    }
  }

  /** Each chain's rows, in the order in which they were drawn. */
  private List<List<Integer>> chains(int firstRow) {
    // Shorter labels come first, so that chain 10 follows chain 9.
    Map<String, List<Integer>> byLabel =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    for (int row = firstRow; row < table.rows(); row++) {
      if (chainColumn >= 0 && table.isMissing(row, chainColumn)) {
        throw table.error(row, chainColumn, "the chain is missing. Fill it in or remove the row.");
      }
      String label = chainColumn < 0 ? "" : table.text(row, chainColumn);
      byLabel.computeIfAbsent(label, unseen -> new ArrayList<>()).add(row);
    }
    List<String> labels = List.copyOf(byLabel.keySet());
    List<List<Integer>> chains = List.copyOf(byLabel.values());
    for (int c = 0; c < chains.size(); c++) {
      if (chains.get(c).size() != chains.get(0).size()) {
        throw problem(
            String.format(
                Locale.ROOT,
                "the chains differ in length: chain %s has %d rows and chain %s has %d. Cut them to"
                    + " one length, or leave out a chain that did not finish.",
                labels.get(0),
                chains.get(0).size(),
                labels.get(c),
                chains.get(c).size()));
      }
      if (orderColumn >= 0) {
        putInOrder(chains.get(c));
      }
    }
    return chains;
  }

  private void putInOrder(List<Integer> rows) {
    Map<Double, Integer> byIteration = new TreeMap<>();
    for (int row : rows) {
      double iteration = value(row, orderColumn);
      if (Double.isNaN(iteration)) {
        throw table.error(
            row, orderColumn, "the draw has no number. Fill it in or remove the column.");
      }
      Integer earlier = byIteration.put(iteration, row);
      if (earlier != null) {
        throw table.error(
            row,
            orderColumn,
            "row "
                + table.rowNumber(earlier)
                + " has the same number in the same chain. Tell the chains apart with a"
                + " .chain column, or remove the repeated row.");
      }
    }
    rows.clear();
    rows.addAll(byIteration.values());
  }

  private double value(int row, int column) {
    String text = table.text(row, column);
    if (!text.isEmpty() && text.charAt(text.length() - 1) > '9') {
      switch (text.toLowerCase(Locale.ROOT)) {
        case "inf", "+inf", "infinity", "+infinity" -> {
          return Double.POSITIVE_INFINITY;
        }
        case "-inf", "-infinity" -> {
          return Double.NEGATIVE_INFINITY;
        }
        case "-nan", "+nan" -> {
          return Double.NaN;
        }
        case "true" -> {
          return 1;
        }
        case "false" -> {
          return 0;
        }
        default -> {}
      }
    }
    double value = table.number(row, column);
    if (Double.isNaN(value) && !declaredMissing.contains(text)) {
      // Among fish -9 and -99 mark a missing value, but a draw may well be either.
      Matcher negative = NEGATIVE_WHOLE.matcher(text);
      return negative.matches() ? -Double.parseDouble(negative.group(1)) : value;
    }
    return value;
  }

  private InputException problem(String problemAndRemedy) {
    return InputException.at(table.source(), problemAndRemedy);
  }
}
