package org.otobayes.model.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otobayes.data.AgeRange;

class FormsTest {
  private static final AgeRange AGES = new AgeRange(1, 9);

  static Set<String> names() {
    return Forms.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void theValueAtAnyAgeAgreesAtWholeOnesAndHasItsGradient(String name) {
    for (int origin = 0; origin < 2; origin++) {
      Form form = Forms.named(name, new Axis(AGES, origin, List.of()));
      double[] theta = new Random(1).doubles(1 + form.coefficients().size(), 0.2, 1).toArray();
      double[] values = new double[AGES.size()];
      form.evaluate(theta, 1, values);
      for (int a = 0; a < values.length; a++) {
        assertThat(form.valueAt(theta, 1, a)).isCloseTo(values[a], within(1e-12));
      }
      for (double index : new double[] {-0.4, 0, 2.52, 8.5}) {
        double[] gradient = new double[theta.length];
        form.pullBackAt(theta, 1, index, 2, gradient);
        for (int k = 1; k < theta.length; k++) {
          double[] moved = theta.clone();
          moved[k] += 1e-7;
          double slope = (form.valueAt(moved, 1, index) - form.valueAt(theta, 1, index)) / 1e-7;
          assertThat(gradient[k]).isCloseTo(2 * slope, within(1e-5));
        }
      }
    }
  }

  @Test
  void curvilinearIsTheVonBertalanffyCurveBetweenAndBeyondItsAges() {
    DoubleUnaryOperator length = age -> 80 * (1 - Math.exp(-0.3 * (age + 0.2)));
    double[] theta = {length.applyAsDouble(1), length.applyAsDouble(9), 0.3};
    for (double age : new double[] {0.25, 5.52, 30}) {
      assertThat(Forms.named("curvilinear", Axis.of(AGES)).valueAt(theta, 0, age - 1))
          .isCloseTo(length.applyAsDouble(age), within(1e-10));
    }
  }
}
