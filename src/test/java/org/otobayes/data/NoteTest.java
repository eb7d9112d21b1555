package org.otobayes.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Note.Topic;
import org.otobayes.format.ResultsFolder;

class NoteTest {
  private static final Results EMPTY = Results.of("fit", Map.of(), Map.of());

  @Test
  void kindsAreSavedBesideThePlainSentences(@TempDir Path folder) {
    Note hauls = Kind.RAISING.warning("Few hauls.").about("2012");
    Note read = Kind.INPUT.note("Two rows are empty.");
    ResultsFolder.write(folder, EMPTY.withNote(read).withNote(hauls).withNote(hauls));
    Results saved = ResultsFolder.read(folder);
    assertThat(saved.notes()).containsExactly(hauls, read);
    assertThat(saved.sentences("warnings")).containsExactly("Few hauls.");
    assertThat(saved.sentences("notes")).containsExactly("Two rows are empty.");
  }

  @Test
  void aWarningBearsOnItsOwnEstimates() {
    Note hauls = Kind.RAISING.warning("Few hauls.").about("2012");
    Results results = EMPTY.withNote(hauls).withNote(Kind.MODEL.note("A default."));
    assertThat(results.warnings(Topic.COMPOSITION)).containsExactly(hauls);
    assertThat(results.warnings(Topic.READING_ERROR)).isEmpty();
    assertThat(hauls.bearsOn(Topic.COMPOSITION, "2012")).isTrue();
    assertThat(hauls.bearsOn(Topic.COMPOSITION, "2013")).isFalse();
  }

  @Test
  void aWarningWithNoKindAndOneInTheVerdictBearOnEverything() {
    Results old =
        EMPTY
            .withSentences("warnings", List.of("Beware."))
            .withFact("verdict", Map.of("warnings", List.of("Low energy.")));
    for (Topic topic : Topic.values()) {
      assertThat(old.warnings(topic))
          .containsExactly(
              Kind.UNSPECIFIED.warning("Beware."), Kind.SAMPLER.warning("Low energy."));
    }
  }
}
