package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.classical.Estimate;
import org.otobayes.classical.EstimatorSettings;
import org.otobayes.classical.Estimators;
import org.otobayes.data.ResultTable;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.study.Estimator;
import org.otobayes.study.MethodComparison;
import org.otobayes.study.MethodComparison.Outcome;
import org.otobayes.study.MethodComparison.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code otobayes estimate}. */
@Command(
    description = "Estimate the composition by the age-length key and other older methods.",
    footer = {
      "%nExample:",
      "  otobayes estimate fish.csv --measure length --age age --method alk --bin 2 \\",
      "      --out results/key",
      "%ndocs/older-estimators.md describes the methods."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class EstimateCommand extends Subcommand {
  private static final String ALL = "all";
  private static final int MOST_RESAMPLES = 100_000;
  private static final int METHODS_ACROSS = 7;

  @Mixin private AnalysisInput input = new AnalysisInput();

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path out;

  @Option(
      names = "--method",
      split = ",",
      paramLabel = "NAME",
      defaultValue = ALL,
      description =
          "all (the default), or any of proportions, alk, multinomial, continuation-ratio,"
              + " inverse-alk, regression, stepwise, calibration, gm, midpoint, mla-linear,"
              + " mla-quadratic, upa, confusion, pawson, mixture and bayes.")
  private List<String> methods;

  @Option(
      names = "--bin",
      paramLabel = "WIDTH",
      description =
          "The width of a key's length classes. Default: a round one that suits the data.")
  private @Nullable Double bin;

  @Option(
      names = "--by-stratum",
      description = "Give each stratum a key of its own. Default: one key for all.")
  private boolean byStratum;

  @Option(
      names = "--predictor",
      split = ",",
      paramLabel = "COLUMN",
      description = "A measurement to assign ages from. Default: all that unaged fish have.")
  private List<String> predictors = new ArrayList<>();

  @Option(
      names = "--reader",
      paramLabel = "COLUMN",
      description = "Whose readings the older methods take as ages. Default: each fish's first.")
  private @Nullable String reader;

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "Resamples for the standard errors that have no formula. Default: 200.")
  private int resamples = Estimators.RESAMPLES;

  @Option(names = "--seed", paramLabel = "N", description = "The seed. Default: 1.")
  private @Nullable Long seed;

  @Override
  public Integer call() {
    if (resamples < 0 || resamples == 1 || resamples > MOST_RESAMPLES) {
      throw InputException.at(
          "--bootstrap " + resamples, "give 2 to " + MOST_RESAMPLES + ", or 0 for none.");
    }
    List<Estimator> wanted =
        methods.stream()
            .flatMap(
                m ->
                    m.equalsIgnoreCase(ALL)
                        ? Estimator.all().stream()
                        : Stream.of(Estimator.named(m)))
            .distinct()
            .toList();
    Loaded loaded = input.load();
    predictors.forEach(column -> requireAmong("--predictor", column, loaded.data().measurements()));
    if (reader != null) {
      requireAmong("--reader", reader, loaded.data().readers());
    }
    if (byStratum && loaded.data().fish().allMatch(fish -> fish.haul().stratum().isEmpty())) {
      throw InputException.at(
          "--by-stratum", "the fish have no strata. Name their column with --stratum.");
    }
    EstimatorSettings settings =
        EstimatorSettings.of(loaded.model())
            .withClassWidth(bin)
            .withPredictors(predictors)
            .withReader(reader)
            .withKeyByStratum(byStratum);
    ResultsFolder.checkWritable(out);
    RunSettings stated = loaded.analysis().sampler();
    RunSettings sampler = seed == null ? stated : stated.withSeed(seed);
    MethodComparison comparison =
        new MethodComparison(
            loaded.model(), loaded.data(), loaded.frame(), settings, sampler, resamples);
    try (Progress progress = Progress.start("Estimating", wanted.size())) {
      for (Estimator estimator : wanted) {
        comparison.apply(estimator);
        progress.step();
      }
    }
    if (comparison.outcomes().isEmpty() && comparison.converged()) {
      throw InputException.at(
          input.file().toString(), String.join(System.lineSeparator(), refusals(comparison)));
    }
    Output.save(
        out,
        comparison
            .results()
            .withFact("analysis", loaded.analysis().toMap())
            .withFact("checksums", loaded.checksums())
            .withNotes(loaded.findings())
            .withTable("samples.csv", loaded.summaryTable()));
    print(loaded, comparison);
    return comparison.converged() ? Main.DONE : Main.NOT_CONVERGED;
  }

  private static void requireAmong(String flag, String column, List<String> known) {
    if (known.stream().noneMatch(column::equalsIgnoreCase)) {
      throw InputException.at(
          flag + " " + column,
          "the analysis does not use this column. " + Suggestions.remedy(column, known));
    }
  }

  private void print(Loaded loaded, MethodComparison comparison) {
    PrintWriter screen = screen();
    for (String label : comparison.compositions()) {
      List<Outcome> outcomes =
          comparison.outcomes().stream().filter(o -> o.composition().equals(label)).toList();
      if (!outcomes.isEmpty() && comparison.compositions().size() > 1) {
        screen.println("Composition " + label);
      }
      for (int from = 0; from < outcomes.size(); from += METHODS_ACROSS) {
        printTable(
            screen,
            comparison,
            outcomes.subList(from, Math.min(outcomes.size(), from + METHODS_ACROSS)),
            outcomes.size() == 1);
      }
    }
    loaded.notes().forEach(screen::println);
    FitPrinter.printFindings(screen, loaded);
    comparison.notes().forEach(screen::println);
    Map<String, List<String>> notes = new LinkedHashMap<>();
    for (Outcome outcome : comparison.outcomes()) {
      for (String note : outcome.estimate().notes()) {
        group(notes, within(comparison, outcome.composition()) + note, outcome.estimator());
      }
    }
    notes.forEach((note, names) -> screen.println(String.join(", ", names) + ": " + note));
    refusals(comparison).forEach(screen::println);
    if (!comparison.outcomes().isEmpty()) {
      screen.println("Estimates with standard errors are in " + out.resolve("estimates.csv") + ".");
    }
  }

  private static void printTable(
      PrintWriter screen, MethodComparison comparison, List<Outcome> outcomes, boolean withErrors) {
    List<Estimate> estimates = outcomes.stream().map(Outcome::estimate).toList();
    List<String> numbers =
        new ArrayList<>(outcomes.stream().map(o -> o.estimator().key()).toList());
    if (withErrors) {
      numbers.add("se");
    }
    ResultTable.Builder table =
        ResultTable.withColumns(Stream.concat(Stream.of("age"), numbers.stream()).toList());
    int min = estimates.stream().mapToInt(e -> e.ages().min()).min().orElseThrow();
    int max = estimates.stream().mapToInt(e -> e.ages().max()).max().orElseThrow();
    boolean open =
        estimates.stream().anyMatch(e -> e.ages().max() == max && comparison.endsOpen(e));
    for (int age = min; age <= max; age++) {
      List<Object> row = new ArrayList<>(List.of(age + (age == max && open ? "+" : "")));
      for (Estimate e : estimates) {
        row.add(e.ages().contains(age) ? e.proportions().get(age - e.ages().min()) : Double.NaN);
        if (withErrors) {
          row.add(e.standardErrors().get(age - min));
        }
      }
      table.add(row.toArray());
    }
    if (estimates.stream().anyMatch(e -> e.correct() >= 0)) {
      List<Object> row = new ArrayList<>(List.of("P(correct)"));
      estimates.forEach(e -> row.add(e.correct()));
      if (withErrors) {
        row.add(Double.NaN);
      }
      table.add(row.toArray());
    }
    TextTable.of(table.build()).decimals(4, numbers.toArray(String[]::new)).print(screen);
    screen.println();
  }

  private static List<String> refusals(MethodComparison comparison) {
    Map<String, List<String>> reasons = new LinkedHashMap<>();
    for (Refusal refusal : comparison.refusals()) {
      group(
          reasons,
          within(comparison, refusal.composition()) + refusal.reason(),
          refusal.estimator());
    }
    return reasons.entrySet().stream()
        .map(
            reason ->
                "No estimate from " + String.join(", ", reason.getValue()) + ": " + reason.getKey())
        .toList();
  }

  private static String within(MethodComparison comparison, String label) {
    return comparison.compositions().size() > 1 ? "(" + label + ") " : "";
  }

  private static void group(Map<String, List<String>> groups, String text, Estimator estimator) {
    groups.computeIfAbsent(text, unused -> new ArrayList<>()).add(estimator.key());
  }
}
