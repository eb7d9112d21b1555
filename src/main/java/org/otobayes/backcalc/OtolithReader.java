package org.otobayes.backcalc;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.otobayes.backcalc.AnnulusColumns.Measured;
import org.otobayes.backcalc.AnnulusLayout.Cell;
import org.otobayes.backcalc.AnnulusLayout.Entry;
import org.otobayes.backcalc.RepeatedReadings.Reading;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;

/** Turns a table into checked fish. It reports all the faulty fish at once, each by one fault. */
final class OtolithReader {
  private static final int MOST_DECIMALS = 8;

  /** Rounding never excuses more than this share of the radius at capture. */
  private static final double MOST_ROUNDING = 0.02;

  /** The values must favour radii or increments by more than this many fish to one. */
  private static final int MAJORITY = 4;

  private final Table table;
  private final AnnulusLayout layout;
  private final @Nullable Measured declared;
  private final FaultyFish faults = new FaultyFish();
  private final List<String> notes = new ArrayList<>();

  /** The last decimal place used in the annuli, and in the radii at capture. */
  private double markUnit = 1;

  private double radiusUnit = 1;

  /** A fish whose cells are numbers, not yet compared with each other. */
  private record Raw(Entry entry, double length, double radius, int age, List<Double> values) {}

  OtolithReader(Table table, AnnulusColumns columns) {
    this.table = table;
    this.layout = new AnnulusLayout(table, columns);
    this.declared = columns.measured();
  }

  /** With {@code dropFaulty}, faulty fish are left out unless they are most of the fish. */
  Otoliths read(boolean dropFaulty) {
    List<Raw> parsed = new ArrayList<>();
    for (Entry entry : layout.entries()) {
      collectFault(entry, () -> parse(entry, parsed));
    }
    notes.addAll(table.notes());
    notes.add("Read as " + layout.description() + ".");
    Measured measured = declared != null ? declared : recognise(parsed);
    List<Reading> readings = new ArrayList<>();
    for (Raw raw : parsed) {
      Entry entry = raw.entry();
      collectFault(
          entry,
          () ->
              readings.add(
                  new Reading(
                      check(raw, measured), !entry.fish().isEmpty(), layout.otherCells(entry))));
    }
    if (!faults.isEmpty() && !(dropFaulty && faults.size() <= readings.size())) {
      throw faults.refusal(word(measured), faults.size() <= readings.size());
    }
    RepeatedReadings combined = new RepeatedReadings(readings);
    List<Otolith> fish = combined.fish;
    if (fish.stream().allMatch(one -> one.age() == 0)) {
      throw InputException.at(
          table.source(),
          "no fish has a length, a radius, an age and an annulus. Check the columns named.");
    }
    notes.addAll(combined.notes);
    long beyond = fish.stream().filter(Otolith::hasPlusGrowth).count();
    notes.add(beyond + " of " + fish.size() + " fish have growth beyond the last annulus.");
    List<String> warnings = new ArrayList<>(faults.leftOut());
    warnings.addAll(combined.warnings);
    return new Otoliths(table.source(), fish, notes, warnings);
  }

  private void collectFault(Entry entry, Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      faults.add(entry.label(), table.rowNumber(entry.rows().get(0)), e);
    }
  }

  private void parse(Entry entry, List<Raw> into) {
    double length = atCapture(entry, layout.length, "length");
    double radius = atCapture(entry, layout.radius, "radius");
    double age = atCapture(entry, layout.age, "age");
    if (Double.isNaN(length + radius + age)) {
      faults.addIncomplete(table.rowNumber(entry.rows().get(0)));
      return;
    }
    List<Double> values = new ArrayList<>();
    List<Cell> marks = layout.marks(entry);
    marks.forEach(cell -> values.add(table.number(cell.row(), cell.column())));
    // Spreadsheets often pad the years that a fish did not live with zeros.
    for (int last = values.size() - 1;
        last >= 0 && (values.get(last).isNaN() || (values.get(last) == 0 && last >= age));
        last--) {
      values.remove(last);
    }
    for (int i = 0; i < values.size(); i++) {
      double value = values.get(i);
      if (Double.isNaN(value)) {
        throw fault(
            entry,
            marks.get(i),
            "has no annulus " + (i + 1) + " but has later ones. Fill it in or remove the fish.");
      }
      if (value < 0 || (value == 0 && i == 0)) {
        throw fault(
            entry,
            marks.get(i),
            "has " + show(value) + " at annulus " + (i + 1) + ". Use a positive distance.");
      }
      markUnit = Math.min(markUnit, lastPlace(value));
    }
    radiusUnit = Math.min(radiusUnit, lastPlace(radius));
    into.add(new Raw(entry, length, radius, (int) age, values));
  }

  /** A value that a fish's rows must agree on where they give it; NaN if none does. */
  private double atCapture(Entry entry, int column, String what) {
    double found = Double.NaN;
    for (int row : entry.rows()) {
      double value = table.number(row, column);
      if (Double.isNaN(value)) {
        continue;
      }
      boolean isAge = column == layout.age;
      String remedy = "";
      if (isAge && (value < 0 || value > Limits.OLDEST_AGE || value != Math.rint(value))) {
        remedy = ". Use the number of annuli, from 0 to " + Limits.OLDEST_AGE + ".";
      } else if (!isAge && value <= 0) {
        remedy = ". Use a positive number, or an empty cell to leave the fish out.";
      } else if (!Double.isNaN(found) && value != found) {
        remedy =
            " here but "
                + show(found)
                + " on an earlier row. Give each fish its own name or, if it was read twice, name the column of readings with --reading.";
      }
      if (!remedy.isEmpty()) {
        throw fault(entry, new Cell(row, column), "has " + what + " " + show(value) + remedy);
      }
      found = value;
    }
    return found;
  }

  private static double lastPlace(double value) {
    int decimals = BigDecimal.valueOf(value).stripTrailingZeros().scale();
    return Math.pow(10, -Math.max(0, Math.min(decimals, MOST_DECIMALS)));
  }

  /** How far rounding alone may part the outermost measurement from the radius at capture. */
  private double slack(Raw raw, Measured measured) {
    double rounding =
        measured == Measured.INCREMENTS
            ? (raw.values().size() * markUnit + radiusUnit) / 2
            : Math.max(markUnit, radiusUnit) / 2;
    return Math.min(rounding, MOST_ROUNDING * raw.radius()) + 1e-9 * raw.radius();
  }

  private static double[] radii(Raw raw, Measured measured) {
    double[] radii = raw.values().stream().mapToDouble(Double::doubleValue).toArray();
    if (measured == Measured.INCREMENTS) {
      for (int i = 1; i < radii.length; i++) {
        radii[i] += radii[i - 1];
      }
    }
    return radii;
  }

  private boolean possible(Raw raw, Measured measured) {
    double[] radii = radii(raw, measured);
    for (int i = 1; i < radii.length; i++) {
      if (radii[i] < radii[i - 1]) {
        return false;
      }
    }
    return radii[radii.length - 1] <= raw.radius() + slack(raw, measured);
  }

  /** Radii never fall, and increments never add up to more than the radius at capture. */
  private Measured recognise(List<Raw> parsed) {
    List<Entry> onlyRadii = new ArrayList<>();
    List<Entry> onlyIncrements = new ArrayList<>();
    boolean open = false;
    for (Raw raw : parsed) {
      if (raw.values().size() > 1) {
        boolean radii = possible(raw, Measured.RADII);
        boolean increments = possible(raw, Measured.INCREMENTS);
        if (radii != increments) {
          (radii ? onlyRadii : onlyIncrements).add(raw.entry());
        }
        open |= radii || increments;
      }
    }
    if (!open) {
      // The two readings are the same, or both are wrong and the faults will be listed.
      return Measured.RADII;
    }
    int forRadii = onlyRadii.size();
    int forIncrements = onlyIncrements.size();
    if (forRadii <= MAJORITY * forIncrements && forIncrements <= MAJORITY * forRadii) {
      throw InputException.at(
          table.source(),
          "the annuli could be radii or increments."
              + instance(onlyIncrements, "radii they decrease")
              + instance(onlyRadii, "increments they exceed the radius at capture")
              + " Say which with --radii or --increments.");
    }
    Measured measured = forRadii > forIncrements ? Measured.RADII : Measured.INCREMENTS;
    notes.add(
        "The annuli are "
            + word(measured)
            + ": "
            + forRadii
            + " fish make sense only as radii and "
            + forIncrements
            + " only as increments.");
    return measured;
  }

  private String instance(List<Entry> fish, String fault) {
    if (fish.isEmpty()) {
      return "";
    }
    return " As "
        + fault
        + " in fish "
        + fish.get(0).label()
        + " (row "
        + table.rowNumber(fish.get(0).rows().get(0))
        + (fish.size() > 1 ? ") and " + (fish.size() - 1) + " more." : ").");
  }

  private Otolith check(Raw raw, Measured measured) {
    Entry entry = raw.entry();
    List<Cell> marks = layout.marks(entry);
    double[] radii = radii(raw, measured);
    double slack = slack(raw, measured);
    for (int i = 0; i < radii.length; i++) {
      String here = "has radius " + show(radii[i]) + " at annulus " + (i + 1);
      if (i > 0 && radii[i] < radii[i - 1]) {
        throw fault(
            entry,
            marks.get(i),
            here
                + ", less than the "
                + show(radii[i - 1])
                + " before it. Radii cannot decrease: check both measurements.");
      }
      if (radii[i] > raw.radius() + slack) {
        throw fault(
            entry,
            marks.get(i),
            here
                + ", which exceeds its radius at capture, "
                + show(raw.radius())
                + ". Check both measurements and their units.");
      }
    }
    int age = raw.age();
    boolean edge = radii.length == age + 1 && radii[age] >= raw.radius() - slack;
    if (radii.length != age && !edge) {
      throw fault(
          entry,
          new Cell(entry.rows().get(0), layout.age),
          "has age "
              + age
              + " but "
              + radii.length
              + (radii.length == 1 ? " annulus" : " annuli")
              + ". Give one for each year of age; one more is allowed if it ends at the radius at"
              + " capture."
              + (radii.length >= 2 * age
                  ? " If the fish was read twice, name the column of readings with --reading."
                  : ""));
    }
    // A sum of increments that misses the edge only in the last binary digits is the edge.
    List<Double> annuli =
        Arrays.stream(radii, 0, age)
            .mapToObj(r -> r > raw.radius() * (1 - 1e-12) ? raw.radius() : r)
            .toList();
    return new Otolith(
        entry.label(), table.rowNumber(entry.rows().get(0)), raw.length(), raw.radius(), annuli);
  }

  private InputException fault(Entry entry, Cell cell, String problemAndRemedy) {
    return table.error(cell.row(), cell.column(), "fish " + entry.label() + " " + problemAndRemedy);
  }

  private static String word(Measured measured) {
    return measured.name().toLowerCase(Locale.ROOT);
  }

  private static String show(double value) {
    return new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString();
  }
}
