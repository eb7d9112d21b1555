package org.otobayes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelaunchTest {
  @Test
  void theUsersOptionsReplaceOurs() {
    assertThat(Relaunch.command(List.of("-Xmx64m", "-XX:+UseG1GC"), new String[] {"fit", "a b"}))
        .contains("--add-modules=jdk.incubator.vector", "-Xmx64m", "-XX:+UseG1GC")
        .doesNotContain("-XX:+UseSerialGC", "-Xms128m")
        .endsWith("fit", "a b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"otobayes", "src/r/R/java.R"})
  void everyWayOfStartingGivesJavaTheSameOptions(String script) throws IOException {
    List<String> own =
        Relaunch.command(List.of(), new String[0]).stream()
            .filter(word -> word.startsWith("-X"))
            .toList();
    // The launcher has others for Maven and for its archive of classes.
    List<String> written =
        Pattern.compile("-X(X:[+-]?|ms)\\w[^\\s\"')]*")
            .matcher(Files.readString(Path.of(script)))
            .results()
            .map(MatchResult::group)
            .filter(option -> !option.matches(".*(Archive|ClassList|StopAtLevel|Use\\*GC).*"))
            .distinct()
            .toList();
    assertThat(written).containsExactlyInAnyOrderElementsOf(own);
  }

  @Test
  void onlyTheWarningIsHeldBack() throws IOException {
    String messages = "first\r\nWARNING: Using incubator modules: jdk.incubator.vector\r\n\r50% æ";
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Relaunch.copyWithoutWarning(new ByteArrayInputStream(messages.getBytes(UTF_8)), out);
    assertThat(out.toString(UTF_8)).isEqualTo("first\r\n\r50% æ");
  }

  @Test
  void aPlainStartGainsTheModuleAndPassesOnMessageAndStatus() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(
                java, "-Xlog:module+load", "-cp", classes, Start.class.getName(), "diagnose", "-?")
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isEqualTo(Main.BAD_INPUT);
    assertThat(printed).contains("jdk.incubator.vector", "otobayes: ").doesNotContain("WARNING");
  }
}
