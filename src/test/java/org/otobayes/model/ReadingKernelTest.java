package org.otobayes.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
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
    List<ReaderSpec> readers = List.of(reader("a", soften), reader("b", soften));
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
          terms[a] += logMass(a, reading.age(), soften);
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

  private static ReaderSpec reader(String column, double soften) {
    return new ReaderSpec(
        column,
        "interval",
        CurveSpec.of("unbiased"),
        CurveSpec.of("constant"),
        null,
        false,
        null,
        soften);
  }

  private static double logMass(int age, int reading, double soften) {
    double low = reading == 0 ? -1e3 : score(reading - 0.5 - age, soften);
    double high = reading == AGES - 1 ? 1e3 : score(reading + 0.5 - age, soften);
    double near = Normal.logCdf(low > 0 ? -low : high);
    double far = Normal.logCdf(low > 0 ? -high : low);
    return near + Math.log(-Math.expm1(far - near));
  }

  private static double score(double error, double soften) {
    return soften > 0 ? soften * Math.tanh(error / SD / soften) : error / SD;
  }
}
