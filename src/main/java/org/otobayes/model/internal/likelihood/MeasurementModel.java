package org.otobayes.model.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.model.Structure;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.groups.GroupCurves;
import org.otobayes.model.internal.groups.GrowthEffects;
import org.otobayes.model.internal.priors.Pilot;

/**
 * The normal distribution of the measurements at each age, as coefficients of their {@link
 * Features}, and the way back from weighted moments of the features to the parameters. The cost
 * does not depend on the number of fish. An instance belongs to one thread.
 */
public final class MeasurementModel {
  /** Below this standardised SD the expanded square loses too many digits to be trusted. */
  private static final double LEAST_SD = 1e-6;

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private final int ages;
  private final Pilot pilot;
  private final GrowthEffects effects;
  private final GroupCurves growth;
  private final Curve.@Nullable Evaluator[][] correlations;
  private final List<Curve.Evaluator> curves = new ArrayList<>();
  private final List<Marginal> marginals = new ArrayList<>();
  private final Map<Key, Marginal> byKey = new HashMap<>();

  /** A growth group, and a bit for each measurement that is present. */
  record Key(int growth, int pattern) {}

  public MeasurementModel(Structure structure, Pilot pilot, GrowthEffects effects) {
    this.effects = effects;
    this.growth = new GroupCurves(structure);
    this.ages = structure.ages().size();
    this.pilot = pilot;
    int count = structure.spec().measurements().size();

    correlations = new Curve.Evaluator[count][count];
    for (int i = 0; i < count; i++) {

      for (int j = 0; j < i; j++) {
        Curve curve = structure.curves().get(structure.correlationName(i, j));
        if (curve != null) {
          Curve.Evaluator correlation = curve.evaluator();
          correlations[i][j] = correlation;
          curves.add(correlation);
        }
      }
    }
  }

  /** The distribution of some measurements in one growth group; evaluated from now on. */
  Marginal marginal(Key key) {
    return byKey.computeIfAbsent(
        key,
        ignored -> {
          marginals.add(new Marginal(key));
          return marginals.get(marginals.size() - 1);
        });
  }

  /** Computes every marginal and clears its moments; false if the parameters are impossible. */
  public boolean evaluate(double[] theta) {
    growth.evaluate(theta);
    for (int c = 0; c < curves.size(); c++) {
      curves.get(c).evaluate(theta);
    }
    for (int p = 0; p < marginals.size(); p++) {
      if (!marginals.get(p).evaluate()) {
        return false;
      }
    }
    return true;
  }

  /** Adds the derivatives that the marginals' moments imply. */
  void pullBack(double[] theta, double[] gradient) {
    for (int p = 0; p < marginals.size(); p++) {
      for (int a = 0; a < ages; a++) {
        marginals.get(p).pullBack(a);
      }
    }
    for (int c = 0; c < curves.size(); c++) {
      curves.get(c).pullBack(theta, gradient);
    }
    growth.pullBack(theta, gradient);
  }

  /** The distribution of one subset of the measurements. Arrays are by age, then feature. */
  final class Marginal {
    final int dimensions;
    final int terms;

    /** The log density is the sum of these times the features. */
    final double[] coefficients;

    /** The log density at the mean, by age. */
    final double[] peak = new double[ages];

    /** Where callers add their derivatives by the coefficients. */
    final double[] moments;

    /** Where callers add their derivatives by the peak, beyond those through the coefficients. */
    final double[] byPeak = new double[ages];

    private final GroupCurves.Values[] means;
    private final GroupCurves.Values[] sds;
    private final int[] present;
    private final double[][] mean;
    private final double[][] sd;
    private final double[][] inverse;
    private final double[] scatter;
    private final double[] product;

    private Marginal(Key key) {
      GrowthEffects.Shift shift = effects.shift(key.growth());
      this.present = Features.present(key.pattern());
      this.means =
          Arrays.stream(present)
              .mapToObj(m -> growth.mean(m, shift))
              .toArray(GroupCurves.Values[]::new);
      this.sds =
          Arrays.stream(present)
              .mapToObj(m -> growth.sd(m, shift))
              .toArray(GroupCurves.Values[]::new);
      int d = present.length;
      this.dimensions = d;
      this.terms = Features.count(d);
      this.coefficients = new double[ages * terms];
      this.moments = new double[ages * terms];
      this.mean = new double[ages][d];
      this.sd = new double[ages][d];
      this.inverse = new double[ages][d * d];
      this.scatter = new double[d * d];
      this.product = new double[d * d];
    }

    private boolean evaluate() {
      Arrays.fill(moments, 0);
      Arrays.fill(byPeak, 0);
      for (int a = 0; a < ages; a++) {
        if (!invertCorrelations(a)) {
          return false;
        }
        expandSquare(a);
      }
      return true;
    }

    private boolean invertCorrelations(int age) {
      int d = dimensions;
      double volume = 1;
      for (int i = 0; i < d; i++) {
        int m = present[i];
        mean[age][i] = (means[i].values()[age] - pilot.centre(m)) / pilot.scale(m);
        sd[age][i] = sds[i].values()[age] / pilot.scale(m);
        if (!(sd[age][i] > LEAST_SD)) {
          return false;
        }
        volume *= sd[age][i] * sd[age][i];
        inverse[age][i * d + i] = 1;
        for (int j = 0; j < i; j++) {
          Curve.Evaluator curve = correlations[m][present[j]];
          double correlation = curve == null ? 0 : curve.values()[age];
          inverse[age][i * d + j] = correlation;
          inverse[age][j * d + i] = correlation;
        }
      }
      double determinant = d == 1 ? 1 : SmallMatrix.invert(inverse[age], d);
      peak[age] = -0.5 * (d * LOG_TWO_PI + Math.log(volume * determinant));
      return Double.isFinite(peak[age]);
    }

    private void expandSquare(int age) {
      int d = dimensions;
      int at = age * terms;
      int square = at + 1 + d;
      double constant = peak[age];
      for (int i = 0; i < d; i++) {
        double linear = 0;
        for (int j = 0; j < d; j++) {
          double precision = inverse[age][i * d + j] / (sd[age][i] * sd[age][j]);
          linear += precision * mean[age][j];
          if (j <= i) {
            coefficients[square++] = i == j ? -0.5 * precision : -precision;
          }
        }
        coefficients[at + 1 + i] = linear;
        constant -= 0.5 * linear * mean[age][i];
      }
      coefficients[at] = constant;
    }

    /**
     * With z the standard scores, K the inverse correlations, C the weighted sum of z z' and n the
     * weight of the peak: the derivative by log sd(i) is (K C)(i, i) - n, and by correlation (i, j)
     * it is (K C K - n K)(i, j).
     */
    private void pullBack(int age) {
      int d = dimensions;
      int at = age * terms;
      double weight = moments[at];
      double[] mu = mean[age];
      double[] k = inverse[age];
      int square = at + 1 + d;
      for (int i = 0; i < d; i++) {
        for (int j = 0; j <= i; j++) {
          double centred =
              moments[square++]
                  - moments[at + 1 + i] * mu[j]
                  - (moments[at + 1 + j] - weight * mu[j]) * mu[i];
          scatter[i * d + j] = centred / (sd[age][i] * sd[age][j]);
          scatter[j * d + i] = scatter[i * d + j];
        }
      }
      double count = weight + byPeak[age];
      for (int i = 0; i < d; i++) {
        double byMean = 0;
        for (int j = 0; j < d; j++) {
          byMean += k[i * d + j] * (moments[at + 1 + j] - weight * mu[j]) / sd[age][j];
          product[i * d + j] = rowByRow(k, i, scatter, j);
        }
        int m = present[i];
        double inverseSd = 1 / sds[i].values()[age];
        means[i].adjoint()[age] += byMean * inverseSd;
        sds[i].adjoint()[age] += (product[i * d + i] - count) * inverseSd;
        for (int j = 0; j < i; j++) {
          Curve.Evaluator curve = correlations[m][present[j]];
          if (curve != null) {
            curve.adjoint()[age] += rowByRow(product, i, k, j) - count * k[i * d + j];
          }
        }
      }
    }

    private double rowByRow(double[] left, int i, double[] right, int j) {
      double sum = 0;
      for (int l = 0; l < dimensions; l++) {
        sum += left[i * dimensions + l] * right[j * dimensions + l];
      }
      return sum;
    }
  }
}
