package org.otobayes.format.analysis;

import static org.otobayes.format.analysis.SampleColumns.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.data.PlusSign;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.SizeClass;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;

/** Turns the rows of one sample into fish, one list for each composition. */
final class SampleRows {

  /** Far above any unit in use, and low enough that sums of squares stay finite. */
  private static final double LARGEST_VALUE = 1e15;

  private static final int RECENT_BITS = 13;
  private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=\\d)[.,]0+$");

  private final SampleColumns columns;
  private final Table table;
  private final ModelSpec model;
  private final @Nullable SizeCells[] sizes;
  private final List<ReadingCells> ageColumns;
  private final Map<String, Group> groups = new HashMap<>();
  private final TraitCells traits;
  private final Counts counts;
  private final Map<Haul, Haul> hauls = new HashMap<>(Map.of(Haul.NONE, Haul.NONE));
  private final Map<Reading, List<Reading>> loneReadings = new HashMap<>();

  /** By the hash of their measurements, fish that later ones may share those with. */
  private final @Nullable Fish[] recent = new Fish[1 << RECENT_BITS];

  private int used;

  /** {@code positions} finds a fish by its name, when its readings are on several rows. */
  private record Group(String year, List<Fish> fish, Map<String, Integer> positions) {}

  SampleRows(
      SampleColumns columns, ModelSpec model, ReaderRoster roster, @Nullable SizeCells[] sizes) {
    this.sizes = sizes;
    this.columns = columns;
    this.table = columns.table;
    this.model = model;
    boolean plusIsEdge = columns.source.table().plusSign() == PlusSign.EDGE;
    this.ageColumns =
        columns.ageColumns.stream()
            .map(c -> new ReadingCells(table, c, model, roster, plusIsEdge))
            .toList();
    this.traits = new TraitCells(columns, model.groups());
    this.counts = new Counts(columns);
    columns.kept.stream().forEach(this::add);
    groups.values().forEach(group -> counts.scaleToSampleSize(group.fish()));
    if (!model.measurements().isEmpty()) {
      counts.refuseClassesAsFish(
          groups.values().stream().map(Group::fish).toList(), Frames.lengthIndex(model));
    }

    if (columns.source.design() == Design.LENGTH_STRATIFIED) {
      requireLengths();
    }
  }

  /** One sample for each composition, in the order of their labels. */
  List<Sample> samples() {
    Map<String, Group> sorted = new TreeMap<>(Cells.ORDER);
    sorted.putAll(groups);
    List<Sample> samples = new ArrayList<>();
    sorted.forEach(
        (label, group) ->
            samples.add(
                new Sample(
                    table.source(), columns.source.design(), label, group.fish(), group.year())));
    return samples;
  }

  SampleSummary summary() {
    double fish = 0;
    double aged = 0;
    for (Group group : groups.values()) {
      for (Fish one : group.fish()) {
        fish += one.count();
        aged += one.readings().isEmpty() ? 0 : one.count();
      }
    }
    int kept = columns.kept.cardinality();
    return new SampleSummary(
        table.source(),
        columns.source.design(),
        groups.keySet().stream().sorted(Cells.ORDER).toList(),
        columns.supplied,
        table.rows(),
        table.rows() - kept,
        kept - used,
        used,
        Math.round(fish),
        Math.round(aged));
  }

  private void add(int row) {
    double count = counts.at(row);
    if (count == 0) {
      return;
    }
    double[] values = new double[columns.measurements.length];
    Map<Integer, SizeClass> classes = new HashMap<>();
    boolean measured = false;
    for (int m = 0; m < values.length; m++) {
      values[m] = measurement(row, m, classes);
      measured |= !Double.isNaN(values[m]);
    }
    List<Reading> readings = readings(row);
    if (!measured && readings.isEmpty()) {
      return;
    }
    counts.accept(row);
    used++;
    Fish fish =
        new Fish(table.rowNumber(row), id(row), count, values, readings, haul(row), bodyWeight(row))
            .withTraits(traits.at(row, timeInAges(row)))
            .withClasses(classes);
    int place = (Arrays.hashCode(values) * 0x9E3779B9) >>> (Integer.SIZE - RECENT_BITS);
    Fish alike = recent[place];
    fish = alike == null ? fish : fish.sharingWith(alike);
    recent[place] = fish;
    Group group = group(row);
    Integer earlier =
        columns.source.readings() == null
            ? null
            : group.positions().putIfAbsent(fish.id(), group.fish().size());
    if (earlier == null) {
      group.fish().add(fish);
    } else {
      group.fish().set(earlier, merged(group.fish().get(earlier), fish, row));
    }
  }

  /** The value of one measurement. A class of its own goes into {@code classes}. */
  private double measurement(int row, int m, Map<Integer, SizeClass> classes) {
    SizeCells cells = sizes[m];
    if (cells == null) {
      return Double.NaN;
    }
    int column = columns.measurements[m];
    double value = cells.value(row);
    SizeClass own = cells.sizeClass(row, value);
    if (own != null) {
      classes.put(m, own);
    }
    if (Math.abs(value) > LARGEST_VALUE) {
      throw bad(row, column, "is too large for a measurement. Correct it, or empty the cell.");
    }
    if (model.measurements().get(m).log()
        && (value <= 0 || (own != null && own.lower() == 0 && own.isOpen()))) {
      throw bad(
          row,
          column,
          "has no logarithm, and this column is modelled on the log scale. Correct it, empty the"
              + " cell, or drop the transform.");
    }
    return value;
  }

  private List<Reading> readings(int row) {
    List<Reading> readings = new ArrayList<>();
    for (ReadingCells column : ageColumns) {
      Reading reading = column.at(row);
      if (reading != null) {
        readings.add(reading);
      }
    }
    return readings.size() == 1
        ? loneReadings.computeIfAbsent(readings.get(0), List::of)
        : readings;
  }

  private double timeInAges(int row) {
    for (ReadingCells column : ageColumns) {
      double time = column.timeOfYear(row);
      if (!Double.isNaN(time)) {
        return time;
      }
    }
    return Double.NaN;
  }

  private String id(int row) {
    int column = columns.column(Role.ID);
    if (columns.source.readings() != null && table.isMissing(row, column)) {
      throw table.error(row, column, "the reading belongs to no fish. Name the fish on every row.");
    }
    return column == ABSENT || table.isMissing(row, column) ? "" : table.text(row, column);
  }

  private Haul haul(int row) {
    int column = columns.column(Role.WEIGHT);
    double weight = column == ABSENT ? 1 : table.number(row, column);
    if (Double.isNaN(weight)) {
      throw table.error(row, column, "the raising factor is missing. Give one for every fish.");
    }
    if (weight <= 0 || weight > LARGEST_VALUE) {
      throw bad(row, column, "is not a raising factor. Give a number above 0, such as 12.5.");
    }
    Haul haul = new Haul(place(row, Role.STRATUM), place(row, Role.CLUSTER), weight);
    return hauls.computeIfAbsent(haul, SampleRows::tidied);
  }

  private static Haul tidied(Haul haul) {
    return new Haul(placeName(haul.stratum()), placeName(haul.cluster()), haul.weight());
  }

  /** Haul 7.0 is haul 7, but 7.10 is not 7.1. */
  static String placeName(String text) {
    return ZERO_DECIMALS.matcher(text).replaceFirst("");
  }

  private String place(int row, Role role) {
    int column = columns.column(role);
    if (column == ABSENT || !table.isMissing(row, column)) {
      return column == ABSENT ? "" : table.text(row, column);
    }
    if (columns.source.design() == Design.RANDOM) {
      throw table.error(
          row, column, "the " + role.key() + " is missing. Give one for every fish that is used.");
    }
    return "";
  }

  private double bodyWeight(int row) {
    int column = columns.column(Role.BODY_WEIGHT);
    double weight = column == ABSENT ? Double.NaN : table.number(row, column);
    if (weight <= 0 || weight > LARGEST_VALUE) {
      throw bad(row, column, "is not a fish's weight. Give a number above 0, or an empty cell.");
    }
    return weight;
  }

  private Group group(int row) {
    String label = columns.source.composition();
    String year = traits.year(row);
    int yearColumn = columns.column(Role.YEAR);
    if (yearColumn != ABSENT && !(label + "_").startsWith(year + "_")) {
      label = joined(year, label);
    }
    for (int column : columns.groups) {
      label = column == yearColumn ? label : joined(label, traits.label(row, column));
    }
    Group group =
        groups.computeIfAbsent(label, l -> new Group(year, new ArrayList<>(), new HashMap<>()));
    if (groups.size() > Limits.COMPOSITIONS) {
      throw table.error(
          row,
          columns.groups.length > 0 ? columns.groups[0] : yearColumn,
          "this makes more than "
              + Limits.COMPOSITIONS
              + " groups, which is the limit. Group by a column with few values, such as area.");
    }
    return group;
  }

  private static String joined(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + "_" + second;
  }

  /** One fish from two of its rows, which must agree on whatever both of them state. */
  private Fish merged(Fish first, Fish next, int row) {
    double[] values = first.measurements();
    Map<Integer, SizeClass> classes = new HashMap<>(next.classes());
    classes.putAll(first.classes());
    for (int m = 0; m < values.length; m++) {
      values[m] = agreed(values[m], next.measurement(m), first, row, columns.measurements[m]);
    }
    agreed(first.count(), next.count(), first, row, columns.column(Role.COUNT));
    agreed(first.haul().weight(), next.haul().weight(), first, row, columns.column(Role.WEIGHT));
    if (!first.haul().equals(next.haul())) {
      boolean stratum = !first.haul().stratum().equals(next.haul().stratum());
      throw disagreement(first, row, columns.column(stratum ? Role.STRATUM : Role.CLUSTER));
    }
    if (first.readings().size() >= 10 * Limits.READERS) {
      throw bad(
          row,
          columns.column(Role.ID),
          "has over " + 10 * Limits.READERS + " readings. Check that this column names the fish.");
    }
    return new Fish(
            first.row(),
            first.id(),
            first.count(),
            values,
            Stream.concat(first.readings().stream(), next.readings().stream()).toList(),
            first.haul(),
            agreed(
                first.bodyWeight(),
                next.bodyWeight(),
                first,
                row,
                columns.column(Role.BODY_WEIGHT)))
        .withTraits(traits.merged(first, next, row))
        .withClasses(classes);
  }

  private double agreed(double earlier, double later, Fish fish, int row, int column) {
    if (!Double.isNaN(earlier) && !Double.isNaN(later) && earlier != later) {
      throw disagreement(fish, row, column);
    }
    return Double.isNaN(earlier) ? later : earlier;
  }

  private InputException disagreement(Fish fish, int row, int column) {
    return bad(
        row,
        column,
        "differs from an earlier row of the fish %s, which starts at row %s. Correct one of them"
                .formatted(Cells.quoted(fish.id()), fish.row())
            + " or, if they are two fish, give them different names.");
  }

  private void requireLengths() {
    List<String> names = model.measurements().stream().map(MeasurementSpec::column).toList();
    if (names.isEmpty()) {
      throw InputException.at(
          table.source(), "a length-stratified sample needs lengths. Add them as a measurement.");
    }
    int length = model.lengthColumn() == null ? 0 : names.indexOf(model.lengthColumn());
    int column = table.require(names.get(length));
    int[] without =
        groups.values().stream()
            .flatMap(group -> group.fish().stream())
            .filter(fish -> Double.isNaN(fish.measurement(length)))
            .mapToInt(Fish::row)
            .toArray();
    if (without.length > 0) {
      throw InputException.at(
          "%s, row %s, column \"%s\""
              .formatted(
                  table.source(),
                  Arrays.stream(without).min().orElseThrow(),
                  table.columns().get(column)),
          "the length is missing, and every fish of a length-stratified sample needs one"
              + (without.length > 1 ? " (" + without.length + " have none)" : "")
              + ". Fill it in, or remove the row.");
    }
  }

  private InputException bad(int row, int column, String problemAndRemedy) {
    return table.error(row, column, Cells.quoted(table.text(row, column)) + " " + problemAndRemedy);
  }
}
