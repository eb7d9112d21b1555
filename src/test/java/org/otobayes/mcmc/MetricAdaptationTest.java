package org.otobayes.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.Matrices;
import org.otobayes.math.Streams;

class MetricAdaptationTest {
  @Test
  void gradientsCancelTheSamplingErrorOfANormal() {
    // From 400 draws alone, a variance would be out by about 7%.
    double[][] covariance = estimate(5, 0.6, 400).covariance();
    double[] sd = Densities.sds(5);
    for (int i = 0; i < 5; i++) {
      for (int j = 0; j < 5; j++) {
        assertThat(covariance[i][j] / (sd[i] * sd[j]))
            .isCloseTo(Math.pow(0.6, Math.abs(i - j)), within(0.01));
      }
    }
  }

  @Test
  void fewerDrawsThanDimensionsStillGiveTheScales() {
    double[][] covariance = estimate(100, 0, 8).covariance();
    double[] sd = Densities.sds(100);
    for (int i = 0; i < 100; i++) {
      assertThat(Math.sqrt(covariance[i][i]) / sd[i]).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void chainsThatHaveNotMovedChangeNothing() {
    double[][] still = new double[10][3];
    assertThat(MetricAdaptation.fromDraws(still)).isEmpty();
    assertThat(MetricAdaptation.fromDrawsAndGradients(still, still).orElseThrow())
        .isEqualTo(Matrices.identity(3));
  }

  private static Metric estimate(int dimension, double rho, int count) {
    DifferentiableDensity density = Densities.normal(dimension, rho);
    double[][] lower = Matrices.cholesky(Densities.normalCovariance(dimension, rho)).orElseThrow();
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(Streams.of(1, 0));
    double[][] draws = new double[count][];
    double[][] gradients = new double[count][dimension];
    Arrays.setAll(draws, t -> Matrices.multiply(lower, normal.samples(dimension).toArray()));
    for (int t = 0; t < count; t++) {
      density.evaluate(draws[t], gradients[t]);
    }
    return new DenseMetric(MetricAdaptation.fromDrawsAndGradients(draws, gradients).orElseThrow());
  }
}
