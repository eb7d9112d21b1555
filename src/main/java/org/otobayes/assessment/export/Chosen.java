package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Design;
import org.otobayes.data.Facts;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;

/**
 * One composition of one fit, with all that says which fish it describes.
 *
 * @param population its label without the sex, if the model parts the sexes
 * @param filter the columns that its samples were filtered on, with the values kept
 * @param fixed the columns that have one value in all its fish, by a filter or by grouping
 */
record Chosen(
    SavedFit fit,
    String label,
    String population,
    @Nullable Integer year,
    Sex sex,
    Map<String, String> filter,
    Map<String, String> fixed) {

  static final String ALL = "all";

  private static final String RANDOM = Design.RANDOM.key();

  private static final String SEX_COLUMN = "(.*[^a-z])?(sex|gender|sexe|sexo)(code|id|[^a-z].*)?";
  private static final String YEAR_COLUMN = ".*year.*|(.*[^a-z])?yr";
  private static final String YEAR = "(1[89]|2[01])\\d\\d";

  static Chosen of(SavedFit fit, String label) {
    Sex modelled = sexOf(fit.group(label, "sex"));
    String population =
        modelled == Sex.UNSEXED
            ? label
            : label.length() == 1 ? ALL : label.substring(0, label.length() - 2);
    List<Facts> samples = samples(fit, population);
    Map<String, String> filter = filter(samples);
    Map<String, String> fixed = new LinkedHashMap<>(filter);
    List<String> parts = List.of(label.split("_", -1));
    List<String> values = List.of(population.split("_", -1));
    List<String> by =
        samples.isEmpty() ? List.of() : samples.get(0).get("by").or(List.of()).texts();
    for (int i = 1; i <= by.size() && by.size() <= values.size(); i++) {
      fixed.put(by.get(by.size() - i), values.get(values.size() - i));
    }
    Integer year =
        fit.year() != null
            ? fit.year()
            : Stream.of(
                    Stream.of(fit.group(label, "year")),
                    parts.stream(),
                    valuesOf(fixed, YEAR_COLUMN))
                .flatMap(words -> words)
                .filter(word -> word.matches(YEAR))
                .map(Integer::valueOf)
                .findFirst()
                .orElse(null);
    // An M in a column of maturity or area is no male.
    Stream<String> named =
        Stream.of(
                valuesOf(fixed, SEX_COLUMN),
                fixed.values().stream().filter(value -> value.length() > 1),
                parts.stream()
                    .filter(part -> !fixed.containsValue(part) || isSexOf(fit, population, part)))
            .flatMap(words -> words);
    Sex sex =
        modelled != Sex.UNSEXED
            ? modelled
            : named
                .map(Chosen::sexOf)
                .filter(one -> one != Sex.UNSEXED)
                .findFirst()
                .orElse(Sex.UNSEXED);
    return new Chosen(fit, label, population, year, sex, filter, fixed);
  }

  /** Whether a label's part is F or M, and another label has the other letter in its place. */
  private static boolean isSexOf(SavedFit fit, String label, String part) {
    String other = part.equalsIgnoreCase("F") ? "M" : "F";
    String partner = ("_" + label + "_").replace("_" + part + "_", "_" + other + "_");
    return fit.labels().stream()
        .anyMatch(one -> partner.equalsIgnoreCase("_" + one + "_") && !one.equals(label));
  }

  /** The recorded samples that describe a population: the random ones, if it has any. */
  private static List<Facts> samples(SavedFit fit, String population) {
    List<Facts> own =
        fit.results.fact("analysis", "samples").or(List.of()).items().stream()
            .filter(
                sample -> {
                  String stated = sample.get("composition").or("").text();
                  return stated.isEmpty()
                      || hasPart(population, stated)
                      || stated.equals(String.valueOf(fit.year()));
                })
            .toList();
    List<Facts> random =
        own.stream().filter(s -> s.get("design").or(RANDOM).text().equals(RANDOM)).toList();
    return random.isEmpty() ? own : random;
  }

  /** What the samples' filters agree on. A year need only be named by some of them. */
  private static Map<String, String> filter(List<Facts> samples) {
    Map<String, List<String>> kept = new LinkedHashMap<>();
    for (Facts sample : samples) {
      sample
          .get("where")
          .or(Map.of())
          .entries()
          .forEach(
              (column, values) ->
                  kept.computeIfAbsent(column, key -> new ArrayList<>()).add(values.text()));
    }
    Map<String, String> agreed = new LinkedHashMap<>();
    kept.forEach(
        (column, values) -> {
          if (values.stream().distinct().count() == 1
              && (values.size() == samples.size() || is(column, YEAR_COLUMN))) {
            agreed.put(column, values.get(0));
          }
        });
    return agreed;
  }

  private static boolean is(String column, String pattern) {
    return column.toLowerCase(Locale.ROOT).matches(pattern);
  }

  private static Stream<String> valuesOf(Map<String, String> fixed, String columns) {
    return fixed.entrySet().stream()
        .filter(one -> is(one.getKey(), columns))
        .map(Map.Entry::getValue);
  }

  private static Sex sexOf(String word) {
    return is(word, "f|females?") ? Sex.FEMALE : is(word, "m|males?") ? Sex.MALE : Sex.UNSEXED;
  }

  private static boolean hasPart(String label, String word) {
    return ("_" + label + "_").contains("_" + word + "_");
  }

  /** The whole number that all its fish have in a column whose name fits the pattern. */
  Optional<Integer> number(String columns) {
    return valuesOf(fixed, columns)
        .filter(value -> value.matches("\\d{1,4}"))
        .map(Integer::valueOf)
        .findFirst();
  }

  /** The number that stands for its sex, if that is all that is known of it. */
  Optional<Integer> sexCode() {
    return sex == Sex.UNSEXED ? number(SEX_COLUMN) : Optional.empty();
  }

  /** Whether the model parts its population into females and males. */
  boolean bySex() {
    return !population.equals(label);
  }

  /** Whether the other differs from this in nothing but its sex. */
  boolean sharesPopulationWith(Chosen other) {
    return fit == other.fit && withoutSex().equals(other.withoutSex());
  }

  private List<String> withoutSex() {
    return Stream.of(label.split("_", -1))
        .filter(
            part ->
                sexOf(part) == Sex.UNSEXED && valuesOf(fixed, SEX_COLUMN).noneMatch(part::equals))
        .toList();
  }

  boolean lengthsOnly() {
    return fit.lengthsOnly(label);
  }

  Chosen inYear(int given) {
    return new Chosen(fit, label, population, given, sex, filter, fixed);
  }

  int knownYear() {
    if (year == null) {
      throw InputException.at(fit.name, "the fit has no year. Give it one, as in --year 2024.");
    }
    return year;
  }

  /** Whether {@code word} is the label, one of its parts, or a value that it was filtered to. */
  boolean answersTo(String word) {
    return hasPart(label, word) || filter.containsValue(word);
  }

  /** Its filter apart from the year, as in "sex=F; gear=trawl". */
  String filterText() {
    return String.join(
        "; ",
        filter.entrySet().stream()
            .filter(one -> !one.getValue().equals(Objects.toString(year)))
            .map(one -> one.getKey() + "=" + one.getValue())
            .toList());
  }

  @Override
  public String toString() {
    return fit.year() == null ? label : fit.year() + (label.equals(ALL) ? "" : " " + label);
  }
}
