package org.otobayes.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.files.Temporaries;
import org.otobayes.format.internal.results.FolderSwap;
import org.otobayes.math.Draws;

class ResultsFolderTest {
  private static final String DEAD_PROCESS = "999999999";

  @TempDir Path parent;
  private Path out;

  @BeforeEach
  void name() {
    out = parent.resolve("out");
  }

  @Test
  void resultsComeBackAsTheyWere() {
    ResultTable table =
        ResultTable.withColumns("composition", "age", "mean", "edge")
            .add("2012", 3, 0.1 + 0.2, true)
            .add("=A1", "10+", Double.NaN, false)
            .add("", 4, Double.NEGATIVE_INFINITY, false)
            .build();
    Draws draws =
        Draws.wrap(List.of("lp__", "p[3]"), 2, new double[][] {{1, 2, 3, 4}, {5, 6, 7, 8}});
    Results saved =
        Results.of("fit", Map.of("seed", 7), Map.of("composition.csv", table))
            .withDocument("prior.json", Map.of("mean", List.of(0.5)))
            .withDraws(draws);
    ResultsFolder.write(out, saved, Map.of("report.html", "<p>", "exports/ages.csv", "x"));

    Results read = ResultsFolder.read(out);
    assertThat(read.kind()).isEqualTo("fit");
    assertThat(read.facts()).isEqualTo(saved.facts());
    assertThat(read.documents()).isEqualTo(saved.documents());
    assertThat(read.tables()).containsOnlyKeys("composition.csv");
    assertThat(read.table("composition.csv").rows()).containsExactlyElementsOf(table.rows());
    assertThat(read.draws()).usingRecursiveComparison().isEqualTo(draws);
    assertThat(ResultsFolder.readWithoutDraws(out).draws()).isNull();
    assertThat(out.resolve("exports/ages.csv")).hasContent("x");
    assertThat(JsonOutput.read(out.resolve("fit.json"))).containsEntry("formatVersion", 1);
  }

  @Test
  void aRewriteReplacesOurFilesAndKeepsTheUsers() throws IOException {
    ResultsFolder.write(out, run(1, "a.csv"));
    ResultsFolder.replaceFile(out, "report.html", "old");
    ResultsFolder.write(out.resolve("2024"), run(5, "a.csv"));
    Files.writeString(out.resolve("notes.txt"), "mine");
    Files.writeString(out.resolve("b.csv"), "mine too");

    ResultsFolder.write(out, run(2, "b.csv"));
    assertThat(names(out))
        .containsExactly("2024", "b.csv", "fit.json", "kept-1-b.csv", "notes.txt");
    assertThat(out.resolve("kept-1-b.csv")).hasContent("mine too");
    assertThat(ResultsFolder.read(out.resolve("2024")).facts()).containsEntry("run", 5);
    assertThat(names(parent)).containsExactly("out");
  }

  @Test
  void aFullDiskLeavesEarlierResultsWhole() throws IOException {
    ResultsFolder.write(out, run(1, "a.csv"));
    ResultTable failing =
        ResultTable.lazy(
            List.of("x"),
            () -> {
              throw new UncheckedIOException(new IOException("No space left on device"));
            });
    for (Path target : List.of(out, parent.resolve("new"))) {
      assertThatThrownBy(
              () -> ResultsFolder.write(target, run(2, "a.csv").withTable("b.csv", failing)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("No space left");
    }
    assertThatThrownBy(() -> CsvOutput.write(out.resolve("a.csv"), failing))
        .isInstanceOf(InputException.class);
    assertThat(ResultsFolder.read(out).table("a.csv").numbers("run")).containsExactly(1);
    assertThat(names(out)).containsExactly("a.csv", "fit.json");
    assertThat(names(parent)).containsExactly("out");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aSwapCutShortAtAnyStepIsFinished(int steps) throws IOException {
    ResultsFolder.write(out, run(1, "a.csv"));
    ResultsFolder.write(parent.resolve("next"), run(2, "a.csv"));
    Path ready = Files.move(parent.resolve("next"), out.resolve(FolderSwap.READY));
    Path old = Files.createDirectory(ready.resolve(FolderSwap.OLD));
    Files.writeString(ready.resolve(FolderSwap.OWNER), DEAD_PROCESS);
    for (int step = 0; step < steps; step++) {
      switch (step) {
        case 0 -> Files.move(out.resolve("fit.json"), old.resolve("fit.json"));
        case 1 -> Files.move(out.resolve("a.csv"), old.resolve("a.csv"));
        case 2 -> Files.createFile(ready.resolve(FolderSwap.CLEARED));
        case 3 -> Files.move(ready.resolve("a.csv"), out.resolve("a.csv"));
        default -> Files.move(ready.resolve("fit.json"), out.resolve("fit.json"));
      }
    }
    Results read = ResultsFolder.read(out);
    assertThat(read.facts()).containsEntry("run", 2);
    assertThat(read.table("a.csv").numbers("run")).containsExactly(2);
    assertThat(names(out)).containsExactly("a.csv", "fit.json");
  }

  @Test
  void onlyTheTemporariesOfDeadRunsAreRemoved() throws IOException {
    String own = Temporaries.name(parent, out).getFileName().toString();
    String pid = "-" + ProcessHandle.current().pid() + "-";
    String running =
        own.replace(pid, "-" + ProcessHandle.current().parent().orElseThrow().pid() + "-");
    Files.createDirectory(parent.resolve(running));
    Files.createDirectories(
        parent.resolve(own.replace(pid, "-" + DEAD_PROCESS + "-")).resolve("x"));
    ResultsFolder.write(out, run(1, "a.csv"));
    assertThat(names(parent)).containsExactly(running, "out");
  }

  @Test
  void whatIsNotOursIsNeverOverwritten() throws IOException {
    Path file = Files.writeString(Files.createDirectory(out).resolve("fit.json"), "{\"a\": 1}");
    for (Path target : List.of(out, file, file.resolve("below"), parent.resolve("absent/../out"))) {
      assertThatThrownBy(() -> ResultsFolder.checkWritable(target))
          .isInstanceOf(InputException.class);
      assertThatThrownBy(() -> ResultsFolder.write(target, run(1, "a.csv")))
          .isInstanceOf(InputException.class);
    }
    assertThat(file).hasContent("{\"a\": 1}");
    assertThat(names(out)).containsExactly("fit.json");
  }

  @Test
  void aNewerFormatIsNeitherReadNorReplaced() throws IOException {
    ResultsFolder.write(out, run(1, "a.csv"));
    edit("\"formatVersion\": 1", "\"formatVersion\": 2");
    assertThatThrownBy(() -> ResultsFolder.read(out)).hasMessageContaining("newer otobayes");
    assertThatThrownBy(() -> ResultsFolder.checkWritable(out)).hasMessageContaining("newer");
  }

  @Test
  void theListOfFilesCannotReachOutsideTheFolder() throws IOException {
    Path neighbour = Files.writeString(parent.resolve("fish.csv"), "mine");
    ResultsFolder.write(out, run(1, "a.csv"));
    edit("a.csv", "../fish.csv");
    assertThatThrownBy(() -> ResultsFolder.write(out, run(2, "a.csv")))
        .hasMessageContaining("damaged");
    assertThat(neighbour).hasContent("mine");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anEmptyFolderADotAndALinkAreWrittenInPlace() throws IOException {
    Path link = Files.createSymbolicLink(parent.resolve("link"), out.getFileName());
    int number = 0;
    Path empty = Files.createDirectory(parent.resolve("empty"));
    for (Path target : List.of(link, link, out.resolve("."), empty, parent.resolve("a/b/."))) {
      ResultsFolder.checkWritable(target);
      ResultsFolder.write(target, run(++number, "a.csv"));
      assertThat(ResultsFolder.read(target).facts()).containsEntry("run", number);
    }
    assertThat(link).isSymbolicLink();
    assertThat(names(parent)).containsExactly("a", "empty", "link", "out");
  }

  private void edit(String from, String to) throws IOException {
    Path file = out.resolve("fit.json");
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  private static Results run(int number, String file) {
    return Results.of(
        "ml",
        Map.of("run", number),
        Map.of(file, ResultTable.withColumns("run").add(number).build()));
  }

  private static List<String> names(Path folder) throws IOException {
    return Temporaries.list(folder).stream().map(p -> p.getFileName().toString()).sorted().toList();
  }
}
