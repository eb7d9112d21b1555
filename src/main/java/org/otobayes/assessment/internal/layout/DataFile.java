package org.otobayes.assessment.internal.layout;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.internal.layout.Observation.Table;
import org.otobayes.assessment.internal.layout.Tokens.Word;

/**
 * A Stock Synthesis 3.30 data file, read in the order of that program's {@code
 * SS_readdata_330.tpl}. What follows the environmental data is only searched for the closing 999.
 */
public final class DataFile {
  static final int TERMINATOR = -9999;

  private static final int MOST = 2000;
  private static final int BYCATCH_FLEET = 2;

  /**
   * An observation and the lines that hold it.
   *
   * @param inSuperPeriod whether it is pooled with others, the first and last of which have a
   *     negative month
   * @param continued whether the super-period goes on after it
   */
  record Row(
      Observation observation, List<Integer> lines, boolean inSuperPeriod, boolean continued) {}

  /** A table's rows, between the line of whatever precedes them and that of their terminator. */
  record Rows(int after, List<Row> rows, int terminator) {}

  /**
   * How a fleet's index is taken.
   *
   * @param units 0 for numbers, 1 for biomass, and others for effort and special cases
   * @param errorType -1 for normal errors, and otherwise errors on the log scale
   */
  public record IndexKind(int units, int errorType) {}

  final String source;
  final String text;
  final int firstYear;
  final int lastYear;
  final Map<Table, Rows> tables = new EnumMap<>(Table.class);

  /** Rows of means and of SDs, in turn. */
  final List<double[]> errors = new ArrayList<>();

  /** The number of error definitions or, with no age data, that of age bins. */
  final Word count;

  /** The line on which the error definitions end. */
  final int errorsEnd;

  final boolean hasMeanSizes;

  private final Tokens words;
  private final double[] seasons;
  private final List<String> fleetNames = new ArrayList<>();
  private final List<IndexKind> indexKinds = new ArrayList<>();
  private final List<Double> ageTails = new ArrayList<>();
  private final Dimensions dimensions;
  private @Nullable BinEdges population;

  /** Reads a file's text, or names the line of {@code source} that cannot be understood. */
  public DataFile(String source, String text) {
    this.source = source;
    this.text = text;
    this.words =
        new Tokens(
            source, new Lines(text), 0, "Give --into a data file that Stock Synthesis 3.30 reads.");
    if (text.stripLeading().matches("(?s)#V3\\.[12].*")) {
      throw words.fault(0, "this file is for a version before 3.30.");
    }
    this.firstYear = words.whole("the first year", -9998, 9999);
    this.lastYear = words.whole("the last year", firstYear, 9999);
    this.seasons =
        words.row("the row of months in each season", words.whole("the number of seasons", 1, 366));
    words.whole("the number of sub-seasons", 2, MOST);
    words.number("the spawning month");
    int sexes = Math.max(1, Math.abs(words.whole("the number of sexes", -1, 2)));
    int oldest = words.whole("the oldest age", 1, Formats.OLDEST);
    words.whole("the number of areas", 1, MOST);
    readFleets(words.whole("the number of fleets", 1, MOST));
    readDiscardsAndMeanWeights();
    BinEdges lengths = readLengths(sexes);
    int ageBins = words.whole("the number of age bins", 0, Formats.OLDEST);
    BinEdges ages = ageBins == 0 ? null : bins("the row of age bins", ageBins);
    if (ages != null && (!ages.whole() || ages.edge(0) < 0 || ages.last() > Formats.OLDEST)) {
      throw words.fault(words.last().line(), "the age bins should be whole ages.");
    }
    int definitions = ages == null ? 0 : words.whole("the number of error definitions", 0, MOST);
    this.count = words.last();
    for (int row = 0; row < 2 * definitions; row++) {
      errors.add(words.row("a row of ageing error for ages 0 to " + oldest, oldest + 1));
    }
    this.errorsEnd = words.last().line();
    int lengthMethod = ages == null ? 1 : readAges(sexes * ageBins);
    this.hasMeanSizes = words.whole("the switch for mean size at age", 0, 1) == 1;
    if (hasMeanSizes) {
      skipTable("mean size at age", 7 + 2 * sexes * ageBins);
    }
    if (words.whole("the number of environmental variables", 0, MOST) > 0) {
      skipTable("environmental data", 3);
    }
    boolean closed = false;
    while (!closed) {
      closed = words.word("the closing 999").equals("999");
    }
    this.dimensions =
        new Dimensions(oldest, sexes, fleetNames.size(), ages, lengths, population, lengthMethod);
  }

  private void readFleets(int fleets) {
    int bycatch = 0;
    for (int fleet = 1; fleet <= fleets; fleet++) {
      bycatch += words.whole("the type of fleet " + fleet, 1, 4) == BYCATCH_FLEET ? 1 : 0;
      for (String field : List.of("timing", "area", "units", "catch multiplier")) {
        words.number("the " + field + " of fleet " + fleet);
      }
      fleetNames.add(words.word("the name of fleet " + fleet));
    }
    for (int fleet = 0; fleet < bycatch; fleet++) {
      words.row("a bycatch fleet's row", 6);
    }
    skipTable("catches", 5);
    for (int fleet = 1; fleet <= fleets; fleet++) {
      double[] row = words.rowOrOneShort("the index settings of fleet " + fleet, 4);
      indexKinds.add(new IndexKind((int) row[1], (int) row[2]));
    }
    readTable(Table.INDEX, 5);
  }

  private void readDiscardsAndMeanWeights() {
    int discarding = words.whole("the number of fleets with discards", 0, fleetNames.size());
    for (int fleet = 0; fleet < discarding; fleet++) {
      words.row("a fleet's discard settings", 3);
    }
    if (discarding > 0) {
      skipTable("discards", 5);
    }
    if (words.whole("the switch for mean body size", 0, 1) == 1) {
      words.number("the degrees of freedom of mean body size");
      skipTable("mean body size", words.leftOnLine() == 6 ? 6 : 7);
    }
  }

  private @Nullable BinEdges readLengths(int sexes) {
    int method = words.whole("the method of the population length bins", 1, 3);
    if (method == 2) {
      double width = words.number("the width of the population length bins");
      double first = words.number("the first population length bin");
      double last = words.number("the last population length bin");
      if (!(width > 0 && last >= first && (last - first) / width < 100 * MOST)) {
        throw words.fault(words.last().line(), "this width, least and most make no length bins.");
      }
      population = BinEdges.every(first, last, width);
    } else if (method == 3) {
      int size = words.whole("the number of population length bins", 1, MOST);
      population = bins("the row of population length bins", size);
    }
    int use = words.whole("the switch for length compositions", 0, 2);
    if (use == 0) {
      return null;
    }
    if (use == 2) {
      skipTable("length settings", 9);
    }
    for (int fleet = 1; use == 1 && fleet <= fleetNames.size(); fleet++) {
      words.rowOrOneShort("the length settings of fleet " + fleet, 7);
    }
    BinEdges lengths =
        bins("the row of length bins", words.whole("the number of length bins", 1, MOST));
    readTable(Table.LENGTHS, 6 + sexes * lengths.size());
    return lengths;
  }

  private int readAges(int values) {
    for (int fleet = 1; fleet <= fleetNames.size(); fleet++) {
      ageTails.add(words.rowOrOneShort("the age settings of fleet " + fleet, 7)[0]);
    }
    int lengthMethod = words.whole("Lbin_method", 1, 3);
    readTable(Table.AGES, 9 + values);
    return lengthMethod;
  }

  private BinEdges bins(String what, int size) {
    double[] edges = words.row(what, size);
    for (int b = 1; b < size; b++) {
      if (edges[b] <= edges[b - 1]) {
        throw words.fault(words.last().line(), what + " should rise from each to the next.");
      }
    }
    return new BinEdges(edges);
  }

  private void skipTable(String name, int width) {
    double first = 0;
    while (first != TERMINATOR) {
      first = row(name, width)[0];
    }
  }

  private double[] row(String table, int width) {
    return words.row("a row of " + table + ", or the -9999 row that ends them,", width);
  }

  private void readTable(Table table, int width) {
    int after = words.last().line();
    List<Row> rows = new ArrayList<>();
    Set<Integer> pooling = new HashSet<>();
    while (true) {
      int from = words.position();
      Observation row = Observation.of(table, row(table + " data", width));
      List<Integer> lines = words.linesSince(from);
      if (row.year() == TERMINATOR) {
        tables.put(table, new Rows(after, rows, lines.get(0)));
        return;
      }
      int fleet = Math.abs(row.fleet());
      boolean used = row.year() >= firstYear;
      if (used && (fleet < 1 || fleet > fleetNames.size())) {
        throw words.fault(lines.get(0), "the file has no fleet " + fleet + ".");
      }
      if (used && row.month() < 0 && !pooling.add(fleet)) {
        pooling.remove(fleet);
      }
      boolean continued = pooling.contains(fleet);
      rows.add(new Row(row, lines, continued || row.month() < 0, continued));
    }
  }

  /** The file's name, as messages give it. */
  public String source() {
    return source;
  }

  /** The model's bins and its numbers of ages, sexes and fleets. */
  public Dimensions dimensions() {
    return dimensions;
  }

  /** The fleets' names, in order. */
  public List<String> fleetNames() {
    return List.copyOf(fleetNames);
  }

  /** How the index of a fleet, counted from 1, is taken. */
  public IndexKind indexKind(int fleet) {
    return indexKinds.get(fleet - 1);
  }

  /** Whether the tails of a fleet's age compositions are compressed. */
  public boolean compressesAges(int fleet) {
    return !ageTails.isEmpty() && ageTails.get(fleet - 1) >= 0;
  }

  /** A fleet's rows in a table, less those switched off by a negative year or fleet. */
  public List<Observation> observations(Table table, int fleet) {
    return rows(table).stream()
        .map(Row::observation)
        .filter(row -> row.fleet() == fleet && row.year() >= Math.min(0, firstYear))
        .toList();
  }

  List<Row> rows(Table table) {
    return tables.containsKey(table) ? Objects.requireNonNull(tables.get(table)).rows() : List.of();
  }

  /** A row's month without the sign of a super-period, or the 1000 that may be added to it. */
  public static double calendarMonth(double month) {
    return Math.round(Math.abs(month) % 1000 * 1e6) / 1e6;
  }

  /**
   * The months of a fleet's rows in this row's table, season and partition, if some year has more
   * than one of them, as when a survey is made in spring and in autumn. Otherwise none.
   */
  Set<Double> separateMonths(Observation like) {
    Map<Integer, Set<Double>> byYear =
        observations(like.table(), like.fleet()).stream()
            .filter(row -> row.partition() == like.partition())
            .filter(row -> season(row.month()) == season(like.month()))
            .collect(
                groupingBy(Observation::year, mapping(row -> calendarMonth(row.month()), toSet())));
    return byYear.values().stream().anyMatch(months -> months.size() > 1)
        ? byYear.values().stream().flatMap(Set::stream).collect(toSet())
        : Set.of();
  }

  /** The season, from 0, of a row's month. */
  int season(double month) {
    double year = Arrays.stream(seasons).sum();
    double left = (calendarMonth(month) - 1) / 12 * year + 1e-9;
    int season = 0;
    while (season < seasons.length - 1 && left >= seasons[season]) {
      left -= seasons[season++];
    }
    return season;
  }
}
