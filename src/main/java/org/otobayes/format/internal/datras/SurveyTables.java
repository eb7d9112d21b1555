package org.otobayes.format.internal.datras;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.ResultTable;
import org.otobayes.error.internal.Words;
import org.otobayes.format.internal.datras.Catch.Measured;

/** Chooses the hauls and aged fish that an index rests on, and counts all that it leaves out. */
final class SurveyTables {
  /** The common length class is the widest that at least this share of the records use. */
  private static final double COMMON = 0.1;

  /** The largest share of the hauls with lengths that may lack an HH record. */
  private static final double MOST_ASTRAY = 0.05;

  private static final int NAMED = 3;

  private final SpeciesRecords records;
  private final @Nullable Map<String, String> areas;
  private final Map<String, Landed> hauls = new LinkedHashMap<>();
  private final List<Placed> aged = new ArrayList<>();

  /** By what befell them, the number of hauls or fish. */
  private final Map<String, Long> counts = new LinkedHashMap<>();

  /** The width of the tables' length classes, in millimetres. */
  final int classWidth;

  private record Landed(Tow tow, String area, double fish, List<Measured> measured) {}

  private record Placed(
      AgedFish fish, LengthClass length, String haul, String rectangle, String area) {}

  /** {@code areas} gives the area of each rectangle to keep; null keeps them all. */
  SurveyTables(SpeciesRecords records, @Nullable Map<String, String> areas) {
    this.records = records;
    this.areas = areas;
    Set<List<String>> listed = new HashSet<>();
    List<String> strays = new ArrayList<>();
    for (String name : records.catches.keySet()) {
      Tow tow = records.tows.get(name);
      if (tow == null) {
        strays.add(name);
      } else {
        listed.add(speciesList(tow));
      }
    }
    // A haul that the two kinds of record name differently would count as having caught nothing.
    if (strays.size() > MOST_ASTRAY * records.catches.size()) {
      throw records.error(
          "%d of the %d hauls with HL records of this species have no HH record: %s. Check that both are of the same download, with the same year, country, ship, gear, station and number."
              .formatted(strays.size(), records.catches.size(), Words.some(strays, NAMED)));
    }
    count(
        "Hauls left out that have HL records and no HH record (" + Words.some(strays, NAMED) + ")",
        strays.size());
    records.tows.values().stream()
        .sorted(Comparator.comparing(Tow::year))
        .forEach(tow -> addHaul(tow, listed.contains(speciesList(tow))));
    dropYearsWithoutFish();
    if (hauls.isEmpty()) {
      throw records.error(
          "no haul that can be used has lengths of this species. " + String.join(" ", notes()));
    }
    Set<List<String>> sampled = new HashSet<>();
    hauls.values().stream()
        .filter(haul -> !haul.measured.isEmpty())
        .forEach(haul -> sampled.add(List.of(haul.tow.year(), haul.area)));
    records.aged.forEach(fish -> addAged(fish, sampled));
    if (aged.isEmpty()) {
      throw records.error("no aged fish can be used. " + String.join(" ", notes()));
    }
    this.classWidth = commonWidth();
  }

  /** Hauls with the same value recorded the same species. */
  private static List<String> speciesList(Tow tow) {
    return List.of(tow.year(), tow.country(), tow.speciesRecorded());
  }

  private void addHaul(Tow tow, boolean speciesWasSought) {
    String why = unfit(tow, speciesWasSought);
    Catch records = this.records.catches.get(tow.name());
    double fish = records == null || !why.isEmpty() ? 0 : records.fish(tow);
    if (Double.isNaN(fish)) {
      why = "whose records of the species are invalid or give no number (SpecVal)";
    }
    if (!why.isEmpty()) {
      count("Hauls left out " + why, 1);
      return;
    }
    List<Measured> measured = records == null ? List.of() : records.measured(tow);
    count("Hauls with a catch and no lengths", fish > 0 && measured.isEmpty() ? 1 : 0);
    count(
        "Hauls whose raised lengths, which are used, are over 10% from their TotalNo",
        records != null && records.contradictsItsTotal(tow) ? 1 : 0);
    hauls.put(tow.name(), new Landed(tow, areaOf(tow.rectangle()), fish, measured));
  }

  /** Why a haul cannot be used, or the empty string. */
  private String unfit(Tow tow, boolean speciesWasSought) {
    if (!records.choice.admitsGear(tow.gear())) {
      return "for their gear, " + tow.gear();
    }
    if (!records.choice.isValid(tow.validity())) {
      return "for their validity, "
          + (tow.validity().isEmpty() ? "-9" : tow.validity())
          + (tow.validity().equals("N") ? " (no oxygen; --validity V,N counts them as empty)" : "");
    }
    if (tow.rectangle().isEmpty()) {
      return "that have neither a rectangle nor a position";
    }
    if (!isInside(tow.rectangle())) {
      return "that lie outside the areas";
    }
    if (tow.validity().equals("N") && !records.catches.containsKey(tow.name())) {
      return ""; // No tow was made, and none was needed to know that nothing lives there.
    }
    if (!(tow.minutes() > 0) || !tow.hasKnownDataType()) {
      return "that lack a duration or a data type";
    }
    if (!records.yearsWithLengths.contains(tow.year())) {
      return "of " + tow.year() + ", which has no HL records";
    }
    return tow.recordsAllSpecies() || speciesWasSought
        ? ""
        : "that recorded only some species, and not this one (StdSpecRecCode)";
  }

  private void dropYearsWithoutFish() {
    Set<String> caught = new HashSet<>();
    hauls.values().stream()
        .filter(h -> !h.measured.isEmpty())
        .forEach(h -> caught.add(h.tow.year()));
    for (Landed haul : List.copyOf(hauls.values())) {
      if (!caught.contains(haul.tow.year())) {
        hauls.remove(haul.tow.name());
        count(
            "Hauls left out of " + haul.tow.year() + ", when none of the species was measured", 1);
      }
    }
  }

  private boolean isInside(String rectangle) {
    return areas == null || areas.containsKey(rectangle);
  }

  private String areaOf(String rectangle) {
    return areas == null ? "" : areas.getOrDefault(rectangle, "");
  }

  private void addAged(AgedFish fish, Set<List<String>> sampled) {
    LengthClass length = fish.length();
    if (fish.age() < 0 || length == null || fish.count() == 0) {
      count("Fish of the CA records left out that lack an age or a length", fish.count());
      return;
    }
    Tow tow = records.tows.get(fish.haul());
    String rectangle =
        tow != null
            ? tow.rectangle()
            : Rectangles.isRectangle(fish.areaCode()) ? fish.areaCode() : "";
    boolean byArea =
        rectangle.isEmpty()
            && fish.areaType().equals(AgedFish.ROUNDFISH_AREA)
            && areas != null
            && areas.containsValue(fish.areaCode());
    String area = byArea ? fish.areaCode() : areaOf(rectangle);
    if (!byArea && !isInside(rectangle)) {
      count(
          "Aged fish left out that "
              + (rectangle.isEmpty() ? "cannot be placed in" : "lie outside")
              + " the areas",
          fish.count());
    } else if (!sampled.contains(List.of(fish.year(), area))) {
      count("Aged fish left out of a year or area that has no lengths", fish.count());
    } else {
      count("Aged fish with an area and no haul", tow == null ? fish.count() : 0);
      count(
          "Of those, placed by taking the areas to be ICES's roundfish areas",
          byArea ? fish.count() : 0);
      count(
          "Aged fish from hauls that are left out, which still show the ages at length",
          tow != null && !hauls.containsKey(tow.name()) ? fish.count() : 0);
      aged.add(new Placed(fish, length, tow == null ? "" : tow.name(), rectangle, area));
    }
  }

  private int commonWidth() {
    NavigableMap<Integer, Integer> widths = new TreeMap<>();
    hauls
        .values()
        .forEach(h -> h.measured.forEach(m -> widths.merge(m.length().width(), 1, Integer::sum)));
    aged.forEach(fish -> widths.merge(fish.length.width(), 1, Integer::sum));
    double all = widths.values().stream().mapToInt(n -> n).sum();
    int wider = 0;
    for (Map.Entry<Integer, Integer> width : widths.descendingMap().entrySet()) {
      if (wider + width.getValue() >= COMMON * all) {
        count("Records in wider length classes than the rest, kept at their own midpoints", wider);
        return width.getKey();
      }
      wider += width.getValue();
    }
    throw new AssertionError("the narrowest class takes in every record");
  }

  private void count(String what, long number) {
    if (number > 0) {
      counts.merge(what, number, Long::sum);
    }
  }

  /** Sentences on what was left out or assumed. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    counts.forEach((what, number) -> notes.add(what + ": " + number + "."));
    SortedSet<String> gears = new TreeSet<>();
    hauls.values().forEach(haul -> gears.add(haul.tow.gear()));
    if (gears.size() > 1) {
      notes.add(
          "The gears "
              + String.join(", ", gears)
              + " are taken to fish alike. --gear keeps some of them.");
    }
    return notes;
  }

  SortedSet<String> years() {
    return new TreeSet<>(hauls.values().stream().map(haul -> haul.tow.year()).toList());
  }

  /** Whether the species was measured in more than one area. */
  boolean hasSeveralAreas() {
    return hauls.values().stream()
            .filter(haul -> !haul.measured.isEmpty())
            .map(Landed::area)
            .distinct()
            .count()
        > 1;
  }

  boolean hasWeights() {
    return aged.stream().anyMatch(fish -> fish.fish.grams() > 0);
  }

  boolean hasPlusGroups() {
    return aged.stream().anyMatch(fish -> fish.fish.plusGroup());
  }

  ResultTable hauls() {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "year", "haul", "rectangle", "area", "country", "gear", "hours", "caught");
    for (Landed haul : hauls.values()) {
      Tow tow = haul.tow;
      table.add(
          tow.year(),
          tow.name(),
          tow.rectangle(),
          haul.area,
          tow.country(),
          tow.gear(),
          hours(tow),
          haul.fish);
    }
    return table.build();
  }

  /** A station that was not towed counts as an empty haul of an hour. */
  private static double hours(Tow tow) {
    return tow.minutes() > 0 ? tow.hours() : 1;
  }

  ResultTable lengths() {
    record Alike(double length, String sex, double subfactor) {}
    ResultTable.Builder table =
        ResultTable.withColumns(
            "year", "haul", "rectangle", "area", "sex", "length", "n", "subfactor");
    for (Landed haul : hauls.values()) {
      Map<Alike, Long> merged = new LinkedHashMap<>();
      for (Measured fish : haul.measured) {
        Alike alike =
            new Alike(fish.length().midpoint(classWidth), fish.sex(), fish.raised() / fish.count());
        merged.merge(alike, fish.count(), Long::sum);
      }
      Tow tow = haul.tow;
      merged.forEach(
          (fish, count) ->
              table.add(
                  tow.year(),
                  tow.name(),
                  tow.rectangle(),
                  haul.area,
                  fish.sex,
                  fish.length,
                  count,
                  fish.subfactor));
    }
    return table.build();
  }

  ResultTable ages() {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "year", "haul", "rectangle", "area", "sex", "length", "age", "n", "grams");
    for (Placed placed : aged) {
      AgedFish fish = placed.fish;
      table.add(
          fish.year(),
          placed.haul,
          placed.rectangle,
          placed.area,
          fish.sex(),
          placed.length.midpoint(classWidth),
          fish.age() + (fish.plusGroup() ? "+" : ""),
          fish.count(),
          fish.grams());
    }
    return table.build();
  }

  /** A row a year: {@code year, hauls, with fish, rectangles, measured, aged, fish an hour}. */
  ResultTable summary() {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "year", "hauls", "with fish", "rectangles", "measured", "aged", "fish an hour");
    Map<String, List<Landed>> byYear =
        hauls.values().stream().collect(groupingBy(h -> h.tow.year()));
    for (String year : years()) {
      List<Landed> own = Objects.requireNonNull(byYear.get(year));
      Map<String, Double> rates =
          own.stream()
              .collect(
                  groupingBy(h -> h.tow.rectangle(), averagingDouble(h -> h.fish / hours(h.tow))));
      table.add(
          year,
          own.size(),
          own.stream().filter(haul -> haul.fish > 0).count(),
          rates.size(),
          own.stream().flatMap(haul -> haul.measured.stream()).mapToLong(Measured::count).sum(),
          aged.stream()
              .map(Placed::fish)
              .filter(f -> f.year().equals(year))
              .mapToLong(AgedFish::count)
              .sum(),
          rates.values().stream().mapToDouble(rate -> rate).average().orElseThrow());
    }
    return table.build();
  }
}
