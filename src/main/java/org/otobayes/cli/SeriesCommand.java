package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otobayes.Otobayes;
import org.otobayes.Outcome;
import org.otobayes.Series;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.fit.carry.PriorSummary;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.results.internal.JointYears;
import org.otobayes.results.internal.LengthsOnly;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code otobayes series}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Fits each year in turn, with each year's posterior as the next one's prior,",
      "or with --joint all years at once.",
      "Run again, it fits only the years that are new or have changed."
    },
    footer = {
      "%nExamples:",
      "  otobayes series analysis.yaml --by year --out results",
      "  otobayes series fish.csv --measure length --age age --by year --out results"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SeriesCommand extends Subcommand {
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

  @Option(
      names = "--joint",
      description = "Fit all years at once, with year and cohort effects on growth.")
  private boolean joint;

  @Mixin private SamplerFlags sampler;

  @Override
  public Integer call() {
    if (separately && carry.isGiven()) {
      throw new InputException("--no-carry rules out --prior-from and --drift. Choose one.");
    }
    if (joint && separately) {
      throw new InputException(
          "--joint fits the years together, and --no-carry apart. Choose one.");
    }
    PrintWriter screen = screen();
    Analysis analysis = input.analysis();
    Series series =
        Series.of(analysis.withSampler(sampler.over(analysis.sampler())), by)
            .withDrift(separately ? null : carry.drift())
            .withPriorFrom(carry.source())
            .withThreads(sampler.threads());
    Results results = (joint ? series.jointly() : series).run(out, new Narrator(screen));
    ResultTable table = results.table("year-by-age.csv");
    List<String> columns = new ArrayList<>(table.columns());
    String[] ages = columns.subList(2, columns.size() - 1).toArray(String[]::new);
    if (!table.texts(LengthsOnly.COLUMN).contains("true")) {
      columns.remove(LengthsOnly.COLUMN);
    }
    screen.println();
    screen.println("Proportions at age: posterior means");
    TextTable.of(table).columns(columns).decimals(3, ages).print(screen);
    GroupPrinter.printSexRatios(screen, results);
    RaisingPrinter.printOutcome(screen, results);
    screen.println();
    FitPrinter.printSentences(screen, "Note: ", results.sentences("notes"));
    screen.println(results.fact("verdict", "headline").text());
    for (String part : List.of("problems", "advice")) {
      FitPrinter.printSentences(screen, "", results.fact("verdict", part).or(List.of()).texts());
    }
    FitPrinter.printSentences(screen, "Warning: ", results.sentences("warnings"));
    screen.println(
        "Results are in "
            + out
            + (joint
                ? ", and the whole fit in " + out.resolve(JointYears.FOLDER)
                : ", with a folder for each " + by)
            + ".");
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
      if (separately) {
        // Several years are fitted at once, and their bars would overwrite each other.
        return analysis.fit();
      }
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
