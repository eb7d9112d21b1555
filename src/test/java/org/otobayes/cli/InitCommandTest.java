package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.MonthDay;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.model.GroupSpec;
import org.otobayes.testing.Run;
import org.otobayes.testing.Shared;

class InitCommandTest {
  @TempDir Path folder;

  private Loaded init(Path table, String... flags) {
    Path out = folder.resolve("new folder/a.yaml");
    Run run =
        Run.of(Stream.concat(Stream.of("init", table, "--out", out), Stream.of(flags)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return Analysis.read(out).load();
  }

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("my fish #1.csv"), text);
  }

  @ParameterizedTest
  @CsvSource({
    "snapper, length, age",
    "capoeta, length otolith_mg, age",
    "pacific-cod, length, read_age test_age",
    "striped-bass-readings, '', reader1 reader2",
    "shad-known-age, '', trueAge agerA1 agerA2 agerB1 agerB2 agerC1 agerC2",
    "smallmouth-radii, lencap, agecap",
    "simulated/lengths, length, ''"
  })
  void findsTheColumns(String name, String measurements, String readers) {
    Loaded loaded = init(Shared.path("data/" + name + ".csv"));
    assertThat(String.join(" ", loaded.data().measurements())).isEqualTo(measurements);
    assertThat(String.join(" ", loaded.data().readers())).isEqualTo(readers);
  }

  @Test
  void offersGroupsAndTheTimeOfYearInLinesThatWork() throws IOException {
    StringBuilder rows = new StringBuilder("Gear,Month,length,age\n");
    for (int i = 0; i < 24; i++) {
      rows.append(
          "%s,%d,%d,%d\n"
              .formatted(
                  i % 2 == 0 ? "trawl" : "line", 1 + i / 2, 20 + 10 * (i % 3) + i / 6, 1 + i % 3));
    }
    Path file = folder.resolve("groups.yaml");
    Run run = Run.of("init", Files.writeString(folder.resolve("groups.csv"), rows), "--out", file);
    assertThat(run.status()).as(run.err()).isZero();
    Files.writeString(
        file,
        Files.readString(file).replaceAll("(?m)^( *)# (month|by|growth|pool|birthday):", "$1$2:"));
    assertThat(Analysis.read(file).load().model().groups())
        .isEqualTo(new GroupSpec(false, List.of("Gear"), false, true, MonthDay.of(1, 1)));
  }

  @Test
  void everyCommentedLineCanBeUsed() throws IOException {
    init(Shared.path("data/pacific-cod.csv"));
    Path file = folder.resolve("new folder/a.yaml");
    String text = Files.readString(file);
    String settings = text.substring(text.indexOf("\n\n"));
    Files.writeString(file, settings.replaceAll("(?m)^( *)# (?= *[\\w.]+: |priors:)", "$1"));
    Loaded loaded = Analysis.read(file).load();
    assertThat(loaded.data().readers()).allMatch(name -> name.matches("reader\\d+"));
    assertThat(loaded.model().groups().bySex()).isTrue();
    assertThat(loaded.model().priors().rules()).isNotEmpty();
  }

  @Test
  void findsCountsAndAwkwardNames() throws IOException {
    Loaded loaded =
        init(table("Fork length (mm): #1;Age;Count\n30,5;2;4\n41;?;3\n"), "--missing", "?");
    assertThat(loaded.data().measurements()).containsExactly("Fork length (mm): #1");
    assertThat(loaded.data().size()).isEqualTo(7);
    assertThat(folder.resolve("new folder/analysis.schema.json")).exists();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "otolith_w",
        "OtoWt",
        "otow",
        "OW",
        "ot_weight",
        "sagitta_mass",
        "Otolithengewicht"
      })
  void findsOtolithWeightUnderItsUsualSpellings(String name) throws IOException {
    Loaded loaded = init(table("length,age,body_w," + name + "\n30,2,250,1.5\n41,3,700,2.5\n"));
    assertThat(loaded.data().measurements()).containsExactly("length", name);
  }

  @Test
  void offersTheSexAndNamesTheNumbersLeftOut() throws IOException {
    Path table =
        table(
            "length,age,Sex_Code,girth,n,otolith_w,otolith_mg\n30,2,1,9,1,3,1\n41,3,2,12,2,4,2\n");
    Path out = folder.resolve("a.yaml");
    assertThat(Run.of("init", table, "--out", out).out())
        .contains("left out: Sex_Code, girth, otolith_w.");
    assertThat(out).content().contains("# sex: {column: Sex_Code, female: 2, male: 1}");
  }

  @Test
  void findsOneRowPerReading() throws IOException {
    Loaded loaded = init(table("fish,reader,age\n1,AB,3\n1,CD,4\n2,AB,5\n2,CD,5\n"));
    assertThat(loaded.data().readers()).containsExactly("AB", "CD");
    assertThat(loaded.data().size()).isEqualTo(2);
  }

  @Test
  void takesTheColumnsThatItIsTold() throws IOException {
    Path table = table("x,y\n30,2\n");
    assertThat(Run.of("init", table, "--out", folder.resolve("a.yaml")).err())
        .contains("--measure");
    assertThat(init(table, "--measure", "x", "--age", "y").data().readers())
        .isEqualTo(List.of("y"));
  }

  @Test
  void neverOverwritesAndWritesNothingThatFails() throws IOException {
    Path mine = Files.writeString(folder.resolve("mine.yaml"), "mine");
    Path table = table("length,age\n" + "30,2\n".repeat(9) + "31,7?\n");
    assertThat(Run.of("init", table, "--out", mine).status()).isEqualTo(2);
    assertThat(mine).hasContent("mine");
    assertThat(Run.of("init", table, "--out", folder.resolve("b.yaml")).err()).contains("row 11");
    assertThat(folder.resolve("b.yaml")).doesNotExist();
  }
}
