package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.otobayes.data.Table;
import org.otobayes.format.Tables;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The Java side of the R package. Its R side has tests of its own, in {@code src/r/tests}. */
class RCallTest {
  static final List<String> COMMANDS = Main.COMMANDS;

  private static final Path HOME = Path.of("my work").toAbsolutePath();

  private static CommandSpec spec(String command) {
    return Main.commandLine(command).getSubcommands().get(command).getCommandSpec();
  }

  private static String[] line(String command, String input, Map<String, Object> options) {
    return new RCall(
            Map.of(
                "command",
                command,
                "directory",
                HOME.toString(),
                "inputs",
                List.of(input),
                "options",
                options,
                "forTables",
                command.equals("fit") ? Map.of("age", List.of("age")) : Map.of(),
                "written",
                List.of("fish")))
        .commandLine(spec(command));
  }

  @ParameterizedTest
  @FieldSource("COMMANDS")
  void everyOptionIsAnArgumentInR(String command) {
    CommandSpec spec = spec(command);
    Map<String, OptionSpec> arguments = RCall.arguments(spec);
    assertThat(arguments.values())
        .containsAll(
            spec.options().stream().filter(o -> !o.usageHelp() && !o.versionHelp()).toList());
    Map<String, Object> options = new HashMap<>();
    arguments.forEach(
        (name, option) -> {
          assertThat(name).matches("[a-z][a-z0-9_]*");
          Object[] words = option.auxiliaryTypes()[0].getEnumConstants();
          String value = words == null ? "5" : ((Enum<?>) words[0]).name();
          options.put(name, option.arity().max() == 0 ? true : List.of(value));
        });

    CommandLine commands = Main.commandLine(command);
    ParseResult parsed = commands.parseArgs(line(command, "fish", options)).subcommand();

    for (OptionSpec option : arguments.values()) {
      String flag = option.longestName();
      if (option.parameterConsumer() == null) {
        assertThat(parsed.hasMatchedOption(flag)).as(flag).isTrue();
      } else {
        assertThat(parsed.commandSpec().findOption(flag).<Object>getValue())
            .as(flag)
            .isEqualTo(5.0);
      }
    }
  }

  @Test
  void theRPackageHasTheProgramsVersion() throws IOException {
    Matcher version =
        Pattern.compile("<version>(.*?)</version>").matcher(Files.readString(Path.of("pom.xml")));
    assertThat(version.find()).isTrue();
    assertThat(Files.readAllLines(Path.of("src/r/DESCRIPTION")))
        .contains("Version: " + version.group(1));
  }

  @Test
  void vectorsBecomeRangesListsOrRepeats() {
    assertThat(line("ml", "fish", Map.of("ages", List.of("1", "2", "3"))))
        .containsExactly("ml", "fish", "--ages", "1:3");
    assertThat(line("ml", "fish", Map.of("missing", List.of("-1", "a b"))))
        .containsExactly("ml", "fish", "--missing=-1", "--missing", "a b");
    assertThat(line("export", "fish", Map.of("length_bins", List.of("10", "20", "40"))))
        .endsWith("--length-bins", "10,20,40");
    assertThat(line("ml", "fish", Map.of("pool", false))).containsExactly("ml", "fish");
  }

  @Test
  void pathsAreTakenFromRsDirectoryAndTheUsualColumnsAreForTablesOnly() {
    assertThat(line("fit", "a.yaml", Map.of("out", List.of("o"))))
        .containsExactly(
            "fit", HOME.resolve("a.yaml").toString(), "--out", HOME.resolve("o").toString());
    assertThat(line("fit", "fish", Map.of())).containsExactly("fit", "fish", "--age", "age");
  }

  @Test
  void anArgumentOfTheWrongNameOrShapeIsRefused() {
    assertThatThrownBy(() -> line("ml", "fish", Map.of("groups", List.of("a"))))
        .hasMessage("there is no argument \"groups\". Did you mean \"group\"?");
    assertThatThrownBy(() -> line("ml", "fish", Map.of("sex", true)))
        .hasMessageContaining("not TRUE or FALSE");
    assertThatThrownBy(() -> line("ml", "fish", Map.of("pool", List.of("yes"))))
        .hasMessage("--pool: give TRUE or FALSE.");
    assertThatThrownBy(() -> line("ml", "fish", Map.of("seed", List.of("1", "2"))))
        .hasMessage("--seed: give one value, not 2.");
  }

  @Test
  void aDataFrameKeepsEveryRowUnderItsOwnNumber(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("fish");
    Files.writeString(
        file,
        """
        #otobayes data frame
        "# note","kg","cm"
        "Total",1.234,"31,5"
        "two
        lines",NA,NA
        "# lost",2.345,"long"
        """);

    Table table = Tables.read(file);

    assertThat(table.columns()).containsExactly("# note", "kg", "cm");
    assertThat(table.rows()).isEqualTo(3);
    assertThat(table.number(0, 1)).isEqualTo(1.234);
    assertThat(table.number(0, 2)).isEqualTo(31.5);
    assertThatThrownBy(() -> table.number(2, 2)).hasMessageContaining("fish, row 3, column \"cm\"");
  }
}
