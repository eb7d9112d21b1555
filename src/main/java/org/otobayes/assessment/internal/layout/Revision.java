package org.otobayes.assessment.internal.layout;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otobayes.assessment.internal.layout.DataFile.Row;
import org.otobayes.assessment.internal.layout.DataFile.Rows;
import org.otobayes.assessment.internal.layout.Observation.Table;
import org.otobayes.error.InputException;

/**
 * A Stock Synthesis data file with new rows in place of those that describe the same fish: the rows
 * of the same fleet, year, season, partition and sex. Every other line stays as it was.
 */
public final class Revision {
  /** Starts the comments that go with new rows, so that they leave when those rows do. */
  private static final Pattern OWN_COMMENT =
      Pattern.compile("# otobayes, fleet (\\d{1,4}), (\\d{1,4})(?: to (\\d{1,4}))?: ");

  private final DataFile file;
  private final Lines lines;
  private final List<String> changes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * Revises a file.
   *
   * @param model the file's dimensions, with age bins if it had none and there are age rows
   * @param definitions the file's error definitions and those that the rows add
   * @param comments what is to stand above each fleet's new rows
   */
  public Revision(
      DataFile file,
      Dimensions model,
      Definitions definitions,
      List<Observation> rows,
      List<String> comments) {
    this.file = file;
    this.lines = new Lines(file.text);
    BinEdges ages = model.ages();
    if (ages != null && !file.tables.containsKey(Table.AGES)) {
      addAgeSection(Sections.ages(model, ages, definitions.rows(), rows), comments);
    } else {
      define(definitions.rows());
    }
    for (List<Observation> fleet : grouped(rows, row -> List.of(row.table(), row.fleet()))) {
      Rows table = file.tables.get(fleet.get(0).table());
      if (table != null) {
        replace(table, fleet, comments);
      }
    }
    List<Integer> outside =
        rows.stream()
            .map(Observation::year)
            .filter(year -> year < file.firstYear || year > file.lastYear)
            .distinct()
            .toList();
    if (!outside.isEmpty()) {
      warnings.add(
          "%s runs from %s to %s, so Stock Synthesis will not fit the rows of %s until that is changed."
              .formatted(file.source, file.firstYear, file.lastYear, Formats.years(outside)));
    }
  }

  private static Iterable<List<Observation>> grouped(
      List<Observation> rows, Function<Observation, Object> key) {
    return rows.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }

  private void addAgeSection(List<String> section, List<String> comments) {
    if (file.hasMeanSizes) {
      throw at(
          file.count.line(),
          "there are no age bins, yet there is a table of mean size at age, which new bins would"
              + " break. Switch that table off.");
    }
    String line = lines.get(file.count.line());
    if (!line.replaceFirst("(?s)#.*", "").strip().equals(file.count.text())) {
      throw at(file.count.line(), "put the number of age bins on a line of its own.");
    }
    lines.remove(file.count.line());
    lines.addBefore(file.count.line(), comments.stream().map(Formats::comment).toList());
    lines.addBefore(file.count.line(), section);
    changes.add(file.source + " had no age data, so a whole age section is added.");
  }

  private void define(List<double[]> errors) {
    for (int row = file.errors.size(); row < errors.size(); row++) {
      String what =
          " # otobayes, definition " + (row / 2 + 1) + (row % 2 == 0 ? ": means" : ": SDs");
      lines.addBefore(file.errorsEnd + 1, List.of(Formats.row(errors.get(row)) + what));
    }
    int had = file.errors.size() / 2;
    int has = errors.size() / 2;
    if (has > had) {
      lines.replace(file.count.line(), file.count.start(), file.count.end(), String.valueOf(has));
      changes.add(
          has == had + 1
              ? "Ageing-error definition " + has + " is added."
              : "Ageing-error definitions " + (had + 1) + " to " + has + " are added.");
    }
  }

  /** Puts in the rows of one fleet. */
  private void replace(Rows table, List<Observation> rows, List<String> comments) {
    Observation first = rows.get(0);
    IntSummaryStatistics years = rows.stream().mapToInt(Observation::year).summaryStatistics();
    String start =
        "otobayes, fleet "
            + first.fleet()
            + ", "
            + years.getMin()
            + (years.getMax() > years.getMin() ? " to " + years.getMax() : "")
            + ": ";
    List<String> above = comments.stream().map(text -> Formats.comment(start + text)).toList();
    List<Row> replaced = new ArrayList<>();
    List<Integer> merged = new ArrayList<>();
    for (List<Observation> year : grouped(rows, Observation::year)) {
      List<Row> old = table.rows().stream().filter(row -> givesWay(row, year)).toList();
      old.forEach(row -> row.lines().forEach(lines::remove));
      int line = old.isEmpty() ? placeFor(year.get(0), table) : old.get(0).lines().get(0);
      lines.addBefore(line, year.get(0).year() == first.year() ? above : List.of());
      lines.addBefore(line, year.stream().map(Observation::line).toList());
      replaced.addAll(old);
      if (file.dimensions().sexes() == 2
          && year.stream().allMatch(row -> row.sex() == 0)
          && old.stream().anyMatch(row -> row.observation().sex() != 0)) {
        merged.add(year.get(0).year());
      }
    }
    if (!merged.isEmpty()) {
      warnings.add(
          "The %s rows of fleet %s in %s were by sex, and rows of combined sexes replace them. To keep the sexes apart, fit all the fish with --sex."
              .formatted(first.table(), first.fleet(), Formats.years(merged)));
    }
    List<Observation> kept =
        table.rows().stream().filter(row -> !replaced.contains(row)).map(Row::observation).toList();
    for (int line = table.after() + 1; line < table.terminator(); line++) {
      if (above.contains(lines.get(line).stripTrailing())
          || outlived(lines.get(line), first, kept, replaced)) {
        lines.remove(line);
      }
    }
    List<Integer> written = rows.stream().map(Observation::year).distinct().toList();
    long beside =
        kept.stream()
            .filter(row -> Math.abs(row.fleet()) == first.fleet())
            .filter(row -> written.contains(Math.abs(row.year())))
            .count();
    changes.add(
        "Fleet %s (%s), %s, %s rows: %s written, %s taken out%s."
            .formatted(
                first.fleet(),
                file.fleetNames().get(first.fleet() - 1),
                Formats.years(written),
                first.table(),
                rows.size(),
                replaced.size(),
                beside == 0
                    ? ""
                    : ", "
                        + beside
                        + " kept for being switched off or of another time, partition or sex"));
  }

  /** Whether a line is an earlier export's comment on rows that have now all gone. */
  private static boolean outlived(
      String line, Observation fleet, List<Observation> kept, List<Row> replaced) {
    Matcher own = OWN_COMMENT.matcher(line);
    if (replaced.isEmpty() || !own.lookingAt() || Integer.parseInt(own.group(1)) != fleet.fleet()) {
      return false;
    }
    int from = Integer.parseInt(own.group(2));
    int to = Integer.parseInt(Objects.requireNonNullElse(own.group(3), own.group(2)));
    return kept.stream()
        .noneMatch(row -> row.fleet() == fleet.fleet() && row.year() >= from && row.year() <= to);
  }

  /** Whether a row describes the same fish as the new rows of one fleet and year. */
  private boolean givesWay(Row row, List<Observation> year) {
    Observation old = row.observation();
    Observation fresh = year.get(0);
    if (Math.abs(old.fleet()) != fresh.fleet()
        || old.year() != fresh.year()
        || file.season(old.month()) != file.season(fresh.month())
        || old.partition() * fresh.partition() == 2) {
      return false;
    }
    boolean oneSex =
        file.dimensions().sexes() == 2
            && (fresh.sex() == 1 || fresh.sex() == 2)
            && year.stream().allMatch(other -> other.sex() == fresh.sex());
    if (oneSex && old.sex() == 3 - fresh.sex()) {
      return false;
    }
    int line = row.lines().get(0);
    double month = DataFile.calendarMonth(fresh.month());
    boolean sameMonth = DataFile.calendarMonth(old.month()) == month;
    Set<Double> months = file.separateMonths(fresh);
    if (!sameMonth && months.contains(month)) {
      return false;
    }
    // All but one of a super-period's rows have a negative fleet, and yet their fish are in it.
    if (row.inSuperPeriod()) {
      throw at(
          line,
          "this row is part of a super-period, which a row for one year cannot replace. Undo the"
              + " super-period, or leave "
              + old.year()
              + " out of the export.");
    }
    if (old.fleet() < 0) {
      if (sameMonth && old.table() == Table.INDEX) {
        throw at(
            line,
            "Stock Synthesis stops at two indices of one fleet and time, even if one has a"
                + " negative fleet, as here. Make this row's year negative, or its fleet positive.");
      }
      return false;
    }
    if (!sameMonth && !months.isEmpty()) {
      throw at(
          line,
          "this fleet has rows in several months of a season, and none is the export's, %s. Say with --month which these fish are."
              .formatted(Formats.number(month)));
    }
    if (oneSex && old.sex() != fresh.sex()) {
      throw at(
          line,
          "this row holds both sexes, and the export only the "
              + (fresh.sex() == 1 ? "females" : "males")
              + ". Export both, or first switch the row off by making its year negative.");
    }
    if (old.partition() != fresh.partition()) {
      throw at(
          line,
          "this row is of partition %s and the export of partition %s, so they overlap. Use --partition %s, or first switch the row off by making its year negative."
              .formatted(old.partition(), fresh.partition(), old.partition()));
    }
    return true;
  }

  /** The line before which rows go that replace none: beside their fleet's, in order of year. */
  private static int placeFor(Observation fresh, Rows table) {
    List<Row> fleet =
        table.rows().stream().filter(row -> row.observation().fleet() == fresh.fleet()).toList();
    int line =
        fleet.isEmpty() || fleet.get(0).inSuperPeriod()
            ? table.terminator()
            : fleet.get(0).lines().get(0);
    for (Row row : fleet) {
      if (Math.abs(row.observation().year()) <= fresh.year()) {
        line = row.continued() ? table.terminator() : row.lines().get(row.lines().size() - 1) + 1;
      }
    }
    return line;
  }

  private InputException at(int line, String problemAndRemedy) {
    return InputException.at(file.source + ", line " + (line + 1), problemAndRemedy);
  }

  /** The new file. */
  public String text() {
    return lines.toString();
  }

  /** What was changed, in sentences. */
  public List<String> changes() {
    return List.copyOf(changes);
  }

  /** What the file loses, and what Stock Synthesis will not do with the new rows. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
