package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.data.internal.LastAge;
import org.otobayes.fit.carry.Drift;
import org.otobayes.format.PriorFile;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.format.analysis.SeriesInput;
import org.otobayes.model.internal.names.QuantityId;

/** Gathers the steps of a series into its own results. Every table starts with the step's value. */
public final class SeriesResults {

  /** Names that the tables use themselves. */
  private static final Pattern TAKEN =
      Pattern.compile(
          "composition|age|curve|mean|sd|q\\d+|ml|ml_se|folder|fish|aged|converged|verdict|warnings|conflicts|carried|sex|lengths_only");

  /** The tables that a fit may have and a series then has too, each year's below the last's. */
  private static final List<String> STACKED =
      List.of(
          "sex-ratio.csv",
          "sex-by-age.csv",
          "growth.csv",
          "index.csv",
          "index-total.csv",
          "index-covariance.csv",
          "catch-at-age.csv",
          "composition-total.csv",
          "landings.csv");

  /** One value of the column, the name of its folder, and its results. */
  public record Step(String value, String folder, Results results) {}

  private final String by;
  private final List<Step> steps;

  private SeriesResults(String column, List<Step> steps) {
    this.by = TAKEN.matcher(column).matches() ? "by_" + column : column;
    this.steps = steps;
  }

  /** The results of a series whose steps were fitted one by one. */
  public static Results of(
      String column, @Nullable Drift drift, Loaded whole, List<String> notes, List<Step> steps) {
    SeriesResults series = new SeriesResults(column, steps);
    List<Note> said = new ArrayList<>(Kind.INPUT.notes(notes));
    series.overridden().ifPresent(said::add);
    for (Step step : steps) {
      step.results().notes().stream()
          .filter(note -> note.isWarning() && note.kind() != Kind.SAMPLER)
          .forEach(note -> said.add(note.withText(step.value() + ": " + note.text())));
    }
    return series.results(drift, whole, said);
  }

  /** The results of a series that was fitted as one. */
  public static Results ofJointFit(String column, Loaded whole, SeriesInput input, Results fit) {
    JointYears years = new JointYears(fit, column);
    List<Step> steps = new ArrayList<>();
    for (String value : input.values()) {
      String year = SeriesInput.label(value);
      List<Sample> own =
          whole.data().samples().stream().filter(s -> s.year().equals(year)).toList();
      if (!own.isEmpty()) {
        steps.add(
            new Step(
                value, JointYears.FOLDER, years.of(year).withTable("samples.csv", counts(own))));
      }
    }
    List<Note> said = new ArrayList<>(Kind.INPUT.notes(input.notes()));
    fit.notes().stream()
        .filter(n -> n.isWarning() ? n.kind() != Kind.SAMPLER : n.kind() == Kind.INPUT)
        .forEach(said::add);
    Results results =
        new SeriesResults(column, steps)
            .results(null, whole, said)
            .withFact("joint", column)
            .withFact("verdict", fit.fact("verdict").toMap());
    for (String file : List.of(GrowthTables.EFFECTS, GrowthTables.COHORTS, GroupResults.SPREADS)) {
      results = fit.tables().containsKey(file) ? results.withTable(file, fit.table(file)) : results;
    }
    return results;
  }

  private static ResultTable counts(List<Sample> samples) {
    ResultTable.Builder table = ResultTable.withColumns("fish", "aged");
    for (Sample sample : samples) {
      table.add(
          sample.size(),
          sample.fish().stream()
              .filter(f -> !f.readings().isEmpty())
              .mapToDouble(Fish::count)
              .sum());
    }
    return table.build();
  }

  private Results results(@Nullable Drift drift, Loaded whole, List<Note> said) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("verdict", verdict());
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
    tables.put("year-by-age.csv", wide());
    tables.put("composition.csv", composition());
    tables.put("curves.csv", curves());
    tables.put("years.csv", verdicts());
    for (String file : STACKED) {
      stacked(file).ifPresent(table -> tables.put(file, table));
    }
    List<Integer> open =
        steps.stream().flatMap(step -> LastAge.of(step.results()).stream()).toList();
    if (open.size() == steps.size() && open.stream().distinct().count() == 1) {
      tables.put("curves.csv", LastAge.labelled(curves(), open.get(0)));
    }
    tables.replaceAll((file, table) -> marked(table));
    Results results = LastAge.recorded(Results.of("series", facts, tables), open).withNotes(said);
    Map<String, Object> latest =
        steps.get(steps.size() - 1).results().documents().get(PriorFile.NAME);
    return latest == null ? results : results.withDocument(PriorFile.NAME, latest);
  }

  /** Each step's rows of a table, in the columns that all of those steps have. */
  private Optional<ResultTable> stacked(String file) {
    List<Step> having = steps.stream().filter(s -> s.results().tables().containsKey(file)).toList();
    if (having.isEmpty()) {
      return Optional.empty();
    }
    List<String> kept = new ArrayList<>(having.get(0).results().table(file).columns());
    having.forEach(step -> kept.retainAll(step.results().table(file).columns()));
    kept.remove(LengthsOnly.COLUMN);
    return Optional.of(stacked(file, having, kept));
  }

  private ResultTable stacked(String file, List<Step> having, List<String> kept) {
    ResultTable.Builder table = withColumns(kept);
    for (Step step : having) {
      ResultTable own = step.results().table(file);
      for (List<Object> row : own.rows()) {
        table.add(cells(List.of(step.value()), own, row, kept));
      }
    }
    return table.build();
  }

  /** A row is marked as its composition is or, if it has none, as all those of its step are. */
  private ResultTable marked(ResultTable table) {
    Map<Object, Predicate<String>> marks = new HashMap<>();
    steps.forEach(step -> marks.put(step.value(), LengthsOnly.in(step.results())));
    int at = table.columns().indexOf("composition");
    return LengthsOnly.mark(
        table,
        row ->
            Objects.requireNonNull(marks.get(row.get(0)))
                .test(at < 0 ? "" : row.get(at).toString()));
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
    kept.addAll(Figures.POSTERIOR);
    kept.addAll(List.of("ml", "effective_n", "effective_n_francis"));
    return stacked("composition.csv", steps, kept);
  }

  /** Every mean and SD at every age. */
  private ResultTable curves() {
    List<String> columns = new ArrayList<>(List.of("curve", "age"));
    columns.addAll(Figures.POSTERIOR);
    ResultTable.Builder table = withColumns(columns);
    for (Step step : steps) {
      ResultTable summary = step.results().table("summary.csv");
      for (List<Object> row : summary.rows()) {
        QuantityId id = QuantityId.parse(String.valueOf(row.get(0)));
        if (id.isCurveAtAge() && id.group().isEmpty()) {
          List<Object> key = List.of(step.value(), id.curve(), id.age());
          table.add(cells(key, summary, row, Figures.POSTERIOR));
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
