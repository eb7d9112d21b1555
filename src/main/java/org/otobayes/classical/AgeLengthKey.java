package org.otobayes.classical;

import java.util.List;
import java.util.function.Supplier;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.data.ResultTable;
import org.otobayes.error.InputException;

/**
 * The forward age-length key.
 *
 * <p>The length frequency is that of the composition's random samples, aged fish included, raised
 * by their factors. The key comes from its aged fish, random or length-stratified. Fish in a class
 * where none was aged take the ages of the nearest class that has some, half from each if two are
 * equally near.
 */
public final class AgeLengthKey {
  private final KeyedCatch keyed;
  private final AgeRange ages;
  private final double classWidth;
  private final Supplier<double[]> errors;

  /**
   * The key of the first sample's composition, with every default.
   *
   * @throws InputException if the samples do not allow a key; the message says why
   */
  public static AgeLengthKey of(FishData data) {
    return of(data, data.samples().get(0).composition(), EstimatorSettings.DEFAULTS);
  }

  /**
   * The key of the samples labelled {@code composition}.
   *
   * @throws InputException if the samples do not allow a key; the message says why
   */
  public static AgeLengthKey of(FishData data, String composition, EstimatorSettings settings) {
    return Estimators.of(data, composition, settings).key();
  }

  AgeLengthKey(KeyedCatch keyed, AgeRange ages, double classWidth, Supplier<double[]> errors) {
    this.keyed = keyed;
    this.ages = ages;
    this.classWidth = classWidth;
    this.errors = errors;
  }

  /** The ages that the arrays run over. */
  public AgeRange ages() {
    return ages;
  }

  /** The width of a length class. */
  public double classWidth() {
    return classWidth;
  }

  /** The estimated proportion at each age. */
  public double[] estimates() {
    return keyed.estimates();
  }

  /**
   * The standard error of each proportion. For a simple random sample it is that of Quinn &amp;
   * Deriso (1999, eq. 8.14), to which a class with one aged fish adds no variance of its own.
   * Otherwise it comes from 200 bootstrap resamples; {@link Estimators#estimate} takes any number.
   */
  public double[] standardErrors() {
    return errors.get();
  }

  /** Sentences on the class width, the classes with no aged fish and the fish left out. */
  public List<String> notes() {
    return List.copyOf(keyed.notes());
  }

  /**
   * The key itself, a row for each class and age: {@code lower, upper, measured, aged, borrowed,
   * age, proportion}. The two counts are the whole class's. With raising, {@code raised} follows,
   * and with a key for each stratum, {@code stratum}.
   */
  public ResultTable table() {
    return keyed.table();
  }
}
