package org.otobayes.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otobayes.diagnostics.Summary;
import org.otobayes.error.InputException;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.Draws;
import org.otobayes.math.Matrices;

class ChainsTest {
  private static final DifferentiableDensity SKEWED = Densities.logGamma(1, 2, 5);

  static Stream<Sampler> samplers() {
    return Stream.of(Sampler.Nuts.DEFAULTS, Sampler.Hmc.DEFAULTS, Sampler.Metropolis.DEFAULTS);
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void threadsDoNotChangeTheDrawsButTheSeedDoes(Sampler sampler) {
    double[][] one = values(on(SKEWED).sampler(sampler).threads(1).warmUp().sample(50));
    assertThat(values(on(SKEWED).sampler(sampler).threads(3).warmUp().sample(50))).isEqualTo(one);
    assertThat(values(on(SKEWED).sampler(sampler).seed(2).warmUp().sample(50))).isNotEqualTo(one);
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void resumingEqualsOneLongRun(Sampler sampler) {
    assertThat(values(on(SKEWED).sampler(sampler).warmUp().sample(30).sample(70)))
        .isEqualTo(values(on(SKEWED).sampler(sampler).warmUp().sample(100)));
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void anyLengthOfWarmupIsHonoured(Sampler sampler) {
    for (int length : new int[] {0, 1, 9, 20, 45}) {
      Chains chains = on(SKEWED).sampler(sampler).chains(1).warmup(length).warmUp().sample(50);
      assertThat(chains.warmupIterations()).isEqualTo(length);
      assertThat(chains.position(0, 49)).isNotEqualTo(chains.position(0, 0));
    }
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void theDefaultsRecoverFromAMetricThatIsWrongAThousandfold(Sampler sampler) {
    Start start = Start.around(new double[30]).withCovariance(Matrices.identity(30));
    Chains chains =
        Sampling.of(Target.exact(() -> Densities.normal(30, 0.9)), start)
            .sampler(sampler)
            .warmUp()
            .sample(sampler.defaultDraws(30));
    for (Summary summary : Summary.of(chains.draws(Densities.names(30)), Densities.names(30))) {
      assertThat(summary.rhat()).isLessThan(1.01);
      assertThat(Math.min(summary.essBulk(), summary.essTail())).isGreaterThan(1000);
    }
    assertThat(mean(chains, "accept_stat__")).isCloseTo(sampler.targetAccept(), within(0.04));
  }

  @Test
  void aNormalDrawCostsAboutSevenGradients() {
    Start start = Start.around(new double[30]).withCovariance(Densities.normalCovariance(30, 0.9));
    Chains chains = Sampling.of(Target.exact(() -> Densities.normal(30, 0.9)), start).warmUp();
    long warmup = chains.gradients();
    chains.sample(250);
    assertThat(warmup / 1200.0).isLessThan(8);
    assertThat(mean(chains, "n_leapfrog__")).isLessThan(7.5);
    assertThat((double) (chains.gradients() - warmup))
        .isCloseTo(1000 * mean(chains, "n_leapfrog__"), within(0.01));
  }

  @Test
  void divergencesAreRareOnMildShapesAndFlaggedInAFunnel() {
    DifferentiableDensity gammas = Densities.logGamma(0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5);
    assertThat(on(gammas).warmUp().sample(1000).divergences()).isLessThan(3);
    assertThat(on(Densities.bananas(10, 0.4)).warmUp().sample(1000).divergences()).isLessThan(3);
    assertThat(on(Densities.funnel(2, 3)).warmUp().sample(2000).divergences()).isPositive();
    Chains funnel = on(Densities.funnel(2, 6)).warmUp().sample(2000);
    assertThat(funnel.divergences()).isGreaterThan(10);
    assertThat(8000 * mean(funnel, "divergent__")).isCloseTo(funnel.divergences(), within(0.01));
  }

  @Test
  void readaptingStartsAfreshWithShorterSteps() {
    Chains chains = on(SKEWED).warmUp().sample(10);
    double before = chains.stepSize(0);
    assertThat(chains.readapt(0.98).iterations()).isZero();
    assertThat(chains.stepSize(0)).isLessThan(0.7 * before);
    assertThat(mean(chains.sample(500), "accept_stat__")).isCloseTo(0.98, within(0.015));
  }

  @Test
  void eachSamplerReportsItsOwnColumns() {
    assertThat(samplers().map(s -> on(SKEWED).sampler(s).warmUp().sample(1).samplerColumns()))
        .extracting(draws -> String.join(" ", draws.names()).replace("__", ""))
        .containsExactly(
            "lp accept_stat stepsize treedepth n_leapfrog divergent energy",
            "lp accept_stat stepsize n_leapfrog divergent energy",
            "lp accept_stat stepsize");
    Chains chains = on(SKEWED).warmUp().sample(5);
    assertThat(chains.samplerColumns().byChain("lp__")[2][3])
        .isEqualTo(SKEWED.logDensity(chains.position(2, 3)));
  }

  @Test
  void chainsStartedInDifferentModesStayApartForRhatToSee() {
    DifferentiableDensity twoModes =
        Densities.of(
            1,
            (x, gradient) -> {
              gradient[0] = Math.signum(x[0]) * 50 - x[0];
              return -gradient[0] * gradient[0] / 2;
            });
    Start start = Start.at(List.of(new double[] {-50}, new double[] {50}));
    Chains chains = Sampling.of(Target.exact(() -> twoModes), start).warmUp().sample(10);
    for (int c = 0; c < 4; c++) {
      assertThat(chains.position(c, 9)[0]).isCloseTo(c % 2 == 0 ? -50 : 50, within(5.0));
    }
    assertThat(chains.covariance()[0][0]).isCloseTo(1, within(1e-6));
  }

  @Test
  void progressRunsToTheEndOfEachPhase() {
    List<String> heard = new ArrayList<>();
    on(SKEWED)
        .warmup(100)
        .progress((phase, done, total) -> heard.add(phase + " " + done + "/" + total))
        .warmUp()
        .sample(50)
        .sample(25);
    assertThat(heard)
        .containsSubsequence("WARMUP 0/400", "WARMUP 400/400", "SAMPLING 200/200")
        .endsWith("SAMPLING 300/300");
  }

  @Test
  void badSettingsAndImpossibleStartsAreExplained() {
    assertThatThrownBy(() -> on(Densities.of(1, (x, gradient) -> Double.NaN)).warmUp())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot start");
    assertThatThrownBy(() -> on(SKEWED).chains(0)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Sampler.Nuts.DEFAULTS.withTargetAccept(1))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> on(SKEWED).warmUp().sample(Integer.MAX_VALUE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too many");
  }

  private static Sampling on(DifferentiableDensity density) {
    return Sampling.of(Target.exact(() -> density), Start.around(new double[density.dimension()]));
  }

  private static double[][] values(Chains chains) {
    Draws draws = chains.draws(Densities.names(chains.dimension()));
    return draws.names().stream().map(draws::column).toArray(double[][]::new);
  }

  private static double mean(Chains chains, String column) {
    return Arrays.stream(chains.samplerColumns().column(column)).average().orElseThrow();
  }
}
