package org.otobayes.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has. Its {@link #call} returns the exit status. */
@Command(mixinStandardHelpOptions = true, versionProvider = Version.class)
abstract class Subcommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // picocli fills it.
  @Spec
  private CommandSpec spec;

  final CommandLine commandLine() {
    return spec.commandLine();
  }

  /** Where the command prints. */
  final PrintWriter screen() {
    return commandLine().getOut();
  }
}
