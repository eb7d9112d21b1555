package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otobayes.Comparisons;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.internal.Rows;
import org.otobayes.error.InputException;
import org.otobayes.format.ResultsFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otobayes compare}. */
@Command(
    description = "Ranks fits of the same fish by AIC, BIC and LOO, and tests nested ones.",
    footer = {
      "%nExample:",
      "  otobayes compare results/rigid results/smooth --out results/compared"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompareCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "Two or more results folders of fit or ml.")
  private List<Path> folders;

  @Option(names = "--out", paramLabel = "DIR", description = "A folder to save the comparison in.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    Path target = out;
    if (target != null) {
      if (ResultsFolder.isResults(target)
          && !ResultsFolder.readFacts(target).kind().equals("compare")) {
        throw InputException.at(
            target.toString(),
            "it holds other results, which the comparison would replace. Give --out a new folder.");
      }
      ResultsFolder.checkWritable(target);
    }
    Results results = Comparisons.of(folders);
    if (target != null) {
      Output.save(target, results);
    }
    PrintWriter screen = screen();
    print(screen, results);
    if (target != null) {
      screen.println("Results are in " + target + ".");
    }
    return Main.DONE;
  }

  private static void print(PrintWriter screen, Results results) {
    ResultTable table = results.table("comparison.csv");
    boolean flagged = !results.sentences("warnings").isEmpty();
    screen.println("Maximum likelihood: lower AIC and BIC are better");
    TextTable.of(table)
        .columns(
            shown(
                flagged,
                "loglik",
                "parameters",
                "aic",
                "delta_aic",
                "aic_weight",
                "bic",
                "delta_bic",
                "bic_weight"))
        .decimals(2, "loglik")
        .decimals(1, "parameters", "aic", "delta_aic", "bic", "delta_bic")
        .decimals(3, "aic_weight", "bic_weight")
        .print(screen);
    if (Arrays.stream(table.numbers("elpd")).anyMatch(Double::isFinite)) {
      screen.println();
      screen.println("Leave-one-out cross-validation (LOO): higher elpd is better");
      TextTable.of(table)
          .columns(
              shown(flagged, "elpd", "elpd_se", "p_loo", "delta_elpd", "delta_elpd_se", "high_k"))
          .decimals(1, "elpd", "elpd_se", "p_loo", "delta_elpd", "delta_elpd_se")
          .print(screen);
    }
    ResultTable tests = results.table("likelihood-ratios.csv");
    if (Rows.any(tests)) {
      screen.println();
      screen.println("Likelihood-ratio tests: a small p-value favours the larger model");
      TextTable.of(tests).decimals(2, "statistic").decimals(4, "p_value").print(screen);
    }
    screen.println();
    results.sentences("conclusions").forEach(screen::println);
    FitPrinter.printSentences(screen, "Note: ", results.sentences("notes"));
    FitPrinter.printSentences(screen, "Warning: ", results.sentences("warnings"));
  }

  private static List<String> shown(boolean flagged, String... figures) {
    List<String> columns = new ArrayList<>(List.of("folder"));
    columns.addAll(List.of(figures));
    if (flagged) {
      columns.add("note");
    }
    return columns;
  }
}
