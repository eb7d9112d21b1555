package org.otobayes.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otobayes.math.Draws;

class VerdictTest {
  private final Random random = new Random(1);
  private final Draws good = column("good", i -> random.nextGaussian());

  @Test
  void independentDrawsPassBesideConstantsAndIndicators() {
    Verdict verdict =
        Verdict.of(
            good.with(column("fixed", i -> 0.1))
                .with(column("rounding", i -> i < 1000 ? 1 : Math.nextUp(1.0)))
                .with(column("coin", i -> random.nextInt(2))));
    assertThat(verdict.passed()).isTrue();
    assertThat(verdict.onlyNeedsMoreDraws()).isFalse();
    assertThat(verdict.advice()).isEmpty();
    assertThat(verdict.toMap()).containsEntry("passed", true).doesNotContainKey("minEbfmi");
  }

  @Test
  void disagreementNamesTheWorstVariableFirstAndNeverAsksForMoreDraws() {
    Verdict verdict =
        Verdict.of(
            good.with(column("near", i -> random.nextGaussian() + (i < 1000 ? 0.6 : 0)))
                .with(column("far", i -> random.nextGaussian() + (i < 1000 ? 3 : 0))));
    assertThat(verdict.onlyNeedsMoreDraws()).isTrue();
    assertThat(verdict.failingVariables()).containsExactly("far", "near");
    assertThat(verdict.text())
        .containsSubsequence("FAILED", "far", "near", "--warmup")
        .doesNotContain("--draws");
    assertThat(verdict.chainsDisagree()).isTrue();
    assertThat(verdict.problems().get(0)).containsPattern("put far at (2.9|3)");
  }

  @Test
  void chainsThatDifferALittleHaveNotYetMixed() {
    Verdict verdict =
        Verdict.of(good.with(column("near", i -> random.nextGaussian() + (i < 1000 ? 0.5 : 0))));
    assertThat(verdict.chainsDisagree()).isFalse();
    assertThat(verdict.text()).contains("not yet mixed", "--draws").doesNotContain("disagree");
  }

  @Test
  void chainsStuckApartFailForGood() {
    for (Draws stuck :
        List.of(column("x", i -> i < 2000 ? 0 : 1), column("x", i -> i - i % 1000))) {
      Verdict verdict = Verdict.of(good.with(stuck));
      assertFailsForGood(verdict, "stuck");
      assertThat(verdict.failingVariables()).containsExactly("x");
    }
  }

  @Test
  void chainsThatNeverLeaveACommonStartFail() {
    assertFailsForGood(Verdict.of(column("x", i -> 2)), "Chains 1, 2, 3 and 4 never moved");
  }

  @Test
  void oneNonFiniteDrawFails() {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      Draws draws = good.with(column("x", i -> i == 7 ? bad : random.nextDouble()));
      assertFailsForGood(Verdict.of(draws), "missing or infinite for x");
    }
  }

  @Test
  void oneDivergenceFailsButDeepTreesOnlyWarn() {
    assertFailsForGood(
        Verdict.of(good.with(column("divergent__", i -> i == 9 ? 1 : 0))), "--target-accept");
    Verdict deep = Verdict.of(good.with(column("treedepth__", i -> i < 5 ? 10 : 9)));
    assertThat(deep.passed()).isTrue();
    assertThat(deep.text()).contains("5 of 4000 draws", "--max-depth");
  }

  @Test
  void ebfmiOfAnAutoregressionIsTwiceOneMinusItsCoefficient() {
    assertThat(Verdict.of(energy(0.5)).health().ebfmi())
        .hasSize(4)
        .allSatisfy(value -> assertThat(value).isCloseTo(1, within(0.2)));
    assertFailsForGood(Verdict.of(energy(0.97)), "E-BFMI");
  }

  @Test
  void aHandfulOfDrawsNeverPasses() {
    for (int n = 1; n < 20; n++) {
      double[][] values = {random.doubles(2L * n).toArray()};
      Verdict verdict = Verdict.of(Draws.wrap(List.of("x"), 2, values));
      assertThat(verdict.onlyNeedsMoreDraws()).isTrue();
      assertThat(verdict.text()).contains("--draws");
    }
  }

  private Draws energy(double coefficient) {
    double[] last = {0};
    return good.with(
        column("energy__", i -> last[0] = coefficient * last[0] + random.nextGaussian()));
  }

  private static void assertFailsForGood(Verdict verdict, String words) {
    assertThat(verdict.passed()).isFalse();
    assertThat(verdict.onlyNeedsMoreDraws()).isFalse();
    assertThat(verdict.advice()).isNotEmpty();
    assertThat(verdict.text()).contains(words);
  }

  private static Draws column(String name, IntToDoubleFunction value) {
    return Draws.wrap(
        List.of(name), 4, new double[][] {IntStream.range(0, 4000).mapToDouble(value).toArray()});
  }
}
