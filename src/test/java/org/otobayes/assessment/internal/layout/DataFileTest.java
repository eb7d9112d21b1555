package org.otobayes.assessment.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.otobayes.assessment.internal.layout.Observation.Table;
import org.otobayes.error.InputException;

class DataFileTest {
  private final String text = Files.readString(Path.of("examples/assessment/data.ss"));

  DataFileTest() throws IOException {}

  private static String revised(String text, Observation... rows) {
    DataFile file = new DataFile("data.ss", text);
    return new Revision(file, file.dimensions(), new Definitions(file), List.of(rows), List.of())
        .text();
  }

  private static Observation ages(int year, double month, int fleet, int sex, int partition) {
    List<Double> rest = new ArrayList<>(List.of(1.0, -1.0, -1.0, 9.0));
    rest.addAll(Collections.nCopies(12, 1.0));
    return new Observation(Table.AGES, year, month, fleet, sex, partition, rest, "");
  }

  private String lineOf(String start) {
    return text.lines().filter(line -> line.startsWith(start)).findFirst().orElseThrow() + "\n";
  }

  @Test
  void withNothingToReplaceEveryByteStays() {
    for (String form :
        List.of(
            text,
            text.replace("\n", "\r\n"),
            "\uFEFF" + text.replace(" ", "\t"),
            text.strip(),
            text + "# again\n" + text)) {
      assertThat(revised(form)).isEqualTo(form);
    }
  }

  @Test
  void itReadsTheModelInTheLayoutsOfEarlierAndLaterReleases() {
    String settings =
        "-1 0.0001 0 0 0 0 0.1 # TRAWL\n-1 0.0001 0 0 0 0 0.1 # SHRIMP\n-1 0.0001 0 0 0 0 0.1 # SURVEY\n";
    String listed =
        text.replace("1 #_use_length", "2 #_use_length")
            .replaceFirst(settings, "-1 0 -1 1e-4 0 0 0 0 1\n-9999 0 0 0 0 0 0 0 0\n");
    String early =
        text.replace(" 0 0.1 #", " 0 #")
            .replace("1 1 0 0\n2 1 0 0\n3 0 0 1", "1 1 0\n2 1 0\n3 0 0");
    String weighed =
        text.replace("0 #_use_mean_body_size", "1\n30\n2022 7 1 0 2 1.5 0.2\n-9999 0 0 0 0 0 0");
    for (String form : List.of(text, listed, early, weighed)) {
      DataFile file = new DataFile("data.ss", form);
      assertThat(file.fleetNames()).containsExactly("TRAWL", "SHRIMP", "SURVEY");
      assertThat(file.dimensions().ages()).hasToString("1 2 3 4 5 7");
      assertThat(file.dimensions().lengths()).hasToString("20 30 40 50 60 70 80 90");
      assertThat(file.observations(Table.AGES, 3))
          .map(Observation::year)
          .containsExactly(2022, 2023);
    }
  }

  @Test
  void onlyTheRowsOfTheSameFishGiveWay() {
    Observation row = ages(2023, 5, 3, 3, 0);
    String twoLines = lineOf(" 2023 5 3 3 0 1 -1") + lineOf("                           11");
    assertThat(revised(text, row)).isEqualTo(text.replace(twoLines, row.line() + "\n"));
    assertThat(revised(text.replace("\n", "\r\n"), row))
        .isEqualTo(revised(text, row).replace("\n", "\r\n"));
    String retained = lineOf(" 2023 7 1 3 2 2");
    Observation discards = ages(2023, 7, 1, 3, 1);
    assertThat(revised(text, discards))
        .isEqualTo(text.replace(retained, retained + discards.line() + "\n"));
    String seasonal = text.replace("1 #_Nseas\n 12", "2\n6 6");
    assertThat(revised(seasonal, ages(2023, 2, 1, 3, 2))).contains(retained);
    assertThat(revised(seasonal, ages(2023, 11, 1, 3, 2))).doesNotContain(retained);
    String females = revised(text, ages(2024, 5, 3, 1, 0));
    assertThat(revised(females, ages(2024, 5, 3, 2, 0))).contains("2024 5 3 1 0", "2024 5 3 2 0");
  }

  @Test
  void rowsThatOnlyPartlyOverlapAreRefusedWithTheirLine() {
    assertThatThrownBy(() -> revised(text, ages(2022, 5, 3, 1, 0)))
        .hasMessageContainingAll("line 72", "both sexes");
    assertThatThrownBy(() -> revised(text, ages(2022, 7, 1, 3, 0)))
        .hasMessageContainingAll("line 70", "--partition 2");
    String pooled = text.replace(" 7 1 3 2 2 ", " -7 1 3 2 2 ");
    assertThatThrownBy(() -> revised(pooled, ages(2023, 7, 1, 3, 2)))
        .hasMessageContainingAll("line 71", "super-period");
  }

  @Test
  void everyYearOfASuperPeriodIsRefusedThoughItsFleetIsNegative() {
    String pooled =
        text.replace(" 2022 7 1 3 2 2 ", " 2022 -7 1 3 2 2 ")
            .replace(" 2023 7 1 3 2 2 ", " 2023 -7 -1 3 2 2 ");
    assertThatThrownBy(() -> revised(pooled, ages(2023, 7, 1, 3, 2)))
        .hasMessageContainingAll("line 71", "super-period");
    assertThat(revised(pooled, ages(2024, 7, 1, 3, 2)))
        .containsSubsequence("2022 -7 1", "2023 -7 -1", "2024 7 1 3 2");
  }

  private static Observation index(int year, double month) {
    return new Observation(Table.INDEX, year, month, 3, 0, 0, List.of(9.0, 0.5), "");
  }

  @Test
  void anIndexNeverJoinsOneOfTheSameTimeWithANegativeFleet() {
    String shown = text.replace("2023 5 3 4300", "2023 5 -3 4300");
    assertThatThrownBy(() -> revised(shown, index(2023, 5)))
        .hasMessageContainingAll("line 33", "two indices");
    assertThat(revised(shown.replace("2023 5 -3 4300", "-2023 5 -3 4300"), index(2023, 5)))
        .contains("-2023 5 -3 4300", "2023 5 3 9 0.5");
  }

  @Test
  void theMonthsOfAFleetSampledTwiceInASeasonAreKeptApart() {
    String twice = text.replace("2023 5 3 4300", "2022 10 3 77 0.25\n2023 5 3 4300");
    assertThat(revised(twice, index(2022, 10)))
        .isEqualTo(twice.replace("2022 10 3 77 0.25", "2022 10 3 9 0.5"));
    assertThat(revised(twice, index(2023, 10))).contains("2023 5 3 4300", "2023 10 3 9");
    assertThatThrownBy(() -> revised(twice, index(2022, 7))).hasMessageContaining("--month");
    assertThat(revised(text, index(2022, 7))).doesNotContain("2022 5 3 5100");
  }

  @Test
  void actualLengthsNameOnlyWholeEdgesAboveZero() {
    BinEdges data = new BinEdges(20, 30, 40);
    Dimensions fromZero = model(BinEdges.every(0, 60, 10), 3);
    assertThat(fromZero.lengthRange(data, 0, false, false)).containsExactly(20, 20);
    assertThatThrownBy(() -> fromZero.lengthRange(data, 0, true, false))
        .hasMessageContaining("above 0");
    assertThatThrownBy(fromZero::allLengths).hasMessageContaining("above 0");
    assertThatThrownBy(
            () -> model(BinEdges.every(10, 60, 2.5), 3).lengthRange(data, 1, false, false))
        .hasMessageContaining("30 to 37.5");
    assertThat(model(BinEdges.every(0, 60, 2.5), 1).allLengths()).containsExactly(-1, -1);
  }

  @Test
  void valuesLostOrAddedAnywhereAreFound() {
    List<String> lines = text.lines().toList();
    Random random = new Random(18);
    int found = 0;
    for (int line = 0; line < lines.indexOf("0 #_N_environ_variables"); line++) {
      String values = lines.get(line).replaceFirst("#.*", "").strip();
      if (!values.isEmpty()) {
        List<String> damaged = new ArrayList<>(lines);
        damaged.set(
            line,
            random.nextBoolean() ? values + " 3 3" : values.replaceFirst("\\S+\\s*\\S*$", ""));
        Throwable refusal =
            catchThrowable(() -> new DataFile("data.ss", String.join("\n", damaged)));
        assertThat(refusal)
            .as("line %s: %s", line + 1, damaged.get(line))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("data.ss, line ");
        found++;
      }
    }
    assertThat(found).isGreaterThan(60);
    assertThatThrownBy(() -> revised(text.replace("30   0 7 10", "30   7 10")))
        .hasMessageContainingAll("line 71", "21 values", "has 20");
    assertThatThrownBy(() -> revised(text.substring(0, text.length() - 4)))
        .hasMessageContaining("closing 999");
    assertThatThrownBy(() -> revised(text.replace("#V3.30", "#V3.24Z")))
        .hasMessageContaining("before 3.30");
  }

  @Test
  void aLengthBinNamesAllOfItsPopulationBins() {
    BinEdges data = new BinEdges(20, 30, 40);
    BinEdges fine = BinEdges.every(10, 60, 5);
    assertThat(model(fine, 1).lengthRange(data, 1, false, false)).containsExactly(5, 6);
    assertThat(model(fine, 3).lengthRange(data, 1, false, false)).containsExactly(30, 35);
    assertThat(model(fine, 3).lengthRange(data, 0, true, false)).containsExactly(-1, 25);
    assertThat(model(fine, 1).lengthRange(data, 2, false, true)).containsExactly(7, -1);
    assertThat(model(data, 2).lengthRange(data, 1, false, false)).containsExactly(2, 2);
    assertThatThrownBy(() -> model(fine, 2).lengthRange(data, 1, false, false))
        .hasMessageContaining("only the first");
    assertThatThrownBy(() -> model(BinEdges.every(10, 60, 4), 1).lengthRange(data, 1, false, false))
        .hasMessageContaining("population");
  }

  private static Dimensions model(BinEdges population, int method) {
    return new Dimensions(10, 1, 1, null, null, population, method);
  }

  @Test
  void aLowestoftFileGainsYearsAndKeepsItsOthers() {
    TreeMap<Integer, double[]> rows =
        new TreeMap<>(Map.of(2001, new double[] {7, 8}, 2003, new double[] {5, 6}));
    assertThat(
            new LowestoftFile("cn", "Cod\n1 2\n2000\t2001\n1 2\n1\n 1  2\n3 4")
                .with("t", List.of("w"), rows))
        .isEqualTo(
            "Cod\n1 2\n2000\t2003\n1 2\n1\n 1  2\n7 8\nNA NA\n5 6\n# otobayes, 2001, 2003: t\n# otobayes, 2001, 2003: WARNING: w\n");
    String second = "Q3\n2000 2000\n1 1 0.5 0.75\n1 2\n10 3 4\n";
    String surveys = "Cod\n102\nQ1\n2000 2001\n1 1 0 0.25\n1 2\n10 1 2\n10 -1 -1\n" + second;
    assertThat(new LowestoftFile("s", surveys, "q1").with("t", List.of(), rows))
        .isEqualTo(
            "Cod otobayes, 2001, 2003: t.\n102\nQ1\n2000 2003\n1 1 0 0.25\n1 2\n10 1 2\n1 7 8\n1 NA NA\n1 5 6\n"
                + second);
    assertThatThrownBy(() -> new LowestoftFile("s", surveys, "Q2")).hasMessageContaining("Q1, Q3");
    assertThatThrownBy(() -> new LowestoftFile("s", surveys)).hasMessageContaining("line 3");
  }
}
