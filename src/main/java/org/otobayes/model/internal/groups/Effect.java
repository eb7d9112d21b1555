package org.otobayes.model.internal.groups;

import java.util.Arrays;

/** A change to a curve that at each age is a weighted sum of two parameters. */
final class Effect {
  private final int[] index;
  private final double[] weight;

  Effect(int ages) {
    this.index = new int[2 * ages];
    this.weight = new double[2 * ages];
  }

  void set(int age, int first, double firstWeight, int second, double secondWeight) {
    index[2 * age] = first;
    weight[2 * age] = firstWeight;
    index[2 * age + 1] = second;
    weight[2 * age + 1] = secondWeight;
  }

  Effect times(double factor) {
    Effect scaled = new Effect(index.length / 2);
    System.arraycopy(index, 0, scaled.index, 0, index.length);
    Arrays.setAll(scaled.weight, i -> factor * weight[i]);
    return scaled;
  }

  void addTo(double[] values, double[] theta) {
    for (int a = 0; a < values.length; a++) {
      values[a] +=
          weight[2 * a] * theta[index[2 * a]] + weight[2 * a + 1] * theta[index[2 * a + 1]];
    }
  }

  void pullBack(double[] adjoint, double[] gradient) {
    for (int i = 0; i < index.length; i++) {
      gradient[index[i]] += weight[i] * adjoint[i / 2];
    }
  }

  /** The precision of this many parameters, from index 0, given that of the change at each age. */
  double[][] precision(int parameters, double[] byAge) {
    double[][] precision = new double[parameters][parameters];
    for (int i = 0; i < index.length; i++) {
      for (int j = i / 2 * 2; j < i / 2 * 2 + 2; j++) {
        precision[index[i]][index[j]] += byAge[i / 2] * weight[i] * weight[j];
      }
    }
    return precision;
  }
}
