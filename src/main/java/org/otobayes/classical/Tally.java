package org.otobayes.classical;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Haul;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.SizeClass;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.math.internal.Numbering;
import org.otobayes.math.internal.PairSums;

/**
 * The fish as the older estimators see them: one age each, taken as true, and equal fish merged.
 *
 * @param measurements the measurements' names
 * @param ages the ages reported
 * @param rows the fish, sample after sample
 * @param notes what had to be done to the readings
 */
record Tally(List<String> measurements, AgeRange ages, List<Row> rows, List<String> notes) {
  static Tally of(FishData data, EstimatorSettings settings) {
    String named = settings.reader();
    int reader = named == null ? -1 : position(named, data.readers(), "reader");
    IntSummaryStatistics read = new IntSummaryStatistics();
    int lowestPlus = Integer.MAX_VALUE;
    for (Sample sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        Optional<Reading> reading = reading(fish, reader);
        if (reading.isPresent()) {
          read.accept(reading.get().age());
          if (reading.get().censored()) {
            lowestPlus = Math.min(lowestPlus, reading.get().age());
          }
        }
      }
    }
    if (read.getCount() == 0) {
      throw new InputException(
          "no fish has an age. Of the older estimators only the mixture works without aged fish.");
    }
    AgeRange wanted = settings.ages();
    if (wanted == null) {
      wanted = new AgeRange(read.getMin(), read.getMax());
    }
    AgeRange ages =
        new AgeRange(wanted.min(), Math.max(wanted.min(), Math.min(wanted.max(), lowestPlus)));
    List<String> notes = new ArrayList<>();
    if (lowestPlus <= wanted.max()) {
      notes.add("Age " + ages.max() + " is a plus group, as some readings are written so.");
    } else if (read.getMax() > ages.max()) {
      notes.add("Readings above " + ages.max() + " count as " + ages.max() + ".");
    }
    if (read.getMin() < ages.min()) {
      notes.add("Readings below " + ages.min() + " count as " + ages.min() + ".");
    }
    if (reader < 0 && data.readers().size() > 1) {
      notes.add(
          "A fish's age is its first reading, in the order "
              + String.join(", ", data.readers())
              + ", and is taken as true.");
    }
    return new Tally(data.measurements(), ages, merge(data, reader, ages), List.copyOf(notes));
  }

  private record Same(int age, DoubleBuffer measurements, Sex sex) {}

  private static List<Row> merge(FishData data, int reader, AgeRange ages) {
    Map<String, Set<Open>> opens = openClasses(data);
    List<Row> rows = new ArrayList<>();
    for (int s = 0; s < data.samples().size(); s++) {
      Sample sample = data.samples().get(s);
      Set<Open> open = opens.getOrDefault(sample.composition(), Set.of());
      Numbering<Haul> hauls = new Numbering<>();
      Numbering<Same> kinds = new Numbering<>();
      PairSums counts = new PairSums(1);
      for (Fish fish : sample.fish()) {
        int kind = kinds.of(kind(fish, reader, ages, open));
        counts.add(counts.pair(hauls.of(fish.haul()), kind), 0, fish.count());
      }
      for (int pair = 0; pair < counts.size(); pair++) {
        Same kind = kinds.get(counts.second(pair));
        rows.add(
            new Row(
                s,
                sample.design(),
                sample.composition(),
                hauls.get(counts.first(pair)),
                kind.sex,
                kind.measurements.array(),
                kind.age,
                counts.sum(pair, 0)));
      }
    }
    return rows;
  }

  private static Same kind(Fish fish, int reader, AgeRange ages, Set<Open> open) {
    int age =
        reading(fish, reader)
            .map(r -> Math.max(ages.min(), Math.min(ages.max(), r.age())) - ages.min())
            .orElse(Row.UNAGED);
    return new Same(age, DoubleBuffer.wrap(pooled(fish.measurements(), open)), fish.traits().sex());
  }

  /** An open class of one measurement, and the value that stands for it. */
  private record Open(int measurement, SizeClass bounds, double value) {}

  private static Map<String, Set<Open>> openClasses(FishData data) {
    Map<String, Set<Open>> byComposition = new HashMap<>();
    for (Sample sample : data.samples()) {
      Set<Open> open =
          byComposition.computeIfAbsent(sample.composition(), label -> new LinkedHashSet<>());
      for (Fish fish : sample.fish()) {
        for (int m = 0; !fish.classes().isEmpty() && m < data.measurements().size(); m++) {
          if (fish.isInOpenClass(m)) {
            open.add(new Open(m, fish.sizeClass(m, 0), fish.measurement(m)));
          }
        }
      }
    }
    return byComposition;
  }

  /** An open class takes in every fish within it, so that it has the ages of them all. */
  private static double[] pooled(double[] values, Set<Open> classes) {
    for (Open open : classes) {
      double value = values[open.measurement];
      if (value >= open.bounds.lower() && value < open.bounds.upper()) {
        values[open.measurement] = open.value;
      }
    }
    return values;
  }

  private static Optional<Reading> reading(Fish fish, int reader) {
    if (fish.readings().isEmpty()) {
      return Optional.empty();
    }
    return fish.readings().stream()
        .filter(r -> r.yearsBefore() == 0 && (reader < 0 || r.reader() == reader))
        .min(Comparator.comparingInt(Reading::reader));
  }

  private static int position(String name, List<String> names, String kind) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    throw new InputException(
        "there is no " + kind + " \"" + name + "\". " + Suggestions.remedy(name, names));
  }

  /** The position of a measurement. */
  int measurement(String name) {
    return position(name, measurements, "measurement");
  }

  /** The position of the length. */
  int length(EstimatorSettings settings) {
    if (measurements.isEmpty()) {
      throw new InputException("it needs a measurement, and the analysis has none.");
    }
    String named = settings.lengthColumn();
    return named == null ? 0 : measurement(named);
  }

  List<Row> where(Predicate<Row> wanted) {
    return rows.stream().filter(wanted).toList();
  }

  static double count(List<Row> rows) {
    double total = 0;
    for (Row row : rows) {
      total += row.count;
    }
    return total;
  }

  /** The fish of the catch that these rows stand for. */
  static double raised(List<Row> rows) {
    return rows.stream().mapToDouble(Row::raised).sum();
  }

  /** Whether the random samples are anything but simple random samples. */
  boolean isRaised() {
    Map<String, Haul> first = new HashMap<>();
    for (Row row : rows) {
      if (row.design == Design.RANDOM
          && (!row.haul.cluster().isEmpty()
              || !first.computeIfAbsent(row.composition, label -> row.haul).equals(row.haul))) {
        return true;
      }
    }
    return false;
  }

  Tally withRows(List<Row> replacement) {
    return new Tally(measurements, ages, replacement, notes);
  }
}
