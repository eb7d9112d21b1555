package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.otobayes.data.Results;
import org.otobayes.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code otobayes report}. */
@Command(
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    description = "Writes a results folder's report.html again. It needs neither data nor a refit.",
    footer = {"%nExample:", "  otobayes report results"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder that an earlier run's --out wrote.")
  private Path folder;

  @Override
  public Integer call() {
    Results results = Report.rebuild(folder);
    PrintWriter screen = spec.commandLine().getOut();
    if (results.fact("verdict").exists() && !results.converged()) {
      screen.println(results.fact("verdict", "headline").text());
    }
    screen.println("Wrote " + folder.resolve(Report.FILE) + ".");
    return Main.DONE;
  }
}
