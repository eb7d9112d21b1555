package org.otobayes.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.math.Statistics;
import org.otobayes.math.Streams;
import org.otobayes.math.internal.Bins;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Slot;
import org.otobayes.model.Structure;
import org.otobayes.model.curve.Forms;

/** A stock to simulate: its age composition, its measurements at each age, and its readers. */
public final class Population {
  private static final int PILOT_FISH = 2000;
  private static final int DEFAULT_CLASSES = 15;

  private final ModelSpec model;
  private final AgeRange ages;
  private final double[] composition;
  private final Growth growth;

  /** By reader and true age, the cumulative probabilities of the readings. */
  private final double[][][] readings;

  /** By measurement, the step that it is recorded in, or 0. */
  private final double[] steps;

  private Population(
      ModelSpec model,
      AgeRange ages,
      double[] composition,
      Growth growth,
      double[][][] readings,
      double[] steps) {
    this.model = model.withAges(ages);
    this.ages = ages;
    this.composition = composition;
    this.growth = growth;
    this.readings = readings;
    this.steps = steps;
  }

  /**
   * Fish that follow a model, with equal numbers at each of its ages until {@link #withComposition}
   * says otherwise.
   *
   * @param model a model that states its ages
   * @param parameters the value of every parameter of its curves and correlations, by name
   */
  public static Population stated(ModelSpec model, Map<String, Double> parameters) {
    AgeRange ages = model.ages();
    if (ages == null) {
      throw new InputException("the ages are missing. Give them, as in ages: {min: 1, max: 10}.");
    }
    StatedModel stated = new StatedModel(model, parameters);
    double[] steps =
        model.measurements().stream().mapToDouble(MeasurementSpec::classWidth).toArray();
    return new Population(model, ages, new double[0], stated.growth(), stated.readings(), steps)
        .withComposition(Collections.nCopies(ages.size(), 1.0));
  }

  /**
   * Fish like those of a fit, in equal numbers at each age until {@link #withComposition} says
   * otherwise.
   *
   * @param model the model that was fitted, with its ages
   * @param estimates the fit's estimates by name, the measurements' curves at each age among them
   */
  public static Population fitted(ModelSpec model, Map<String, Double> estimates) {
    // The mean of a curve is a better estimate of it than the curve at its parameters' means.
    CurveSpec free = CurveSpec.of(Forms.FREE);
    ModelSpec pointwise =
        model.withMeasurements(
            model.measurements().stream().map(m -> m.withCurves(free, free)).toList());
    Map<String, Double> wanted = new HashMap<>(estimates);
    wanted.keySet().retainAll(Structure.of(pointwise).slots().stream().map(Slot::name).toList());
    Population fish = stated(pointwise, wanted);
    return new Population(
        model, fish.ages, fish.composition, fish.growth, fish.readings, fish.steps);
  }

  /**
   * The aged fish of {@code data}, drawn with replacement, in their own proportions until {@link
   * #withComposition} says otherwise. Their first readings are taken as true ages.
   *
   * @param model the measurements of {@code data}, and the readers of the simulated fish
   * @param parameters the parameters of those readers' errors
   */
  public static Population resampled(
      FishData data, ModelSpec model, Map<String, Double> parameters) {
    AgeRange ages = model.ages() != null ? model.ages() : ResampledGrowth.agesOf(data);
    ResampledGrowth growth = new ResampledGrowth(data, ages);
    ModelSpec readersOnly = ModelSpec.of(List.of(), model.readers()).withAges(ages);
    double[][][] readings = new StatedModel(readersOnly, parameters).readings();
    double[] steps = new double[model.measurements().size()];
    return new Population(model, ages, new double[0], growth, readings, steps)
        .withComposition(Arrays.stream(growth.counts()).boxed().toList());
  }

  /** This population with other numbers at age, which are scaled to sum to 1. */
  public Population withComposition(List<Double> numbers) {
    if (numbers.size() != ages.size()) {
      throw new InputException(
          "there are %d proportions for the %d ages from %d to %d. Give one for each age."
              .formatted(numbers.size(), ages.size(), ages.min(), ages.max()));
    }
    double total = numbers.stream().mapToDouble(n -> n).sum();
    if (!(total > 0 && Double.isFinite(total)) || numbers.stream().anyMatch(n -> n < 0)) {
      throw new InputException("proportions at age cannot be negative, or all 0.");
    }
    for (int a = 0; a < ages.size(); a++) {
      if (numbers.get(a) > 0 && growth instanceof ResampledGrowth real && real.counts()[a] == 0) {
        throw new InputException(
            "there is no fish of age %d to resample. Give that age the proportion 0."
                .formatted(ages.min() + a));
      }
    }
    double[] scaled = numbers.stream().mapToDouble(n -> n / total).toArray();
    return new Population(model, ages, scaled, growth, readings, steps);
  }

  /** This population with a measurement recorded to the nearest multiple of {@code step}. */
  public Population withRounding(String column, double step) {
    double[] changed = steps.clone();
    changed[measurement(column)] = step;
    return new Population(model, ages, composition, growth, readings, changed);
  }

  /**
   * This population with two sexes, whose females grow as its fish do now.
   *
   * @param males a population of the same ages and measurements, whose growth the males have
   * @param femaleShare the share of females: one for all ages, or one for each
   * @param unsexedBelow the length below which a fish's sex is not recorded
   */
  public Population withMales(Population males, List<Double> femaleShare, double unsexedBelow) {
    List<Double> shares =
        femaleShare.size() == 1
            ? Collections.nCopies(ages.size(), femaleShare.get(0))
            : femaleShare;
    if (shares.size() != ages.size() || shares.stream().anyMatch(s -> !(s > 0 && s < 1))) {
      throw new InputException(
          "the share of females lies between 0 and 1. Give one, or one for each of the %d ages."
              .formatted(ages.size()));
    }
    Growth both = new SexedGrowth(growth, males.growth, List.copyOf(shares), unsexedBelow);
    return new Population(model, ages, composition, both, readings, steps);
  }

  /** Whether its fish are females and males. */
  public boolean hasSexes() {
    return growth instanceof SexedGrowth;
  }

  /** The model that describes it, and that estimators fit unless they are given another. */
  public ModelSpec model() {
    return model;
  }

  /** The true ages. */
  public AgeRange ages() {
    return ages;
  }

  /** The true proportion at each age. */
  public double[] composition() {
    return composition.clone();
  }

  /** The measurements' names. */
  public List<String> measurements() {
    return model.measurements().stream().map(MeasurementSpec::column).toList();
  }

  /** The readers' names. */
  public List<String> readers() {
    return model.readers().stream().map(ReaderSpec::column).toList();
  }

  /** The name of the length; the empty string when nothing is measured. */
  public String lengthColumn() {
    String named = model.lengthColumn();
    return named != null ? named : measurements().stream().findFirst().orElse("");
  }

  /** The measurements other than length. */
  public List<String> otolithMeasurements() {
    return measurements().stream().filter(column -> !column.equals(lengthColumn())).toList();
  }

  /** A round width that cuts the central 99% of lengths into about 15 classes. */
  public double classWidth() {
    if (measurements().isEmpty()) {
      return 1;
    }
    int length = measurement(lengthColumn());
    double[] lengths = Arrays.stream(pilot()).mapToDouble(fish -> fish[length]).toArray();
    double[] ends = Statistics.quantiles(lengths, 0.005, 0.995);
    double ideal = (ends[1] - ends[0]) / DEFAULT_CLASSES;
    if (!(ideal > 0)) {
      return 1;
    }
    double round = Bins.nearestRound(ideal);
    return steps[length] > 0 ? Math.max(steps[length], rounded(round, steps[length])) : round;
  }

  private double[][] pilot() {
    UniformRandomProvider random = Streams.of(0, 0);
    IntFunction<double[]> sampler = sampler(random);
    double[] cumulative = Categories.cumulative(composition);
    double[][] fish = new double[PILOT_FISH][];
    Arrays.setAll(fish, i -> sampler.apply(Categories.draw(cumulative, random)));
    return fish;
  }

  /** Text that changes whenever the fish or the readers do, but not with rounding noise. */
  String signature() {
    double[] sums = new double[steps.length + readings.length];
    for (double[] fish : pilot()) {
      for (int m = 0; m < fish.length; m++) {
        sums[m] += fish[m] * fish[m];
      }
    }
    for (int r = 0; r < readings.length; r++) {
      sums[steps.length + r] =
          Arrays.stream(readings[r]).flatMapToDouble(Arrays::stream).map(p -> p * p).sum();
    }
    return Arrays.toString(composition) + Arrays.stream(sums).mapToObj(s -> (float) s).toList();
  }

  /** Draws recorded measurements, given an age counted from the youngest. */
  private IntFunction<double[]> sampler(UniformRandomProvider random) {
    IntFunction<double[]> exact = growth.sampler(random);
    return age -> recorded(exact.apply(age));
  }

  Growth growth() {
    return growth;
  }

  /** Rounds a fish's measurements, in place. */
  double[] recorded(double[] values) {
    for (int m = 0; m < values.length; m++) {
      if (steps[m] > 0) {
        double value = rounded(values[m], steps[m]);
        values[m] = model.measurements().get(m).log() ? Math.max(steps[m], value) : value;
      }
    }
    return values;
  }

  /** Dividing by 10 gives the double nearest 0.3, where multiplying by 0.1 does not. */
  private static double rounded(double value, double step) {
    double steps = Math.rint(value / step) + 0.0;
    return step < 1 ? steps / (1 / step) : steps * step;
  }

  /** The age that a reader gives a fish whose true age is counted from the youngest. */
  int read(int reader, int age, UniformRandomProvider random) {
    return ages.min() + Categories.draw(readings[reader][age], random);
  }

  int measurement(String column) {
    return position(column, measurements(), "measurement");
  }

  int reader(String column) {
    return position(column, readers(), "reader");
  }

  private static int position(String column, List<String> columns, String kind) {
    if (!columns.contains(column)) {
      throw new InputException(
          "the population has no %s \"%s\". %s"
              .formatted(kind, column, Suggestions.remedy(column, columns)));
    }
    return columns.indexOf(column);
  }
}
