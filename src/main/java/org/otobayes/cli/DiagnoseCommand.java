package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.ResultTable;
import org.otobayes.diagnostics.SamplerHealth;
import org.otobayes.diagnostics.Summary;
import org.otobayes.diagnostics.Verdict;
import org.otobayes.error.InputException;
import org.otobayes.format.CsvOutput;
import org.otobayes.format.DrawsFile;
import org.otobayes.format.SummaryTables;
import org.otobayes.math.Draws;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otobayes diagnose}: the summary and verdict of any file of draws. */
@Command(
    sortOptions = false,
    description = "Summarise MCMC draws and say whether they can be trusted.",
    footer = {
      "%nExamples:",
      "  otobayes diagnose results/draws.csv --out summary.csv",
      "  otobayes diagnose output_1.csv output_2.csv output_3.csv output_4.csv",
      "%nThe exit status is 3 when the diagnostics fail; the summary is still written."
    })
final class DiagnoseCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "A fit's draws.csv, CmdStan's CSV files, or any table with a row a draw and a column a variable.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE", description = "Also write the summary as CSV.")
  private @Nullable Path summaryFile;

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      description = "The limit on tree depth that the run had (default: as the file says, or 10).")
  private @Nullable Integer maxDepth;

  @Mixin private TableFlags tableFlags = new TableFlags();

  @Override
  public Integer call() {
    if (maxDepth != null && maxDepth < 1) {
      throw new InputException("--max-depth is " + maxDepth + ". Give 1 or more.");
    }
    if (summaryFile != null && DrawsFile.isAmong(summaryFile, files)) {
      throw InputException.at(
          summaryFile.toString(), "the summary would replace the draws. Give --out another name.");
    }
    DrawsFile.Contents contents = DrawsFile.read(files, tableFlags.options());
    Draws draws = contents.draws();
    if (draws.variables().isEmpty()) {
      throw InputException.at(
          files.get(0).toString(),
          "every column's name ends in __, which marks a sampler's own. Add the variables.");
    }
    List<Summary> summaries = Summary.of(draws);
    int depth =
        maxDepth != null ? maxDepth : contents.maxDepth().orElse(SamplerHealth.DEFAULT_MAX_DEPTH);
    Verdict verdict = Verdict.of(draws, summaries, depth);
    ResultTable table = SummaryTables.of(summaries);
    if (summaryFile != null) {
      CsvOutput.write(summaryFile, table);
    }

    PrintWriter out = screen();
    out.println(describe(contents));
    out.println();
    TextTable.of(table)
        .columns("variable", "mean", "sd", "q5", "q95", "mcse_mean", "rhat", "ess_bulk", "ess_tail")
        .decimals(3, "rhat")
        .decimals(0, "ess_bulk", "ess_tail")
        .print(out);
    out.println();
    out.println(verdict.text());
    if (summaryFile != null) {
      out.println("The summary is in " + summaryFile + ".");
    }
    return verdict.passed() ? Main.DONE : Main.NOT_CONVERGED;
  }

  private static String describe(DrawsFile.Contents contents) {
    Draws draws = contents.draws();
    return draws.chains()
        + (draws.chains() == 1 ? " chain of " : " chains of ")
        + draws.iterations()
        + (draws.iterations() == 1 ? " draw" : " draws")
        + (contents.warmupRows() > 0
            ? ", leaving out " + contents.warmupRows() + " rows of warm-up."
            : ".");
  }
}
