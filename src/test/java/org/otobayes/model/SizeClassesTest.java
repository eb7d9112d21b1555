package org.otobayes.model;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.SizeClass;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.testing.Fishes;

/** Classes that belong to single fish, and means that are kept above 0. */
class SizeClassesTest {
  @ParameterizedTest
  @CsvSource({"false, 20, 30, 3", "false, 20, 45, 6", "true, 3, 3.4, 0.1"})
  void anOpenClassHasItsWholeProbability(boolean log, double young, double old, double sd) {
    FishData plain = new Fishes().add(18, 1, 3).add(25, -1, 2).add(31, -1, 4).add(29, 2, 1).data();
    List<Fish> fish = new ArrayList<>(plain.samples().get(0).fish());
    List<SizeClass> classes =
        List.of(
            new SizeClass(NEGATIVE_INFINITY, 19),
            new SizeClass(22.5, 27.5),
            new SizeClass(30, POSITIVE_INFINITY),
            new SizeClass(29, 29));
    IntStream.range(0, 4)
        .forEach(i -> fish.set(i, fish.get(i).withClasses(Map.of(0, classes.get(i)))));
    MeasurementSpec length =
        new MeasurementSpec("length", log, CurveSpec.of("linear"), CurveSpec.of("constant"), 2);
    Model model =
        Model.of(
            ModelSpec.of(List.of(length), List.of(ReaderSpec.exact("age"))),
            new FishData(
                plain.measurements(),
                plain.readers(),
                List.of(plain.samples().get(0).withFish(fish))));
    NormalDistribution one = new NormalDistribution(null, young, sd);
    NormalDistribution two = new NormalDistribution(null, old, sd);
    double[] x = DoubleStream.of(19, 22.5, 27.5, 30, 29).map(v -> log ? Math.log(v) : v).toArray();
    double expected =
        3 * Math.log(one.cumulativeProbability(x[0]))
            + 2 * Math.log((one.probability(x[1], x[2]) + two.probability(x[1], x[2])) / 5)
            + 4 * Math.log(2 - one.cumulativeProbability(x[3]) - two.cumulativeProbability(x[3]))
            + Math.log(two.density(x[4]) / (log ? 29 : 1))
            + 10 * Math.log(0.5);
    Point point = model.point(new double[] {young, old, sd}, new double[][] {{0.5, 0.5}});
    assertThat(model.logLikelihood(point)).isCloseTo(expected, within(1e-5));
  }

  /** The first measurement is open beyond 25 and 70, and between them in classes in odd rows. */
  private static Fish inClasses(Fish fish) {
    double value = fish.measurement(0);
    SizeClass own =
        value > 70
            ? new SizeClass(70, POSITIVE_INFINITY)
            : value < 25 ? new SizeClass(NEGATIVE_INFINITY, 25) : SizeClass.around(value, 3);
    return own.isOpen() || fish.row() % 2 == 1 ? fish.withClasses(Map.of(0, own)) : fish;
  }

  @Property(tries = 16, seed = "1", maxDiscardRatio = 20)
  void theLikelihoodIsTheOneDefinedAndHasItsGradient(@ForAll long seed) {
    RandomModel drawn = new RandomModel(seed);
    List<MeasurementSpec> measurements = drawn.spec.measurements();
    Assume.that(!measurements.isEmpty() && measurements.size() < 3);
    FishData data =
        new FishData(
            drawn.data.measurements(),
            drawn.data.readers(),
            drawn.data.samples().stream()
                .map(s -> s.withFish(s.fish().stream().map(SizeClassesTest::inClasses).toList()))
                .toList());
    Lengths lengths = seed % 2 == 0 ? Lengths.MIXTURE : Lengths.CONDITIONAL;
    Model model = Model.of(drawn.spec.withLengths(lengths), data, Kernel.scalar());
    Assume.that(model.spec().measurements().stream().allMatch(m -> m.classWidth() == 0));
    double[] position = drawn.position(model, model.posterior());
    Point point = model.posterior().point(position);
    double expected = new PlainLikelihood(model, point).total();
    Assume.that(Double.isFinite(expected));
    assertThat(model.logLikelihood(point)).isCloseTo(expected, within(1e-4 * data.size()));
    assertGradient(model, position);
  }

  private static void assertGradient(Model model, double[] position) {
    DifferentiableDensity density = model.posterior().density(false);
    double[] gradient = new double[position.length];
    double value = density.evaluate(position, gradient);
    for (int i = 0; i < position.length; i++) {
      double[] moved = position.clone();
      moved[i] += 1e-6;
      double above = density.logDensity(moved);
      moved[i] -= 2e-6;
      double slope = (above - density.logDensity(moved)) / 2e-6;
      assertThat(gradient[i])
          .isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope)) + 1e-8 * Math.abs(value)));
    }
  }

  @Test
  void aSmoothMeanStaysAboveZeroAtAgesYoungerThanAnyFish() {
    Fishes fish = new Fishes().add(19, -1, 3);
    for (int age = 4; age <= 9; age++) {
      double mean = 65 * -Math.expm1(-0.3 * (age - 2.6));
      fish.add(mean - 2, age, 5).add(mean + 2, age, 5);
    }
    ModelSpec spec =
        ModelSpec.of(List.of(MeasurementSpec.of("length")), List.of(ReaderSpec.exact("age")));
    Model model =
        Model.of(spec.withAges(new AgeRange(0, 9)).withLengths(Lengths.MIXTURE), fish.data());
    Point start = model.start(Parameter::start);
    assertThat(start.theta()[0]).as("the unbent curve at age 0").isNegative();
    double[] means = model.structure().mean(0, start.theta());
    assertThat(means[0]).isPositive();
    assertThat(means).isSorted();
    assertThat(means[4]).isEqualTo(Structure.of(model.spec()).mean(0, start.theta())[4]);
    assertGradient(model, model.posterior().position(start));
  }
}
