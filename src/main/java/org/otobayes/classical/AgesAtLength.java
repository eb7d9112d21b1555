package org.otobayes.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A forward key: the proportions at age among the fish of any one length. */
interface AgesAtLength {
  double[] at(double length);

  /** The key that {@code method} makes from aged fish, of which there is at least one. */
  static AgesAtLength of(Method method, List<Row> aged, LengthClasses classes, int ages) {
    if (method == Method.ALK) {
      return observed(classes.byAge(aged, ages), classes, ages);
    }
    int[] seen = aged.stream().mapToInt(row -> row.age).distinct().sorted().toArray();
    NavigableMap<Double, double[]> counts = new TreeMap<>();
    for (Row row : aged) {
      double[] atLength =
          counts.computeIfAbsent(classes.lengthOf(row), unused -> new double[seen.length]);
      atLength[Arrays.binarySearch(seen, row.age)] += row.count;
    }
    AgesAtLength amongSeen =
        method == Method.MULTINOMIAL
            ? new Logit(counts)::at
            : continuationRatio(counts, seen.length);
    return length -> {
      double[] shares = amongSeen.at(length);
      double[] proportions = new double[ages];
      IntStream.range(0, seen.length).forEach(k -> proportions[seen[k]] = shares[k]);
      return proportions;
    };
  }

  /** The shares in the length's own class or, if none was aged there, in the nearest. */
  private static AgesAtLength observed(
      NavigableMap<Long, double[]> aged, LengthClasses classes, int ages) {
    return length -> {
      double[] proportions = new double[ages];
      List<Long> donors = LengthClasses.nearest(classes.classOf(length), aged.navigableKeySet());
      for (Long donor : donors) {
        double[] counts = Objects.requireNonNull(aged.get(donor));
        double total = Arrays.stream(counts).sum() * donors.size();
        Arrays.setAll(proportions, a -> proportions[a] + counts[a] / total);
      }
      return proportions;
    };
  }

  /** For each age, a logistic regression of being that age, among fish that are no younger. */
  private static AgesAtLength continuationRatio(NavigableMap<Double, double[]> counts, int ages) {
    List<Logit> steps = new ArrayList<>();
    for (int a = 0; a < ages - 1; a++) {
      int age = a;
      NavigableMap<Double, double[]> thisOrOlder = new TreeMap<>();
      counts.forEach(
          (length, fish) -> {
            double older = Arrays.stream(fish, age + 1, ages).sum();
            if (fish[age] + older > 0) {
              thisOrOlder.put(length, new double[] {fish[age], older});
            }
          });
      steps.add(new Logit(thisOrOlder));
    }
    return length -> {
      double[] proportions = new double[ages];
      double left = 1;
      for (int a = 0; a < steps.size(); a++) {
        double[] split = steps.get(a).at(length);
        proportions[a] = left * split[0];
        left *= split[1];
      }
      proportions[ages - 1] = left;
      return proportions;
    };
  }
}
