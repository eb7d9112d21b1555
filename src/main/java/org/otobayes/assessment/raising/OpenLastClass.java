package org.otobayes.assessment.raising;

import org.otobayes.data.Fish;
import org.otobayes.math.Normal;

/** The fish of an open last class of length, which are longer than the value written for them. */
final class OpenLastClass {
  private final int length;
  private final boolean log;
  private double fish;
  private double bounds;
  private double values;
  private double unweighed;

  OpenLastClass(int length, boolean log) {
    this.length = length;
    this.log = log;
  }

  boolean holds(Fish one) {
    return one.isInOpenClass(length) && Double.isFinite(one.sizeClass(length, 0).lower());
  }

  /** Takes note of a fish, if it is in such a class. */
  void add(Fish one) {
    if (holds(one)) {
      fish += one.count();
      bounds += one.count() * one.sizeClass(length, 0).lower();
      values += one.count() * one.measurement(length);
      unweighed += one.bodyWeight() > 0 ? 0 : one.count();
    }
  }

  /** The length that stands for them. */
  double written() {
    return values / fish;
  }

  /** The share of them whose weight comes from their length. */
  double unweighed() {
    return unweighed / fish;
  }

  /** Their mean length at an age with this mean and SD on the modelled scale. */
  double expected(double mean, double sd) {
    double z = (mean - (log ? Math.log(bounds / fish) : bounds / fish)) / sd;
    return log
        ? Math.exp(mean + sd * sd / 2 + Normal.logCdf(z + sd) - Normal.logCdf(z))
        : mean + sd * Math.exp(Normal.logDensity(z) - Normal.logCdf(z));
  }
}
