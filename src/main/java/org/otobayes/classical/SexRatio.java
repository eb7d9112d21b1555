package org.otobayes.classical;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.otobayes.data.Design;
import org.otobayes.data.Sex;

/** The share of one sex among a composition's sexed fish, by length class. */
final class SexRatio {
  /** A class with fewer sexed fish is pooled with its neighbours until it has this many. */
  private static final double FEWEST_SEXED = 5;

  private static final double EVEN = 0.5;

  /** By class, the fish of the sex and the fish of either. */
  private final NavigableMap<Long, double[]> sexed = new TreeMap<>();

  private final Map<Long, Double> shares = new HashMap<>();
  private double wanted;
  private double all;

  private SexRatio() {}

  /** The fish of one sex, with its share of the unsexed fish of each length. */
  static Tally part(Tally tally, Sex sex, LengthClasses classes) {
    Map<String, SexRatio> ratios = new HashMap<>();
    for (Row row : tally.rows()) {
      if (row.sex != Sex.UNSEXED && row.design != Design.RANDOM_AT_AGE) {
        ratios.computeIfAbsent(row.composition, unused -> new SexRatio()).add(row, sex, classes);
      }
    }
    List<Row> rows = new ArrayList<>();
    for (Row row : tally.rows()) {
      SexRatio ratio = ratios.get(row.composition);
      double share =
          row.sex != Sex.UNSEXED
              ? (row.sex == sex ? 1 : 0)
              : ratio == null ? EVEN : ratio.shareOf(row, classes);
      if (share > 0) {
        rows.add(row.withCount(share * row.count));
      }
    }
    return tally.withRows(rows);
  }

  private void add(Row row, Sex sex, LengthClasses classes) {
    double own = row.sex == sex ? row.count : 0;
    wanted += own;
    all += row.count;
    if (classes.holds(row)) {
      double[] counts = sexed.computeIfAbsent(classes.classOf(row), unused -> new double[2]);
      counts[0] += own;
      counts[1] += row.count;
    }
  }

  private double shareOf(Row row, LengthClasses classes) {
    return classes.holds(row) && !sexed.isEmpty()
        ? shares.computeIfAbsent(classes.classOf(row), this::shareIn)
        : wanted / all;
  }

  private double shareIn(long index) {
    if (index < sexed.firstKey()) {
      // Too young to be sexed, and so too young for growth or death to have parted the sexes.
      return EVEN;
    }
    NavigableMap<Long, double[]> byDistance = new TreeMap<>();
    sexed.forEach(
        (other, counts) ->
            byDistance.merge(
                Math.abs(other - index),
                counts,
                (a, b) -> new double[] {a[0] + b[0], a[1] + b[1]}));
    double own = 0;
    double either = 0;
    for (double[] counts : byDistance.values()) {
      own += counts[0];
      either += counts[1];
      if (either >= FEWEST_SEXED) {
        break;
      }
    }
    return own / either;
  }
}
