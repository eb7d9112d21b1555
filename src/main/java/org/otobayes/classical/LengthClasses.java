package org.otobayes.classical;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.otobayes.error.internal.Words;
import org.otobayes.math.internal.Bins;
import org.otobayes.math.internal.RecordingStep;

/**
 * Length classes that start at multiples of their width and include their lower bound.
 *
 * @param measurement the position of the length among the measurements
 * @param width the width of a class
 */
record LengthClasses(int measurement, double width) {

  static LengthClasses of(Tally tally, EstimatorSettings settings) {
    int length = tally.length(settings);
    Double width = settings.classWidth();
    return new LengthClasses(length, width != null ? width : defaultWidth(tally, length));
  }

  /**
   * The round width (1, 2 or 5 times a power of ten) nearest to that which cuts the aged fish into
   * 1.5 sqrt(n) classes, between 8 and 40; then a multiple of the step that lengths are recorded
   * in.
   */
  private static double defaultWidth(Tally tally, int length) {
    List<Row> aged = tally.where(row -> row.aged() && row.has(length));
    DoubleSummaryStatistics range =
        aged.stream().mapToDouble(row -> row.measurements[length]).summaryStatistics();
    if (!(range.getMax() > range.getMin())) {
      return 1;
    }
    long compositions = aged.stream().map(row -> row.composition).distinct().count();
    double classes = Math.max(8, Math.min(40, 1.5 * Math.sqrt(Tally.count(aged) / compositions)));
    double ideal = (range.getMax() - range.getMin()) / classes;
    double round = Bins.nearestRound(ideal);
    double step = recordingStep(tally, length);
    return step > 0
        ? Double.parseDouble(Words.number(step * Math.max(1, Math.rint(round / step))))
        : round;
  }

  /** The spacing of the grid that all lengths lie on, or 0 when there is none. */
  private static double recordingStep(Tally tally, int length) {
    double[] values =
        tally.rows().stream()
            .filter(row -> row.has(length))
            .mapToDouble(row -> row.measurements[length])
            .toArray();
    return new RecordingStep(values).exact();
  }

  /** Whether the fish have a length. */
  boolean holds(Row row) {
    return row.has(measurement);
  }

  double lengthOf(Row row) {
    return row.measurements[measurement];
  }

  long classOf(Row row) {
    return classOf(lengthOf(row));
  }

  long classOf(double length) {
    return Bins.index(length, width);
  }

  double lower(long index) {
    return index * width;
  }

  double middle(long index) {
    return (index + 0.5) * width;
  }

  /** The sum of an amount, such as the fish counted or raised, in each class that has any. */
  NavigableMap<Long, Double> frequency(List<Row> rows, ToDoubleFunction<Row> amount) {
    NavigableMap<Long, Double> sums = new TreeMap<>();
    for (Row row : rows) {
      sums.merge(classOf(row), amount.applyAsDouble(row), Double::sum);
    }
    return sums;
  }

  /** The number of aged fish at each age, in each class that has any. */
  NavigableMap<Long, double[]> byAge(List<Row> aged, int ages) {
    NavigableMap<Long, double[]> counts = new TreeMap<>();
    for (Row row : aged) {
      counts.computeIfAbsent(classOf(row), unused -> new double[ages])[row.age] += row.count;
    }
    return counts;
  }

  /** The nearest of the classes {@code filled}, or both when two are equally near. */
  static List<Long> nearest(long index, NavigableSet<Long> filled) {
    Long below = filled.floor(index);
    Long above = filled.ceiling(index);
    if (below == null || above == null) {
      return List.of(below == null ? filled.first() : filled.last());
    }
    if (index - below == above - index && below < above) {
      return List.of(below, above);
    }
    return List.of(index - below <= above - index ? below : above);
  }

  /** A length frequency with the fish of other classes moved to the nearest of {@code filled}. */
  static NavigableMap<Long, Double> moved(
      NavigableMap<Long, Double> frequency, NavigableSet<Long> filled) {
    NavigableMap<Long, Double> moved = new TreeMap<>();
    frequency.forEach(
        (index, count) -> {
          List<Long> donors = nearest(index, filled);
          donors.forEach(donor -> moved.merge(donor, count / donors.size(), Double::sum));
        });
    return moved;
  }

  /** A note on the classes that have measured fish and no aged fish; none when there are none. */
  List<String> emptyClassNote(NavigableMap<Long, Double> frequency, NavigableSet<Long> filled) {
    List<Long> empty = frequency.keySet().stream().filter(i -> !filled.contains(i)).toList();
    if (empty.isEmpty()) {
      return List.of();
    }
    double fish = empty.stream().mapToDouble(i -> frequency.getOrDefault(i, 0.0)).sum();
    return List.of(
        "No fish was aged in the length "
            + (empty.size() == 1 ? "class" : "classes")
            + " starting at "
            + Words.some(empty.stream().map(i -> Words.number(lower(i))).toList(), 12)
            + " ("
            + Words.number(Math.ceil(fish - 1e-9))
            + " measured fish). Those fish take the ages of the nearest class that has aged fish,"
            + " or half from each when two are equally near.");
  }
}
