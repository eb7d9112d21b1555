package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.otobayes.data.Table;
import org.otobayes.data.TotalCatch;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.GroupSpec;
import org.otobayes.model.ModelSpec;

/**
 * Internal. An analysis parted by the values of one column, such as the year. Each table is read
 * once.
 */
public final class SeriesInput {
  private final Analysis whole;
  private final String column;
  private final OpenTables tables = new OpenTables();
  private final List<Set<String>> valuesBySample = new ArrayList<>();
  private final SortedSet<String> values = new TreeSet<>(Cells.ORDER);
  private final List<String> notes = new ArrayList<>();
  private boolean gaps;

  private SeriesInput(Analysis whole, String column) {
    this.whole = whole;
    this.column = column;
    for (SampleSource sample : whole.samples()) {
      Table table = tables.of(sample);
      int at = table.require(column);
      BitSet kept = SampleColumns.rowsKept(sample, table);
      Set<String> found = Cells.distinct(table, at, kept::get);
      valuesBySample.add(found);
      values.addAll(found);
      long without = kept.stream().filter(row -> table.isMissing(row, at)).count();
      if (without > 0) {
        gaps = true;
        notes.add(
            "%s rows of %s have no %s and are left out."
                .formatted(without, table.source(), column));
      }
    }
    new Loader(whole, tables, true).requireColumns();
    if (values.isEmpty()) {
      throw InputException.at(
          whole.source(), "no row has a value for \"" + column + "\". Check it and the filters.");
    }
    whole.tables().stream()
        .filter(t -> t.kind() != SideTable.Kind.STRATA)
        .forEach(this::checkSteps);
  }

  /** Each step needs hauls or landings of its own, unless the steps part each haul's fish. */
  private void checkSteps(SideTable side) {
    Table table = tables.of(side.asSample());
    if (table.find(column).isPresent()) {
      BitSet kept = SampleColumns.rowsKept(side.where(), table);
      List<String> filtered = whole.samples().get(0).filter(column);
      Set<String> without = Cells.distinct(table, table.require(column), kept::get);
      without.removeAll(values);
      if (!without.isEmpty() && filtered.isEmpty()) {
        notes.add(HaulSamples.noFish(table, column, without));
      }
    } else if (values.size() > 1 && (side.kind() == SideTable.Kind.LANDINGS || areYears())) {
      throw InputException.at(
          table.source(),
          "the series is by \"%s\", and this table has no such column. Add it.".formatted(column));
    }
  }

  private boolean areYears() {
    return values.stream().allMatch(value -> value.matches("(18|19|20|21)\\d\\d"));
  }

  /** Parts the analysis by a column that every one of its samples has. */
  public static SeriesInput of(Analysis analysis, String column) {
    return new SeriesInput(analysis, column);
  }

  /** The column's values in the rows that the filters keep: numbers in their order, then words. */
  public List<String> values() {
    return List.copyOf(values);
  }

  /** What the user should be told about the series as a whole. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /**
   * The analysis of the rows with this value, without the samples that have none. A catch labelled
   * with the value, as in {@code 2012} or {@code 2012_F}, becomes that of its composition.
   */
  public Analysis analysis(String value) {
    String step = Cells.canonical(value);
    List<SampleSource> samples = new ArrayList<>();
    for (int i = 0; i < whole.samples().size(); i++) {
      if (valuesBySample.get(i).contains(step)) {
        samples.add(whole.samples().get(i).withFilter(column, List.of(step)));
      }
    }
    if (samples.isEmpty()) {
      throw InputException.at(
          whole.source(),
          "no row has %s = %s. Choose from %s.".formatted(column, value, Cells.some(values)));
    }
    return whole.withSamples(samples).withCatches(catches(step, samples));
  }

  private Map<String, TotalCatch> catches(String step, List<SampleSource> samples) {
    Map<String, TotalCatch> catches = new HashMap<>();
    Map<String, TotalCatch> ofStep = new HashMap<>();
    boolean labelled =
        samples.stream()
            .anyMatch(
                sample ->
                    sample.composition().startsWith(step)
                        || sample.by().stream().anyMatch(column::equalsIgnoreCase));
    whole
        .catches()
        .forEach(
            (label, total) -> {
              String[] parts = label.split("_", 2);
              if (!values.contains(parts[0]) || (labelled && parts[0].equals(step))) {
                catches.put(label, total);
              } else if (parts[0].equals(step)) {
                ofStep.put(parts.length == 1 ? Analysis.EVERY_COMPOSITION : parts[1], total);
              }
            });
    catches.putAll(ofStep);
    return catches;
  }

  /** Loads {@link #analysis}. A column, a sample or a group may be empty for this value. */
  public Loaded load(String value) {
    return new Loader(analysis(value), tables, true).load();
  }

  /** Loads every value together, for what must be common to the steps, such as the ages. */
  public Loaded loadAll() {
    // Hauls and strata may have the same names in each step, so no fish is raised here.
    Loaded all = checked(new Loader(whole.withTables(List.of()), tables, true).load());
    Map<String, String> checksums = new LinkedHashMap<>(all.checksums());
    for (SideTable table : whole.tables()) {
      checksums.put(table.file().normalize().toString(), tables.checksum(table.file()));
    }
    return new Loaded(
        whole,
        all.model(),
        all.data(),
        checksums,
        all.summaries(),
        all.notes(),
        all.findings(),
        all.frame());
  }

  /** A step may lack a sex or a time of year, but the series may not. */
  private static Loaded checked(Loaded all) {
    new LoadedGroups(all.analysis(), all.data().samples(), false, new ArrayList<>()).settle();
    return all;
  }

  /**
   * Loads every value into one analysis, in which each has its own compositions and its own effect
   * on growth, as has each year class if the values are years.
   */
  public Loaded loadJointly() {
    List<SampleSource> samples = new ArrayList<>();
    for (SampleSource sample : whole.samples()) {
      String year = sample.columns().getOrDefault(Role.YEAR, column);
      if (!year.equalsIgnoreCase(column)) {
        throw InputException.at(
            whole.source(),
            "a joint series takes its years from --by, \"%s\", and they are also given as \"%s\". Keep one."
                .formatted(column, year));
      }

      List<String> own = List.copyOf(valuesBySample.get(whole.samples().indexOf(sample)));
      if (!own.isEmpty()) {
        samples.add((gaps ? sample.withFilter(column, own) : sample).with(Role.YEAR, column));
      }
    }
    ModelSpec model = whole.model();
    GroupSpec groups = model.groups();
    if (!model.measurements().isEmpty() && values.size() > 1) {
      List<String> columns = new ArrayList<>(groups.growthBy());
      columns.removeIf(column::equalsIgnoreCase);
      columns.add(column);

      groups = groups.withGrowthBy(columns).withCohorts(groups.cohorts() || areYears());
    }
    Analysis joint =
        whole
            .withSamples(samples)
            .withModel(model.toBuilder().groups(groups).tails(inEveryYear(model.tails())).build())
            .withCatches(inEveryYear(whole.catches()));
    return checked(new Loader(joint, tables, true).load());
  }

  /** What is labelled {@code F} becomes {@code 2012_F}, {@code 2013_F} and so on, unless stated. */
  private <T> Map<String, T> inEveryYear(Map<String, T> byLabel) {
    Map<String, T> all = new HashMap<>(byLabel);
    byLabel.forEach(
        (label, stated) -> {
          if (!label.equals(Analysis.EVERY_COMPOSITION)
              && !values.contains(label.split("_", 2)[0])) {
            all.remove(label);
            values.forEach(value -> all.putIfAbsent(label(value) + "_" + label, stated));
          }
        });
    return all;
  }

  /** A value as it stands in the labels of a joint analysis. */
  public static String label(String value) {
    return Cells.label(value);
  }
}
