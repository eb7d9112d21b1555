package org.otobayes.format.internal.draws;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.format.TextDecoding;
import org.otobayes.format.internal.files.ByteSource;
import org.otobayes.format.internal.files.IoFaults;

/** What the comment lines of a CSV file from CmdStan or rstan say about its rows. */
final class StanComments {
  private static final Pattern SETTING = Pattern.compile("#\\s*(\\w+)\\s*=\\s*(\\w+)");
  private static final Pattern ELEMENT = Pattern.compile("([^.]+)\\.([0-9][0-9.]*)");

  /** Stan's methods that make no chain, by the word for each in a setting or a column's name. */
  private static final Map<String, String> NOT_CHAINS =
      Map.ofEntries(
          Map.entry("optimize", "optimiser"),
          Map.entry("optim", "optimiser"),
          Map.entry("lbfgs", "optimiser"),
          Map.entry("bfgs", "optimiser"),
          Map.entry("newton", "optimiser"),
          Map.entry("variational", "variational method"),
          Map.entry("meanfield", "variational method"),
          Map.entry("fullrank", "variational method"),
          Map.entry("log_g__", "variational method"),
          Map.entry("pathfinder", "Pathfinder method"),
          Map.entry("lp_approx__", "Pathfinder, Laplace or variational method"),
          Map.entry("laplace", "Laplace method"),
          Map.entry("log_q__", "Laplace method"));

  private final Map<String, String> settings = new HashMap<>();

  /** The line that ends the warm-up, or 0. */
  private int adaptationEnd;

  private StanComments() {}

  static StanComments read(Path file, @Nullable String encoding) {
    if (!Files.isRegularFile(file)) {
      throw InputException.at(
          file.toString(),
          "Stan's output is read twice, which a pipe does not allow. Save it as a file.");
    }
    StanComments comments = new StanComments();
    try {
      ByteSource bytes = ByteSource.of(file);
      if (!bytes.isZip()) {
        try (BufferedReader lines = TextDecoding.open(bytes, encoding)) {
          comments.scan(file, lines);
        }
      }
    } catch (IOException e) {
      throw IoFaults.reading(file, e);
    }
    if (comments.areStans()) {
      refuseApproximation(file.toString(), comments.settings.getOrDefault("method", ""));
      refuseApproximation(file.toString(), comments.settings.getOrDefault("algorithm", ""));
    }
    return comments;
  }

  /** Refuses an approximation whose comments are gone, as after a trip through R. */
  static void checkColumns(Table table) {
    table.columns().stream()
        .filter(name -> name.endsWith("__"))
        .forEach(name -> refuseApproximation(table.source(), name));
  }

  /** Independent draws from an approximation pass every diagnostic, however wrong it is. */
  private static void refuseApproximation(String source, String word) {
    String method = NOT_CHAINS.get(word.toLowerCase(Locale.ROOT));
    if (method != null) {
      throw InputException.at(
          source,
          "Stan's "
              + method
              + " made it, so it holds no chain to diagnose. Use the sample method.");
    }
  }

  /** Whether Stan wrote these comments. */
  boolean areStans() {
    String method = settings.getOrDefault("method", "");
    return settings.containsKey("stan_version_major")
        || adaptationEnd > 0
        || (settings.containsKey("model")
            && (method.equals("sample") || NOT_CHAINS.containsKey(method)));
  }

  /** Stan's {@code theta.1.2} as {@code theta[1,2]}, and any other name unchanged. */
  static String bracketed(String name) {
    Matcher element = ELEMENT.matcher(name);
    return element.matches()
        ? element.group(1) + "[" + element.group(2).replace('.', ',') + "]"
        : name;
  }

  /** How many of the table's first rows are saved warm-up. */
  int warmupRows(Table table) {
    if (adaptationEnd > 0) {
      int rows = 0;
      while (rows < table.rows() && table.rowNumber(rows) < adaptationEnd) {
        rows++;
      }
      return rows;
    }
    if (!settings.getOrDefault("save_warmup", "").matches("(?i)1|true")
        || "fixed_param".equalsIgnoreCase(settings.get("algorithm"))) {
      return 0;
    }
    int thin = Math.max(1, count("thin", "thin").orElse(1));
    return Math.min(table.rows(), (count("num_warmup", "warmup").orElse(0) + thin - 1) / thin);
  }

  OptionalInt maxDepth() {
    return count("max_depth", "max_treedepth");
  }

  private OptionalInt count(String inCmdStan, String inRstan) {
    String value = settings.getOrDefault(inCmdStan, settings.getOrDefault(inRstan, ""));
    return value.matches("[0-9]{1,9}")
        ? OptionalInt.of(Integer.parseInt(value))
        : OptionalInt.empty();
  }

  private void scan(Path file, BufferedReader lines) throws IOException {
    int number = 0;
    int headers = 0;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      number++;
      String text = line.startsWith("\"") ? line.substring(1) : line.stripLeading();
      if (text.startsWith("lp__") && ++headers > 1) {
        throw InputException.at(
            file + ", row " + number,
            "a second header starts here, so several runs were joined. Give each chain as a file of"
                + " its own.");
      } else if (text.startsWith("# Adaptation terminated")) {
        adaptationEnd = number;
      } else if (text.startsWith("#")) {
        Matcher setting = SETTING.matcher(text);
        if (setting.lookingAt()) {
          settings.putIfAbsent(setting.group(1), setting.group(2));
        }
      }
    }
  }
}
