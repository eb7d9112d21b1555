package org.otobayes.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.ResultTable;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.format.analysis.FileKind;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A call of an R function, turned into a command line by the command's own list of options. So the
 * R package keeps no such list, and a new option is an argument at once.
 *
 * <p>The call has the {@code command}; R's working {@code directory}; the {@code inputs}, which are
 * the positional parameters; the {@code options}, each {@code true}, {@code false} or a list of
 * texts, and named as in {@code plus_group}; {@code forTables}, options that hold only if the input
 * is a table; and the files that R has {@code written} in this process's own directory.
 */
final class RCall {
  private static final Set<String> RANGES = Set.of("MIN:MAX", "START:END");

  private final Map<String, Object> call;

  RCall(Map<String, Object> call) {
    this.call = call;
  }

  /** The command's options, by the names of their arguments in R. */
  static Map<String, OptionSpec> arguments(CommandSpec command) {
    Map<String, OptionSpec> arguments = new LinkedHashMap<>();
    for (OptionSpec option : command.options()) {
      if (!option.usageHelp() && !option.versionHelp()) {
        for (String name : option.names()) {
          arguments.put(name.replaceFirst("^-+", "").replace('-', '_'), option);
        }
      }
    }
    return arguments;
  }

  /** Every argument of every command, with what its help says. */
  static ResultTable described() {
    ResultTable.Builder table =
        ResultTable.withColumns("command", "argument", "value", "description");
    for (String name : Main.COMMANDS) {
      for (CommandLine command : Main.commandLine(name).getSubcommands().values()) {
        arguments(command.getCommandSpec())
            .forEach(
                (argument, option) ->
                    table.add(
                        name,
                        argument,
                        option.arity().max() == 0 ? "TRUE" : option.paramLabel(),
                        String.join(" ", option.description()).replace("%%", "%")));
      }
    }
    return table.build();
  }

  String command() {
    return String.valueOf(call.get("command"));
  }

  /** The command's name and its arguments. */
  String[] commandLine(CommandSpec command) {
    List<String> line = new ArrayList<>(List.of(command()));
    List<PositionalParamSpec> positions = command.positionalParameters();
    for (String input : texts(call.get("inputs"))) {
      line.add(resolved(positions.get(Math.min(line.size(), positions.size()) - 1), input));
    }
    Map<Object, Object> given = new LinkedHashMap<>();
    if (call.get("forTables") instanceof Map<?, ?> usual
        && FileKind.of(Path.of(line.get(1))) == FileKind.TABLE) {
      given.putAll(usual);
    }
    if (call.get("options") instanceof Map<?, ?> options) {
      given.putAll(options);
    }
    Map<String, OptionSpec> known = arguments(command);
    given.forEach(
        (name, value) -> {
          OptionSpec option = known.get(name.toString());
          if (option == null) {
            throw new InputException(
                "there is no argument \"%s\". %s"
                    .formatted(name, Suggestions.remedy(name.toString(), known.keySet())));
          }
          line.addAll(words(option, value));
        });
    return line.toArray(String[]::new);
  }

  private List<String> words(OptionSpec option, Object value) {
    String flag = option.longestName();
    if (value instanceof Boolean on) {
      if (option.arity().min() > 0) {
        throw InputException.at(
            flag, "it takes a value (" + option.paramLabel() + "), not TRUE or FALSE.");
      }
      return on ? List.of(flag) : List.of();
    }
    if (option.arity().max() == 0) {
      throw InputException.at(flag, "give TRUE or FALSE.");
    }
    List<String> values = texts(value).stream().map(text -> resolved(option, text)).toList();
    List<String> words = new ArrayList<>();
    for (String one : option.isMultiValue() ? values : List.of(joined(option, values))) {
      // Alone, a value that starts with a dash could pass for a flag.
      words.addAll(one.startsWith("-") ? List.of(flag + "=" + one) : List.of(flag, one));
    }
    return words;
  }

  /** A vector as the one value of an option: the ends of a range, or else a list. */
  private static String joined(OptionSpec option, List<String> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    if (RANGES.contains(option.paramLabel())) {
      return values.get(0) + ":" + values.get(values.size() - 1);
    }
    if (option.type() != String.class || option.paramLabel().startsWith("COL")) {
      throw InputException.at(option.longestName(), "give one value, not " + values.size() + ".");
    }
    return String.join(",", values);
  }

  /** A path is taken from R's working directory, unless it is of a file that R wrote here. */
  private String resolved(ArgSpec argument, String text) {
    if (!Arrays.asList(argument.auxiliaryTypes()).contains(Path.class)
        || texts(call.get("written")).contains(text)) {
      return text;
    }
    try {
      return Path.of(String.valueOf(call.get("directory"))).resolve(text).toString();
    } catch (InvalidPathException e) {
      throw new InputException('"' + text + "\" cannot be the name of a file here.", e);
    }
  }

  private static List<String> texts(@Nullable Object list) {
    return list instanceof List<?> items ? items.stream().map(String::valueOf).toList() : List.of();
  }
}
