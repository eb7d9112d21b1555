package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.data.Note;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.SizeClass;
import org.otobayes.data.Traits;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Streams;
import org.otobayes.math.internal.RecordingStep;
import org.otobayes.model.ModelSpec;

/**
 * Finds aged fish among the length records that also hold them, and makes one record of the two.
 * The result is the table that would have been written with each age beside its length.
 *
 * <p>A fish is sought in the random samples of its composition: in its haul if it names one, or
 * else in its stratum, at its length and of its sex. Among several such records it is drawn at
 * random, with a fixed seed, because any order of choosing would tie its age to a raising factor.
 * One that is not found stays length-stratified, which informs the ages at its length all the same.
 */
final class AgedAmongMeasured {
  private static final double SLACK = 1e-9;

  /** A row of many fish is placed in at most about so many lots. */
  private static final double MOST_LOTS = 200;

  private final List<Sample> samples;
  private final int length;
  private final double classWidth;
  private final UniformRandomProvider random = Streams.of(1, 0);

  /** By composition and haul, the unaged records by length. The empty haul lists them all. */
  private final Map<List<String>, NavigableMap<Double, List<LengthRecord>>> records =
      new HashMap<>();

  /** By sample, a record for each of its rows; none for a sample that is not random. */
  private final List<List<LengthRecord>> rows = new ArrayList<>();

  private final Map<Integer, Double> halfSteps = new HashMap<>();
  private final Map<Integer, String> agedSources = new HashMap<>();

  /** A row of a random sample, with the aged fish that have been found in it. */
  private static final class LengthRecord {
    final int sample;
    final Fish fish;
    final List<Fish> aged = new ArrayList<>();
    double left;

    LengthRecord(int sample, Fish fish) {
      this.sample = sample;
      this.fish = fish;
      this.left = fish.count();
    }
  }

  /**
   * The samples with the fish of those that are {@code alsoInLengths} moved into the random ones.
   *
   * @param samples the parts of {@code loaded}, in their order
   * @param notes takes a sentence for each table that was moved
   */
  static List<Sample> merge(
      List<LoadedSample> loaded, List<Sample> samples, ModelSpec model, List<Note> notes) {
    if (loaded.stream().noneMatch(sample -> sample.columns().source.alsoInLengths())) {
      return samples;
    }
    AgedAmongMeasured merger = new AgedAmongMeasured(samples, model);
    List<Integer> moved = new ArrayList<>();
    int from = 0;
    for (LoadedSample sample : loaded) {
      List<Integer> parts = IntStream.range(from, from + sample.parts().size()).boxed().toList();
      from += parts.size();
      if (sample.columns().source.alsoInLengths() && !parts.isEmpty()) {
        notes.add(merger.move(parts));
        moved.addAll(parts);
      }
    }
    return merger.samples(moved);
  }

  private AgedAmongMeasured(List<Sample> samples, ModelSpec model) {
    this.samples = new ArrayList<>(samples);
    this.length = Frames.lengthIndex(model);
    this.classWidth = model.measurements().get(length).classWidth();
    for (int s = 0; s < samples.size(); s++) {
      Sample sample = samples.get(s);
      rows.add(new ArrayList<>());
      for (Fish fish : sample.design() == Design.RANDOM ? sample.fish() : List.<Fish>of()) {
        LengthRecord record = new LengthRecord(s, fish);
        rows.get(s).add(record);
        if (fish.readings().isEmpty() && !Double.isNaN(fish.measurement(length))) {
          index(sample.composition(), "", record);
          if (!fish.haul().cluster().isEmpty()) {
            index(sample.composition(), fish.haul().cluster(), record);
          }
        }
      }
    }
  }

  private void index(String composition, String haul, LengthRecord record) {
    records
        .computeIfAbsent(List.of(composition, haul), unused -> new TreeMap<>())
        .computeIfAbsent(record.fish.measurement(length), unused -> new ArrayList<>())
        .add(record);
  }

  /**
   * Moves the fish of one table into the random samples, and says how that went.
   *
   * @param aged the positions of the table's samples
   * @throws InputException if none of its fish is found
   */
  private Note move(List<Integer> aged) {
    double all = 0;
    double lost = 0;
    String firstLost = "";
    for (int s : aged) {
      Sample sample = samples.get(s);
      List<Fish> rest = new ArrayList<>();
      for (Fish fish : sample.fish().stream().sorted(hardestFirst()).toList()) {
        double left = place(sample, fish);
        if (left > 0) {
          rest.add(fish.withCount(left));
        }
      }
      rest.sort(Comparator.comparingInt(Fish::row));
      all += sample.size();
      samples.set(s, sample.withFish(rest));
      lost += samples.get(s).size();
      firstLost = firstLost.isEmpty() && !rest.isEmpty() ? "row " + rest.get(0).row() : firstLost;
    }
    String source = samples.get(aged.get(0)).source();
    if (lost == all) {
      throw InputException.at(
          source,
          "alsoInLengths says that these fish are in the length records too, and none is found there."
              + " Check that a random sample has the same composition, names of hauls and unit of"
              + " length. If they are other fish, remove the key and give design: length-stratified.");
    }
    if (lost == 0) {
      return Note.Kind.INPUT.note(
          "The %s fish of %s were found in the length records, and count once."
              .formatted(Words.number(all), source));
    }
    String text =
        ("Of the %s fish of %s, %s were found in the length records and count once. The other %s"
                + " (such as %s) have no match in haul, length and sex, and only show the ages at their length.")
            .formatted(
                Words.number(all), source, Words.number(all - lost), Words.number(lost), firstLost);
    return lost > all / 2
        ? Note.Kind.INPUT.warning(
            text + " Check that both tables name hauls and record lengths alike.")
        : Note.Kind.INPUT.note(text);
  }

  /** The more that is known of a fish, the fewer records can be its own. */
  private static Comparator<Fish> hardestFirst() {
    return Comparator.<Fish, Boolean>comparing(fish -> fish.haul().cluster().isEmpty())
        .thenComparing(fish -> fish.haul().stratum().isEmpty())
        .thenComparing(fish -> fish.traits().sex() == Sex.UNSEXED);
  }

  /** Places as many of a row's fish as it can, and returns the number left. */
  private double place(Sample sample, Fish fish) {
    List<LengthRecord> candidates = candidates(sample.composition(), fish);
    double lot = Math.ceil(fish.count() / MOST_LOTS);
    double left = fish.count();
    while (left > 0) {
      LengthRecord record = draw(candidates, fish.traits().sex(), Math.min(1, left));
      if (record == null) {
        break;
      }
      double taken = Math.min(Math.min(lot, left), Math.max(1, Math.floor(record.left + SLACK)));
      record.left -= taken;
      left -= taken;
      int last = record.aged.size() - 1;
      if (last >= 0
          && record.aged.get(last).row() == fish.row()
          && sample.source().equals(agedSources.get(record.sample))) {
        taken += record.aged.remove(last).count();
      }
      record.aged.add(joined(fish, record.fish).withCount(taken));
      agedSources.put(record.sample, sample.source());
    }
    return left;
  }

  private List<LengthRecord> candidates(String composition, Fish fish) {
    Haul haul = fish.haul();
    NavigableMap<Double, List<LengthRecord>> everywhere = records.get(List.of(composition, ""));
    if (everywhere == null) {
      return List.of();
    }
    // A length frequency may be summed over hauls that the aged fish still name.
    boolean pooled = everywhere.firstEntry().getValue().get(0).fish.haul().cluster().isEmpty();
    NavigableMap<Double, List<LengthRecord>> byLength =
        pooled
            ? everywhere
            : records.getOrDefault(List.of(composition, haul.cluster()), new TreeMap<>());
    double value = fish.measurement(length);
    List<LengthRecord> near = new ArrayList<>(byLength.getOrDefault(value, List.of()));
    if (near.isEmpty()) {
      // The aged fish may have been measured more finely than the classes that hold them.
      for (Double midpoint : new Double[] {byLength.lowerKey(value), byLength.higherKey(value)}) {
        for (LengthRecord record :
            midpoint == null
                ? List.<LengthRecord>of()
                : byLength.getOrDefault(midpoint, List.of())) {

          double half = halfSteps.computeIfAbsent(record.sample, this::halfStep);
          SizeClass within = record.fish.sizeClass(length, 2 * half);
          if (value + SLACK >= within.lower() && value + SLACK < within.upper()) {
            near.add(record);
          }
        }
      }
    }
    near.removeIf(record -> differ(haul.stratum(), record.fish.haul().stratum()));
    return near;
  }

  /** A table of hauls puts the group's label before a stratum that several groups share. */
  private static boolean differ(String aged, String measured) {
    return !aged.isEmpty() && !measured.isEmpty() && !(" " + measured).endsWith(" " + aged);
  }

  private double halfStep(int sample) {
    double[] lengths =
        samples.get(sample).fish().stream()
            .mapToDouble(fish -> fish.measurement(length))
            .filter(value -> !Double.isNaN(value))
            .toArray();
    return Math.max(classWidth, new RecordingStep(lengths).usual()) / 2;
  }

  /** A record of the same sex or, failing that, one where either fish is unsexed. */
  private @Nullable LengthRecord draw(List<LengthRecord> candidates, Sex sex, double needed) {
    List<LengthRecord> open = candidates.stream().filter(r -> r.left + SLACK >= needed).toList();
    List<LengthRecord> fitting = open.stream().filter(r -> r.fish.traits().sex() == sex).toList();
    if (fitting.isEmpty()) {
      fitting =
          open.stream()
              .filter(r -> sex == Sex.UNSEXED || r.fish.traits().sex() == Sex.UNSEXED)
              .toList();
    }
    double chosen = random.nextDouble() * fitting.stream().mapToDouble(r -> r.left).sum();
    for (LengthRecord record : fitting) {
      chosen -= record.left;
      if (chosen <= SLACK) {
        return record;
      }
    }
    return null;
  }

  /** The aged fish in the haul of its length record, with whatever only that record says. */
  private static Fish joined(Fish aged, Fish measured) {
    double[] values = aged.measurements();
    for (int m = 0; m < values.length; m++) {
      values[m] = Double.isNaN(values[m]) ? measured.measurement(m) : values[m];
    }
    Traits own = aged.traits();
    Traits other = measured.traits();
    Map<String, String> levels = new HashMap<>(own.levels());
    other
        .levels()
        .forEach(
            (column, level) ->
                levels.merge(column, level, (a, b) -> a.equals(Traits.UNKNOWN) ? b : a));
    return aged.withMeasurements(values)
        .withHaul(measured.haul())
        .withTraits(
            new Traits(
                own.sex() == Sex.UNSEXED ? other.sex() : own.sex(),
                levels,
                Double.isNaN(own.yearFraction()) ? other.yearFraction() : own.yearFraction()));
  }

  /** The samples as they now stand, without those whose fish have all been moved. */
  private List<Sample> samples(List<Integer> moved) {
    List<Sample> result = new ArrayList<>();
    for (int s = 0; s < samples.size(); s++) {
      Sample sample = samples.get(s);
      String agedSource = agedSources.get(s);
      if (agedSource != null) {
        List<Fish> fish = new ArrayList<>();
        for (LengthRecord record : rows.get(s)) {
          fish.addAll(record.aged);
          if (record.left > SLACK) {
            fish.add(record.fish.withCount(record.left));
          }
        }
        String source = sample.source() + " + " + Words.fileName(agedSource);
        result.add(new Sample(source, sample.design(), sample.composition(), fish, sample.year()));
      } else if (!sample.fish().isEmpty() || !moved.contains(s)) {
        result.add(sample);
      }
    }
    return result;
  }
}
