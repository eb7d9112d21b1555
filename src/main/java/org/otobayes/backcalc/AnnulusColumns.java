package org.otobayes.backcalc;

import org.jspecify.annotations.Nullable;

/**
 * Where a table keeps what back-calculation needs.
 *
 * @param length the column of length at capture
 * @param radius the column of radius at capture
 * @param age the column of age at capture
 * @param annuli a pattern such as {@code anu*}, or names separated by commas; a single column when
 *     the table has a row for each annulus
 * @param fish the column that names the fish; if null, one called {@code fish} or {@code id}
 * @param number with a row for each annulus, the column that numbers them; if null, one called
 *     {@code annulus}, or else the order of the rows
 * @param measured what the annulus columns hold; if null, it is worked out from the values
 * @param reading the column that tells a fish's readings apart; if null, one with a name such as
 *     {@code reading} or {@code reader}
 */
public record AnnulusColumns(
    String length,
    String radius,
    String age,
    String annuli,
    @Nullable String fish,
    @Nullable String number,
    @Nullable Measured measured,
    @Nullable String reading) {

  /** These columns, with that of the readings worked out from the table. */
  public AnnulusColumns(
      String length,
      String radius,
      String age,
      String annuli,
      @Nullable String fish,
      @Nullable String number,
      @Nullable Measured measured) {
    this(length, radius, age, annuli, fish, number, measured, null);
  }

  /** What was measured. */
  public enum Measured {
    /** The distance of each annulus from the centre. */
    RADII,
    /** The distance of each annulus from the one before. */
    INCREMENTS
  }

  /** These four columns, with the rest worked out from the table. */
  public static AnnulusColumns of(String length, String radius, String age, String annuli) {
    return new AnnulusColumns(length, radius, age, annuli, null, null, null);
  }
}
