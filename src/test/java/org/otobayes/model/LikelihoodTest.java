package org.otobayes.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import jdk.incubator.vector.DoubleVector;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.model.internal.structure.State;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.testing.Fishes;

class LikelihoodTest {
  private static final double[][] HALVES = {{0.5, 0.5}};

  private static Model twoAges(boolean log, double classWidth, FishData data) {
    MeasurementSpec length =
        new MeasurementSpec(
            "length", log, CurveSpec.of("linear"), CurveSpec.of("constant"), classWidth);
    return Model.of(
        ModelSpec.of(List.of(length), List.of(ReaderSpec.exact("age")))
            .withAges(new AgeRange(1, 2)),
        data);
  }

  @Test
  void testsRunOnTheVectorKernelWhereTheProcessorHasVectors() {
    boolean wide = DoubleVector.SPECIES_PREFERRED.length() >= 4;
    Assumptions.assumeTrue(wide);
    assertThat(Kernel.best().name()).isEqualTo("vector");
  }

  @ParameterizedTest
  @CsvSource({"false, 20, 30, 3", "false, 20, 30, 1.5", "true, 3, 3.4, 0.1"})
  void aClassHasTheMeanDensityOverItsWidth(boolean log, double young, double old, double sd) {
    Model model = twoAges(log, 5, new Fishes().add(20, 1, 3).add(25, -1, 2).add(30, 2, 1).data());
    double expected =
        3 * Math.log(0.5 * mass(log, 20, young, sd))
            + 2 * Math.log(0.5 * (mass(log, 25, young, sd) + mass(log, 25, old, sd)))
            + Math.log(0.5 * mass(log, 30, old, sd))
            - 6 * Math.log(5);
    assertThat(model.logLikelihood(model.point(new double[] {young, old, sd}, HALVES)))
        .isCloseTo(expected, within(1e-6));
  }

  private static double mass(boolean log, double centre, double mean, double sd) {
    NormalDistribution normal = new NormalDistribution(null, mean, sd);
    return log
        ? normal.probability(Math.log(centre - 2.5), Math.log(centre + 2.5))
        : normal.probability(centre - 2.5, centre + 2.5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFishFarFromEveryAgeKeepsItsLogDensity(boolean censored) {
    Fishes fish = new Fishes().add(20, 1, 1).add(30, 2, 1);
    FishData data = fish.add(130, -1, 1).data();
    if (censored) {
      var sample = data.samples().get(0);
      var all = new ArrayList<>(sample.fish());
      all.set(2, all.get(2).withReadings(List.of(new Reading(0, 1, true))));
      data =
          new FishData(
              data.measurements(),
              data.readers(),
              List.of(new Sample("", sample.design(), "", all)));
    }
    Model model = twoAges(false, 0, data);
    double expected = 3 * Math.log(0.5 / Math.sqrt(2 * Math.PI)) - 100 * 100 / 2.0;
    Point point = model.point(new double[] {20, 30, 1}, HALVES);
    assertThat(model.logLikelihood(point)).isCloseTo(expected, within(1e-7));
    State gradient = model.emptyState();
    model.newLikelihood(false).evaluate(point.state, gradient);
    assertThat(gradient.theta).containsExactly(new double[] {0, 100, 100 * 100 - 3}, within(1e-6));
  }

  @Test
  void spareCoresChangeNoBit() {
    Fishes fish = new Fishes();
    for (int age = 1; age <= 10; age++) {
      fish.cohort(age, 2000, 10, 10.0 * age, 4);
    }
    Model model =
        Model.of(
            ModelSpec.of(List.of(MeasurementSpec.of("length")), List.of(ReaderSpec.exact("age"))),
            fish.data());
    Space space = model.posterior();
    double[] position = space.position(model.start(Parameter::start));
    double[] alone = new double[position.length];
    double[] shared = new double[position.length];
    assertThat(space.density(true).evaluate(position, shared))
        .isEqualTo(space.density(false).evaluate(position, alone));
    assertThat(shared).containsExactly(alone);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.4, -1e-9, 0, 1e-13, 0.3, 5})
  void theCurvilinearFormIsAccurateAsItsShapePassesZero(double shape) {
    double[] values = mean("curvilinear", Map.of("first", 10.0, "last", 50.0, "shape", shape));
    for (int t = 0; t <= 8; t++) {
      double fraction = shape == 0 ? t / 8.0 : Math.expm1(-shape * t) / Math.expm1(-shape * 8);
      assertThat(values[t]).isCloseTo(10 + 40 * fraction, within(1e-12));
    }
  }

  @Test
  void theGompertzFormIsTheGompertzCurve() {
    IntToDoubleFunction gompertz = t -> 80 * Math.exp(-2 * Math.exp(-0.3 * t));
    double[] values =
        mean(
            "gompertz",
            Map.of(
                "first",
                gompertz.applyAsDouble(0),
                "last",
                gompertz.applyAsDouble(8),
                "shape",
                0.3));
    for (int t = 0; t <= 8; t++) {
      assertThat(values[t]).isCloseTo(gompertz.applyAsDouble(t), within(1e-10));
    }
  }

  @Test
  void theQuadraticFormIsTheParabolaThroughItsThreeValues() {
    double[] values = mean("quadratic", Map.of("first", 1.0, "middle", 25.0, "last", 81.0));
    for (int t = 0; t <= 8; t++) {
      assertThat(values[t]).isCloseTo((t + 1.0) * (t + 1), within(1e-12));
    }
  }

  private static double[] mean(String form, Map<String, Double> coefficients) {
    Structure structure =
        Structure.of(
            ModelSpec.of(List.of(MeasurementSpec.of("x", form, "constant")), List.of())
                .withAges(new AgeRange(2, 10)));
    Map<String, Double> values = new HashMap<>(Map.of("x.sd.value", 1.0));
    coefficients.forEach((name, value) -> values.put("x.mean." + name, value));
    return structure.mean(0, structure.theta(values));
  }
}
