package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.ResultTable;
import org.otobayes.data.TableOptions;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.SampleSource;
import org.otobayes.format.plan.SimulationFile;
import org.otobayes.study.SamplePlan;
import org.otobayes.study.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otobayes simulate}. */
@Command(
    description = "Simulate samples from stated parameters, from a fit, or from your aged fish.",
    footer = {
      "%nExample:",
      "  otobayes simulate examples/first-fit/simulation.yaml --out results/simulated",
      "%ndocs/planning.md describes the file."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class SimulateCommand extends Subcommand {
  private static final String ANALYSIS = "analysis.json";

  @Parameters(paramLabel = "FILE", description = "The population and samples, in YAML or JSON.")
  private Path file;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path out;

  @Option(names = "--seed", paramLabel = "N", description = "Replaces the file's seed.")
  private @Nullable Long seed;

  @Override
  public Integer call() {
    Simulation stated = SimulationFile.read(file);
    Simulation simulation = seed == null ? stated : stated.withSeed(seed);
    ResultsFolder.checkWritable(out);
    List<SampleSource> sources =
        simulation.samples().stream().map(sample -> source(sample, simulation)).distinct().toList();
    Analysis analysis = Analysis.of(ANALYSIS, simulation.model(), sources);
    Output.save(out, simulation.run().withDocument(ANALYSIS, analysis.toMap(out)));

    ResultTable.Builder summary = ResultTable.withColumns("file", "fish", "design", "columns");
    for (SamplePlan sample : simulation.samples()) {
      summary.add(
          sample.name() + (sample.label().isEmpty() ? "" : " (" + sample.label() + ")"),
          sample.stages().get(0).size(),
          sample.design().key(),
          String.join(", ", sample.columns()));
    }
    PrintWriter screen = screen();
    TextTable.print(screen, summary.build());
    screen.println();
    screen.println(
        "The simulated fish are in " + out + ", and the truth in " + Simulation.TRUTH + ".");
    screen.println("To fit them: otobayes fit " + out.resolve(ANALYSIS) + " --out " + out + "-fit");
    return Main.DONE;
  }

  private SampleSource source(SamplePlan sample, Simulation simulation) {
    SampleSource source =
        new SampleSource(
            out.resolve(sample.name()),
            null,
            TableOptions.DETECT,
            sample.design(),
            sample.composition(),
            Map.of(),
            List.copyOf(sample.group().levels().keySet()),
            Map.of(),
            null);
    if (simulation.population().hasSexes()) {
      source = source.with(SampleSource.Role.SEX, Simulation.SEX);
    }
    if (!sample.group().year().isEmpty()) {
      source = source.with(SampleSource.Role.YEAR, Simulation.YEAR);
    }
    if (!sample.group().season().isEmpty()) {
      source = source.with(SampleSource.Role.YEAR_FRACTION, Simulation.YEAR_FRACTION);
    }
    return simulation.tallied().contains(sample.name())
        ? source.with(SampleSource.Role.COUNT, Simulation.COUNT)
        : source;
  }
}
