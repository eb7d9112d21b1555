package org.otobayes.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.otobayes.diagnostics.Summary;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.Draws;

/** Every sampler, on each kind of gradient and with no covariance given, finds known moments. */
class MomentsTest {
  static Stream<Arguments> samplers() {
    return Stream.of(
        Arguments.of(Sampler.Nuts.DEFAULTS, true),
        Arguments.of(Sampler.Nuts.DEFAULTS, false),
        Arguments.of(Sampler.Hmc.DEFAULTS, true),
        Arguments.of(Sampler.Hmc.DEFAULTS, false),
        Arguments.of(Sampler.Metropolis.DEFAULTS, false));
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void correlatedNormal(Sampler sampler, boolean exact) {
    Chains chains = run(Densities.normal(6, 0.95), sampler, exact);
    double[] sd = Densities.sds(6);
    for (int i = 0; i < 6; i++) {
      int k = i;
      assertMean(chains, x -> x[k] / sd[k], 0);
      assertMean(chains, x -> x[k] / sd[k] * x[k] / sd[k], 1);
      assertMean(chains, x -> x[0] / sd[0] * x[k] / sd[k], Math.pow(0.95, k));
    }
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void gamma(Sampler sampler, boolean exact) {
    double[] shapes = {0.5, 2, 30};
    Chains chains = run(Densities.logGamma(shapes), sampler, exact);
    for (int i = 0; i < shapes.length; i++) {
      int k = i;
      double mean = Gamma.digamma(shapes[k]);
      assertMean(chains, x -> Math.exp(x[k]), shapes[k]);
      assertMean(chains, x -> x[k], mean);
      assertMean(chains, x -> (x[k] - mean) * (x[k] - mean), Gamma.trigamma(shapes[k]));
    }
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void student(Sampler sampler, boolean exact) {
    Chains chains = run(Densities.student(4, 10), sampler, exact);
    for (int i = 0; i < 4; i++) {
      int k = i;
      assertMean(chains, x -> x[k], 0);
      assertMean(chains, x -> x[k] * x[k], 10.0 / 8);
      assertMean(chains, x -> Math.abs(x[k]) > 2.228139 ? 1 : 0, 0.05);
    }
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void aDensityWithAnEdge(Sampler sampler, boolean exact) {
    DifferentiableDensity truncated =
        Densities.of(
            1,
            (x, gradient) -> {
              gradient[0] = -x[0];
              return x[0] < -1 ? Double.NaN : -x[0] * x[0] / 2;
            });
    assertMean(run(truncated, sampler, exact), x -> x[0], 0.2419707 / 0.8413447);
  }

  @Test
  void stepsThatAreOftenCutStillGiveTheNeckOfAFunnel() {
    Sampler bold = Sampler.Nuts.DEFAULTS.withTargetAccept(0.6);
    Chains chains = run(Densities.funnel(2, 1.2), bold, true).sample(12_000);
    Draws columns = chains.samplerColumns();
    double[] depths = columns.column("treedepth__");
    double[] steps = columns.column("n_leapfrog__");
    assertThat(
            IntStream.range(0, steps.length).filter(d -> steps[d] >= 2 << (int) depths[d]).count())
        .isGreaterThan(steps.length / 20);
    assertMean(chains, x -> x[0], 0);
    assertMean(chains, x -> x[0] * x[0], 1.44);
    assertMean(chains, x -> x[0] < -2.4 ? 1 : 0, 0.02275);
  }

  private static Chains run(DifferentiableDensity density, Sampler sampler, boolean exact) {
    Target target = exact ? Target.exact(() -> density) : Target.finiteDifference(() -> density);
    return Sampling.of(target, Start.around(new double[density.dimension()]))
        .sampler(sampler)
        .warmUp()
        .sample(4000);
  }

  /** Within four Monte Carlo standard errors, which must themselves be small. */
  private static void assertMean(Chains chains, ToDoubleFunction<double[]> f, double expected) {
    int n = chains.iterations();
    double[] values = new double[chains.count() * n];
    Arrays.setAll(values, d -> f.applyAsDouble(chains.position(d / n, d % n)));
    Summary summary =
        Summary.of(Draws.wrap(List.of("f"), chains.count(), new double[][] {values})).get(0);
    assertThat(summary.mcseMean()).isLessThan(summary.sd() / 20);
    assertThat(summary.mean()).isCloseTo(expected, within(4 * summary.mcseMean()));
  }
}
