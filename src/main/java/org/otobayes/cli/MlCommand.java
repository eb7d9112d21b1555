package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.otobayes.Otobayes;
import org.otobayes.Outcome;
import org.otobayes.data.Results;
import org.otobayes.fit.ageing.JointAges;
import org.otobayes.fit.ageing.Profiles;
import org.otobayes.format.ResultsFolder;
import org.otobayes.math.Parallel;
import org.otobayes.results.internal.MlResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code otobayes ml}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Fits the same model as fit, by maximum likelihood alone.",
    footer = {
      "%nExamples:",
      "  otobayes ml fish.csv --measure length --age age --profile --out results",
      "  otobayes ml Pollock.dat --specs Pollock.spc --out results"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class MlCommand extends Subcommand {

  private static final int MOST_ROWS = 60;

  @Mixin private AnalysisInput input;

  @Mixin private CarryFlags carry;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results.")
  private Path out;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Scatters the starting values. Default: 1.")
  private @Nullable Long seed;

  @Option(
      names = "--profile",
      description = "Add 95%% profile-likelihood intervals of every proportion and parameter.")
  private boolean profile;

  @Option(
      names = "--profile-only",
      paramLabel = "NAME",
      description = "Profile only this variable, such as 'p[3]' or '*.sd.last'. It repeats.")
  private List<String> profiled = new ArrayList<>();

  @Option(
      names = "--joint",
      description = "Also estimate the readers' errors jointly with the age of each fish.")
  private boolean joint;

  @Override
  public Integer call() {
    PrintWriter screen = screen();
    ResultsFolder.checkWritable(out);
    Otobayes analysis = carry.prepare(input.load());
    if (seed != null) {
      analysis = analysis.withSettings(analysis.settings().withSeed(seed));
    }
    Profiles.choose(analysis.model(), profiled);
    if (joint) {
      JointAges.require(analysis.model());
    }
    FitPrinter.printInput(screen, analysis);
    Outcome outcome = analysis.maximumLikelihood();
    Results results = outcome.results();
    if (profile || !profiled.isEmpty()) {
      results = MlResults.withProfiles(results, outcome.fit(), profiled, Parallel.cores());
    }
    JointAges ages = joint ? JointAges.of(outcome.fit(), Parallel.cores()) : null;
    if (ages != null) {
      results = MlResults.withJointAges(results, ages);
    }
    Output.save(out, results);
    FitPrinter.printOutcome(screen, analysis, outcome, out);
    if (results.tables().containsKey(MlResults.PROFILE)) {
      screen.printf("%n95%% profile-likelihood intervals (%s)%n", MlResults.PROFILE);
      TextTable.of(results.table(MlResults.PROFILE)).limit(MOST_ROWS).print(screen);
    }
    if (ages != null) {
      screen.printf(
          Locale.ROOT,
          "%nJoint ML of the %.0f fish read more than once: log-likelihood %.3f, AIC %.1f.%n"
              + "The estimates are in %s, and the ages in joint-ages.csv.%n",
          ages.fish(),
          ages.logLikelihood(),
          ages.aic(),
          MlResults.JOINT);
    }
    List<String> warnings = new ArrayList<>(results.sentences("warnings"));
    warnings.removeAll(outcome.results().sentences("warnings"));
    FitPrinter.printSentences(screen, "Warning: ", warnings);
    return results.converged() ? Main.DONE : Main.NOT_CONVERGED;
  }
}
