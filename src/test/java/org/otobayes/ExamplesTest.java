package org.otobayes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otobayes.testing.Run;

/** Runs the commands in each example's README, with {@code results/} moved to a scratch folder. */
class ExamplesTest {
  private static final Pattern BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S+");

  @TempDir private Path results;

  static List<Path> examples() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("examples"))) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyCommandSucceeds(Path example) throws IOException, InterruptedException {
    String readme = Files.readString(example.resolve("README.md"));
    assertThat(readme).containsIgnoringCase("simulated");
    List<String> commands =
        BLOCK
            .matcher(readme)
            .results()
            .flatMap(block -> block.group(1).replace("\\\n", " ").lines())
            .filter(line -> !line.isBlank())
            .toList();
    assertThat(commands).isNotEmpty();
    for (String command : commands) {
      Run run = run(WORD.matcher(command).results().map(word -> argument(word.group())).toList());
      assertThat(run.status()).as("%s%n%s%s", command, run.out(), run.err()).isZero();
    }
    assertThat(results).isNotEmptyDirectory();
  }

  /** Such a key fixes ratios of tiny proportions, which mix badly on a linear scale. */
  @ParameterizedTest
  @ValueSource(ints = {3, 7})
  void aKeyBySexAndAreaConverges(int seed) {
    String flags =
        "--measure length --age age --count n --sex sex --group area --lengths conditional --seed ";
    List<Object> words =
        new ArrayList<>(List.of("fit", "examples/sexes-and-areas/fish.csv", "--out", results));
    words.addAll(List.of((flags + seed).split(" ")));
    Run run = Run.of(words.toArray());
    assertThat(run.status()).as(run.out()).isZero();
  }

  private String argument(String word) {
    String bare = word.replaceAll("^['\"]|['\"]$", "");
    return bare.startsWith("results/")
        ? results.resolve(bare.substring("results/".length())).toString()
        : bare;
  }

  private static Run run(List<String> words) throws IOException, InterruptedException {
    if (words.get(0).equals("./otobayes")) {
      return Run.of(words.subList(1, words.size()).toArray());
    }
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), output, "");
  }
}
