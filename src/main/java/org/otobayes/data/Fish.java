package org.otobayes.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One row of a sample: a fish, or several with the same measurements and readings. */
public final class Fish {
  private final int row;
  private final String id;
  private final double count;
  private final double[] measurements;
  private final List<Reading> readings;
  private final Haul haul;
  private final double bodyWeight;
  private final Traits traits;
  private final Map<Integer, SizeClass> classes;

  /**
   * A fish with no {@link Traits}.
   *
   * @param row the row in its file, as the user sees it
   * @param id the user's name for the fish, or the empty string
   * @param count how many fish the row stands for; positive
   * @param measurements as recorded, in the order of {@link FishData#measurements()}; NaN where
   *     missing
   * @param readings any number, several by one reader included
   * @param bodyWeight the fish's weight, for mean weight at age; NaN when unknown
   */
  public Fish(
      int row,
      String id,
      double count,
      double[] measurements,
      List<Reading> readings,
      Haul haul,
      double bodyWeight) {
    this(row, id, count, measurements.clone(), readings, haul, bodyWeight, Traits.NONE, Map.of());
  }

  /** Takes over {@code measurements}, which copies of a fish share. */
  private Fish(
      int row,
      String id,
      double count,
      double[] measurements,
      List<Reading> readings,
      Haul haul,
      double bodyWeight,
      Traits traits,
      Map<Integer, SizeClass> classes) {
    this.traits = traits;
    this.classes = classes.isEmpty() ? Map.of() : Map.copyOf(classes);
    this.row = row;
    this.id = id;
    this.count = count;
    this.measurements = measurements;
    this.readings = readings.isEmpty() ? List.of() : List.copyOf(readings);
    this.haul = haul;
    this.bodyWeight = bodyWeight;
  }

  /** A fish with no name, haul or body weight. */
  public static Fish of(int row, double count, double[] measurements, List<Reading> readings) {
    return new Fish(row, "", count, measurements, readings, Haul.NONE, Double.NaN);
  }

  /** This fish with other readings. */
  public Fish withReadings(List<Reading> replacement) {
    return new Fish(row, id, count, measurements, replacement, haul, bodyWeight, traits, classes);
  }

  /** This fish with other measurements. A value that is kept, in any place, keeps its class. */
  public Fish withMeasurements(double[] replacement) {
    Map<Integer, SizeClass> kept = new HashMap<>();
    classes.forEach(
        (old, sizeClass) -> {
          for (int m = Math.min(old, replacement.length - 1); m >= 0; m--) {
            if (replacement[m] == measurements[old]) {
              kept.put(m, sizeClass);
              break;
            }
          }
        });
    return new Fish(row, id, count, replacement.clone(), readings, haul, bodyWeight, traits, kept);
  }

  /** This fish, which takes less memory if {@code other} has the same measurements to share. */
  public Fish sharingWith(Fish other) {
    return Arrays.equals(measurements, other.measurements)
        ? new Fish(row, id, count, other.measurements, readings, haul, bodyWeight, traits, classes)
        : this;
  }

  /** This fish with these classes, by the index of the measurement. */
  public Fish withClasses(Map<Integer, SizeClass> replacement) {
    return new Fish(row, id, count, measurements, readings, haul, bodyWeight, traits, replacement);
  }

  /** This row standing for another number of fish. */
  public Fish withCount(double replacement) {
    return new Fish(
        row, id, replacement, measurements, readings, haul, bodyWeight, traits, classes);
  }

  /** This fish from another haul, or with another raising factor. */
  public Fish withHaul(Haul replacement) {
    return new Fish(
        row, id, count, measurements, readings, replacement, bodyWeight, traits, classes);
  }

  /** This fish with other traits. */
  public Fish withTraits(Traits replacement) {
    return new Fish(row, id, count, measurements, readings, haul, bodyWeight, replacement, classes);
  }

  /** The row in its file, as the user sees it. */
  public int row() {
    return row;
  }

  /** The user's name for the fish, or the empty string. */
  public String id() {
    return id;
  }

  /** How many fish the row stands for. */
  public double count() {
    return count;
  }

  /** One measurement as recorded, or NaN when it is missing. */
  public double measurement(int index) {
    return measurements[index];
  }

  /** A copy of the measurements as recorded, with NaN where one is missing. */
  public double[] measurements() {
    return measurements.clone();
  }

  /**
   * By index, the classes of those measurements that were not recorded as the model says of the
   * whole column: in an open class, or with a width of their sample's own.
   */
  public Map<Integer, SizeClass> classes() {
    return classes;
  }

  /**
   * The class of a measurement that the fish has: its own, or else the one of this width around its
   * value.
   */
  public SizeClass sizeClass(int index, double usualWidth) {
    SizeClass own = classes.get(index);
    return own != null ? own : SizeClass.around(measurements[index], usualWidth);
  }

  /** Whether one measurement is known only to lie beyond some bound. */
  public boolean isInOpenClass(int index) {
    SizeClass own = classes.get(index);
    return own != null && own.isOpen();
  }

  /** The readings of its age. */
  public List<Reading> readings() {
    return readings;
  }

  /** Where it was taken. */
  public Haul haul() {
    return haul;
  }

  /** Its weight, or NaN when unknown. */
  public double bodyWeight() {
    return bodyWeight;
  }

  /** Its sex, the groups that its growth follows, and the time of year. */
  public Traits traits() {
    return traits;
  }
}
