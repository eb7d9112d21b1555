package org.otobayes.model.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.error.Suggestions;
import org.otobayes.model.Composition;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.groups.GrowthGroups;

/** The fish of an analysis, checked against the model, given compositions and merged into rows. */
public final class Observations {
  private final Structure structure;
  private final List<Composition> compositions = new ArrayList<>();
  private final int[] compositionOfSample;
  private final List<Observation> rows = new ArrayList<>();
  private final double[] counts;
  private final int[][] rowOfFish;
  private final GrowthGroups groups;

  public Observations(Structure structure, FishData data) {
    this(structure, data, new GrowthGroups(structure.spec().groups(), data));
  }

  /** Any of the fish from which these growth groups were made. */
  public Observations(Structure structure, FishData data, GrowthGroups groups) {
    this.structure = structure;
    this.groups = groups;
    this.compositionOfSample = assignCompositions(data.samples());
    this.rowOfFish = new int[data.samples().size()][];
    Map<Observation, Integer> index = new HashMap<>();
    double[] tally = new double[64];
    boolean bySex = structure.spec().groups().bySex();
    for (int s = 0; s < rowOfFish.length; s++) {
      Sample sample = data.samples().get(s);
      boolean stratified = sample.design() == Design.LENGTH_STRATIFIED;
      rowOfFish[s] = new int[sample.fish().size()];
      for (int i = 0; i < rowOfFish[s].length; i++) {
        Fish fish = sample.fish().get(i);
        boolean male = bySex && fish.traits().sex() == Sex.MALE;
        boolean unsexed = bySex && fish.traits().sex() == Sex.UNSEXED;
        Observation observation =
            Observation.of(
                compositionOfSample[s] + (male ? 1 : 0),
                groups.indexOf(sample, fish.traits()),
                unsexed,
                fish,
                stratified);
        Integer row = index.get(observation);
        if (row == null) {
          check(sample, fish);
          row = rows.size();
          index.put(observation, row);
          rows.add(observation);
          tally = row < tally.length ? tally : Arrays.copyOf(tally, 2 * row);
        }
        tally[row] += fish.count();
        rowOfFish[s][i] = row;
      }
    }
    this.counts = Arrays.copyOf(tally, rows.size());
  }

  /** Those of populations first, in the order of their samples, then the nuisance ones. */
  public List<Composition> compositions() {
    return compositions;
  }

  public GrowthGroups growthGroups() {
    return groups;
  }

  /** The index of a sample's composition; in a model by sex, of its females'. */
  public int compositionOf(int sample) {
    return compositionOfSample[sample];
  }

  public int size() {
    return rows.size();
  }

  public Observation row(int row) {
    return rows.get(row);
  }

  public double count(int row) {
    return counts[row];
  }

  public int rowOf(int sample, int fish) {
    return rowOfFish[sample][fish];
  }

  /** The index of the age nearest to a row's mean reading, or -1 if it has no reading. */
  public int roughAge(int row) {
    AgeRange ages = structure.ages();
    double reading = rows.get(row).meanReading();
    return Double.isNaN(reading)
        ? -1
        : (int) Math.min(ages.max(), Math.round(reading)) - ages.min();
  }

  private int[] assignCompositions(List<Sample> samples) {
    List<String> labels =
        samples.stream()
            .filter(sample -> sample.design() != Design.RANDOM_AT_AGE)
            .map(Observations::label)
            .distinct()
            .toList();
    if (labels.size() > Limits.COMPOSITIONS) {
      throw new InputException(
          "the samples have "
              + labels.size()
              + " compositions, and the limit is "
              + Limits.COMPOSITIONS
              + ". Merge some groups, or fit them in several runs.");
    }
    for (String named : structure.spec().tails().keySet()) {
      if (!named.equals("*") && !named.isEmpty() && !labels.contains(named)) {
        throw InputException.at(
            "tails",
            "no composition is labelled \"" + named + "\". " + Suggestions.remedy(named, labels));
      }
    }
    for (String label : labels) {
      String year =
          samples.stream().filter(s -> label(s).equals(label)).findFirst().orElseThrow().year();
      addPopulation(label, labels.size() == 1, false, year);
    }
    int[] assigned = new int[samples.size()];
    for (int s = 0; s < assigned.length; s++) {
      boolean nuisance = samples.get(s).design() == Design.RANDOM_AT_AGE;
      assigned[s] =
          nuisance ? compositions.size() : groups.sexes() * labels.indexOf(label(samples.get(s)));
      if (nuisance) {
        addPopulation("sample" + (s + 1), false, true, samples.get(s).year());
      }
    }
    return assigned;
  }

  private void addPopulation(String name, boolean alone, boolean nuisance, String year) {
    AgeRange core = nuisance ? structure.ages() : core(name);
    for (Sex sex : groups.sexes() == 1 ? List.of(Sex.UNSEXED) : List.of(Sex.FEMALE, Sex.MALE)) {
      String label =
          sex == Sex.UNSEXED
              ? name
              : alone && name.equals("all") ? sex.label() : name + "_" + sex.label();
      String prefix =
          (nuisance ? "nuisance[" : "p[") + (alone && sex == Sex.UNSEXED ? "" : label + ",");
      compositions.add(new Composition(label, nuisance, core, prefix, name, year, sex));
    }
  }

  private static String label(Sample sample) {
    return sample.composition().isEmpty() ? "all" : sample.composition();
  }

  private AgeRange core(String label) {
    Map<String, AgeRange> tails = structure.spec().tails();
    AgeRange ages = structure.ages();
    AgeRange fallback = tails.getOrDefault("*", tails.getOrDefault("", ages));
    AgeRange core = tails.getOrDefault(label, fallback);
    int min = Math.max(core.min(), ages.min());
    int max = Math.min(core.max(), ages.max());
    if (min >= max && !core.equals(ages)) {
      throw InputException.at(
          "tails",
          "ages "
              + core.min()
              + " to "
              + core.max()
              + " leave fewer than two free proportions. Choose two"
              + " ages from "
              + ages.min()
              + " to "
              + ages.max()
              + ".");
    }
    return new AgeRange(min, max);
  }

  private void check(Sample sample, Fish fish) {
    List<MeasurementSpec> measurements = structure.spec().measurements();
    for (int m = 0; m < measurements.size(); m++) {
      if (measurements.get(m).log() && fish.measurement(m) <= 0) {
        throw error(
            sample,
            fish,
            measurements.get(m).column()
                + " is "
                + fish.measurement(m)
                + ", which has no logarithm. Correct it, leave it empty, or drop the transform.");
      }
    }
    int length = structure.lengthIndex();
    if (sample.design() == Design.LENGTH_STRATIFIED
        && (length < 0 || Double.isNaN(fish.measurement(length)))) {
      throw error(
          sample,
          fish,
          "the sample is length-stratified, but this fish has no length. Add the length as a"
              + " measurement, or remove the fish.");
    }
    AgeRange ages = structure.ages();
    for (Reading reading : fish.readings()) {
      if (!ages.contains(reading.age())) {
        throw error(
            sample,
            fish,
            structure.spec().readers().get(reading.reader()).column()
                + " read "
                + reading.age()
                + ", outside the ages modelled, "
                + ages.min()
                + " to "
                + ages.max()
                + ". Correct the reading or widen the ages.");
      }
    }
    if (!fish.readings().isEmpty()
        && IntStream.range(0, ages.size())
            .noneMatch(age -> fish.readings().stream().allMatch(reading -> allows(age, reading)))) {
      throw error(
          sample,
          fish,
          "no true age could give all of this fish's readings. Correct them, or allow the readers"
              + " more error, as in error: normal.");
    }
  }

  private boolean allows(int age, Reading reading) {
    int then = age - reading.yearsBefore();
    int first = reading.age() - structure.ages().min();
    int end = reading.censored() ? structure.ages().size() : first + 1;
    for (int r = first; then >= 0 && r < end; r++) {
      if (structure.matrices().get(reading.reader()).allows(then, r)) {
        return true;
      }
    }
    return false;
  }

  private static InputException error(Sample sample, Fish fish, String problem) {
    return InputException.at(sample.source() + ", row " + fish.row(), problem);
  }
}
