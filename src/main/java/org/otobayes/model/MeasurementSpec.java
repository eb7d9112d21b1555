package org.otobayes.model;

import org.jspecify.annotations.Nullable;

/**
 * A measurement and its distribution at each age.
 *
 * @param column its name
 * @param log whether its logarithm is modelled
 * @param mean its mean, on the modelled scale; null for the default, which depends on the data
 * @param sd its SD, on the modelled scale; null for the default
 * @param classWidth when above 0, a value stands for a class of this width centred on it, and the
 *     density is averaged over the class
 */
public record MeasurementSpec(
    String column,
    boolean log,
    @Nullable CurveSpec mean,
    @Nullable CurveSpec sd,
    double classWidth) {

  /** A measurement with every default. */
  public static MeasurementSpec of(String column) {
    return new MeasurementSpec(column, false, null, null, 0);
  }

  /** An untransformed measurement with these curve forms. */
  public static MeasurementSpec of(String column, String mean, String sd) {
    return new MeasurementSpec(column, false, CurveSpec.of(mean), CurveSpec.of(sd), 0);
  }

  /** This measurement with other curves. */
  public MeasurementSpec withCurves(@Nullable CurveSpec newMean, @Nullable CurveSpec newSd) {
    return new MeasurementSpec(column, log, newMean, newSd, classWidth);
  }

  /** This measurement in classes of another width. */
  public MeasurementSpec withClassWidth(double width) {
    return new MeasurementSpec(column, log, mean, sd, width);
  }
}
