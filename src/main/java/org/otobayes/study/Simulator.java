package org.otobayes.study;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.Traits;
import org.otobayes.error.InputException;
import org.otobayes.math.Streams;
import org.otobayes.math.internal.Bins;

/**
 * Takes samples from a population.
 *
 * <p>Catching fish, choosing among them and reading them use separate random streams. So two
 * designs simulated with one seed catch the same fish in the same order, and comparisons between
 * them are paired.
 */
public final class Simulator {
  /** A stratified sample is chosen from a catch this many times its size. */
  private static final int CATCH_PER_FISH = 20;

  private static final int LARGEST_CATCH = 2_000_000;

  /**
   * Simulated samples.
   *
   * @param data the fish as they would be recorded, with all of the population's columns
   * @param trueAges for each sample, the true age of each fish
   */
  public record Outcome(FishData data, List<List<Integer>> trueAges) {}

  /** A fish in hand, and what has been recorded on it so far. */
  private static final class Caught {
    final int age;
    final double[] actual;
    final double[] recorded;
    final Traits traits;
    final List<Reading> readings = new ArrayList<>(0);

    Caught(int age, double[] actual, Traits traits) {
      this.traits = traits;
      this.age = age;
      this.actual = actual;
      this.recorded = new double[actual.length];
      Arrays.fill(recorded, Double.NaN);
    }
  }

  private final Population population;
  private final UniformRandomProvider catching;
  private final UniformRandomProvider choosing;
  private final UniformRandomProvider reading;
  private final Map<Sex, IntFunction<double[]>> samplers = new EnumMap<>(Sex.class);

  private Simulator(Population population, long seed) {
    this.population = population;
    this.catching = Streams.of(seed, 0);
    this.choosing = Streams.of(seed, 1);
    this.reading = Streams.of(seed, 2);
  }

  /** Simulates each sample. The same seed gives the same fish. */
  public static Outcome run(Population population, List<SamplePlan> plans, long seed) {
    List<Sample> samples = new ArrayList<>();
    List<List<Integer>> trueAges = new ArrayList<>();
    for (SamplePlan plan : plans) {
      Population source =
          plan.proportions() == null ? population : population.withComposition(plan.proportions());
      List<Caught> caught = new Simulator(source, Streams.derive(seed, samples.size())).take(plan);
      List<Fish> fish = new ArrayList<>();
      for (Caught one : caught) {
        fish.add(Fish.of(fish.size() + 2, 1, one.recorded, one.readings).withTraits(one.traits));
      }
      samples.add(new Sample(plan.name(), plan.design(), plan.label(), fish, plan.group().year()));
      trueAges.add(caught.stream().map(one -> population.ages().min() + one.age).toList());
    }
    return new Outcome(
        new FishData(population.measurements(), population.readers(), samples), trueAges);
  }

  private List<Caught> take(SamplePlan plan) {
    List<Caught> sample = List.of();
    List<Caught> chosen = catchFor(plan.stages().get(0), plan.group());
    List<String> measured = new ArrayList<>();
    for (Stage stage : plan.stages()) {
      if (stage.design() == Design.LENGTH_STRATIFIED) {
        // A subsample chosen on lengths that its sample lacks would bias the fit of that sample.
        List<String> known = sample.isEmpty() ? stage.measurements() : measured;
        if (!known.contains(population.lengthColumn())) {
          throw InputException.at(
              plan.name(),
              "fish chosen by length must have their length recorded, and so must any sample that"
                  + " they are taken from. Measure \""
                  + population.lengthColumn()
                  + "\" too.");
        }
        chosen = stratified(chosen, stage);
      } else {
        // The fish are in random order, so the first ones are a random subsample.
        chosen = chosen.subList(0, stage.size());
      }
      record(chosen, stage);
      measured.addAll(stage.measurements());
      sample = sample.isEmpty() ? chosen : sample;
    }
    return sample;
  }

  private List<Caught> catchFor(Stage stage, SampleGroup group) {
    double[] composition = population.composition();
    double[] cumulative = Categories.cumulative(composition);
    int[] present =
        IntStream.range(0, composition.length).filter(a -> composition[a] > 0).toArray();
    long size =
        stage.design() == Design.LENGTH_STRATIFIED
            ? Math.max(stage.size(), Math.min(LARGEST_CATCH, (long) CATCH_PER_FISH * stage.size()))
            : stage.size();
    boolean byAge = stage.design() == Design.RANDOM_AT_AGE;
    List<Caught> caught = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int age = byAge ? present[i % present.length] : Categories.draw(cumulative, catching);
      caught.add(catchOne(age, group));
    }
    if (byAge) {
      ListSampler.shuffle(choosing, caught);
    }
    return caught;
  }

  private Caught catchOne(int age, SampleGroup group) {
    Sex sex = population.growth().sex(age, catching);
    Growth growth = population.growth().of(sex);
    double[] values = samplers.computeIfAbsent(sex, unused -> growth.sampler(catching)).apply(age);
    double time = Double.NaN;
    if (!group.season().isEmpty()) {
      double from = group.season().get(0);
      // To two decimals, which is about four days.
      time =
          Math.min(
                  99,
                  Math.rint(100 * (from + (group.season().get(1) - from) * catching.nextDouble())))
              / 100;
      growth.advance(values, age, time);
    }
    Arrays.setAll(values, m -> group.growth() * values[m]);
    population.recorded(values);
    if (population.growth() instanceof SexedGrowth sexes
        && values.length > 0
        && values[population.measurement(population.lengthColumn())] < sexes.unsexedBelow()) {
      sex = Sex.UNSEXED;
    }
    return new Caught(age, values, new Traits(sex, group.levels(), time));
  }

  /** One fish from each class in turn, until there are enough (Ketchen's rule). */
  private List<Caught> stratified(List<Caught> from, Stage stage) {
    int length = population.measurement(population.lengthColumn());
    double width = stage.classWidth() != null ? stage.classWidth() : population.classWidth();
    Map<Long, Queue<Caught>> classes = new TreeMap<>();
    for (Caught fish : from) {
      long index = Bins.index(fish.actual[length], width);
      classes.computeIfAbsent(index, unused -> new ArrayDeque<>()).add(fish);
    }
    List<Queue<Caught>> turns = new ArrayList<>(classes.values());
    ListSampler.shuffle(choosing, turns);
    Queue<Queue<Caught>> waiting = new ArrayDeque<>(turns);
    List<Caught> chosen = new ArrayList<>();
    while (chosen.size() < stage.size()) {
      Queue<Caught> next = waiting.remove();
      chosen.add(next.remove());
      if (!next.isEmpty()) {
        waiting.add(next);
      }
    }
    ListSampler.shuffle(choosing, chosen);
    return chosen;
  }

  private void record(List<Caught> chosen, Stage stage) {
    for (String column : stage.measurements()) {
      int measurement = population.measurement(column);
      chosen.forEach(fish -> fish.recorded[measurement] = fish.actual[measurement]);
    }
    for (String column : stage.readers()) {
      int reader = population.reader(column);
      for (Caught fish : chosen) {
        if (fish.readings.stream().noneMatch(earlier -> earlier.reader() == reader)) {
          fish.readings.add(Reading.of(reader, population.read(reader, fish.age, reading)));
        }
      }
    }
  }
}
