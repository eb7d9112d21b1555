package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.fit.carry.Drift;
import org.otobayes.format.PriorFile;
import org.otobayes.format.analysis.Loaded;

/** Gathers the steps of a series into its own results. Every table starts with the step's value. */
public final class SeriesResults {
  private static final Pattern CURVE_AT_AGE = Pattern.compile("(.+\\.(?:mean|sd))\\[(\\d+)]");
  private static final List<String> FIGURES = List.of("mean", "sd", "q5", "q50", "q95");

  /** Names that the tables use themselves. */
  private static final Pattern TAKEN =
      Pattern.compile(
          "composition|age|curve|mean|sd|q\\d+|ml|ml_se|folder|fish|aged|converged|verdict|warnings|conflicts|carried");

  /** One value of the column, the name of its folder, and its results. */
  public record Step(String value, String folder, Results results) {}

  private final String by;
  private final List<Step> steps;

  private SeriesResults(String by, List<Step> steps) {
    this.by = by;
    this.steps = steps;
  }

  public static Results of(
      String column, @Nullable Drift drift, Loaded whole, List<String> notes, List<Step> steps) {
    String by = TAKEN.matcher(column).matches() ? "by_" + column : column;
    SeriesResults series = new SeriesResults(by, steps);
    List<Note> said = new ArrayList<>(Kind.INPUT.notes(notes));
    series.overridden().ifPresent(said::add);
    for (Step step : steps) {
      step.results().notes().stream()
          .filter(note -> note.isWarning() && note.kind() != Kind.SAMPLER)
          .forEach(note -> said.add(note.withText(step.value() + ": " + note.text())));
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("verdict", series.verdict());

    facts.put("by", by);
    facts.put("values", steps.stream().map(Step::value).toList());
    facts.put("carryOver", drift != null);
    if (drift != null) {
      facts.put("drift", drift.cv());
    }
    facts.put("analysis", whole.analysis().toMap());
    facts.put("seed", whole.analysis().sampler().seed());
    facts.put("checksums", whole.checksums());
    Map<String, ResultTable> tables = new LinkedHashMap<>();
    tables.put("year-by-age.csv", series.wide());
    tables.put("composition.csv", series.composition());
    tables.put("curves.csv", series.curves());
    tables.put("years.csv", series.verdicts());
    Results results = Results.of("series", facts, tables).withNotes(said);
    Map<String, Object> latest =
        steps.get(steps.size() - 1).results().documents().get(PriorFile.NAME);
    return latest == null ? results : results.withDocument(PriorFile.NAME, latest);
  }

  /** The latest note that declared priors kept something from being carried over. */
  private Optional<Note> overridden() {
    return steps.stream()
        .flatMap(step -> step.results().notes().stream())
        .filter(note -> note.kind() == Kind.CARRY_OVERRIDDEN)
        .reduce((earlier, later) -> later);
  }

  private Map<String, Object> verdict() {
    List<String> failed =
        steps.stream().filter(s -> !s.results().converged()).map(Step::value).toList();
    Map<String, Object> verdict = new LinkedHashMap<>();
    verdict.put("passed", failed.isEmpty());
    verdict.put(
        "headline",
        failed.isEmpty()
            ? "Every fit of the series passed its convergence checks."
            : "NOT CONVERGED: %s %s. Each one's report says what to try."
                .formatted(by, String.join(", ", failed)));
    verdict.put("failed", failed);
    return verdict;
  }

  /** The posterior mean proportions, a row for each step and composition and a column an age. */
  private ResultTable wide() {
    Set<String> ages =
        new TreeSet<>(
            Comparator.comparing((String age) -> age.endsWith("+"))
                .thenComparingInt(age -> Integer.parseInt(age.replace("+", ""))));
    Map<List<String>, Map<String, Double>> rows = new LinkedHashMap<>();
    for (Step step : steps) {
      ResultTable table = step.results().table("composition.csv");
      List<String> labels = table.texts("composition");
      List<String> age = table.texts("age");
      double[] mean = table.numbers("mean");
      ages.addAll(age);
      for (int i = 0; i < mean.length; i++) {
        rows.computeIfAbsent(List.of(step.value(), labels.get(i)), key -> new LinkedHashMap<>())
            .put(age.get(i), mean[i]);
      }
    }
    List<String> columns = new ArrayList<>(List.of(by, "composition"));
    ages.forEach(age -> columns.add("age" + age.replace("+", "plus")));
    ResultTable.Builder table = ResultTable.withColumns(columns);
    rows.forEach(
        (key, means) -> {
          List<Object> row = new ArrayList<>(key);
          ages.forEach(age -> row.add(means.getOrDefault(age, 0.0)));
          table.add(row.toArray());
        });
    return table.build();
  }

  private ResultTable composition() {
    List<String> kept = new ArrayList<>(List.of("composition", "age"));
    kept.addAll(FIGURES);
    kept.addAll(List.of("ml", "effective_n", "effective_n_francis"));
    ResultTable.Builder table = withColumns(kept);
    for (Step step : steps) {
      ResultTable own = step.results().table("composition.csv");
      for (List<Object> row : own.rows()) {
        table.add(cells(List.of(step.value()), own, row, kept));
      }
    }
    return table.build();
  }

  /** Every mean and SD at every age. */
  private ResultTable curves() {
    List<String> columns = new ArrayList<>(List.of("curve", "age"));
    columns.addAll(FIGURES);
    ResultTable.Builder table = withColumns(columns);
    for (Step step : steps) {
      ResultTable summary = step.results().table("summary.csv");
      for (List<Object> row : summary.rows()) {
        Matcher name = CURVE_AT_AGE.matcher(String.valueOf(row.get(0)));
        if (name.matches()) {
          List<Object> key = List.of(step.value(), name.group(1), Integer.valueOf(name.group(2)));
          table.add(cells(key, summary, row, FIGURES));
        }
      }
    }
    return table.build();
  }

  private ResultTable verdicts() {
    ResultTable.Builder table =
        withColumns(
            List.of(
                "folder",
                "fish",
                "aged",
                "carried",
                "converged",
                "warnings",
                "conflicts",
                "verdict"));
    for (Step step : steps) {
      Results results = step.results();
      ResultTable samples = results.table("samples.csv");
      table.add(
          step.value(),
          step.folder(),
          Math.round(Arrays.stream(samples.numbers("fish")).sum()),
          Math.round(Arrays.stream(samples.numbers("aged")).sum()),
          results.fact("carried").exists(),
          results.converged(),
          results.sentences("warnings").size(),
          String.join(" ", results.sentences("priorConflicts")),
          results.fact("verdict", "headline").text());
    }
    return table.build();
  }

  private ResultTable.Builder withColumns(List<String> rest) {
    List<String> columns = new ArrayList<>(List.of(by));
    columns.addAll(rest);
    return ResultTable.withColumns(columns);
  }

  private static Object[] cells(
      List<Object> key, ResultTable table, List<Object> row, List<String> columns) {
    List<Object> cells = new ArrayList<>(key);
    columns.forEach(column -> cells.add(row.get(table.columns().indexOf(column))));
    return cells.toArray();
  }
}
