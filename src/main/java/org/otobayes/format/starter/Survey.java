package org.otobayes.format.starter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otobayes.data.Table;

/** Guesses from their headers and contents what a table's columns are. */
final class Survey {
  private static final String AGE =
      "(?:(?:true|known|read|final|fish|scale|otolith|test)?ages?(?:cap|yrs?|years?)?)|edad|alter|alder|idade";
  private static final String READER = "read(?:er|ing)?|ager|tester|lecteur|lector|leser";
  private static final String KNOWN = "(?:true|known|validated).*";
  private static final String LENGTH =
      "(?:fork|total|standard|fish)?len(?:gth|cap)?(?:mm|cm|class)?|[fts]l|lngt|lgth|longueur|talla|lange|laenge|lengde";
  private static final String OTOLITH =
      "otol.*|oto?(?:w|wt|wgt|weight|mass|mg)?|ow(?:t|gt)?|sagitt.*";
  private static final String WEIGHT =
      ".*(?:weight|wt|wgt|wght|masse?|gewicht|vekt|mg)|k?g|grams?|ow|poids|peso";

  /** Beside an otolith this may also mean its width, so it yields to a plainer word. */
  private static final String PERHAPS_WEIGHT = "(?:oto?|otol|otolith)?w";

  private static final String SEX =
      "sex[eo]?(?:code|id|cd)?|gender|geschlecht|geslacht|kj?[o\\u00f8]nn?";

  /** Rows on which two columns must agree without exception to be taken for copies. */
  private static final int PROOF_OF_COPY = 30;

  private static final int MOST_GROUPS = 30;

  final Table table;
  final List<Column> measurements = new ArrayList<>();

  /** Those of the measurements that are modelled as logarithms. */
  final List<Column> logged = new ArrayList<>();

  /** Columns that could be measurements but are left for the user to add. */
  final List<Column> spare = new ArrayList<>();

  final List<Column> readings = new ArrayList<>();

  /** By age column, the column that names its readers. */
  final Map<Column, Column> readerIds = new HashMap<>();

  /** By age column that is left out, the one that it repeats. */
  final Map<Column, Column> copies = new LinkedHashMap<>();

  private final List<Column> columns;

  /** Columns that the user names take the place of those that would be guessed. */
  Survey(Table table, List<String> measured, List<String> read) {
    this.table = table;
    columns =
        IntStream.range(0, table.columns().size()).mapToObj(i -> Column.of(table, i)).toList();
    read.forEach(name -> readings.add(columns.get(table.require(name))));
    for (String typed : measured) {
      boolean log = typed.startsWith("log:");
      Column column = columns.get(table.require(log ? typed.substring("log:".length()) : typed));
      measurements.add(column);
      if (log) {
        logged.add(column);
      }
    }
    if (read.isEmpty()) {
      findReadings();
    }
    if (measured.isEmpty()) {
      findMeasurements();
    }
  }

  private List<Column> all(Predicate<Column> test) {
    return columns.stream()
        .filter(c -> c.filled() > 0 && !measurements.contains(c) && !readings.contains(c))
        .filter(test)
        .toList();
  }

  private Optional<Column> first(Predicate<Column> test) {
    return all(test).stream().findFirst();
  }

  private void findReadings() {
    Predicate<Column> aside =
        c -> c.says("code|method|quality|confidence|structure|date|readability");
    List<Column> ages = all(c -> c.says(AGE) && c.holdsAges() && !c.says("id") && !aside.test(c));
    List<Column> people = all(c -> c.says(READER) && !ages.contains(c) && !aside.test(c));
    List<Column> read = ages.stream().filter(c -> !isKnown(c)).toList();
    readings.addAll(ages);
    if (people.size() == read.size()) {
      IntStream.range(0, read.size()).forEach(i -> readerIds.put(read.get(i), people.get(i)));
    } else {
      // A number or a letter in the header, as in reader2, marks one reader's ages.
      people.stream()
          .filter(c -> c.holdsAges() && c.words().size() > 1 && !c.says("id|by|name|no"))
          .forEach(readings::add);
      readings.addAll(all(c -> c.isCalled("r\\d{1,2}") && c.holdsAges()));
    }
    List<Column> kept = new ArrayList<>();
    readings.sort(Comparator.comparing(c -> !c.isCalled("age") && !isKnown(c)));
    for (Column column : readings) {
      kept.stream()
          .filter(other -> repeats(column, other))
          .findFirst()
          .ifPresentOrElse(other -> copies.put(column, other), () -> kept.add(column));
    }
    readings.retainAll(kept);
    readings.sort(Comparator.comparingInt(Column::index));
  }

  private boolean repeats(Column one, Column other) {
    int shared = 0;
    for (int row = 0; row < table.rows(); row++) {
      if (!table.isMissing(row, one.index()) && !table.isMissing(row, other.index())) {
        if (years(row, one) != years(row, other)) {
          return false;
        }
        shared++;
      }
    }
    return shared >= PROOF_OF_COPY;
  }

  /** An age without the decimals that give the time of year. */
  private int years(int row, Column column) {
    return Column.wholeNumber(table.text(row, column.index()).replaceFirst("[.,]\\d+$", ""));
  }

  private int whole(int row, Column column) {
    return Column.wholeNumber(table.text(row, column.index()));
  }

  private void findMeasurements() {
    all(c -> c.holdsNumbers() && c.says(LENGTH) && !c.says(OTOLITH)).stream()
        .max(Comparator.comparingInt(Column::filled))
        .ifPresent(measurements::add);
    first(c -> c.holdsNumbers() && c.says(OTOLITH) && c.says(WEIGHT))
        .or(() -> first(c -> c.holdsNumbers() && c.says(OTOLITH) && c.says(PERHAPS_WEIGHT)))
        .ifPresent(
            column -> {
              measurements.add(column);
              if (column.positive()) {
                logged.add(column);
              }
            });
    spare.addAll(
        all(
            c ->
                c.holdsNumbers()
                    && (c.says(OTOLITH) || c.says(LENGTH))
                    && !c.says("id|no|number")));
  }

  static boolean isKnown(Column column) {
    return column.says(KNOWN);
  }

  /** Whether no cell of the column is missing. */
  boolean isComplete(Column column) {
    return column.filled() == table.rows();
  }

  /** A column called "number" in which no value repeats numbers the fish. */
  Optional<Column> count() {
    return first(
        c ->
            c.holdsWholeNumbers()
                && (c.isCalled("n|nfish|counts?|freq(uency)?|tally")
                    || (c.isCalled("num(ber)?s?(of)?(fish)?") && c.distinct() < c.filled())));
  }

  Optional<Column> id() {
    return first(c -> c.isCalled("id|(fish|specimen|otolith)(id|no|number)?"));
  }

  Optional<Column> haul() {
    return first(
        c ->
            c.isCalled("(haul|tow|trip|set|station|landing)(id|no|number|join)?")
                && c.distinct() > 1);
  }

  Optional<Column> stratum() {
    return first(c -> c.isCalled("strat(um|a)(id)?") && c.distinct() > 1);
  }

  Optional<Column> sex() {
    return first(c -> c.says(SEX) && !c.says("ratio|method") && c.distinct() > 1);
  }

  /** The columns of numbers that are neither measurements nor ages. */
  List<Column> otherNumbers() {
    return all(Column::holdsNumbers);
  }

  Optional<Column> bodyWeight() {
    return first(c -> c.holdsNumbers() && c.says(WEIGHT) && !c.says(OTOLITH) && !isRaising(c));
  }

  Optional<Column> raisingFactor() {
    return first(c -> c.holdsNumbers() && isRaising(c));
  }

  private static boolean isRaising(Column column) {
    return column.says("rais(e|ing).*|expansion.*");
  }

  /** A column that gives the time of year, by the key that it would have. */
  Optional<Map.Entry<String, Column>> timeOfYear() {
    return Stream.of(
            Map.entry("date", "(catch|capture|sample|sampling|haul|tow)?date|datum|fecha"),
            Map.entry("yearFraction", "yearfrac(tion)?|frac(tion)?(of)?year|partyear"),
            Map.entry("month", "(catch|capture|sample)?month|mois|mes|monat"))
        .flatMap(
            kind ->
                first(c -> c.isCalled(kind.getValue()) && c.distinct() > 1).stream()
                    .map(column -> Map.entry(kind.getKey(), column)))
        .findFirst();
  }

  /** Columns with a few values that often part a catch or a survey. */
  List<Column> groups() {
    return all(
        c ->
            c.isCalled(
                    "(sub)?(area|region|division|zone|gear|fleet|metier|quarter|season|rfa)(code|id|name)?")
                && c.distinct() > 1
                && c.distinct() <= MOST_GROUPS);
  }

  Optional<Column> year() {
    return first(
        c ->
            c.isCalled("(survey|sample)?(year|yr)(cap)?|annee|ano|jahr")
                && c.holdsWholeNumbers()
                && c.distinct() > 1);
  }

  /** Whether fish recur, each time with one age and its reader. */
  boolean hasRowPerReading() {
    if (readerIds.size() != 1 || id().filter(this::isComplete).isEmpty()) {
      return false;
    }
    int fish = id().orElseThrow().index();
    int reader = readerIds.values().iterator().next().index();
    Map<String, Integer> firstRows = new HashMap<>();
    boolean secondReader = false;
    for (int row = 0; row < table.rows(); row++) {
      Integer earlier = firstRows.putIfAbsent(table.text(row, fish), row);
      if (earlier != null) {
        secondReader |= !table.text(earlier, reader).equals(table.text(row, reader));
        if (differ(earlier, row)) {
          return false;
        }
      }
    }
    return secondReader;
  }

  private boolean differ(int one, int other) {
    return measurements.stream()
        .map(Column::index)
        .anyMatch(
            m ->
                !table.isMissing(one, m)
                    && !table.isMissing(other, m)
                    && !table.text(one, m).equals(table.text(other, m)));
  }

  /** For each year, the rows that have an age or, in a table with no ages, all of them. */
  NavigableMap<Integer, Integer> agedByYear(Column year) {
    NavigableMap<Integer, Integer> aged = new TreeMap<>();
    for (int i = 0; i < table.rows(); i++) {
      int row = i;
      if (whole(row, year) >= 0) {
        boolean counts =
            readings.isEmpty() || readings.stream().anyMatch(c -> !table.isMissing(row, c.index()));
        aged.merge(whole(row, year), counts ? 1 : 0, Integer::sum);
      }
    }
    return aged;
  }

  /** The youngest and the oldest reading. */
  IntSummaryStatistics agesRead() {
    return readings.stream()
        .flatMapToInt(c -> IntStream.range(0, table.rows()).map(row -> years(row, c)))
        .filter(age -> age >= 0)
        .summaryStatistics();
  }
}
