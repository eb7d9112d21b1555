package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.ShardFolders;
import org.otobayes.format.plan.PlanFile;
import org.otobayes.math.Parallel;
import org.otobayes.study.Findings;
import org.otobayes.study.Plan;
import org.otobayes.study.Replicate;
import org.otobayes.study.Shard;
import org.otobayes.study.Study;
import org.otobayes.study.StudyResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otobayes design}. */
@Command(
    description = "Compare sampling designs by error and cost, or find the best one.",
    footer = {
      "%nExamples:",
      "  otobayes design examples/planning/plan.yaml --out results/planning",
      "  otobayes design plan.yaml --shard 3/8 --out results/plan    (each of 8 jobs)",
      "  otobayes design plan.yaml --merge --out results/plan        (afterwards)",
      "%ndocs/planning.md describes the file."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class DesignCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "PLAN", description = "The plan, in YAML or JSON.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "results/design",
      description = "Where to write (default: ${DEFAULT-VALUE}).")
  private Path out;

  @Option(names = "--replicates", paramLabel = "N", description = "Replaces the plan's number.")
  private @Nullable Integer replicates;

  @Option(names = "--seed", paramLabel = "N", description = "Replaces the plan's seed.")
  private @Nullable Long seed;

  @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
  private int threads = Parallel.cores();

  @Option(
      names = "--shard",
      paramLabel = "i/n",
      description = "Run only the ith of n shares of the replicates, into DIR/shard-i-of-n.")
  private @Nullable String shard;

  @Option(
      names = "--merge",
      arity = "0..*",
      paramLabel = "FOLDER",
      description = "Combine the shards in these folders, or else those in DIR.")
  private @Nullable List<Path> merge;

  @Override
  public Integer call() {
    if (shard != null && merge != null) {
      throw new InputException("--shard and --merge do not go together. Merge when all have run.");
    }
    if (threads < 1) {
      throw new InputException("--threads is " + threads + ". Give 1 or more.");
    }
    if (replicates != null && (replicates < 2 || replicates > PlanFile.MOST_REPLICATES)) {
      throw new InputException(
          "--replicates is " + replicates + ". Give 2 to " + PlanFile.MOST_REPLICATES + ".");
    }
    Plan stated = PlanFile.read(file);
    Plan plan =
        stated.with(
            Objects.requireNonNullElse(replicates, stated.replicates()),
            Objects.requireNonNullElse(seed, stated.seed()));
    if (shard != null) {
      runShard(plan, Shard.parse(shard));
    } else {
      runAll(plan);
    }
    return Main.DONE;
  }

  private void runShard(Plan plan, Shard share) {
    Path folder = out.resolve("shard-" + share.index() + "-of-" + share.count());
    ResultsFolder.checkWritable(out);
    ResultsFolder.checkWritable(folder);
    try (Progress progress = Progress.start("Simulating", 1)) {
      Study study = new Study(plan, threads, progress::update);
      List<Replicate> results = study.simulate(share);
      ResultsFolder.write(folder, StudyResults.ofShard(plan, study.fingerprint(), share, results));
    }
    screen()
        .println("Shard " + share + " is in " + folder + ". When all are done, run with --merge.");
  }

  private void runAll(Plan plan) {
    ResultsFolder.checkWritable(out);
    Findings findings;
    try (Progress progress = Progress.start("Simulating", 1)) {
      Study study = new Study(plan, threads, progress::update);
      findings =
          study.conclude(
              merge == null
                  ? study.simulate(Shard.WHOLE)
                  : StudyResults.merge(
                      plan,
                      study.fingerprint(),
                      ShardFolders.read(
                          merge.isEmpty() ? List.of(out) : merge, StudyResults.SHARD_KIND)));
    }
    Results results = StudyResults.of(findings).withFact("plan", file.toString());
    Output.save(out, results);
    print(findings, results);
  }

  private void print(Findings findings, Results results) {
    PrintWriter screen = screen();
    List<String> columns =
        new ArrayList<>(
            List.of(
                "scenario estimator lengths weighed aged cost rmsetot lower upper gain failed"
                    .split(" ")));
    if (findings.plan().costs() == null) {
      columns.remove("cost");
    }
    TextTable.of(results.table("design.csv"))
        .columns(columns)
        .decimals(4, "rmsetot", "lower", "upper")
        .decimals(0, "gain")
        .print(screen);
    screen.println();
    screen.println(
        "rmsetot is the error of the whole composition over "
            + findings.plan().replicates()
            + " replicates, with its 95% interval.");
    screen.println("gain is the percentage gain in efficiency over the first row.");
    findings.conclusions().forEach(screen::println);
    screen.println("Results are in " + out + ".");
  }
}
