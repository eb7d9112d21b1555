package org.otobayes.math;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otobayes.math.internal.Variates;

class VariatesTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.5, 0.999, 1, 4})
  void gammasFollowTheirDistribution(double shape) {
    double[] drawn = Variates.gammas(Streams.of(1, 0), shape).samples(20_000).toArray();
    double distance =
        new KolmogorovSmirnovTest()
            .kolmogorovSmirnovStatistic(new GammaDistribution(shape, 1), drawn);
    // The statistic's upper 0.1% point.
    assertThat(distance).isLessThan(1.95 / Math.sqrt(drawn.length));
  }
}
