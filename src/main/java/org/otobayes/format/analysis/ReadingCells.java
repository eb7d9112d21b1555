package org.otobayes.format.analysis;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Reading;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.format.analysis.SampleColumns.AgeColumn;
import org.otobayes.model.KnownMatrix;
import org.otobayes.model.ModelSpec;

/** Turns the cells of one age column into readings. Each distinct cell is parsed and held once. */
final class ReadingCells {
  private record Cell(int reader, String text, int yearsBefore) {}

  private final Table table;
  private final AgeColumn column;
  private final ModelSpec model;
  private final ReaderRoster roster;
  private final int yearsColumn;
  private final boolean plusIsEdge;
  private final Map<String, Integer> readerById = new HashMap<>();
  private final Map<Cell, Reading> readings = new HashMap<>();
  private final boolean decimal;

  ReadingCells(
      Table table, AgeColumn column, ModelSpec model, ReaderRoster roster, boolean plusIsEdge) {
    this.plusIsEdge = plusIsEdge;
    this.table = table;
    this.column = column;
    this.model = model;
    this.roster = roster;
    this.decimal = DecimalAges.fill(table, column.ages());
    this.yearsColumn =
        column.yearsBefore().matches("\\d{1,3}")
            ? SampleColumns.ABSENT
            : table.require(column.yearsBefore());
  }

  @Nullable Reading at(int row) {
    if (table.isMissing(row, column.ages())) {
      return null;
    }
    int reader =
        column.ids() == SampleColumns.ABSENT || table.isMissing(row, column.ids())
            ? roster.position(column.entry().column())
            : readerById.computeIfAbsent(
                table.text(row, column.ids()), id -> roster.position(ReaderIds.nameOf(id)));
    return readings.computeIfAbsent(
        new Cell(reader, table.text(row, column.ages()), yearsBefore(row)),
        cell -> parse(row, cell));
  }

  /** The time of year in the age that {@link #at} has just read, or NaN if the ages are whole. */
  double timeOfYear(int row) {
    return decimal
            && Cells.isNumber(table.text(row, column.ages()))
            && !table.isMissing(row, column.ages())
        ? DecimalAges.fraction(table.number(row, column.ages()))
        : Double.NaN;
  }

  private int yearsBefore(int row) {
    if (yearsColumn == SampleColumns.ABSENT) {
      return Integer.parseInt(column.yearsBefore());
    }
    double years = table.number(row, yearsColumn);
    if (!(years >= 0 && years <= Limits.OLDEST_AGE) || years != Math.rint(years)) {
      throw table.error(
          row,
          yearsColumn,
          Cells.quoted(table.text(row, yearsColumn))
              + " is not the time since a mark. Give whole years for every fish that was read at its mark.");
    }
    return (int) years;
  }

  private Reading parse(int row, Cell cell) {
    boolean plus = cell.text().matches("\\d{1,9}([.,]0)?\\s*\\+" + (plusIsEdge ? "+" : ""));
    boolean censored = plus && !plusIsEdge;
    String digits = plus ? cell.text().split("\\D", 2)[0] : cell.text();
    boolean numeric = plus || digits.matches("[-+\u2212]?[\\d.,]*\\d[.,]?([eE][-+]?\\d+)?");
    double value =
        !numeric ? Double.NaN : plus ? Integer.parseInt(digits) : table.number(row, column.ages());
    String shown = Cells.quoted(cell.text());
    if (value < 0) {
      throw error(
          row,
          "%s is not an age. If it marks a missing one, say so with --missing=%s (missing in an"
                  .formatted(shown, cell.text())
              + " analysis file).");
    }
    if (Double.isNaN(value) || (value != Math.rint(value) && !decimal)) {
      throw error(
          row,
          shown
              + " is not an age. Use a whole number, \"12+\" or an empty cell."
              + (Double.isNaN(value)
                  ? ""
                  : " Decimals are read as the time of year only when most ages have them, and they cannot be the means of two readings."));
    }
    if (value > Limits.OLDEST_AGE) {
      throw error(
          row,
          shown
              + " is above the limit of "
              + Limits.OLDEST_AGE
              + " for an age. Is it a year, or a mark for a missing value? Correct it, or declare"
              + " the mark with --missing %s=%s (missing in an analysis file)."
                  .formatted(table.columns().get(column.ages()), cell.text()));
    }
    int age = (int) value;
    AgeRange ages = model.ages();
    if (ages != null && !fits(ages, age, censored)) {
      throw error(
          row,
          "%s is outside the ages modelled, %s to %s. Correct it, or widen the ages (--ages MIN:MAX,"
                  .formatted(shown, ages.min(), ages.max())
              + " or ages in an analysis file). To report old fish together, set a plus group. If it"
              + " marks an otolith that was not read, add --missing "
              + table.columns().get(column.ages())
              + "="
              + age
              + ".");
    }
    KnownMatrix matrix = model.readers().get(cell.reader()).matrix();
    if (matrix != null && !fits(matrix.ages(), age, censored)) {
      throw error(
          row,
          "%s is outside the ages of %s, %s to %s. Correct it, or extend the matrix."
              .formatted(shown, matrix.file(), matrix.ages().min(), matrix.ages().max()));
    }
    return new Reading(cell.reader(), age, censored, cell.yearsBefore());
  }

  private static boolean fits(AgeRange ages, int age, boolean censored) {
    return censored ? age <= ages.max() : ages.contains(age);
  }

  private InputException error(int row, String problemAndRemedy) {
    return table.error(row, column.ages(), problemAndRemedy);
  }
}
