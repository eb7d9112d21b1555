package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.otobayes.Otobayes;
import org.otobayes.Outcome;
import org.otobayes.Series;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.fit.carry.PriorSummary;
import org.otobayes.format.analysis.Analysis;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code otobayes series}. */
@Command(
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Fits each year in turn, with each year's posterior as the next one's prior.",
      "Run again, it fits only the years that are new or have changed."
    },
    footer = {
      "%nExamples:",
      "  otobayes series analysis.yaml --by year --out results",
      "  otobayes series fish.csv --measure length --age age --by year --out results"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SeriesCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private AnalysisInput input;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      required = true,
      description = "The column whose values are fitted in turn, such as the year.")
  private String by;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the series, with a folder for each year. Default: series.")
  private Path out = Path.of("series");

  @Mixin private CarryFlags carry;

  @Option(names = "--no-carry", description = "Fit each year on its own.")
  private boolean separately;

  @Mixin private SamplerFlags sampler;

  @Override
  public Integer call() {
    if (separately && carry.isGiven()) {
      throw new InputException("--no-carry rules out --prior-from and --drift. Choose one.");
    }
    PrintWriter screen = spec.commandLine().getOut();
    Analysis analysis = input.analysis();
    Results results =
        Series.of(analysis.withSampler(sampler.over(analysis.sampler())), by)
            .withDrift(separately ? null : carry.drift())
            .withPriorFrom(carry.source())
            .withThreads(sampler.threads())
            .run(out, new Narrator(screen));
    ResultTable table = results.table("year-by-age.csv");
    List<String> columns = table.columns();
    screen.println();
    screen.println("Proportions at age: posterior means");
    TextTable.of(table)
        .decimals(3, columns.subList(2, columns.size()).toArray(String[]::new))
        .print(screen);
    screen.println();
    FitPrinter.printSentences(screen, "Note: ", results.sentences("notes"));
    screen.println(results.fact("verdict", "headline").text());
    FitPrinter.printSentences(screen, "Warning: ", results.sentences("warnings"));
    screen.println("Results are in " + out + ", with a folder for each " + by + ".");
    return results.converged() ? Main.DONE : Main.NOT_CONVERGED;
  }

  /** Says how each step goes. */
  private final class Narrator implements Series.Host {
    private final PrintWriter screen;

    Narrator(PrintWriter screen) {
      this.screen = screen;
    }

    @Override
    public Outcome fit(String value, Otobayes analysis) {
      FitPrinter.printSentences(
          screen,
          "Warning: " + value + ": ",
          PriorSummary.of(analysis.model()).conflicts().beforeSampling());
      screen.flush();
      try (SamplingProgress progress = new SamplingProgress()) {
        return analysis.withProgress(progress).fit();
      }
    }

    @Override
    public void save(Path folder, Results results) {
      Output.save(folder, results);
    }

    @Override
    public void finished(Series.Step step) {
      screen.println(
          "%s %s: %s%s"
              .formatted(
                  by,
                  step.value(),
                  step.reused() ? "up to date" : "fitted",
                  step.converged() ? "" : ", NOT CONVERGED"));
      screen.flush();
    }
  }
}
