package org.otobayes.format.analysis;

import static org.otobayes.format.analysis.SampleColumns.ABSENT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.math.internal.RecordingStep;

/** How many fish a sample's rows stand for: those examined, or raised numbers and a sample size. */
final class Counts {
  private static final double LARGEST_COUNT = 1e9;
  private static final double LARGEST_RAISED = 1e15;

  /** Single fish would tie in length at least this often, so rows that never do are classes. */
  private static final double TIES_EXPECTED = 4;

  /** Subsampling gives a haul a factor or two. A frequency gives each class its own. */
  private static final int MOST_FACTORS = 2;

  private static final String SAMPLE_SIZE =
      "give the number of fish that were measured as the sample's sampleSize (--sample-size)";

  private final SampleColumns columns;
  private final Table table;
  private final int column;
  private final String sampleSize;
  private final int sizeColumn;

  /** By row number, the sample size that the row states. */
  private final Map<Integer, Double> sizes = new HashMap<>();

  /** Rows that were raised from one set of measured fish. */
  private record Frequency(String stratum, String cluster, double size) {}

  Counts(SampleColumns columns) {
    this.columns = columns;
    this.table = columns.table;
    this.column = columns.column(Role.COUNT);
    this.sampleSize = columns.source.sampleSize();
    boolean named = !sampleSize.isEmpty() && !Cells.isNumber(sampleSize);
    this.sizeColumn = named ? table.require(sampleSize) : ABSENT;
    if (!sampleSize.isEmpty() && column == ABSENT) {
      throw InputException.at(
          table.source(),
          "a sampleSize goes with raised numbers. Name their column as the sample's count.");
    }
  }

  /** The row's count as written; NaN if it is missing. */
  double at(int row) {
    return column == ABSENT ? 1 : table.number(row, column);
  }

  /** Checks the count of a row that holds fish. */
  void accept(int row) {
    double count = at(row);
    if (Double.isNaN(count)) {
      throw table.error(row, column, "the count is missing. Give the number of fish, or 0.");
    }
    if (count < 0 || count > (sampleSize.isEmpty() ? LARGEST_COUNT : LARGEST_RAISED)) {
      throw bad(row, "is not a count. Give a number of fish from 0 to 1000000000.");
    }
    if (!sampleSize.isEmpty()) {
      sizes.put(table.rowNumber(row), sizeAt(row));
    } else if (count != Math.rint(count)) {
      throw bad(
          row,
          "is not a whole number of fish. If these are raised numbers or shares, "
              + SAMPLE_SIZE
              + ".");
    }
  }

  private double sizeAt(int row) {
    double size =
        sizeColumn == ABSENT
            ? Double.parseDouble(Cells.canonical(sampleSize))
            : table.number(row, sizeColumn);
    if (!(size >= 1 && size <= LARGEST_COUNT)) {
      String problem = "a sample size is the number of fish measured, from 1 to 1000000000.";
      throw sizeColumn == ABSENT
          ? InputException.at(table.source() + ", sampleSize " + sampleSize, problem)
          : table.error(row, sizeColumn, problem);
    }
    return size;
  }

  private InputException bad(int row, String problemAndRemedy) {
    return table.error(row, column, Cells.quoted(table.text(row, column)) + " " + problemAndRemedy);
  }

  /**
   * Makes one composition's counts sum to the sample size. The raising factors grow in step, so
   * that each row stands for as much of the catch as before.
   */
  void scaleToSampleSize(List<Fish> raised) {
    if (sampleSize.isEmpty()) {
      return;
    }
    Map<Frequency, Double> totals = new HashMap<>();
    raised.forEach(fish -> totals.merge(frequencyOf(fish), fish.count(), Double::sum));
    raised.replaceAll(
        fish -> {
          Frequency frequency = frequencyOf(fish);
          double factor = totals.getOrDefault(frequency, Double.NaN) / frequency.size;
          Haul haul = fish.haul();
          return fish.withCount(fish.count() / factor)
              .withHaul(new Haul(haul.stratum(), haul.cluster(), haul.weight() * factor));
        });
  }

  private Frequency frequencyOf(Fish fish) {
    double size = sizes.getOrDefault(fish.row(), Double.NaN);
    return sizeColumn == ABSENT
        ? new Frequency("", "", size)
        : new Frequency(fish.haul().stratum(), fish.haul().cluster(), size);
  }

  /** Refuses a length frequency whose numbers were given as raising factors of single fish. */
  void refuseClassesAsFish(List<List<Fish>> compositions, int length) {
    int weight = columns.column(Role.WEIGHT);
    if (column != ABSENT || weight == ABSENT) {
      return;
    }
    Map<List<Object>, List<Fish>> hauls = new HashMap<>();
    for (int c = 0; c < compositions.size(); c++) {
      for (Fish fish : compositions.get(c)) {
        if (!Double.isNaN(fish.measurement(length))) {
          Haul haul = fish.haul();
          List<Object> key =
              List.of(c, haul.stratum(), haul.cluster(), fish.traits(), fish.readings());
          hauls.computeIfAbsent(key, unused -> new ArrayList<>()).add(fish);
        }
      }
    }
    double step =
        new RecordingStep(
                hauls.values().stream()
                    .flatMap(List::stream)
                    .mapToDouble(f -> f.measurement(length))
                    .toArray())
            .usual();
    double ties = 0;
    for (List<Fish> rows : hauls.values()) {
      double[] lengths =
          rows.stream().mapToDouble(f -> f.measurement(length)).sorted().distinct().toArray();
      if (lengths.length < rows.size() || step == 0) {
        return;
      }
      Set<Double> factors = new HashSet<>();
      rows.forEach(fish -> factors.add(fish.haul().weight()));
      if (factors.size() > MOST_FACTORS) {
        double classes = 1 + (lengths[lengths.length - 1] - lengths[0]) / step;
        ties += lengths.length * (lengths.length - 1.0) / 2 / classes;
      }
    }
    if (ties >= TIES_EXPECTED) {
      throw InputException.at(
          table.source() + ", column \"" + table.columns().get(weight) + "\"",
          "no length occurs twice, so this looks like a length frequency, and as a weight the column"
              + " would make each class one fish. Name it as the count instead and, if its numbers are raised, "
              + SAMPLE_SIZE
              + ". If each row is one fish, add a count column of ones.");
    }
  }
}
