package org.otobayes.format.internal.datras;

/**
 * An HH record.
 *
 * @param rectangle the empty string when neither it nor the position is known
 * @param speciesRecorded ICES's code for which of the standard species were recorded
 */
record Tow(
    String name,
    String year,
    String country,
    String gear,
    String rectangle,
    double minutes,
    String validity,
    String dataType,
    String speciesRecorded) {

  static Tow of(ExchangeRecord record) {
    String rectangle = record.code(Field.RECTANGLE);
    return new Tow(
        record.haul(),
        record.code(Field.YEAR),
        record.code(Field.COUNTRY),
        record.code(Field.GEAR),
        Rectangles.isRectangle(rectangle)
            ? rectangle
            : Rectangles.at(record.number(Field.LATITUDE), record.number(Field.LONGITUDE)),
        record.number(Field.MINUTES),
        record.code(Field.HAUL_VALIDITY),
        record.code(Field.DATA_TYPE),
        record.code(Field.SPECIES_RECORDED));
  }

  double hours() {
    return minutes / 60;
  }

  /** Whether its HL records hold numbers an hour, and not the numbers of the haul as towed. */
  boolean isPerHour() {
    return dataType.equals("C");
  }

  boolean hasKnownDataType() {
    return dataType.matches("[CRSP]");
  }

  /** Whether a species that it has no record of is known to have been absent. */
  boolean recordsAllSpecies() {
    return speciesRecorded.isEmpty() || speciesRecorded.equals("1");
  }
}
