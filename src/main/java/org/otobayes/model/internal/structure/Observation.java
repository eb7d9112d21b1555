package org.otobayes.model.internal.structure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.Reading;
import org.otobayes.data.SizeClass;
import org.otobayes.model.Structure;

/**
 * All that the likelihood sees of a fish. Equal observations are merged, with a count.
 *
 * @param composition the index of its composition
 * @param growth the index of its growth group
 * @param unsexed whether it may as well be male, with the next composition and growth group
 * @param measured its measurements
 * @param readings its readings, in a fixed order
 * @param stratified whether it was chosen by length, so that its length's density divides its own
 */
public record Observation(
    int composition,
    int growth,
    boolean unsexed,
    Measured measured,
    List<Reading> readings,
    boolean stratified) {
  private static final Comparator<Reading> ORDER =
      Comparator.comparingInt(Reading::reader).thenComparingInt(Reading::age);

  static Observation of(
      int composition, int growth, boolean unsexed, Fish fish, boolean stratified) {
    List<Reading> readings = fish.readings();
    return new Observation(
        composition,
        growth,
        unsexed,
        new Measured(fish.measurements(), fish.classes()),
        readings.size() < 2 ? readings : readings.stream().sorted(ORDER).toList(),
        stratified);
  }

  /** The number of sexes, and so of compositions and growth groups, that it could have. */
  public int sexes() {
    return unsexed ? 2 : 1;
  }

  /** This observation as if its sample were random. */
  public Observation numerator() {
    return new Observation(composition, growth, unsexed, measured, readings, false);
  }

  /** The observation of this fish's length alone. */
  public Observation denominator(int lengthIndex) {
    double[] values = new double[measured.values.length];
    Arrays.fill(values, Double.NaN);
    values[lengthIndex] = measured.values[lengthIndex];
    SizeClass own = measured.classes.get(lengthIndex);
    Measured length = new Measured(values, own == null ? Map.of() : Map.of(lengthIndex, own));
    return new Observation(composition, growth, unsexed, length, List.of(), false);
  }

  /** In a model by sex, the same with no sex recorded. The females' indices are the even ones. */
  public Observation withoutSex() {
    return new Observation(
        composition / 2 * 2, growth / 2 * 2, true, measured, readings, stratified);
  }

  /** The mean of the readings, as an age at capture; NaN if there are none. */
  public double meanReading() {
    double sum = 0;
    for (Reading reading : readings) {
      sum += reading.age() + reading.yearsBefore();
    }
    return sum / readings.size();
  }

  /** The index of its age if its readings leave no doubt of that, and otherwise -1. */
  public int exactAge(Structure structure) {
    for (Reading reading : readings) {
      boolean open = reading.censored() && reading.age() < structure.ages().max();
      if (open || !structure.spec().readers().get(reading.reader()).isExact()) {
        return -1;
      }
    }
    return readings.isEmpty() ? -1 : (int) meanReading() - structure.ages().min();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Observation that
        && composition == that.composition
        && growth == that.growth
        && unsexed == that.unsexed
        && stratified == that.stratified
        && measured.equals(that.measured)
        && readings.equals(that.readings);
  }

  /** Spread widely, since readings are small numbers whose usual hashes collide. */
  @Override
  public int hashCode() {
    int hash = measured.hashCode() + composition + 8191 * growth;
    for (Reading reading : readings) {
      hash = hash * 1_000_003 + reading.reader() * 257 + reading.age();
    }
    return hash;
  }

  /** Measurements as recorded, with NaN where one is missing. */
  public static final class Measured {
    private final double[] values;
    private final Map<Integer, SizeClass> classes;

    Measured(double[] values, Map<Integer, SizeClass> classes) {
      this.values = values;
      this.classes = classes;
    }

    /** The class of a measurement, if the fish has one other than the whole column's. */
    public @Nullable SizeClass ownClass(int measurement) {
      return classes.get(measurement);
    }

    public double value(int measurement) {
      return values[measurement];
    }

    /** A bit for each measurement that is present. */
    public int pattern() {
      int pattern = 0;
      for (int m = 0; m < values.length; m++) {
        pattern |= Double.isNaN(values[m]) ? 0 : 1 << m;
      }
      return pattern;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Measured that
          && Arrays.equals(values, that.values)
          && classes.equals(that.classes);
    }

    @Override
    public int hashCode() {
      long hash = 0;
      for (double value : values) {
        hash = (Long.rotateLeft(hash, 29) + Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
      }
      return Long.hashCode(hash);
    }
  }
}
