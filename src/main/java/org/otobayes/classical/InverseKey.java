package org.otobayes.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otobayes.data.Design;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;

/**
 * The inverse key: the distribution of length at each age, carried to other lengths.
 *
 * <p>That distribution comes from the aged fish of other compositions and of random-at-age samples;
 * failing those, from the composition's own. Fish aged by length class are first raised to their
 * population's length frequency, without which their lengths at age would be distorted.
 */
final class InverseKey {
  private final Tally tally;
  private final LengthClasses classes;
  private final NavigableMap<Long, double[]> joint = new TreeMap<>();
  private final List<String> notes = new ArrayList<>();
  private final double[] estimates;

  InverseKey(Tally tally, String composition, LengthClasses classes) {
    this.tally = tally;
    this.classes = classes;
    int length = classes.measurement();
    List<Row> target = tally.where(row -> row.randomFrom(composition) && row.has(length));
    if (target.isEmpty()) {
      throw new InputException("a key needs the lengths of a random sample, and there is none.");
    }
    List<Row> byAge =
        tally.where(row -> row.design == Design.RANDOM_AT_AGE && row.aged() && row.has(length));
    classes.byAge(byAge, tally.ages().size()).forEach((index, counts) -> add(index, counts, 1));
    tally.rows().stream()
        .map(row -> row.composition)
        .distinct()
        .filter(label -> !label.equals(composition))
        .forEach(this::addRaised);
    if (joint.isEmpty()) {
      addRaised(composition);
      notes.add(
          "There are no aged fish from another year, so lengths at age come from this one's, and"
              + " the answer is that of the forward key.");
    } else {
      notes.add(
          "Lengths at age come from the other samples' aged fish, and must be the same here.");
    }
    if (joint.isEmpty()) {
      throw new InputException(
          "it needs aged fish with lengths, chosen at random, by age, or by length from a"
              + " population whose length frequency is also given.");
    }
    NavigableMap<Long, Double> frequency = classes.frequency(target, Row::raised);
    notes.add("Length classes are " + Words.number(classes.width()) + " wide.");
    notes.addAll(
        classes.emptyClassNote(
            classes.frequency(target, row -> row.count), joint.navigableKeySet()));
    estimates = unmix(LengthClasses.moved(frequency, joint.navigableKeySet()));
    List<String> unseen =
        IntStream.range(0, estimates.length)
            .filter(a -> joint.values().stream().allMatch(atLength -> atLength[a] == 0))
            .mapToObj(a -> Integer.toString(tally.ages().min() + a))
            .toList();
    if (!unseen.isEmpty()) {
      notes.add(
          "The key has no fish of these ages, so it gives them 0 and their fish to other ages: "
              + Words.some(unseen, 12)
              + ".");
    }
  }

  /** Adds one population's aged fish, weighted to its length frequency and keeping their number. */
  private void addRaised(String label) {
    int length = classes.measurement();
    List<Row> measured = tally.where(row -> row.randomFrom(label) && row.has(length));
    List<Row> aged = tally.where(row -> row.keys(label, length));
    if (aged.isEmpty()) {
      return;
    }
    if (measured.isEmpty()) {
      notes.add(
          "The length-stratified fish of \""
              + label
              + "\" are left out, as their population's length frequency is not given.");
      return;
    }
    NavigableMap<Long, double[]> key = classes.byAge(aged, tally.ages().size());
    double scale = Tally.count(aged) / Tally.raised(measured);
    LengthClasses.moved(classes.frequency(measured, Row::raised), key.navigableKeySet())
        .forEach(
            (index, count) -> {
              double[] counts = Objects.requireNonNull(key.get(index));
              add(index, counts, scale * count / Arrays.stream(counts).sum());
            });
  }

  private void add(long index, double[] counts, double weight) {
    double[] sum = joint.computeIfAbsent(index, unused -> new double[counts.length]);
    Arrays.setAll(sum, a -> sum[a] + weight * counts[a]);
  }

  private double[] unmix(NavigableMap<Long, Double> frequency) {
    double[][] classGivenAge = new double[tally.ages().size()][];
    for (int a = 0; a < classGivenAge.length; a++) {
      int age = a;
      double[] counts = joint.values().stream().mapToDouble(atLength -> atLength[age]).toArray();
      double total = Arrays.stream(counts).sum();
      classGivenAge[a] = Arrays.stream(counts).map(n -> total > 0 ? n / total : 0).toArray();
    }
    return Unmixing.solve(
        classGivenAge,
        joint.keySet().stream().mapToDouble(i -> frequency.getOrDefault(i, 0.0)).toArray());
  }

  double[] estimates() {
    return estimates.clone();
  }

  List<String> notes() {
    return List.copyOf(notes);
  }
}
