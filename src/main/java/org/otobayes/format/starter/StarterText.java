package org.otobayes.format.starter;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.TableOptions;
import org.otobayes.format.JsonOutput;

/** Writes the commented YAML for a surveyed table. */
final class StarterText {
  private static final int COMMENT_COLUMN = 38;

  /** A year with fewer aged fish makes a poor first fit, so an earlier one is chosen. */
  private static final int ENOUGH_AGED = 50;

  private final Survey survey;
  private final StringBuilder text = new StringBuilder();
  private final List<String> advice = new ArrayList<>();
  private final boolean rowPerReading;

  /** The columns that a line in force gives a role. */
  private final Set<Column> used = new HashSet<>();

  StarterText(Survey survey, String tablePath, TableOptions options, String fileName) {
    this.survey = survey;
    this.rowPerReading = survey.hasRowPerReading();
    line("# yaml-language-server: $schema=" + Starter.SCHEMA);
    line("# An otobayes analysis. The columns' roles were guessed, so read it through.");
    line(
        "# Remove a leading # to use a line. The manual's page \"The analysis file\" has every key.");
    line("#   otobayes check " + quoted(fileName));
    line("#   otobayes fit " + quoted(fileName) + " --out results");
    ages();
    measurements();
    readers();
    sample(tablePath, options);
    priors();
    line("");
    line("# sampler: {method: nuts, chains: 4, seed: 1}");
    leftOut();
  }

  private void leftOut() {
    List<String> names =
        survey.otherNumbers().stream()
            .filter(c -> !used.contains(c))
            .map(StarterText::name)
            .toList();
    if (!names.isEmpty()) {
      String sentence = "Columns of numbers that are left out: " + String.join(", ", names) + ".";
      line("");
      line("# " + sentence);
      advice.add(sentence + " If one tells a fish's age, add it to the measurements.");
    }
  }

  String text() {
    return text.toString();
  }

  /** The choices that the user should know were made. */
  List<String> advice() {
    return advice;
  }

  private void ages() {
    line("");
    IntSummaryStatistics read = survey.agesRead();
    if (read.getCount() == 0) {
      line("ages: {min: 1, max: 4}", "CHANGE THIS: no fish is aged, so these ages are a guess");
      advice.add("No column of ages was found, so \"ages\" is a guess. Set it for your stock.");
      return;
    }
    line(
        "# ages: {min: " + read.getMin() + ", max: " + read.getMax() + "}",
        "the true ages modelled; by default those that were read");
    line(
        "# plusGroup: " + Math.max(read.getMin(), read.getMax() - 2),
        "also report this age and older summed");
  }

  private void measurements() {
    if (survey.measurements.isEmpty()) {
      return;
    }
    line("");
    line("measurements:", "any of them may be missing for a fish");
    for (Column column : survey.measurements) {
      line("  - column: " + name(column));
      if (survey.logged.contains(column)) {
        line("    transform: log", "its spread grows with its size");
      }
      if (column.equals(survey.measurements.get(0))) {
        line("    # mean: curvilinear", "von Bertalanffy; the default, smooth, may depart from it");
        line("    # sd: linear", "or constant, proportional, smooth");
        line("    # classWidth: 5", "if the values are midpoints of coarse classes");
      }
    }
    survey.spare.forEach(column -> line("  # - column: " + name(column)));
    line("# distribution: studentT", "if some measurements are far out");
  }

  private void readers() {
    if (survey.readings.isEmpty()) {
      return;
    }
    line("");
    boolean alone = survey.readings.size() == 1 && !rowPerReading;
    line("readers:", alone ? "" : "readers who state no sd share one, linear in age");
    boolean first = survey.readings.stream().noneMatch(Survey::isKnown);
    boolean hinted = false;
    for (Column column : survey.readings) {
      line("  - column: " + name(column));
      if (alone || Survey.isKnown(column)) {
        line(
            "    error: exact",
            alone ? "reading error takes a second reading to estimate" : "known ages");
        continue;
      }
      line("    error: normal", first ? "or interval, as in Stock Synthesis" : "");
      Column ids = survey.readerIds.get(column);
      if (ids != null && !rowPerReading) {
        line("    # readerId: " + name(ids), "one reader for each ID in that column");
      }
      if (!first && !hinted) {
        line("    # mean: proportional", "if this reader may be biased");
        line("    # sd: linear", "a precision of this reader's own");
        hinted = true;
      }
      first = false;
    }
    survey.copies.forEach(
        (copy, original) -> {
          line("  # - column: " + name(copy), "never differs from " + name(original));
          advice.add(
              "The column %s never differs from %s, so it is not taken for a second reading."
                  .formatted(name(copy), name(original)));
        });
  }

  private void sample(String tablePath, TableOptions options) {
    line("");
    line("# A sample is random if the fish in the table were, even when only a length-stratified");
    line("# subset of them was aged. If the table holds that subset alone, write");
    line("# length-stratified and add the random lengths as a second sample.");
    line("samples:");
    line("  - file: " + quoted(tablePath), "relative to this file");
    line("    design: random");
    option("sheet", options.sheet());
    option("delimiter", options.delimiter());
    option("decimal", options.decimal());
    option("encoding", options.encoding());
    option("headerRow", options.headerRow());
    option("missing", options.missing().isEmpty() ? null : options.missing());
    option("real", options.real().isEmpty() ? null : options.real());
    option("plusSign", options.plusSign() == null ? null : options.plusSign().key());
    if (rowPerReading) {
      Map.Entry<Column, Column> read = survey.readerIds.entrySet().iterator().next();
      used.addAll(List.of(survey.id().orElseThrow(), read.getValue()));
      line(
          "    readings: {fish: %s, reader: %s, age: %s}"
              .formatted(
                  name(survey.id().orElseThrow()), name(read.getValue()), name(read.getKey())),
          "each row is one reading");
    } else {
      role("id", survey.id(), true, "names fish in the results");
    }
    role("count", survey.count(), true, "the fish that each row stands for");
    if (!survey.measurements.isEmpty() || survey.readings.size() == 1) {
      survey.year().ifPresent(this::year);
      boolean hauls = survey.haul().filter(survey::isComplete).isPresent();
      role(
          "cluster",
          survey.haul(),
          hauls,
          "fish of one haul are alike, which widens the intervals");
      role(
          "stratum",
          survey.stratum(),
          hauls && survey.stratum().filter(survey::isComplete).isPresent(),
          "hauls vary within these");
      role("weight", survey.raisingFactor(), false, "the raising factor of each fish");
      survey.sex().ifPresent(this::sex);
      role("bodyWeight", survey.bodyWeight(), false, "for mean weight at age");
    }
    if (!survey.measurements.isEmpty()) {
      survey
          .timeOfYear()
          .ifPresent(
              time ->
                  role(
                      time.getKey(),
                      Optional.of(time.getValue()),
                      false,
                      "moves each fish along the growth curve"));
      groups();
    }
  }

  private void groups() {
    List<String> names = survey.groups().stream().map(StarterText::name).toList();
    if (!names.isEmpty()) {
      line("    # by: " + names, "a composition for each group");
      line("");
      line("# growth: {by: " + names + "}", "mean size at age differs among them");
      line("# pool: true", "thinly aged groups borrow from the others");
    }
    if (survey.timeOfYear().isPresent()) {
      line("# birthday: 01-01", "month and day on which fish become a year older");
    }
  }

  private void sex(Column column) {
    if (column.numbers() == 0) {
      line("    # sex: " + name(column), "growth and a composition for each sex");
    } else {
      line(
          "    # sex: {column: " + name(column) + ", female: 2, male: 1}",
          "CHECK THE CODES, which agencies number differently");
    }
    advice.add(
        "The column "
            + name(column)
            + " is not used yet. If the sexes grow differently, remove the # before \"sex\".");
  }

  private void year(Column column) {
    NavigableMap<Integer, Integer> aged = survey.agedByYear(column);
    Optional<Integer> latest =
        aged.descendingKeySet().stream()
            .filter(y -> aged.getOrDefault(y, 0) >= ENOUGH_AGED)
            .findFirst();
    latest.ifPresent(year -> used.add(column));
    String span =
        "The table holds %s years, %s to %s"
            .formatted(aged.size(), aged.firstKey(), aged.lastKey());
    String series = "otobayes series --by " + name(column);
    line(
        (latest.isPresent() ? "    " : "    # ")
            + "where: {%s: %s}".formatted(name(column), latest.orElse(aged.lastKey())),
        "one year; without this line, " + series + " fits each");
    advice.add(
        latest.isPresent()
            ? "%s, and \"where\" keeps %s. To fit them all, remove it and use \"%s\"."
                .formatted(span, latest.get(), series)
            : span + ", which are pooled. To fit one, use \"where\".");
  }

  private void priors() {
    line("");
    line("# priors:", "\"otobayes priors\" lists the parameters and their defaults");
    line("#   p: {dirichlet: 1}", "the weight of the prior at each age, in fish");
    if (survey.readings.size() > 1 || rowPerReading) {
      line(
          "#   "
              + quoted(firstReader() + ".sd.first")
              + ": {lognormal: {median: 0.3, sdlog: 0.7}}");
    }
  }

  private String firstReader() {
    Column first =
        survey.readings.stream()
            .filter(c -> !Survey.isKnown(c))
            .findFirst()
            .orElse(survey.readings.get(0));
    return first.name();
  }

  private void role(String key, Optional<Column> column, boolean inForce, String comment) {
    column.filter(c -> inForce).ifPresent(used::add);
    column.ifPresent(c -> line((inForce ? "    " : "    # ") + key + ": " + name(c), comment));
  }

  private void option(String key, @Nullable Object value) {
    if (value instanceof List<?> items) {
      StringJoiner list = new StringJoiner(", ", "[", "]");
      items.forEach(item -> list.add(quoted(item.toString())));
      line("    " + key + ": " + list);
    } else if (value != null) {
      line("    " + key + ": " + (value instanceof String word ? quoted(word) : value));
    }
  }

  private static String name(Column column) {
    return quoted(column.name());
  }

  private static String quoted(String word) {
    boolean plain =
        word.matches("(\\.\\./|[\\p{L}/])[\\p{L}\\d_./-]*") && !word.matches("(?i)null|true|false");
    return plain ? word : JsonOutput.compact(word).strip();
  }

  private void line(String content) {
    text.append(content).append('\n');
  }

  private void line(String content, String comment) {
    int gap = Math.max(2, COMMENT_COLUMN - content.length());
    line(comment.isEmpty() ? content : content + " ".repeat(gap) + "# " + comment);
  }
}
