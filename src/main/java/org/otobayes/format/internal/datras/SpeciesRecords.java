package org.otobayes.format.internal.datras;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.otobayes.error.InputException;

/** Every haul of one survey and quarter, and the HL and CA records of one species. */
final class SpeciesRecords {
  final String source;
  final Choice choice;
  final Map<String, Tow> tows = new LinkedHashMap<>();
  final Map<String, Catch> catches = new LinkedHashMap<>();
  final List<AgedFish> aged = new ArrayList<>();

  private final String species;
  private final SpeciesList list = new SpeciesList();
  private final SortedSet<String> surveys = new TreeSet<>();
  private final SortedSet<String> quarters = new TreeSet<>();
  private final SortedSet<String> offered = new TreeSet<>();
  private final Map<String, String> firstSeen = new LinkedHashMap<>();

  /** The years that have HL records of any species. */
  final SortedSet<String> yearsWithLengths = new TreeSet<>();

  SpeciesRecords(List<Path> files, String species, Choice choice) {
    this.source = ExchangeFiles.names(files);
    this.species = species;
    this.choice = choice;
    ExchangeFiles.read(files, EnumSet.allOf(RecordType.class), this::add);
    if (tows.isEmpty()) {
      throw error(
          "there is no haul"
              + choice.describe()
              + ". It holds "
              + String.join(", ", offered)
              + ".");
    }
    requireOne("surveys", "--survey", surveys);
    requireOne("quarters", "--quarter", quarters);
    if (catches.isEmpty()) {
      throw error(
          "the species %s has no length records%s. %s"
              .formatted(describeSpecies(), choice.describe(), list.suggestions()));
    }
    if (aged.stream().noneMatch(fish -> fish.age() >= 0)) {
      throw error(
          "the species %s was measured but not aged%s. %s"
              .formatted(describeSpecies(), choice.describe(), list.suggestions()));
    }
  }

  private void add(ExchangeRecord record) {
    if (record.type == RecordType.HH) {
      offered.add((record.text(Field.SURVEY) + " quarter " + record.code(Field.QUARTER)).strip());
    }
    if (!choice.admits(record)) {
      return;
    }
    switch (record.type) {
      case HH -> addTow(record);
      case HL -> {
        yearsWithLengths.add(record.code(Field.YEAR));
        if (record.species().equals(species)) {
          refuseRepeat(record);
          catches.computeIfAbsent(record.haul(), unused -> new Catch()).add(record);
        }
      }
      case CA -> {
        list.add(record);
        if (record.species().equals(species)) {
          refuseRepeat(record);
          aged.add(AgedFish.of(record));
        }
      }
    }
  }

  private void addTow(ExchangeRecord record) {
    surveys.add(record.text(Field.SURVEY));
    quarters.add(record.code(Field.QUARTER));
    Tow tow = Tow.of(record);
    if (tows.put(tow.name(), tow) != null && surveys.size() == 1) {
      throw repeated(record, "an earlier HH record");
    }
  }

  /** Overlapping downloads would count a haul's fish twice. */
  private void refuseRepeat(ExchangeRecord record) {
    String first = firstSeen.putIfAbsent(record.type + record.haul(), record.section());
    if (first != null && !first.equals(record.section())) {
      throw repeated(record, "the records under " + first);
    }
  }

  private static InputException repeated(ExchangeRecord record, String where) {
    return InputException.at(
        record.place(),
        "the haul %s is also in %s. Give each year once, and not both a zip and the file from it."
            .formatted(record.haul(), where));
  }

  private void requireOne(String what, String flag, SortedSet<String> found) {
    if (found.size() > 1) {
      throw error(
          "it holds the %s %s, which cannot share an index. Choose one, as in %s %s."
              .formatted(what, String.join(", ", found), flag, found.first()));
    }
  }

  private String describeSpecies() {
    return list.describe(species);
  }

  /** The species, survey and quarter, in words. */
  String title() {
    return "Species %s, %s quarter %s"
        .formatted(describeSpecies(), surveys.first(), quarters.first())
        .replaceAll("\\s+", " ");
  }

  InputException error(String problemAndRemedy) {
    return InputException.at(source, problemAndRemedy);
  }
}
