package org.otobayes.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Haul;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.math.Streams;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;

/**
 * A simulated survey of three strata, whose hauls each have an age composition of their own.
 *
 * @param hauls the hauls in each stratum
 * @param clustering how much hauls and strata differ in age; 0 for not at all
 * @param weighted whether catches vary in size, the larger being of younger fish
 * @param growthSd the SD of a haul's effect on the log of length at age
 * @param ageing which fish are aged, and how
 */
public record SimulatedSurvey(
    int hauls, double clustering, boolean weighted, double growthSd, Ageing ageing) {
  /** The ages. */
  public static final AgeRange AGES = new AgeRange(1, 8);

  private static final int STRATA = 3;
  private static final int FISH_A_HAUL = 40;

  /** Which fish are aged, and how. */
  public enum Ageing {
    /** Every fish, exactly. */
    ALL,
    /** One fish in five, exactly. */
    FIFTH,
    /** Every other fish, exactly. */
    HALF,
    /** Every fish, by two readers who err, and none is measured. */
    READERS,
    /** Up to 20 other fish in each 5 cm class, from the same hauls, as a sample of their own. */
    STRATIFIED
  }

  @SuppressWarnings("ArrayRecordComponent") // Read only, and never compared.
  record Catch(double size, double[] proportions, double growth) {}

  Catch tow(int stratum, UniformRandomProvider random) {
    double older = clustering * (0.15 * (stratum - 1) + 0.25 * normal(random));
    double[] p = new double[AGES.size()];
    Arrays.setAll(
        p,
        a -> (a == 0 ? 0.4 : 1) * Math.exp((older - 0.45) * a + clustering * 0.4 * normal(random)));
    double sum = Arrays.stream(p).sum();
    Arrays.setAll(p, a -> p[a] / sum);
    double size = weighted ? 400 * Math.exp(0.5 * normal(random) - 1.2 * older) : FISH_A_HAUL;
    return new Catch(size, p, Math.exp(growthSd * normal(random)));
  }

  /** The composition of the whole catch, from 60,000 hauls. */
  public double[] truth() {
    UniformRandomProvider random = Streams.of(0, 0);
    double[] numbers = new double[AGES.size()];
    for (int h = 0; h < 60_000; h++) {
      Catch one = tow(h % STRATA, random);
      Arrays.setAll(numbers, a -> numbers[a] + one.size() * one.proportions()[a]);
    }
    double sum = Arrays.stream(numbers).sum();
    return Arrays.stream(numbers).map(n -> n / sum).toArray();
  }

  /** One survey's samples. */
  public List<Sample> sample(UniformRandomProvider random) {
    List<Fish> measured = new ArrayList<>();
    List<Fish> spare = new ArrayList<>();
    for (int h = 0; h < STRATA * hauls; h++) {
      Catch one = tow(h % STRATA, random);
      Haul haul = new Haul("s" + (1 + h % STRATA), "" + (h + 1), one.size() / FISH_A_HAUL);
      for (int i = 0; i < FISH_A_HAUL; i++) {
        boolean aged =
            switch (ageing) {
              case FIFTH -> i % 5 == 0;
              case HALF -> i % 2 == 0;
              case STRATIFIED -> false;
              case ALL, READERS -> true;
            };
        measured.add(fish(one, haul, aged, random));
        spare.add(random.nextInt(spare.size() + 1), fish(one, haul, true, random));
      }
    }
    List<Sample> samples = new ArrayList<>(List.of(new Sample("", Design.RANDOM, "", measured)));
    if (ageing == Ageing.STRATIFIED) {
      Map<Integer, Integer> taken = new HashMap<>();
      spare.removeIf(fish -> taken.merge((int) (fish.measurement(0) / 5), 1, Integer::sum) > 20);
      samples.add(new Sample("", Design.LENGTH_STRATIFIED, "", spare));
    }
    return samples;
  }

  Fish fish(Catch from, Haul haul, boolean aged, UniformRandomProvider random) {
    int age = AGES.min();
    for (double u = random.nextDouble() - from.proportions()[0]; u > 0 && age < AGES.max(); ) {
      u -= from.proportions()[++age - AGES.min()];
    }
    double mean = 90 * -Math.expm1(-0.25 * age) * from.growth();
    double length = Math.rint(mean + (2 + 0.4 * age) * normal(random));
    double weight = 1e-5 * Math.pow(length, 3) * Math.exp(0.1 * normal(random));
    List<Reading> readings = new ArrayList<>();
    for (int reader = 0; aged && reader < (ageing == Ageing.READERS ? 2 : 1); reader++) {
      double error = ageing == Ageing.READERS ? (0.3 + 0.08 * age) * normal(random) : 0;
      long read = Math.max(AGES.min(), Math.min(AGES.max(), Math.round(age + error)));
      readings.add(Reading.of(reader, (int) read));
    }
    double[] values = ageing == Ageing.READERS ? new double[0] : new double[] {length};
    return new Fish(0, "", 1, values, readings, haul, weight);
  }

  /** Aged fish from one new haul. */
  public List<Fish> haul(int stratum, int count, UniformRandomProvider random) {
    Catch one = tow(stratum, random);
    return Stream.generate(() -> fish(one, Haul.NONE, true, random)).limit(count).toList();
  }

  /** The end of a fish's line in a file: its length, and perhaps its weight and age. */
  public static String cells(Fish fish, boolean aged) {
    return Math.round(fish.measurement(0))
        + (aged
            ? String.format(
                Locale.ROOT, ",%.3f,%d\n", fish.bodyWeight(), fish.readings().get(0).age())
            : ",,\n");
  }

  /** The model of these samples, with each fish's haul changed by {@code declared}. */
  public Model model(List<Sample> samples, UnaryOperator<Haul> declared) {
    List<Sample> changed = new ArrayList<>();
    for (Sample sample : samples) {
      List<Fish> fish = new ArrayList<>();
      for (Fish f : sample.fish()) {
        Haul haul = declared.apply(f.haul());
        fish.add(new Fish(0, "", 1, f.measurements(), f.readings(), haul, f.bodyWeight()));
      }
      changed.add(new Sample(sample.source(), sample.design(), sample.composition(), fish));
    }
    CurveSpec unbiased = CurveSpec.of("unbiased");
    ModelSpec spec =
        ageing == Ageing.READERS
            ? ModelSpec.of(
                List.of(),
                List.of(
                    ReaderSpec.of("age", "interval", unbiased, CurveSpec.of("linear")),
                    ReaderSpec.of("again", "interval", unbiased, CurveSpec.sharedWith("age"))))
            : ModelSpec.of(
                List.of(MeasurementSpec.of("length", "smooth", "smooth")),
                List.of(ReaderSpec.exact("age")));
    return Model.of(
        spec.withAges(AGES),
        new FishData(
            spec.measurements().stream().map(MeasurementSpec::column).toList(),
            spec.readers().stream().map(ReaderSpec::column).toList(),
            changed));
  }

  static double normal(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random).sample();
  }
}
