package org.otobayes.classical;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Haul;
import org.otobayes.data.Sex;
import org.otobayes.math.internal.PairSums;

/**
 * Sums the rows of many hauls, each counted some number of times. Rows of one kind become a single
 * row that keeps both their count and their raised number.
 */
final class AcrossHauls {
  private final Function<Row, @Nullable Object> kindOf;
  private final Map<Object, Integer> places = new HashMap<>();
  private final List<Row> firstOfKind = new ArrayList<>();

  private AcrossHauls(Function<Row, @Nullable Object> kindOf) {
    this.kindOf = kindOf;
  }

  /** Keeps every row apart. */
  static AcrossHauls apart() {
    return new AcrossHauls(row -> null);
  }

  /** Merges the unaged fish that a plain key and its sex ratios cannot tell apart. */
  static AcrossHauls inClasses(LengthClasses ofKey, LengthClasses ofSexes) {
    record Kind(int sample, String stratum, Sex sex, long keyClass, long sexClass) {}
    return new AcrossHauls(
        row ->
            row.aged() || row.haul.cluster().isEmpty() || !ofKey.holds(row)
                ? null
                : new Kind(
                    row.sample,
                    row.haul.stratum(),
                    row.sex,
                    ofKey.classOf(row),
                    ofSexes.classOf(row)));
  }

  /** These rows in fewer. */
  List<Row> merged(List<Row> rows) {
    Part all = new Part(rows);
    Sum sum = new Sum();
    sum.add(all, 1);
    return sum.rows();
  }

  /** Rows that are counted together. Every part is made before any {@link Sum}. */
  final class Part {
    private final List<Row> apart = new ArrayList<>();

    /** By kind, the count and the raised number. */
    private final PairSums merged = new PairSums(2);

    Part(List<Row> rows) {
      for (Row row : rows) {
        Object kind = kindOf.apply(row);
        if (kind == null) {
          apart.add(row);
        } else {
          int place = places.computeIfAbsent(kind, unseen -> firstOfKind.size());
          if (place == firstOfKind.size()) {
            firstOfKind.add(row);
          }
          int pair = merged.pair(place, 0);
          merged.add(pair, 0, row.count);
          merged.add(pair, 1, row.raised());
        }
      }
    }
  }

  /** One sum of parts. */
  final class Sum {
    private final List<Row> rows = new ArrayList<>();
    private final double[] counts = new double[firstOfKind.size()];
    private final double[] raised = new double[firstOfKind.size()];

    void add(Part part, double times) {
      part.apart.forEach(row -> rows.add(row.withCount(times * row.count)));
      for (int i = 0; i < part.merged.size(); i++) {
        counts[part.merged.first(i)] += times * part.merged.sum(i, 0);
        raised[part.merged.first(i)] += times * part.merged.sum(i, 1);
      }
    }

    List<Row> rows() {
      List<Row> all = new ArrayList<>(rows);
      for (int k = 0; k < counts.length; k++) {
        if (counts[k] > 0) {
          Row row = firstOfKind.get(k);
          Haul haul = new Haul(row.haul.stratum(), row.haul.cluster(), raised[k] / counts[k]);
          all.add(
              new Row(
                  row.sample,
                  row.design,
                  row.composition,
                  haul,
                  row.sex,
                  row.measurements,
                  row.age,
                  counts[k]));
        }
      }
      return all;
    }
  }
}
