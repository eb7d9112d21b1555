package org.otobayes.format.internal.datras;

import org.jspecify.annotations.Nullable;

/**
 * A CA record.
 *
 * @param haul its haul's name, which the hauls may lack
 * @param areaType ICES's code for the kind of area that {@code areaCode} names
 * @param age -1 when it has none
 * @param grams NaN when unknown
 */
record AgedFish(
    String year,
    String haul,
    String areaType,
    String areaCode,
    @Nullable LengthClass length,
    String sex,
    int age,
    boolean plusGroup,
    long count,
    double grams) {

  /** The area type of the North Sea's roundfish areas. */
  static final String ROUNDFISH_AREA = "2";

  /** From here up an age is a code for an otolith that could not be read. */
  private static final int UNREADABLE = 99;

  static AgedFish of(ExchangeRecord record) {
    double grams = record.number(Field.WEIGHT);
    return new AgedFish(
        record.code(Field.YEAR),
        record.haul(),
        record.code(Field.AREA_TYPE),
        record.code(Field.AREA_CODE),
        LengthClass.of(record),
        record.sex(),
        ageOf(record),
        record.text(Field.PLUS_GROUP).equals("+"),
        countOf(record),
        grams > 0 ? grams : Double.NaN);
  }

  static int ageOf(ExchangeRecord record) {
    double age = record.number(Field.AGE);
    return age >= 0 && age < UNREADABLE ? (int) age : -1;
  }

  /** A record that states no number is one fish. */
  static long countOf(ExchangeRecord record) {
    double count = record.number(Field.NUMBER);
    return count >= 0 ? Math.round(count) : 1;
  }
}
