package org.otobayes.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntSupplier;
import org.otobayes.data.Results;
import org.otobayes.report.Report;

/** How every command saves what it found: with its report, and the command that repeats it. */
final class Output {
  /** Commands may run side by side in one process, each on a thread of its own. */
  private static final ThreadLocal<String> COMMAND = new ThreadLocal<>();

  private static final String NEEDS_NO_QUOTES = "_-+=:,./@%";

  private Output() {}

  /** Runs a command, whose arguments are recorded in whatever it saves, and returns its status. */
  static int recording(String[] args, IntSupplier command) {
    StringBuilder line = new StringBuilder("otobayes");
    for (String arg : args) {
      line.append(' ').append(quoted(arg));
    }
    COMMAND.set(line.toString());
    try {
      return command.getAsInt();
    } finally {
      COMMAND.remove();
    }
  }

  /** Saves the results in the folder {@code out}. */
  static void save(Path out, Results results) {
    save(out, results, Map.of());
  }

  /** Saves the results together with further text files, given by name. */
  static void save(Path out, Results results, Map<String, String> extraTextFiles) {
    String command = COMMAND.get();
    Report.save(
        out, command == null ? results : results.withFact("command", command), extraTextFiles);
  }

  /** An argument as this system's shell must be given it. */
  static String quoted(String arg) {
    boolean windows = File.separatorChar == '\\';
    boolean plain = !arg.isEmpty();
    for (int i = 0; i < arg.length(); i++) {
      char c = arg.charAt(i);
      plain &=
          Character.isLetterOrDigit(c) || NEEDS_NO_QUOTES.indexOf(c) >= 0 || (windows && c == '\\');
    }
    if (plain) {
      return arg;
    }
    return windows ? '"' + arg.replace("\"", "\\\"") + '"' : "'" + arg.replace("'", "'\\''") + "'";
  }
}
