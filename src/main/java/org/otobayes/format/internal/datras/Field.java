package org.otobayes.format.internal.datras;

import java.util.List;
import java.util.Locale;

/** The exchange format's fields that are read, under every name that ICES has given them. */
enum Field {
  TYPE("RecordType", "RecordHeader"),
  SURVEY("Survey"),
  YEAR("Year"),
  QUARTER("Quarter"),
  COUNTRY("Country"),
  SHIP("Ship", "Platform"),
  GEAR("Gear"),
  STATION("StNo", "StationName"),
  HAUL("HaulNo", "HaulNumber"),

  MINUTES("HaulDur", "HaulDuration"),
  RECTANGLE("StatRec", "StatisticalRectangle"),
  LATITUDE("ShootLat", "ShootLatitude"),
  LONGITUDE("ShootLong", "ShootLongitude"),
  HAUL_VALIDITY("HaulVal", "HaulValidity"),
  SPECIES_RECORDED("StdSpecRecCode", "StandardSpeciesCode"),
  DATA_TYPE("DataType"),

  APHIA("ValidAphiaID", "Valid_Aphia", "AphiaID"),
  CODE_TYPE("SpecCodeType", "SpeciesCodeType"),
  CODE("SpecCode", "SpeciesCode"),
  SCIENTIFIC_NAME("ScientificName_WoRMS"),
  SEX("Sex", "SpeciesSex", "IndividualSex"),
  LENGTH_CODE("LngtCode", "LengthCode"),
  LENGTH("LngtClass", "LengthClass", "LngtClas"),
  NUMBER("HLNoAtLngt", "CANoAtLngt", "NumberAtLength", "NoAtALK", "NoAtLngt"),

  SPECIES_VALIDITY("SpecVal", "SpeciesValidity"),
  CATEGORY("CatIdentifier", "SpeciesCategory"),
  STAGE("DevStage", "DevelopmentStage"),
  TOTAL("TotalNo", "TotalNumber"),
  MEASURED("NoMeas", "SubsampledNumber"),
  SUBFACTOR("SubFactor", "SubsamplingFactor"),

  AREA_TYPE("AreaType"),
  AREA_CODE("AreaCode"),
  AGE("AgeRings", "Age", "IndividualAge"),
  PLUS_GROUP("PlusGr", "AgePlusGroup"),
  WEIGHT("IndWgt", "IndividualWeight");

  /** Together they name a haul. */
  static final List<Field> HAUL_KEY = List.of(YEAR, QUARTER, COUNTRY, SHIP, GEAR, STATION, HAUL);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  final List<String> names;

  Field(String... names) {
    this.names = List.of(names);
  }

  /** Its position in a header, or -1. */
  int in(List<String> header) {
    List<String> plain = header.stream().map(Field::plain).toList();
    return names.stream()
        .mapToInt(name -> plain.indexOf(plain(name)))
        .filter(position -> position >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
  }
}
