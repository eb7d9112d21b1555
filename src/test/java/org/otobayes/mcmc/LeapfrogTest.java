package org.otobayes.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otobayes.math.Matrices;

class LeapfrogTest {
  private static final double[][] LOWER = {{1, 0, 0}, {0.3, 0.7, 0}, {-0.1, 0.2, 0.4}};

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void retracesItsPath(boolean exact) {
    Leapfrog integrator = new Leapfrog(Densities.logGamma(1, 2, 5), exact, new DenseMetric(LOWER));
    Point start = start(integrator);
    Point point = start(integrator);
    for (int i = 0; i < 40; i++) {
      integrator.step(point, i < 20 ? 0.2 : -0.2);
    }
    assertThat(point.position).containsExactly(start.position, within(1e-8));
    assertThat(point.momentum).containsExactly(start.momentum, within(1e-8));
  }

  @Test
  void halvingTheStepQuartersTheEnergyError() {
    assertThat(energyError(50) / energyError(100)).isCloseTo(4, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 40, 41})
  void theMetricMultipliesByItsFactorAndTheTranspose(int order) {
    double[][] lower = Matrices.cholesky(Densities.normalCovariance(order, 0.8)).orElseThrow();
    Metric metric = new DenseMetric(lower);
    double[] vector = new double[order];
    Arrays.setAll(vector, i -> Math.cos(i));
    double[] result = new double[order];
    metric.move(result, 1, vector);
    assertThat(result).containsExactly(Matrices.multiply(lower, vector), within(1e-9));
    assertThat(metric.whiten(result)).containsExactly(vector, within(1e-9));
    metric.pull(vector, result);
    assertThat(result)
        .containsExactly(Matrices.multiply(Matrices.transpose(lower), vector), within(1e-9));
  }

  private static double energyError(int steps) {
    Leapfrog integrator = new Leapfrog(Densities.logGamma(1, 2, 5), true, new DenseMetric(LOWER));
    Point point = start(integrator);
    double before = point.energy();
    for (int i = 0; i < steps; i++) {
      integrator.step(point, 1.0 / steps);
    }
    return point.energy() - before;
  }

  private static Point start(Leapfrog integrator) {
    Point point = new Point(3);
    Arrays.setAll(point.position, i -> 0.5 * i);
    Arrays.setAll(point.momentum, i -> 1.0 - i);
    integrator.evaluate(point);
    return point;
  }
}
