package org.otobayes.backcalc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;

/** Finds each fish's cells in a table that has a row for each fish or a row for each annulus. */
final class AnnulusLayout {
  private static final Pattern LAST_NUMBER = Pattern.compile("(?<![0-9])([0-9]{1,6})[^0-9]*$");

  /** A cell of the table, counted from 0. */
  record Cell(int row, int column) {}

  /**
   * One reading of one fish.
   *
   * @param fish its name, or the empty string
   * @param rows its rows, on which length, radius and age at capture are found
   */
  record Entry(String fish, List<Integer> rows) {
    /** What to call the fish: its name, or else its place in the table. */
    String label() {
      return fish.isEmpty() ? Integer.toString(rows.get(0) + 1) : fish;
    }
  }

  final int length;
  final int radius;
  final int age;

  private final Table table;
  private final OptionalInt fish;
  private final OptionalInt number;
  private final OptionalInt reading;
  private final List<Integer> annuli;
  private final boolean rowPerAnnulus;

  AnnulusLayout(Table table, AnnulusColumns columns) {
    this.table = table;
    length = table.require(columns.length());
    radius = table.require(columns.radius());
    age = table.require(columns.age());
    if (length == radius || length == age || radius == age) {
      throw InputException.at(
          table.source(), "--length, --radius and --age must name three different columns.");
    }
    fish = optional(table, columns.fish(), "fish", "id");
    List<Integer> taken = new ArrayList<>(List.of(length, radius, age));
    fish.ifPresent(taken::add);
    reading =
        optional(
            table, columns.reading(), "reading", "reader", "reader id", "read", "replicate", "rep");
    reading.ifPresent(taken::add);
    if (columns.number() != null) {
      taken.add(table.require(columns.number()));
    }
    annuli = annulusColumns(table, columns.annuli(), taken);
    number =
        optional(table, columns.number(), "annulus", "ann").stream()
            .filter(column -> !annuli.contains(column))
            .findFirst();
    if (columns.number() != null && annuli.size() > 1) {
      throw InputException.at(
          table.source(),
          "--annulus-number is for a row per annulus, but --annuli matches "
              + annuli.size()
              + " columns. Name the one column of measurements.");
    }
    // A lone numbered column, such as anu1, is the wide table of a sample of yearlings.
    rowPerAnnulus =
        annuli.size() == 1
            && (number.isPresent()
                || !LAST_NUMBER.matcher(table.columns().get(annuli.get(0))).find());
    if (rowPerAnnulus && fish.isEmpty()) {
      throw InputException.at(
          table.source(),
          "--annuli matches one column, which means a row per annulus. Name the column that"
              + " identifies the fish with --fish, or give a pattern such as 'anu*'.");
    }
  }

  private static OptionalInt optional(Table table, @Nullable String named, String... usual) {
    return named != null
        ? OptionalInt.of(table.require(named))
        : Arrays.stream(usual).flatMapToInt(name -> table.find(name).stream()).findFirst();
  }

  private static List<Integer> annulusColumns(Table table, String wanted, List<Integer> taken) {
    if (!wanted.contains("*")) {
      List<Integer> listed =
          table.find(wanted).isPresent()
              ? List.of(table.require(wanted))
              : Arrays.stream(wanted.split(",", -1)).map(table::require).toList();
      if (listed.stream().distinct().filter(c -> !taken.contains(c)).count() < listed.size()) {
        throw InputException.at(
            table.source(),
            "--annuli names a column twice, or one that another option uses. Name each once.");
      }
      return listed;
    }
    Pattern pattern =
        Pattern.compile(
            Arrays.stream(wanted.strip().split("\\*+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    List<Integer> matched =
        IntStream.range(0, table.columns().size())
            .filter(c -> !taken.contains(c) && pattern.matcher(table.columns().get(c)).matches())
            .boxed()
            .toList();
    if (matched.isEmpty()) {
      List<String> patterns =
          table.columns().stream().map(c -> c.replaceFirst("[0-9]+$", "*")).distinct().toList();
      throw InputException.at(
          table.source(),
          "no column matches --annuli \"" + wanted + "\". " + Suggestions.remedy(wanted, patterns));
    }
    return matched.size() == 1 ? matched : inNumberOrder(table, wanted, matched);
  }

  private static List<Integer> inNumberOrder(Table table, String wanted, List<Integer> matched) {
    List<Integer> ordered =
        matched.stream()
            .sorted(Comparator.comparingInt(c -> numberIn(table.columns().get(c))))
            .toList();
    for (int i = 0; i < ordered.size(); i++) {
      String name = table.columns().get(ordered.get(i));
      if (numberIn(name) != i + 1) {
        throw InputException.at(
            table.source(),
            "the columns that match --annuli \""
                + wanted
                + "\" must be numbered 1, 2, 3 and so on, but \""
                + name
                + "\" comes where number "
                + (i + 1)
                + " should. Narrow the pattern, or list the columns in order: --annuli a,b,c.");
      }
    }
    return ordered;
  }

  private static int numberIn(String name) {
    Matcher digits = LAST_NUMBER.matcher(name);
    return digits.find() ? Integer.parseInt(digits.group(1)) : Integer.MAX_VALUE;
  }

  /** How the table was understood, for the user. */
  String description() {
    if (!rowPerAnnulus) {
      return "a row per fish, annuli in "
          + name(annuli.get(0))
          + (annuli.size() > 1 ? " to " + name(annuli.get(annuli.size() - 1)) : "");
    }
    return "a row per annulus in "
        + name(annuli.get(0))
        + ", grouped by "
        + name(fish.orElseThrow())
        + (number.isPresent() ? ", numbered by " + name(number.getAsInt()) : ", in row order");
  }

  private String name(int column) {
    return "\"" + table.columns().get(column) + "\"";
  }

  /** The readings, in the order in which they first appear. */
  List<Entry> entries() {
    Map<List<Object>, Entry> entries = new LinkedHashMap<>();
    Map<List<Object>, Integer> seen = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String name = text(row, fish);
      List<Object> key = List.of(row);
      if (rowPerAnnulus && !name.isEmpty()) {
        // With no column of readings, an annulus number that comes again starts another.
        String annulus = reading.isPresent() ? "" : text(row, number);
        int again = annulus.isEmpty() ? 1 : seen.merge(List.of(name, annulus), 1, Integer::sum);
        key = List.of(name, text(row, reading), again);
      }
      entries.computeIfAbsent(key, unseen -> new Entry(name, new ArrayList<>())).rows().add(row);
    }
    if (rowPerAnnulus && number.isEmpty()) {
      requireRowOrder(entries.values().stream().map(Entry::rows).toList());
    }
    return List.copyOf(entries.values());
  }

  private String text(int row, OptionalInt column) {
    return column.isEmpty() || table.isMissing(row, column.getAsInt())
        ? ""
        : table.text(row, column.getAsInt());
  }

  /** A reading's cells in the columns that have no part here, such as its year and lake. */
  List<String> otherCells(Entry entry) {
    return IntStream.range(0, table.columns().size())
        .filter(column -> !annuli.contains(column) && column != radius && column != age)
        .filter(column -> column != number.orElse(-1) && column != reading.orElse(-1))
        .mapToObj(column -> table.text(entry.rows().get(0), column))
        .toList();
  }

  /** Increments add up in any order, so only a column that numbers them shows a sorted table. */
  private void requireRowOrder(Collection<List<Integer>> groups) {
    for (int column = 0; column < table.columns().size(); column++) {
      boolean numbers = !annuli.contains(column);
      boolean inOrder = true;
      for (Iterator<List<Integer>> each = groups.iterator(); numbers && each.hasNext(); ) {
        List<String> found = new ArrayList<>();
        List<String> counted = new ArrayList<>();
        for (int row : each.next()) {
          if (!table.isMissing(row, annuli.get(0))) {
            found.add(table.text(row, column));
            counted.add(Integer.toString(found.size()));
          }
        }
        numbers = new HashSet<>(found).containsAll(counted);
        inOrder &= found.equals(counted);
      }
      if (numbers && !inOrder) {
        throw InputException.at(
            table.source(),
            "the column "
                + name(column)
                + " numbers each fish's annuli in another order than that of the rows. Name it"
                + " with --annulus-number, or remove it if the rows are in the right order.");
      }
    }
  }

  /** The cells of a reading's annuli, from the centre outwards; the last ones may be empty. */
  List<Cell> marks(Entry entry) {
    List<Integer> rows = entry.rows();
    if (!rowPerAnnulus) {
      return annuli.stream().map(column -> new Cell(rows.get(0), column)).toList();
    }
    String name = entry.fish();
    if (name.isEmpty()) {
      throw table.error(
          rows.get(0), fish.orElseThrow(), "the fish is not named. Give every annulus its fish.");
    }
    int column = annuli.get(0);
    List<Integer> ordered = new ArrayList<>(rows);
    if (number.isPresent()) {
      int at = number.getAsInt();
      ordered.removeIf(row -> table.isMissing(row, column));
      ordered.sort(Comparator.comparingDouble(row -> table.number(row, at)));
      for (int i = 0; i < ordered.size(); i++) {
        if (table.number(ordered.get(i), at) != i + 1) {
          throw table.error(
              ordered.get(i),
              at,
              "fish "
                  + name
                  + " has annulus \""
                  + table.text(ordered.get(i), at)
                  + "\" where number "
                  + (i + 1)
                  + " should come. Give each fish its own name, and number its annuli 1, 2, 3 and"
                  + " so on.");
        }
      }
    }
    return ordered.stream().map(row -> new Cell(row, column)).toList();
  }
}
