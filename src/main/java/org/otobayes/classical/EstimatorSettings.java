package org.otobayes.classical;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;

/**
 * What the older estimators need to know besides the fish. A null is worked out from the data.
 *
 * @param ages the ages reported; a reading outside them counts as the nearer end
 * @param lengthColumn the measurement that keys are built on; null for the first
 * @param classWidth the width of a key's length classes, which start at multiples of it
 * @param predictors the measurements that ages are assigned from; none for all that both aged and
 *     unaged fish have
 * @param logged the measurements whose logarithm is the predictor
 * @param reader whose readings are the ages; null for each fish's first reader
 * @param byStratum whether each stratum has a forward key of its own
 */
public record EstimatorSettings(
    @Nullable AgeRange ages,
    @Nullable String lengthColumn,
    @Nullable Double classWidth,
    List<String> predictors,
    Set<String> logged,
    @Nullable String reader,
    boolean byStratum) {

  /** Everything is worked out from the data. */
  public static final EstimatorSettings DEFAULTS =
      new EstimatorSettings(null, null, null, List.of(), Set.of(), null);

  /** Narrower classes could not be numbered. */
  private static final double NARROWEST = 1e-6;

  /** Copies the collections and checks the class width. */
  public EstimatorSettings {
    predictors = List.copyOf(predictors);
    logged = Set.copyOf(logged);
    if (classWidth != null && !(classWidth >= NARROWEST && Double.isFinite(classWidth))) {
      throw new InputException(
          "the width of a length class cannot be " + classWidth + ". Give 0.000001 or more.");
    }
  }

  /** Settings with one key for all strata. */
  public EstimatorSettings(
      @Nullable AgeRange ages,
      @Nullable String lengthColumn,
      @Nullable Double classWidth,
      List<String> predictors,
      Set<String> logged,
      @Nullable String reader) {
    this(ages, lengthColumn, classWidth, predictors, logged, reader, false);
  }

  /** The ages, length column and transforms of a model. */
  public static EstimatorSettings of(ModelSpec model) {
    Set<String> logged =
        model.measurements().stream()
            .filter(MeasurementSpec::log)
            .map(MeasurementSpec::column)
            .collect(Collectors.toSet());
    return new EstimatorSettings(model.ages(), model.lengthColumn(), null, List.of(), logged, null);
  }

  /** These settings on other ages. */
  public EstimatorSettings withAges(@Nullable AgeRange range) {
    return new EstimatorSettings(
        range, lengthColumn, classWidth, predictors, logged, reader, byStratum);
  }

  /** These settings with another class width. */
  public EstimatorSettings withClassWidth(@Nullable Double width) {
    return new EstimatorSettings(ages, lengthColumn, width, predictors, logged, reader, byStratum);
  }

  /** These settings with other predictors. */
  public EstimatorSettings withPredictors(List<String> columns) {
    return new EstimatorSettings(
        ages, lengthColumn, classWidth, columns, logged, reader, byStratum);
  }

  /** These settings with another reader. */
  public EstimatorSettings withReader(@Nullable String column) {
    return new EstimatorSettings(
        ages, lengthColumn, classWidth, predictors, logged, column, byStratum);
  }

  /** These settings with a key for each stratum, or with one for all. */
  public EstimatorSettings withKeyByStratum(boolean each) {
    return new EstimatorSettings(ages, lengthColumn, classWidth, predictors, logged, reader, each);
  }
}
