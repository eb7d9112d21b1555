package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.Results;
import org.otobayes.format.ResultsFolder;
import org.otobayes.testing.Run;

/** What becomes of a results folder after the run. */
@SuppressWarnings("NullAway.Init") // JUnit fills the folder.
class SavedRunTest {
  private static final String FISH = "age\n1\n1\n2\n# lost\n2\n3\n";

  @TempDir Path folder;

  private Path fitted(String project) throws IOException {
    Path fish = Files.createDirectories(folder.resolve(project + "/data")).resolve("fish.csv");
    Files.writeString(fish, FISH);
    Path out = folder.resolve(project + "/results");
    Run run = Run.of("ml", fish, "--age", "age", "--out", out);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out() + run.err()).contains("1 row starting with #");
    return out;
  }

  private String again(String results) {
    Run run = Run.of("ml", folder.resolve(results + "/fit.json"), "--out", folder.resolve("again"));
    assertThat(run.status()).as(run.err()).isZero();
    return (run.out() + run.err()).replaceAll("\\s+", " ");
  }

  @Test
  void aFolderMovedWithItsDataIsFittedAgain() throws IOException {
    fitted("here");
    Files.move(folder.resolve("here"), folder.resolve("there"));
    assertThat(again("there/results")).contains("5 fish").doesNotContain("differs");
    Files.writeString(folder.resolve("there/data/fish.csv"), FISH + "3\n");
    assertThat(again("there/results")).contains("6 fish", "differs from the file");
  }

  @Test
  void aFolderMovedAloneKeepsItsDataEvenBesideANamesake() throws IOException {
    Path results = fitted("2023");
    Files.writeString(
        Files.createDirectories(folder.resolve("2024/data")).resolve("fish.csv"), FISH + "3\n");
    Files.move(results, folder.resolve("2024/results"));
    assertThat(again("2024/results")).contains("5 fish");
  }

  @Test
  void everyFileIsForcedToTheDiskUnderItsHiddenName() throws IOException {
    Path log = folder.resolve("forced.jfr");
    Path out = folder.toRealPath().resolve("out");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileForce").withoutThreshold().withoutStackTrace();
      recording.start();
      ResultsFolder.write(out, Results.of("fit", Map.of(), Map.of()), Map.of("figures/a.txt", "a"));
      recording.dump(log);
    }
    List<String> forced =
        RecordingFile.readAllEvents(log).stream().map(event -> event.getString("path")).toList();
    assertThat(forced)
        .anyMatch(path -> path.matches(".*\\.tmp.figures.a\\.txt"))
        .anyMatch(path -> path.matches(".*\\.tmp.fit\\.json"));
  }
}
