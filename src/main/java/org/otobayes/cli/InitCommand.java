package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otobayes.format.starter.Starter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    sortOptions = false,
    description = "Look at a table of fish and write a commented analysis file for it.",
    footer = {"%nExample:", "  otobayes init fish.csv --out analysis.yaml"})
final class InitCommand extends Subcommand {
  @Parameters(paramLabel = "TABLE", description = "The table of fish: CSV, text or .xlsx.")
  private Path table = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The file to write, which must not exist. Default: analysis.yaml.")
  private Path out = Path.of("analysis.yaml");

  @Option(
      names = "--measure",
      paramLabel = "COLUMN",
      description = "A measurement, in place of those guessed. It repeats; log:COLUMN takes logs.")
  private List<String> measurements = new ArrayList<>();

  @Option(
      names = "--age",
      paramLabel = "COLUMN",
      description = "A column of ages, in place of those guessed. It repeats.")
  private List<String> ages = new ArrayList<>();

  @Mixin private FishFlags flags = new FishFlags();

  @Override
  public Integer call() {
    Starter starter = Starter.write(table, flags.options(), measurements, ages, out);
    PrintWriter screen = screen();
    starter.loaded().summaries().forEach(summary -> screen.println(summary.describe()));
    starter.advice().forEach(screen::println);
    starter.loaded().notes().forEach(screen::println);
    FitPrinter.printFindings(screen, starter.loaded());
    String name = out.toString().contains(" ") ? "\"" + out + "\"" : out.toString();
    screen.println("Wrote " + out + ". Read it through, then run");
    screen.println("  otobayes fit " + name + " --out results");
    return Main.DONE;
  }
}
