package org.otobayes.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.otobayes.error.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code otobayes} command. */
@Command(
    name = "otobayes",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    description = "Bayesian estimation of fish age compositions.",
    footer = {
      "%nExample:",
      "  otobayes fit fish.csv --measure length --age age --out results",
      "%nExit status: 0 done; 2 bad input or usage; 3 results written but the",
      "diagnostics failed; 1 a bug."
    })
public final class Main {
  /** The command finished. */
  static final int DONE = 0;

  /** A bug. */
  static final int BUG = 1;

  /** Bad input or usage. */
  static final int BAD_INPUT = 2;

  /** Results were written, but the diagnostics failed. */
  static final int NOT_CONVERGED = 3;

  /** In the order of the help. The command {@code fit} is the class {@code FitCommand}. */
  static final List<String> COMMANDS =
      List.of(
          "import",
          "init",
          "check",
          "priors",
          "fit",
          "ml",
          "series",
          "report",
          "diagnose",
          "compare",
          "readers",
          "estimate",
          "simulate",
          "design",
          "export",
          "backcalc");

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    CommandLine commands = commandLine(args);
    System.exit(execute(commands, args));
  }

  /** Runs a command in this process, printing to the writers given, and returns its status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return execute(commandLine(args).setOut(out).setErr(err), args);
  }

  static int execute(CommandLine commands, String[] args) {
    try {
      if (args.length == 0) {
        commands.usage(commands.getErr());
        return BAD_INPUT;
      }
      return Output.recording(args, () -> commands.execute(args));
    } catch (OutOfMemoryError e) {
      commands
          .getErr()
          .println(
              "otobayes: Java ran out of memory. Ask for fewer draws, or allow more memory, as in"
                  + " JAVA_OPTS=-Xmx4g.");
      return BAD_INPUT;
    } finally {
      commands.getOut().flush();
      commands.getErr().flush();
    }
  }

  /** Reading a command's annotations takes time, so only the one that was asked for is loaded. */
  static CommandLine commandLine(String... args) {
    CommandLine commands = new CommandLine(new Main());
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      String type = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
      try {
        commands.addSubcommand(name, Class.forName(Main.class.getPackageName() + "." + type));
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("no class for the command " + name, e);
      }
    }
    return commands
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, ignored) -> badUsage(e))
        .setExecutionExceptionHandler((e, command, ignored) -> failed(e, command.getErr()));
  }

  private static int badUsage(ParameterException e) {
    PrintWriter err = e.getCommandLine().getErr();
    err.println("otobayes: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See \"" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
    return BAD_INPUT;
  }

  static int failed(Exception e, PrintWriter err) {
    if (e instanceof InputException || e instanceof UncheckedIOException) {
      err.println("otobayes: " + e.getMessage());
      return BAD_INPUT;
    }
    err.println("otobayes: this is a bug. Please report it with the command and the lines below.");
    e.printStackTrace(err);
    return BUG;
  }
}
