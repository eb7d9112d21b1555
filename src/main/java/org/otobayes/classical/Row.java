package org.otobayes.classical;

import org.otobayes.data.Design;
import org.otobayes.data.Haul;
import org.otobayes.data.Sex;

/** Fish of one sample and haul that have the same measurements, sex and age. */
final class Row {
  /** The age of a fish that was not read. */
  static final int UNAGED = -1;

  /** The sample's position in the data. */
  final int sample;

  final Design design;
  final String composition;
  final Haul haul;
  final Sex sex;

  /** As recorded; NaN where missing. Shared between resamples and never changed. */
  final double[] measurements;

  /** Counted from the youngest age reported, or {@link #UNAGED}. */
  final int age;

  final double count;

  Row(
      int sample,
      Design design,
      String composition,
      Haul haul,
      Sex sex,
      double[] measurements,
      int age,
      double count) {
    this.sample = sample;
    this.design = design;
    this.composition = composition;
    this.haul = haul;
    this.sex = sex;
    this.measurements = measurements;
    this.age = age;
    this.count = count;
  }

  Row withCount(double replacement) {
    return new Row(sample, design, composition, haul, sex, measurements, age, replacement);
  }

  /** The fish of the catch that these stand for. */
  double raised() {
    return count * haul.weight();
  }

  boolean aged() {
    return age != UNAGED;
  }

  boolean has(int measurement) {
    return !Double.isNaN(measurements[measurement]);
  }

  /** Whether the fish are part of a random sample of this composition. */
  boolean randomFrom(String label) {
    return design == Design.RANDOM && composition.equals(label);
  }

  /** Whether the fish show the ages at their length in this composition. */
  boolean keys(String label, int length) {
    return aged() && has(length) && composition.equals(label) && design != Design.RANDOM_AT_AGE;
  }
}
