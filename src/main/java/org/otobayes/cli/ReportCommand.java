package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.otobayes.data.Results;
import org.otobayes.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otobayes report}. */
@Command(
    description = "Writes a results folder's report.html again. It needs neither data nor a refit.",
    footer = {"%nExample:", "  otobayes report results"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder that an earlier run's --out wrote.")
  private Path folder;

  @Override
  public Integer call() {
    Results results = Report.rebuild(folder);
    PrintWriter screen = screen();
    if (results.fact("verdict").exists() && !results.converged()) {
      screen.println(results.fact("verdict", "headline").text());
    }
    screen.println("Wrote " + folder.resolve(Report.FILE) + ".");
    return Main.DONE;
  }
}
