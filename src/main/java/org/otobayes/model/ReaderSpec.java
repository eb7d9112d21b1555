package org.otobayes.model;

import org.jspecify.annotations.Nullable;

/**
 * A reader and the form of the reader's errors.
 *
 * @param column the reader's name
 * @param error {@code exact}, {@code normal}, {@code interval}, {@code exponential} or {@code
 *     matrix}
 * @param mean the expected reading at each true age; null for {@code unbiased}
 * @param sd the spread of readings at each true age; null for {@code linear}
 * @param matrix the known matrix, when {@code error} is {@code matrix}
 * @param gross whether a rate of gross misreadings, {@code <column>.gross}, is estimated. A reader
 *     whose SD is {@code sameAs} another's shares that reader's rate
 * @param exactThrough the oldest true age that is read without error, if any
 * @param soften when above 0, an {@code interval} reader's standard scores z become soften tanh(z /
 *     soften), as in AgeingError
 */
public record ReaderSpec(
    String column,
    String error,
    @Nullable CurveSpec mean,
    @Nullable CurveSpec sd,
    @Nullable KnownMatrix matrix,
    boolean gross,
    @Nullable Integer exactThrough,
    double soften) {

  /** A reader who makes no errors, or a column of known ages. */
  public static ReaderSpec exact(String column) {
    return new ReaderSpec(column, "exact", null, null, null, false, null, 0);
  }

  /** A reader with errors of this family and these curves. */
  public static ReaderSpec of(String column, String error, CurveSpec mean, CurveSpec sd) {
    return new ReaderSpec(column, error, mean, sd, null, false, null, 0);
  }

  /** This reader with other curves. */
  public ReaderSpec withCurves(@Nullable CurveSpec newMean, @Nullable CurveSpec newSd) {
    return new ReaderSpec(column, error, newMean, newSd, matrix, gross, exactThrough, soften);
  }

  /** Whether the readings are the true ages. */
  public boolean isExact() {
    return error.equals("exact");
  }
}
