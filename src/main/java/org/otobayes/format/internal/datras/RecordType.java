package org.otobayes.format.internal.datras;

import java.util.List;
import java.util.stream.Stream;

/** The three kinds of record, and the fields that each must have. */
enum RecordType {
  HH("hauls", Field.MINUTES, Field.HAUL_VALIDITY, Field.DATA_TYPE),
  HL(
      "lengths",
      Field.SPECIES_VALIDITY,
      Field.SUBFACTOR,
      Field.LENGTH_CODE,
      Field.LENGTH,
      Field.NUMBER),
  CA("ages", Field.LENGTH_CODE, Field.LENGTH, Field.AGE, Field.NUMBER);

  final String content;

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList is immutable
  final List<Field> required;

  RecordType(String content, Field... own) {
    this.content = content;
    this.required = Stream.concat(Field.HAUL_KEY.stream(), Stream.of(own)).toList();
  }
}
