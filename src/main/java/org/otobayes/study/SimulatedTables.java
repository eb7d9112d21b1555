package org.otobayes.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.otobayes.data.Fish;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;

/** Lays simulated fish out as their files. Samples with one name share a file. */
final class SimulatedTables {
  /** A sex is held as its place here, so that rows can be sorted and tallied as numbers. */
  private static final List<Sex> SEXES = List.of(Sex.values());

  private final Simulation simulation;
  private final Population population;
  private final Map<String, ResultTable.Builder> tables = new LinkedHashMap<>();
  private final Map<String, List<Object>> layouts = new LinkedHashMap<>();

  SimulatedTables(Simulation simulation) {
    this.simulation = simulation;
    this.population = simulation.population();
  }

  Map<String, ResultTable> build() {
    Map<String, ResultTable> built = new LinkedHashMap<>();
    tables.forEach((name, table) -> built.put(name, table.build()));
    return built;
  }

  void add(SamplePlan plan, List<Fish> fish, List<Integer> ages) {
    SampleGroup group = plan.group();
    List<String> columns = new ArrayList<>();
    List<Object> constants = new ArrayList<>();
    if (!group.year().isEmpty()) {
      columns.add(Simulation.YEAR);
      constants.add(group.year());
    }
    columns.addAll(group.levels().keySet());
    constants.addAll(group.levels().values());
    int sex = population.hasSexes() ? 0 : -1;
    List<String> varying = new ArrayList<>(plan.columns());
    if (!group.season().isEmpty()) {
      varying.add(0, Simulation.YEAR_FRACTION);
    }
    if (sex == 0) {
      varying.add(0, Simulation.SEX);
    }
    if (simulation.trueAges()) {
      varying.add(Simulation.TRUE_AGE);
    }
    List<double[]> rows = new ArrayList<>();
    for (int f = 0; f < fish.size(); f++) {
      rows.add(new double[varying.size()]);
      for (int c = 0; c < varying.size(); c++) {
        rows.get(f)[c] = value(varying.get(c), fish.get(f), ages.get(f));
      }
    }
    columns.addAll(varying);
    if (simulation.tallied().contains(plan.name())) {
      columns.add(Simulation.COUNT);
      rows = tally(rows);
    }
    ResultTable.Builder table = table(plan, columns);
    for (double[] row : rows) {
      List<Object> cells = new ArrayList<>(constants);
      for (int c = 0; c < row.length; c++) {
        cells.add(c == sex ? SEXES.get((int) row[c]).label() : cell(row[c]));
      }
      table.add(cells.toArray());
    }
  }

  private ResultTable.Builder table(SamplePlan plan, List<String> columns) {
    if (Set.copyOf(columns).size() < columns.size()) {
      throw InputException.at(
          plan.name(), "two columns of " + columns + " have one name. Rename yours.");
    }
    List<Object> layout = List.of(columns, plan.design(), plan.composition());
    if (!layouts.computeIfAbsent(plan.name(), name -> layout).equals(layout)) {
      throw InputException.at(
          plan.name(),
          "samples share this file but differ in their columns, design or composition label. Give"
              + " them files of their own.");
    }
    return tables.computeIfAbsent(plan.name(), name -> ResultTable.withColumns(columns));
  }

  private double value(String column, Fish fish, int trueAge) {
    int measurement = population.measurements().indexOf(column);
    int reader = population.readers().indexOf(column);
    if (measurement >= 0) {
      return fish.measurement(measurement);
    }
    if (reader >= 0) {
      return fish.readings().stream()
          .filter(reading -> reading.reader() == reader)
          .mapToDouble(reading -> reading.age())
          .findFirst()
          .orElse(Double.NaN);
    }
    return switch (column) {
      case Simulation.SEX -> SEXES.indexOf(fish.traits().sex());
      case Simulation.YEAR_FRACTION -> fish.traits().yearFraction();
      default -> trueAge;
    };
  }

  private static Object cell(double value) {
    if (value == (int) value) {
      return (int) value;
    }
    return value;
  }

  private static List<double[]> tally(List<double[]> rows) {
    Map<double[], Integer> counts = new TreeMap<>(Arrays::compare);
    rows.forEach(row -> counts.merge(row, 1, Integer::sum));
    List<double[]> merged = new ArrayList<>();
    counts.forEach(
        (row, count) -> {
          double[] counted = Arrays.copyOf(row, row.length + 1);
          counted[row.length] = count;
          merged.add(counted);
        });
    return merged;
  }
}
