package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.otobayes.Otobayes;
import org.otobayes.Outcome;
import org.otobayes.format.ResultsFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code otobayes fit}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Estimates the age composition: the posterior, with maximum likelihood beside it.",
    footer = {
      "%nExamples:",
      "  otobayes fit fish.csv --measure length --age age --out results",
      "  otobayes fit analysis.yaml --out results",
      "  otobayes fit next-year.yaml --prior-from results --out results-next",
      "  otobayes fit Pollock.dat --specs Pollock.spc --out results"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FitCommand extends Subcommand {
  @Mixin private AnalysisInput input;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results.")
  private Path out;

  @Mixin private CarryFlags carry;

  @Mixin private SamplerFlags sampler;

  @Override
  public Integer call() {
    PrintWriter screen = screen();
    ResultsFolder.checkWritable(out);
    Otobayes analysis = carry.prepare(input.load());
    analysis =
        analysis.withSettings(sampler.over(analysis.settings())).withThreads(sampler.threads());
    FitPrinter.printInput(screen, analysis);
    FitPrinter.printSentences(screen, "Warning: ", analysis.warnings());
    screen.flush();
    Outcome outcome;
    try (SamplingProgress progress = new SamplingProgress()) {
      outcome = analysis.withProgress(progress).fit();
    }
    Output.save(out, outcome.results());
    FitPrinter.printOutcome(screen, analysis, outcome, out);

    return outcome.converged() ? Main.DONE : Main.NOT_CONVERGED;
  }
}
