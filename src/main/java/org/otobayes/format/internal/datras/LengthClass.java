package org.otobayes.format.internal.datras;

import org.jspecify.annotations.Nullable;

/**
 * A class of length, in whole millimetres.
 *
 * @param lower its lower edge, which is what the exchange format records
 */
record LengthClass(long lower, int width) {
  /** The class of an HL or CA record; null if it has no length, or a code with no stated width. */
  static @Nullable LengthClass of(ExchangeRecord record) {
    int width =
        switch (record.code(Field.LENGTH_CODE)) {
          case "." -> 1;
          case "0" -> 5;
          case "1" -> 10;
          case "2" -> 20;
          case "5" -> 50;
          default -> 0;
        };
    double recorded = record.number(Field.LENGTH);
    // Classes under a centimetre are recorded in millimetres, and the others in centimetres.
    return width > 0 && recorded > 0
        ? new LengthClass(Math.round(width < 10 ? recorded : 10 * recorded), width)
        : null;
  }

  /** In centimetres, the midpoint of the class of {@code common} width that holds this one. */
  double midpoint(int common) {
    return width > common
        ? (lower + width / 2.0) / 10
        : (lower - lower % common + common / 2.0) / 10;
  }
}
