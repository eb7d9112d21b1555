package org.otobayes.backcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.backcalc.AnnulusColumns.Measured;
import org.otobayes.error.InputException;
import org.otobayes.format.Tables;

class OtolithsTest {
  private static final String WIDE = "fish,age,len,rad,r1,r2,r3\n";
  private static final String RADII = WIDE + "A,2,200,4,1.5,3.5,\nB,3,300,6,2,4.5,6\nC,0,40,1,,,\n";
  private static final List<List<Double>> ANNULI =
      List.of(List.of(1.5, 3.5), List.of(2.0, 4.5, 6.0), List.of());

  private final Path folder;

  OtolithsTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private Otoliths read(String text, AnnulusColumns columns) throws IOException {
    return Otoliths.read(Tables.read(Files.writeString(folder.resolve("f.csv"), text)), columns);
  }

  private Otoliths read(String text, String annuli) throws IOException {
    return read(text, AnnulusColumns.of("len", "rad", "age", annuli));
  }

  @Test
  void everyLayoutGivesTheSameFish() throws IOException {
    String increments = WIDE + "A,2,200,4,1.5,2,0.5\nB,3,300,6,2,2.5,1.5\nC,0,40,1,1,0,0\n";
    String shuffled =
        "fish,age,len,rad,r3,r2,r1\nA,2,200,4,4,3.5,1.5\nB,3,300,6,6,4.5,2\nC,0,40,1,,,\n";
    String numbered =
        """
        fish,age,len,rad,annulus,r
        A,2,200,4,2,3.5
        B,3,300,6,1,2
        A,2,200,4,1,1.5
        B,3,300,6,2,4.5
        B,3,300,6,3,6
        C,0,40,1,,
        """;
    String inOrder =
        "id,age,len,rad,r\nA,2,200,4,1.5\nA,,,,2\nB,3,300,6,2\nB,,,,2.5\nB,,,,1.5\nC,0,40,1,\n";
    for (Otoliths read :
        List.of(
            read(RADII, "r*"),
            read(RADII, "r1,r2,r3"),
            read(increments, "R*"),
            read(shuffled, "r*"),
            read(numbered, "r"),
            read(inOrder, "r"))) {
      assertThat(read.fish()).extracting(Otolith::annuli).isEqualTo(ANNULI);
      assertThat(read.fish()).extracting(Otolith::hasPlusGrowth).containsExactly(true, false, true);
    }
  }

  @Test
  void valuesThatCouldBeEitherNeedAFlag() throws IOException {
    String either = WIDE + "A,2,200,9,1,2,\n";
    assertThatThrownBy(() -> read(either, "r*")).hasMessageContaining("--radii or --increments");
    assertThatThrownBy(() -> read(RADII + "D,2,300,6,2,1,\n", "r*"))
        .hasMessageContaining("As radii they decrease in fish D (row 5).");
    AnnulusColumns told =
        new AnnulusColumns("len", "rad", "age", "r*", null, null, Measured.INCREMENTS);
    assertThat(read(either, told).fish().get(0).annuli()).containsExactly(1.0, 3.0);
  }

  @Test
  void roundedIncrementsStillReachTheEdge() throws IOException {
    Otoliths read = read(WIDE + "A,2,200,3.00,1.34,1.01,0.66\nB,2,200,3.01,1.33,1.01,0.66\n", "r*");
    assertThat(read.fish()).extracting(Otolith::age).containsExactly(2, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "D,3,300,6,2,4.5,4.2 | r3  | Radii cannot decrease",
        "D,2,300,6,2,6.5,    | r2  | exceeds its radius at capture",
        "D,3,300,6,2,4.5,    | age | has age 3 but 2 annuli",
        "D,2,300,6,2,4.5,5   | age | has age 2 but 3 annuli",
        "D,3,300,6,2,,5      | r2  | has no annulus 2",
        "D,1,300,6,-2,,      | r1  | Use a positive distance",
        "D,1.5,300,6,2,,     | age | Use the number of annuli",
        "D,1,0,6,2,,         | len | Use a positive number"
      })
  void aFaultIsNamedByFishRowAndColumn(String row, String column, String problem) {
    assertThatThrownBy(() -> read(RADII + row + "\n", "r*"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("row 5, column \"" + column + "\": fish D ", problem);
  }

  @Test
  void allFaultyFishAreListed() {
    assertThatThrownBy(() -> read(RADII + "D,2,300,6,5,4,\nE,3,300,6,2,,\n", "r*"))
        .hasMessageContainingAll("2 fish cannot be used", "fish D", "fish E");
  }

  @Test
  void everyBadFishOfALongTableIsNamedAndCanBeLeftOut() throws IOException {
    StringBuilder text = new StringBuilder("fish,age,len,rad,annulus,r\n");
    for (int fish = 1; fish <= 45; fish++) {
      text.append("F" + fish + ",1,100,3," + (fish % 3 == 0 ? 2 : 1) + ",2\n");
    }
    assertThatThrownBy(() -> read(text.toString(), "r"))
        .hasMessageContainingAll("15 fish", "fish F3 ", "F45 (row 46)");
    Otoliths sound =
        Otoliths.readSound(
            Tables.read(folder.resolve("f.csv")), AnnulusColumns.of("len", "rad", "age", "r"));
    assertThat(sound.fish()).hasSize(30);
    assertThat(sound.warnings()).singleElement().asString().contains("F3 (row 4)", "F45 (row 46)");
  }

  @Test
  void readingsAreAveragedAndNamesakesAreNot() throws IOException {
    Otoliths wide = read(RADII + "A,2,200,5,2.5,4.5,\nB,2,300,6,2,4.5,\n", "r*");
    assertThat(wide.fish())
        .extracting(Otolith::annuli)
        .containsExactly(List.of(2.0, 4.0), ANNULI.get(1), List.of());
    assertThat(wide.fish().get(0).radius()).isEqualTo(4.5);
    assertThat(wide.warnings()).singleElement().asString().contains("differ in age: fish B");
    String numbered =
        "fish,age,len,rad,annulus,r\nA,2,200,4,1,1.5\nA,2,200,5,1,2.5\nA,2,200,4,2,3.5\nA,2,200,5,2,4.5\n";
    assertThat(read(numbered, "r").fish())
        .extracting(Otolith::annuli)
        .containsExactly(List.of(2.0, 4.0));
    String yearly =
        "year,fish,age,len,rad,r1\n1,A,1,90,2,1\n2,A,1,95,2,1\n1,B,1,80,2,1\n2,B,1,80,2,1.5\n";
    assertThat(read(yearly, "r*").fish()).hasSize(4);
  }

  @Test
  void anIncompleteFishIsLeftOutAloud() throws IOException {
    Otoliths read = read(RADII + "D,1,,6,2,,\n", "r*");
    assertThat(read.fish()).hasSize(3);
    assertThat(read.warnings()).singleElement().asString().contains("row 5");
  }

  @Test
  void badColumnsAreExplained() {
    assertThatThrownBy(() -> read(RADII, "rr*")).hasMessageContaining("Did you mean \"r*\"");
    assertThatThrownBy(() -> read("age,len,rad,r1,r3\n2,200,4,1,3\n", "r*"))
        .hasMessageContaining("where number 2 should");
    assertThatThrownBy(() -> read("age,len,rad,r\n1,200,4,1\n", "r"))
        .hasMessageContaining("--fish");
    assertThatThrownBy(() -> read("fish,age,len,rad,r\nA,2,200,4,2\nA,2,210,4,3\n", "r"))
        .hasMessageContainingAll("row 3", "fish A has length 210 here but 200");
  }

  @Test
  void rowsOutOfOrderAreNoticedFromAColumnThatNumbersThem() throws IOException {
    String header = "fish,age,len,rad,ring,inc\n";
    String reversed = header + "A,2,200,4,2,1\nA,2,200,4,1,2.5\nB,1,90,2,1,1.5\nC,0,40,1,,\n";
    assertThatThrownBy(() -> read(reversed, "inc"))
        .hasMessageContainingAll("\"ring\"", "--annulus-number");
    AnnulusColumns told = new AnnulusColumns("len", "rad", "age", "inc", null, "ring", null);
    assertThat(read(reversed, told).fish().get(0).annuli()).containsExactly(2.5, 3.5);
    assertThat(read(header + "A,2,200,4,1,2.5\nA,2,200,4,2,1\n", "inc").fish().get(0).annuli())
        .containsExactly(2.5, 3.5);
  }
}
