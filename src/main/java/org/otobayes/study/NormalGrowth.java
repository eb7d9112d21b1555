package org.otobayes.study;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.otobayes.model.MeasurementSpec;

/** Measurements that are multivariate normal, or Student t, at each age. */
final class NormalGrowth implements Growth {
  private final List<MeasurementSpec> measurements;
  private final double[][] means;
  private final double[][][] factors;
  private final @Nullable Double studentDf;

  /** Means and lower Cholesky factors are by age, on the modelled scale, and are taken over. */
  NormalGrowth(
      List<MeasurementSpec> measurements,
      double[][] means,
      double[][][] factors,
      @Nullable Double studentDf) {
    this.measurements = measurements;
    this.means = means;
    this.factors = factors;
    this.studentDf = studentDf;
  }

  @Override
  public IntFunction<double[]> sampler(UniformRandomProvider random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    ContinuousSampler precision =
        studentDf == null
            ? () -> 1
            : AhrensDieterMarsagliaTsangGammaSampler.of(random, studentDf / 2, 2 / studentDf);
    double[] z = new double[measurements.size()];
    return age -> {
      double stretch = 1 / Math.sqrt(precision.sample());
      double[] values = means[age].clone();
      for (int i = 0; i < z.length; i++) {
        z[i] = stretch * normal.sample();
        for (int j = 0; j <= i; j++) {
          values[i] += factors[age][i][j] * z[j];
        }
        if (measurements.get(i).log()) {
          values[i] = Math.exp(values[i]);
        }
      }
      return values;
    };
  }

  /** Growth is even through the year, and the oldest age gains what the one before it did. */
  @Override
  public void advance(double[] values, int age, double time) {
    int next = Math.min(age + 1, means.length - 1);
    for (int i = 0; next > 0 && i < values.length; i++) {
      double gain = time * (means[next][i] - means[next - 1][i]);
      values[i] = measurements.get(i).log() ? values[i] * Math.exp(gain) : values[i] + gain;
    }
  }
}
