package org.otobayes.format.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.Note;
import org.otobayes.data.SamplingFrame.Cell;
import org.otobayes.data.SamplingFrame.Group;
import org.otobayes.data.SamplingFrame.Tow;
import org.otobayes.error.InputException;
import org.otobayes.format.Document;

/** Raising factors from tables of hauls, strata and landings, against sums worked by hand. */
class HaulTableTest {
  private static final String FISH = "haul,sex,length,kg,age\n1,F,30,1,2\n1,M,40,3,3\n4,F,50,5,4\n";
  private static final String HAULS =
      "haul,stratum,km2,caught\n1,a,2,10\n2,a,1,0\n3,a,1,\n4,b,4,1\n5,b,1,3\n";
  private static final String SURVEY =
      "hauls: {file: hauls.csv, effort: km2, numbers: caught}\n"
          + "strata: {file: strata.csv, area: km2}";

  @TempDir private Path folder;

  private Analysis analysis(String sample, String rest, String fish, String table)
      throws IOException {
    Files.writeString(folder.resolve("fish.csv"), fish);
    Files.writeString(folder.resolve("hauls.csv"), table);
    Files.writeString(folder.resolve("strata.csv"), "stratum,km2\na,100\nb,40\n");
    String text =
        "measurements: [length]\nreaders: [age]\nsamples: [{file: fish.csv, cluster: haul, %s}]\n%s";
    return Analysis.read(Files.writeString(folder.resolve("a.yaml"), text.formatted(sample, rest)));
  }

  private Loaded load(String sample, String rest, String fish, String table) throws IOException {
    return analysis(sample, rest, fish, table).load();
  }

  private static void assertFactors(Loaded loaded, double... expected) {
    assertThat(
            loaded.data().samples().stream()
                .flatMap(sample -> sample.fish().stream())
                .mapToDouble(fish -> fish.haul().weight())
                .toArray())
        .containsExactly(expected, within(1e-9));
  }

  private static double index(Loaded loaded) {
    return loaded.frame().hauls().stream().mapToDouble(Tow::raised).sum();
  }

  private static String said(Loaded loaded) {
    return String.join(" ", Note.texts(loaded.findings()));
  }

  @Test
  void emptyUnknownAndUnmeasuredHaulsEachFollowTheirRule() throws IOException {
    Loaded loaded = load("", SURVEY, FISH, HAULS);
    // 100 x (10 / 2 + 0) / 2, and 40 x (1 / 4 + 3 / 1) / 2, for which one fish stands.
    assertFactors(loaded, 125, 125, 65);
    assertThat(index(loaded)).isCloseTo(315, within(1e-9));
    assertThat(Objects.requireNonNull(loaded.frame().factors()).texts("rule"))
        .containsExactly("subsampled", "empty", "unknown catch", "all sampled", "no lengths");
    assertThat(said(loaded))
        .contains("1 haul (5) has a catch and no lengths", "19.0%", "1 haul (3) has an unknown");
  }

  @Test
  void withoutAreasEveryStratumCountsEquallyAndTheFishAreTheCatch() throws IOException {
    Loaded loaded =
        load("weight: kg", "hauls: {file: hauls.csv, stratum: stratum, effort: km2}", FISH, HAULS);
    assertThat(index(loaded)).isCloseTo((4 / 2.0 / 3 + 5 / 4.0 / 2) / 2, within(1e-12));
  }

  @Test
  void aCatchInWeightIsDividedByTheSamplesWeight() throws IOException {
    Loaded loaded =
        load(
            "bodyWeight: kg",
            "hauls: {file: hauls.csv, weight: t, scale: 1000}",
            FISH,
            "haul,t\n1,0.02\n4,0.01\n5,0.015\n");
    // Ten fish and two; the third haul is half as much again, and there are three hauls.
    assertFactors(loaded, 5 * 1.5 / 3, 5 * 1.5 / 3, 2 * 1.5 / 3);
    assertThat(index(loaded)).isCloseTo(18 / 3.0, within(1e-9));
  }

  @Test
  void eachSizeCategoryHasItsOwnFactor() throws IOException {
    Loaded loaded =
        load(
            "",
            "hauls: {file: hauls.csv, numbers: n, category: size}",
            "haul,size,length,age\n1,s,10,1\n1,s,11,1\n1,l,60,5\n",
            "haul,size,n\n1,s,200\n1,l,1\n2,,0\n");
    assertFactors(loaded, 50, 50, 0.5);
  }

  @Test
  void aFilterOnSexKeepsThatSexsPartOfTheCatch() throws IOException {
    assertFactors(load("where: {sex: F}", SURVEY, FISH, HAULS), 125, 65);
  }

  @Test
  void areasAddUpAndYearsNeverDo() throws IOException {
    String keys = "hauls: {file: hauls.csv, stratum: box}";
    String fish = "haul,area,year,length,age\n1,n,2001,30,2\n3,s,2002,30,2\n";
    String hauls = "haul,area,year,box\n1,n,2001,a\n2,n,2001,b\n3,s,2002,%s\n";
    assertThat(load("by: area", keys, fish, hauls.formatted("c")).frame().groups())
        .containsExactly(new Group("n", "", 2 / 3.0, true), new Group("s", "", 1 / 3.0, true));
    assertThat(load("by: area", keys, fish, hauls.formatted("a")).frame().groups())
        .noneMatch(Group::additive);
    assertThat(load("year: year", keys, fish, hauls.formatted("a")).frame().groups())
        .map(Group::year)
        .containsExactly("2001", "2002");
  }

  @Test
  void aSeriesMayNumberEachYearsHaulsAfresh() throws IOException {
    String fish = "haul,year,length,age\n1,2001,30,2\n1,2002,30,2\n";
    String keys = "hauls: {file: hauls.csv, numbers: n}";
    String hauls = "year,haul,n\n2001,1,8\n2001,2,0\n2002,1,5\n2003,1,90\n";
    SeriesInput input = SeriesInput.of(analysis("", keys, fish, hauls), "year");
    assertThat(input.loadAll().checksums()).hasSize(3);
    assertThat(index(input.load("2001"))).isEqualTo(4);
    assertThat(index(input.load("2002"))).isEqualTo(5);
    assertThat(input.notes()).singleElement().asString().contains("2003");
    assertThat(index(input.loadJointly())).isEqualTo((4 + 5) / 2.0);
    assertThat(said(input.loadJointly())).doesNotContain("no lengths");
    Analysis undated = analysis("", keys, fish, "haul,n\n1,8\n");
    assertThatThrownBy(() -> SeriesInput.of(undated, "year")).hasMessageContaining("Add it");
  }

  @Test
  void slipsInTheTablesAreNamed() {
    String[][] slips = {
      {
        HAULS.replace("1,a,2,10\n", "").replace("4,b", "6,b"), "3 fish come from 2 hauls", ": 1, 4."
      },
      {HAULS + "1,a,2,10\n", "row 7", "already at row 2"},
      {HAULS.replace("4,b,4", "4,b,0"), "row 5", "not a possible effort"},
      {HAULS.replace("5,b,1,3", "5,b,1,-2"), "row 6", "not a catch"},
      {HAULS.replace("5,b", "5,B"), "row 6", "Spell it one way"},
      {HAULS.replace("5,b", "5,c"), "row 6", "\"c\" is not in"},
    };
    for (String[] slip : slips) {
      assertThatThrownBy(() -> load("", SURVEY, FISH, slip[0]))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("hauls.csv", slip[1], slip[2]);
    }
  }

  @Test
  void aFilterThatChoosesHaulsMustBeOnTheirTableToo() {
    String fish = "haul,ship,length,age\n" + "1,x,30,2\n4,y,30,2\n".repeat(15);
    assertThatThrownBy(() -> load("where: {ship: x}", "hauls: hauls.csv", fish, HAULS))
        .hasMessageContaining("would count as having caught none");
  }

  @Test
  void aStratumWithNoHaulIsAWarning() throws IOException {
    Loaded loaded = load("", SURVEY, FISH, HAULS.replace(",b,", ",a,"));
    assertThat(said(loaded)).contains("no haul in stratum b", "28.6% of the area");
  }

  @Test
  void landingsAreSummedByCellAndAnUnsampledCellIsPooled() throws IOException {
    String keys = "landings: {file: hauls.csv, weight: t, scale: 1000}";
    Loaded loaded = load("by: sex", keys, FISH, "sex,t\nF,2\nF,3\nM,1\nU,4\nX,0\n");
    List<Cell> cells = loaded.frame().landings();
    assertThat(cells).map(cell -> cell.landed().amount()).containsExactly(5000.0, 1000.0, 4000.0);
    assertThat(loaded.model().groups().pooled()).isTrue();
    assertThat(said(loaded)).contains("40.0% of the landings");
    assertThatThrownBy(() -> load("by: sex", keys, FISH, "sex,t\nF,2\n"))
        .hasMessageContaining("no row for sex M");
    assertThatThrownBy(() -> load("", keys, FISH, "gear,port,t\nnet,a,2\nnet,b,3\nnet,Total,5\n"))
        .hasMessageContaining("looks like a total");
  }

  @Test
  void theTablesAreRecordedAsStated() throws IOException {
    Analysis stated = analysis("", SURVEY, FISH, HAULS);
    assertThat(Analysis.parse(Document.of(stated.toMap(), "a", folder)).tables())
        .isEqualTo(stated.tables());
  }
}
