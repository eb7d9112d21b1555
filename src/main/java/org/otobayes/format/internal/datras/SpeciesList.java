package org.otobayes.format.internal.datras;

import static java.util.Map.entry;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.otobayes.data.ResultTable;
import org.otobayes.error.InputException;

/** The species that have ages in some exchange data. */
public final class SpeciesList {
  private static final int MOST_SUGGESTED = 8;

  /** Older files name no species, so the ones most often aged are named here. */
  private static final Map<String, String> NAMES =
      Map.ofEntries(
          entry("126417", "herring"),
          entry("126421", "sardine"),
          entry("126425", "sprat"),
          entry("126426", "anchovy"),
          entry("126436", "cod"),
          entry("126437", "haddock"),
          entry("126438", "whiting"),
          entry("126439", "blue whiting"),
          entry("126441", "saithe"),
          entry("126444", "Norway pout"),
          entry("126484", "hake"),
          entry("126555", "anglerfish"),
          entry("126822", "horse mackerel"),
          entry("127023", "mackerel"),
          entry("127136", "witch"),
          entry("127139", "dab"),
          entry("127140", "lemon sole"),
          entry("127141", "flounder"),
          entry("127143", "plaice"),
          entry("127146", "megrim"),
          entry("127149", "turbot"),
          entry("127150", "brill"),
          entry("127160", "sole"),
          entry("150637", "grey gurnard"));

  private final Map<String, Aged> species = new TreeMap<>();
  private final Map<String, String> names = new HashMap<>(NAMES);

  private static final class Aged {
    double fish;
    final SortedSet<Integer> ages = new TreeSet<>();
    final SortedSet<String> years = new TreeSet<>();
    final SortedSet<String> quarters = new TreeSet<>();
  }

  SpeciesList() {}

  /**
   * The columns {@code species, name, aged, ages, years, quarters}, the most aged first.
   *
   * @throws InputException if the files cannot be read, or no fish in them is aged
   */
  public static ResultTable of(List<Path> files, Choice choice) {
    SpeciesList list = new SpeciesList();
    ExchangeFiles.read(
        files,
        EnumSet.of(RecordType.CA),
        record -> {
          if (record.type == RecordType.CA && choice.admits(record)) {
            list.add(record);
          }
        });
    if (list.species.isEmpty()) {
      throw InputException.at(
          ExchangeFiles.names(files),
          "no CA record" + choice.describe() + " has both an age and an AphiaID.");
    }
    ResultTable.Builder table =
        ResultTable.withColumns("species", "name", "aged", "ages", "years", "quarters");
    for (Map.Entry<String, Aged> one : list.mostAgedFirst()) {
      Aged aged = one.getValue();
      table.add(
          one.getKey(),
          list.names.getOrDefault(one.getKey(), ""),
          Math.round(aged.fish),
          span(aged.ages),
          span(aged.years),
          String.join(", ", aged.quarters));
    }
    return table.build();
  }

  static String span(SortedSet<?> values) {
    return values.size() == 1 ? values.first().toString() : values.first() + " to " + values.last();
  }

  /** Counts a CA record. */
  void add(ExchangeRecord record) {
    String code = record.species();
    int age = AgedFish.ageOf(record);
    if (!code.isEmpty() && age >= 0) {
      Aged aged = species.computeIfAbsent(code, unused -> new Aged());
      aged.fish += AgedFish.countOf(record);
      aged.ages.add(age);
      aged.years.add(record.code(Field.YEAR));
      aged.quarters.add(record.code(Field.QUARTER));
      if (!record.text(Field.SCIENTIFIC_NAME).isEmpty()) {
        names.putIfAbsent(code, record.text(Field.SCIENTIFIC_NAME));
      }
    }
  }

  /** A species by its code, with its name where that is known. */
  String describe(String code) {
    return names.containsKey(code) ? code + " (" + names.get(code) + ")" : code;
  }

  /** A sentence on what could be asked for. */
  String suggestions() {
    return species.isEmpty()
        ? "No species there has ages."
        : "Those with most ages are "
            + mostAgedFirst().stream()
                .limit(MOST_SUGGESTED)
                .map(one -> describe(one.getKey()))
                .collect(Collectors.joining(", "))
            + ". Leave out --species to list them all.";
  }

  private List<Map.Entry<String, Aged>> mostAgedFirst() {
    return species.entrySet().stream()
        .sorted(Comparator.comparingDouble(one -> -one.getValue().fish))
        .toList();
  }
}
