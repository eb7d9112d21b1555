package org.otobayes.model;

import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.Traits;
import org.otobayes.math.Matrices;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.prior.Family;
import org.otobayes.prior.JointPrior;
import org.otobayes.prior.Prior;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;

/** A model and simulated fish drawn from a seed, reaching every form, family, design and group. */
final class RandomModel {
  private static final String[] MEANS = {
    "linear", "curvilinear", "quadratic", "gompertz", "free", "smooth", "spline", "piecewise"
  };
  private static final String[] SDS = {
    "constant", "linear", "curvilinear", "proportional", "free", "smooth", "spline", "piecewise"
  };

  final ModelSpec spec;
  final FishData data;
  private final Random random;
  private final AgeRange ages;
  private final GroupSpec groups;

  RandomModel(long seed) {
    random = new Random(new Random(seed).nextLong());
    int min = random.nextInt(3);
    ages = new AgeRange(min, min + 3 + random.nextInt(8));
    int measured = random.nextInt(5);
    List<MeasurementSpec> measurements =
        IntStream.range(0, measured).mapToObj(this::measurement).toList();
    List<ReaderSpec> readers = readers(measured == 0 ? 2 + random.nextInt(2) : random.nextInt(4));
    groups =
        chance(0.5)
            ? GroupSpec.NONE
            : new GroupSpec(
                chance(0.7),
                chance(0.5) ? List.of("area", "gear") : List.of(),
                chance(0.5),
                chance(0.6),
                chance(0.5) ? MonthDay.of(1, 1) : null);
    List<Sample> samples = new ArrayList<>();
    samples.add(sample(Design.RANDOM, "a", measured, readers));
    for (Design design : Design.values()) {
      if (random.nextBoolean() && (measured > 0 || design != Design.LENGTH_STRATIFIED)) {
        samples.add(sample(design, pick("a", "b", "c"), measured, readers));
      }
    }
    if (groups.pooled() && chance(0.5)) {
      samples.add(new Sample("unsampled", Design.RANDOM, "d", List.of(), "2001"));
    }
    data =
        new FishData(
            measurements.stream().map(MeasurementSpec::column).toList(),
            readers.stream().map(ReaderSpec::column).toList(),
            samples);
    ModelSpec plain =
        new ModelSpec(
                ages,
                ages.max() - 1,
                measurements,
                null,
                pick(Correlation.values()),
                chance(0.25) ? 5.0 : null,
                readers,
                chance(0.3) ? Map.of("*", new AgeRange(min + 1, ages.max() - 1)) : Map.of(),
                Priors.DEFAULTS)
            .withGroups(groups);
    spec = plain.withPriors(priors(Model.of(plain, data, Kernel.scalar()))).withLengths(lengths());
  }

  /** Auto runs several searches, which are slow with groups, so there it is rarer. */
  private Lengths lengths() {
    return groups.equals(GroupSpec.NONE) || chance(0.3)
        ? pick(Lengths.values())
        : pick(Lengths.CONDITIONAL, Lengths.MIXTURE);
  }

  /** The posterior, with some of its classes straightened. */
  Space posterior(Model model) {
    Space space = model.posterior();
    double[] variances = random.doubles(space.dimension(), 0.1, 8).toArray();
    return space.straightened(position(model, space), Matrices.diagonal(variances));
  }

  /** A position a little way from the start. */
  double[] position(Model model, Space space) {
    double[] position = space.position(model.start(Parameter::start));
    for (int i = 0; i < position.length; i++) {
      position[i] += 0.1 * random.nextGaussian();
    }
    return position;
  }

  private MeasurementSpec measurement(int m) {
    CurveSpec sd = m > 0 && chance(0.2) ? CurveSpec.sharedWith("x0") : sd();
    return new MeasurementSpec(
        "x" + m, chance(0.3), CurveSpec.of(pick(MEANS)), sd, m < 2 && chance(0.15) ? 1 : 0);
  }

  private CurveSpec sd() {
    String form = pick(SDS);
    boolean cv = !form.equals("proportional") && chance(0.15);
    return new CurveSpec(form, null, List.of(), cv, chance(0.15) ? ages.min() + 1 : null, 0);
  }

  private List<ReaderSpec> readers(int count) {
    List<ReaderSpec> readers = new ArrayList<>();
    String error = pick("normal", "interval", "exponential");
    boolean effects = count > 1 && chance(0.2);
    for (int j = 0; j < count; j++) {
      String name = "r" + j;
      if (j == 0 && !effects && (count == 1 || chance(0.25))) {
        readers.add(ReaderSpec.exact(name));
        continue;
      }
      String mean =
          effects
              ? "effect"
              : j == 0 ? "unbiased" : pick("unbiased", "proportional", "curvilinear");
      CurveSpec sd = error.equals("exponential") ? CurveSpec.of("linear") : sd();
      readers.add(
          new ReaderSpec(
              name,
              error,
              new CurveSpec(mean, null, List.of(), false, null, chance(0.5) ? 0.5 : 0),
              j == 2 && chance(0.5) ? CurveSpec.sharedWith("r1") : sd,
              null,
              chance(0.25),
              chance(0.2) ? ages.min() : null,
              error.equals("interval") && chance(0.5) ? 20 : 0));
    }
    return readers;
  }

  private Sample sample(Design design, String composition, int measured, List<ReaderSpec> readers) {
    List<Fish> fish = new ArrayList<>();
    for (int row = 0; row < 40; row++) {
      int age = ages.min() + random.nextInt(ages.size());
      double shared = random.nextGaussian();
      double[] values = new double[measured];
      for (int m = 0; m < measured; m++) {
        double value =
            20 + 30 * Math.log(1.0 + age - ages.min()) + 2 * shared + 2 * random.nextGaussian();
        values[m] = m > 0 && row > 3 && chance(0.3) ? Double.NaN : Math.rint(value);
      }
      List<Reading> readings = new ArrayList<>();
      for (int j = 0; j < readers.size() && (measured == 0 || row % 2 == 0); j++) {
        if (row < 4 || j == 0 || chance(0.7)) {
          readings.add(reading(j, age, readers.get(j).isExact()));
        }
      }
      fish.add(
          Fish.of(row + 2, 1 + random.nextInt(3), values, readings)
              .withTraits(
                  new Traits(
                      pick(Sex.values()),
                      Map.of("area", pick("n", "s"), "gear", pick("1", "2", "3")),
                      pick(0.1, 0.5, 0.9, Double.NaN))));
    }
    return new Sample(
        "simulated", design, composition, fish, composition.equals("c") ? "2003" : "2001");
  }

  /** The two youngest ages are read truly, so that no reading contradicts an error-free age. */
  private Reading reading(int reader, int age, boolean exact) {
    int back = age > ages.min() + 2 && chance(0.1) ? 1 : 0;
    int error = exact || age - back <= ages.min() + 1 ? 0 : random.nextInt(3) - 1;
    return new Reading(reader, Math.min(ages.max(), age - back + error), chance(0.1), back);
  }

  /** Declares, fixes, bounds or carries some of the parameters, near where the data put them. */
  private Priors priors(Model model) {
    List<PriorRule> rules = new ArrayList<>();
    List<Parameter> carried = new ArrayList<>();
    for (Parameter parameter : model.parameters()) {
      double start = parameter.start();
      if (parameter.slot().part() == Slot.Part.GROUP_EFFECT) {
        continue;
      }
      if (chance(0.05)) {
        rules.add(PriorRule.of(parameter.name(), Prior.fixed(start), "test"));
      } else if (chance(0.2)) {
        double reach = 3 * parameter.scale();
        double lower = chance(0.4) ? start - reach : Double.NEGATIVE_INFINITY;
        double upper = chance(0.4) ? start + reach : Double.POSITIVE_INFINITY;
        rules.add(new PriorRule(parameter.name(), prior(start, reach), lower, upper, null, "test"));
      } else if (chance(0.2)) {
        carried.add(parameter);
      }
    }
    double[][] covariance = Matrices.identity(carried.size());
    JointPrior joint =
        new JointPrior(
            carried.stream().map(Parameter::name).toList(),
            carried.stream().map(p -> p.slot().link()).toList(),
            carried.stream().map(p -> p.slot().link().support().free(p.start())).toList(),
            Arrays.stream(covariance)
                .map(row -> Arrays.stream(row).map(x -> x + 0.5).boxed().toList())
                .toList(),
            "test");
    return new Priors(rules, List.of(pick(0.05, 0.5, 3.0)), 1.5, chance(0.5) ? joint : null);
  }

  private Prior prior(double start, double reach) {
    List<Prior> choices =
        new ArrayList<>(
            List.of(
                Prior.normal(start, reach),
                Prior.of(Family.STUDENT_T, 3, start, reach),
                Prior.of(Family.UNIFORM, start - reach, start + reach)));
    if (start > 0) {
      choices.add(Prior.lognormal(start, 0.5));
      choices.add(Prior.of(Family.GAMMA, 3, 3 / start));
      choices.add(Prior.of(Family.EXPONENTIAL, 1 / start));
      choices.add(Prior.of(Family.HALF_NORMAL, start));
    }
    if (start > 0 && start < 1) {
      choices.add(Prior.of(Family.BETA, 2, 3));
    }
    return choices.get(random.nextInt(choices.size()));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
