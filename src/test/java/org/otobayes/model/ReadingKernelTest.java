package org.otobayes.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.FiniteDifferences;
import org.otobayes.math.Normal;
import org.otobayes.math.Statistics;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.reading.ErrorMatrix;

/**
 * Many ages read twice, with a few wild readings: the shared stems, the tails and the underflow.
 */
class ReadingKernelTest {
  private static final int AGES = 43;
  private static final double SD = 0.6;

  @ParameterizedTest
  @CsvSource({"0, true", "0, false", "20, true", "20, false"})
  void valueAndGradientAreThoseOfThePlainSum(double soften, boolean vector) {
    Random random = new Random(1);
    List<Fish> fish = new ArrayList<>();
    for (int i = 0; i < 900; i++) {
      int first = random.nextInt(AGES);
      int second = i % 30 == 0 ? random.nextInt(AGES) : first + random.nextInt(9) - 4;
      List<Reading> readings =
          List.of(Reading.of(0, first), Reading.of(1, Math.max(0, Math.min(AGES - 1, second))));
      fish.add(Fish.of(i + 2, 1, new double[0], readings));
    }
    List<ReaderSpec> readers =
        List.of(reader("a", "interval", soften), reader("b", "interval", soften));
    Model model =
        Model.of(
            ModelSpec.of(List.of(), readers).withAges(new AgeRange(0, AGES - 1)),
            new FishData(
                List.of(), List.of("a", "b"), List.of(new Sample("", Design.RANDOM, "", fish))),
            vector ? Kernel.best() : Kernel.scalar());
    Point point = model.start(parameter -> SD);
    double expected = 0;
    for (Fish one : fish) {
      double[] terms = point.proportions(0);
      for (int a = 0; a < AGES; a++) {
        terms[a] = Math.log(terms[a]);
        for (Reading reading : one.readings()) {
          terms[a] += logMass(a, reading.age(), soften, SD);
        }
      }
      expected += Statistics.logSumExp(terms);
    }
    assertThat(model.logLikelihood(point)).isCloseTo(expected, within(1e-6));

    DifferentiableDensity density = model.posterior().density(false);
    double[] position = model.posterior().position(point);
    double[] exact = new double[position.length];
    double[] differenced = new double[position.length];
    density.evaluate(position, exact);
    FiniteDifferences.of(density).evaluate(position, differenced);
    assertThat(exact).containsExactly(differenced, within(1e-4));
  }

  /** At the least SD, the exponential in the softening starts from 0 at all but the first ages. */
  @ParameterizedTest
  @CsvSource({
    "interval, 0, 0.6",
    "interval, 20, 0.6",
    "interval, 20, 0.002",
    "interval, 3, 5",
    "interval, 26, 0.3",
    "interval, 50, 0.3",
    "normal, 0, 0.6",
    "normal, 0, 5"
  })
  void aMatrixAndItsDerivativeAreThoseOfTheFormula(String family, double soften, double sd) {
    ModelSpec spec =
        ModelSpec.of(List.of(), List.of(reader("a", family, soften)))
            .withAges(new AgeRange(0, AGES - 1));
    ErrorMatrix source = Structure.of(spec).matrices().get(0);
    for (Kernel kernel : List.of(Kernel.scalar(), Kernel.best())) {
      ErrorMatrix.Evaluator matrix = source.evaluator(kernel);
      matrix.evaluate(new double[] {sd});
      double slope = 0;
      double step = 1e-5 * sd;
      for (int age = 0; age < AGES; age++) {
        for (int reading = 0; reading < AGES; reading++) {
          double expected = Math.exp(logCell(family, age, reading, soften, sd));
          assertThat(matrix.probabilities()[age * AGES + reading])
              .isCloseTo(expected, within(1e-9 * expected + 1e-15));
          double share = expected > 1e-6 ? 1 + (age + 2 * reading) % 5 : 0;
          matrix.adjoint()[age * AGES + reading] = share;
          if (share > 0) {
            slope +=
                share
                    * (logCell(family, age, reading, soften, sd + step)
                        - logCell(family, age, reading, soften, sd - step))
                    / (2 * step);
          }
        }
      }
      double[] gradient = new double[1];
      matrix.pullBack(new double[] {sd}, gradient);
      assertThat(gradient[0]).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
    }
  }

  private static double logCell(String family, int age, int reading, double soften, double sd) {
    if (family.equals("interval")) {
      return logMass(age, reading, soften, sd);
    }
    double[] logs = new double[AGES];
    Arrays.setAll(logs, r -> Normal.logDensity((r - age) / sd));
    return logs[reading] - Statistics.logSumExp(logs);
  }

  private static ReaderSpec reader(String column, String family, double soften) {
    return new ReaderSpec(
        column,
        family,
        CurveSpec.of("unbiased"),
        CurveSpec.of("constant"),
        null,
        false,
        null,
        soften);
  }

  private static double logMass(int age, int reading, double soften, double sd) {
    double low = reading == 0 ? -1e3 : score((reading - 0.5 - age) / sd, soften);
    double high = reading == AGES - 1 ? 1e3 : score((reading + 0.5 - age) / sd, soften);
    double near = Normal.logCdf(low > 0 ? -low : high);
    double far = Normal.logCdf(low > 0 ? -high : low);
    return near + Math.log(-Math.expm1(far - near));
  }

  private static double score(double z, double soften) {
    return soften > 0 ? soften * Math.tanh(z / soften) : z;
  }
}
