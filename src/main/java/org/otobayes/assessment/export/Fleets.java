package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.export.StockSynthesis.Settings;
import org.otobayes.assessment.internal.layout.DataFile;
import org.otobayes.assessment.internal.layout.Formats;
import org.otobayes.assessment.internal.layout.Observation;
import org.otobayes.assessment.internal.layout.Observation.Table;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;

/**
 * Gives compositions their fleet, sex, month and partition in a Stock Synthesis model. The settings
 * come first, then what the fit's filters and groups fix, then the rows of the user's data file.
 */
final class Fleets {
  private static final double MID_YEAR = 7;

  private final Selection selection;
  private final Settings settings;
  private final @Nullable DataFile file;

  /** The compositions that make one row, and its sex code. */
  record Entry(Combined whole, int fleet, int sex) {
    int year() {
      return whole.first().knownYear();
    }

    /** How many blocks of values the row fills. */
    int halves() {
      return sex == Observation.BOTH_SEXES ? 2 : 1;
    }
  }

  Fleets(Selection selection, Settings settings, @Nullable DataFile file) {
    this.selection = selection;
    this.settings = settings;
    this.file = file;
    for (String word : settings.fleets().keySet()) {
      if (selection.chosen.stream().noneMatch(one -> one.answersTo(word))) {
        throw InputException.at(
            "--fleet",
            "no composition is labelled \"" + word + "\". Choose from " + selection.chosen + ".");
      }
    }
  }

  /**
   * The rows of a table, in order of year.
   *
   * @param sexesApart whether each sex has its own row when nothing says otherwise
   */
  List<Entry> entries(Table table, boolean sexesApart) {
    List<Entry> entries = new ArrayList<>();
    for (Combined all : selection.groupedBy(one -> List.of(one.knownYear(), fleet(one)))) {
      int fleet = fleet(all.first());
      boolean both = all.has(Sex.FEMALE) && all.has(Sex.MALE);
      Integer sex = table == Table.INDEX ? Integer.valueOf(0) : settings.sex();
      if (sex == null && both && (sexes() == 1 || !sexesApart || isJointInFile(table, fleet))) {
        sex = sexes() == 1 ? 0 : Observation.BOTH_SEXES;
      }
      if (sex != null && sex == Observation.BOTH_SEXES && !both) {
        throw InputException.at(
            "--sex",
            "3 needs a composition of females and one of males in each fleet and year, and there is only "
                + all
                + ". Fit with --sex COLUMN and export both, or use another code.");
      }
      if (sex != null && (sex == 0 || sex == Observation.BOTH_SEXES || !both)) {
        entries.add(new Entry(all, fleet, sex));
        continue;
      }
      for (Sex one : List.of(Sex.FEMALE, Sex.MALE, Sex.UNSEXED)) {
        if (all.has(one) && (sex == null || sex == code(one))) {
          entries.add(
              new Entry(
                  new Combined(all.members.stream().filter(m -> m.sex() == one).toList()),
                  fleet,
                  code(one)));
        }
      }
    }
    entries.forEach(entry -> check(entry, table));
    return entries;
  }

  static int code(Sex sex) {
    return sex == Sex.FEMALE ? 1 : sex == Sex.MALE ? 2 : 0;
  }

  private void check(Entry entry, Table table) {
    Chosen first = entry.whole().first();
    if (!entry.whole().canBeSummed()) {
      throw new InputException(
          "The compositions %s would have the same year, fleet and sex, and no catch or index says how large each is. Give each a fleet, as in --fleet %s=2, or keep one with --composition."
              .formatted(entry.whole(), first.label()));
    }
    Optional<Integer> code = first.sexCode();
    if (code.isPresent() && settings.sex() == null && table != Table.INDEX) {
      throw InputException.at(
          first.fit().name,
          "its fish are of sex %s, and agencies differ on what that means. Say which with --sex 1 for females, 2 for males or 0 for both, one --composition at a time."
              .formatted(code.get()));
    }
    if (sexes() == 1 && entry.sex() > 1) {
      throw InputException.at(
          file == null ? "--sexes" : file.source(),
          "the model has one sex, so it cannot take a row of sex "
              + entry.sex()
              + ". Use --sex 0.");
    }
  }

  /** The rows of one sex that the model will take for other fish. */
  List<String> warnings(List<Entry> entries) {
    return entries.stream()
        .filter(entry -> entry.whole().sex() != Sex.UNSEXED)
        .filter(entry -> sexes() == 1 || entry.sex() != code(entry.whole().sex()))
        .map(
            entry ->
                "These fish are all of sex %s, and %s."
                    .formatted(
                        entry.whole().sex().label(),
                        sexes() == 1
                            ? "a model of one sex takes them for the whole population"
                            : "are written with the sex code " + entry.sex()))
        .distinct()
        .toList();
  }

  /** The model's number of sexes, or 0 if it is left to the rows. */
  private int sexes() {
    return file != null
        ? file.dimensions().sexes()
        : settings.sexes() == null ? 0 : settings.sexes();
  }

  private boolean isJointInFile(Table table, int fleet) {
    return file != null
        && file.observations(table, fleet).stream()
            .anyMatch(row -> row.sex() == Observation.BOTH_SEXES);
  }

  private int fleet(Chosen one) {
    List<String> names = file == null ? List.of() : file.fleetNames();
    int fleet =
        Optional.ofNullable(settings.fleets().get(one.label()))
            .or(
                () ->
                    settings.fleets().entrySet().stream()
                        .filter(entry -> one.answersTo(entry.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst())
            .or(() -> Optional.of(settings.fleet()).filter(given -> given > 0))
            .or(
                () ->
                    IntStream.rangeClosed(1, names.size())
                        .boxed()
                        .filter(f -> isCalled(one, names.get(f - 1)))
                        .findFirst())
            .or(() -> one.number("fleet.*").filter(number -> number > 0))
            .orElse(names.size() > 1 ? 0 : 1);
    if (file != null && (fleet < 1 || fleet > names.size())) {
      throw InputException.at(
          file.source(),
          "say with --fleet which of its fleets these fish are: "
              + String.join(
                  ", ",
                  IntStream.range(0, names.size())
                      .mapToObj(f -> (f + 1) + " for " + names.get(f))
                      .toList())
              + ".");
    }
    return fleet;
  }

  private static boolean isCalled(Chosen one, String name) {
    return Stream.concat(Stream.of(one.population()), one.fixed().values().stream())
        .anyMatch(name::equalsIgnoreCase);
  }

  /** A row of a table for these fish. */
  Observation row(Table table, Entry entry, int sex, List<Double> rest, String remark) {
    List<Observation> like = nearest(table, entry);
    int partition =
        settings.partition() >= 0
            ? settings.partition()
            : sole(like, Observation::partition, "--partition").orElse(0);
    List<Observation> part = like.stream().filter(row -> row.partition() == partition).toList();
    double month =
        Double.isNaN(settings.month())
            ? month(entry.whole(), part.isEmpty() ? like : part)
            : settings.month();
    return new Observation(
        table,
        entry.year(),
        month,
        entry.fleet(),
        sex,
        table == Table.INDEX ? 0 : partition,
        rest,
        remark);
  }

  /** The fish's own month, or else that of the rows like theirs, within the fish's own quarter. */
  private double month(Combined whole, List<Observation> like) {
    Optional<Double> start = whole.number("quarter", 4).map(quarter -> 3.0 * quarter - 2);
    List<Observation> within =
        like.stream()
            .filter(
                row -> {
                  double month = DataFile.calendarMonth(row.month());
                  return start.map(first -> month >= first && month < first + 3).orElse(true);
                })
            .toList();
    return whole
        .number("month", 12)
        .map(Integer::doubleValue)
        .or(() -> sole(within, row -> Math.abs(row.month()), "--month"))
        .orElse(start.map(first -> first + 1.5).orElse(MID_YEAR));
  }

  /** The fleet's rows of the nearest year, from this table or else from another. */
  private List<Observation> nearest(Table table, Entry entry) {
    DataFile own = file;
    if (own == null) {
      return List.of();
    }
    List<Observation> rows =
        Stream.of(table, Table.AGES, Table.LENGTHS, Table.INDEX)
            .map(one -> own.observations(one, entry.fleet()))
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(List.of());
    int year =
        rows.stream()
            .map(Observation::year)
            .min(Comparator.comparingInt(y -> Math.abs(y - entry.year())))
            .orElse(0);
    return rows.stream().filter(row -> row.year() == year).toList();
  }

  private <T extends Number> Optional<T> sole(
      List<Observation> rows, Function<Observation, T> field, String flag) {
    List<T> values = rows.stream().map(field).distinct().toList();
    if (values.size() > 1 && file != null) {
      throw InputException.at(
          file.source(),
          "the %s rows of fleet %s in %s differ in their %s: %s. Say with %s which these fish are."
              .formatted(
                  rows.get(0).table(),
                  rows.get(0).fleet(),
                  rows.get(0).year(),
                  flag.substring(2),
                  String.join(
                      ", ",
                      values.stream().map(value -> Formats.number(value.doubleValue())).toList()),
                  flag));
    }
    return values.stream().findFirst();
  }
}
