package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.SavedFits;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.format.ResultsFolder;
import org.otobayes.testing.Run;

/**
 * Three simulated years of two sexes, of which the second has no ages and the third larger fish.
 */
@SuppressWarnings("NullAway.Init") // JUnit fills the folder.
class GroupsCommandTest {
  private static final List<String> TABLES =
      List.of(
          "year-by-age.csv",
          "composition.csv",
          "curves.csv",
          "years.csv",
          "sex-ratio.csv",
          "sex-by-age.csv",
          "growth.csv");
  private static final int FISH = 400;

  /** The fish of each year, sex and age. */
  private static final double[][][] COUNTS = new double[3][2][3];

  @TempDir private static Path folder;
  private static Results joint;
  private static Run jointRun;

  @BeforeAll
  static void fitJointly() throws IOException {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("year,sex,length,age"));
    for (int year = 0; year < 3; year++) {
      for (int i = 0; i < FISH; i++) {
        int a = random.nextBoolean() ? year : random.nextInt(3);
        int sex = random.nextDouble() < 0.5 + 0.1 * a ? 0 : 1;
        COUNTS[year][sex][a]++;
        long length = Math.round(mean(year, sex, a) + 2 * random.nextGaussian());
        String code = length < 18 ? "" : sex == 0 ? "F" : "M";
        rows.add(
            (2020 + year) + "," + code + "," + length + "," + (year != 1 && i < 100 ? a + 1 : ""));
      }
    }
    Files.write(folder.resolve("fish.csv"), rows);
    jointRun = series("joint", "--joint");
    joint = ResultsFolder.read(folder.resolve("joint"));
  }

  private static double mean(int year, int sex, int a) {
    return (year == 2 ? 1.1 : 1) * (20 + a * (sex == 0 ? 20 : 14));
  }

  private static Run series(String out, Object... more) {
    List<Object> words = new ArrayList<>(List.of("series", folder.resolve("fish.csv")));
    words.addAll(List.of("--measure length --age age --sex sex --by year".split(" ")));
    words.addAll(
        List.of("--chains", 2, "--warmup", 150, "--draws", 200, "--out", folder.resolve(out)));
    words.addAll(List.of(more));
    Run run = Run.of(words.toArray());
    assertThat(run.status()).as(run.err()).isIn(0, 3);
    return run;
  }

  /** The posterior means in the rows that start with these cells. */
  private static double[] means(ResultTable table, String... keys) {
    double[] means = table.numbers("mean");
    return IntStream.range(0, means.length)
        .filter(
            row ->
                IntStream.range(0, keys.length)
                    .allMatch(
                        k ->
                            table
                                .texts(table.columns().get(k))
                                .get(row)
                                .matches(keys[k] + "(\\.0)?")))
        .mapToDouble(row -> means[row])
        .toArray();
  }

  @Test
  void eachYearHasItsOwnSexesAndAges() {
    for (int year = 0; year < 3; year++) {
      String label = String.valueOf(2020 + year);
      double females = Arrays.stream(COUNTS[year][0]).sum();
      assertThat(means(joint.table("composition.csv"), label, "F"))
          .containsExactly(
              Arrays.stream(COUNTS[year][0]).map(n -> n / females).toArray(), within(0.04));
      assertThat(means(joint.table("sex-by-age.csv"), label, "all", "M"))
          .containsExactly(
              Arrays.stream(COUNTS[year][1]).map(n -> n / FISH).toArray(), within(0.04));
      assertThat(means(joint.table("sex-ratio.csv"), label, "all", "all"))
          .containsExactly(new double[] {females / FISH}, within(0.04));
    }
    assertThat(jointRun.out()).contains("Share of females");
  }

  @Test
  void eachYearAndSexHasItsOwnGrowth() {
    for (int year : new int[] {0, 2}) {
      double females = mean(year, 0, 2);
      double males = mean(year, 1, 2);
      String label = String.valueOf(2020 + year);
      assertThat(means(joint.table("growth.csv"), label, "[FM]", "length.mean", "3"))
          .containsExactly(new double[] {females, males}, within(1.5));
      assertThat(means(joint.table("curves.csv"), label, "length.mean", "3"))
          .containsExactly(new double[] {(females + males) / 2}, within(1.5));
    }
    assertThat(means(joint.table("growth-effects.csv"), "length", "year", "2022", "3")[0])
        .isCloseTo(100 * (1.1 / (3.1 / 3) - 1), within(2.0));
  }

  @Test
  void bothKindsOfSeriesWriteTheSameTablesAndMarkTheYearWithNoAges() {
    series("in-turn");
    Results inTurn = ResultsFolder.read(folder.resolve("in-turn"));
    for (String file : TABLES) {
      assertThat(joint.table(file).columns()).as(file).isEqualTo(inTurn.table(file).columns());
      for (ResultTable table : List.of(joint.table(file), inTurn.table(file))) {
        assertThat(table.texts("lengths_only"))
            .as(file)
            .contains("true", "false")
            .isEqualTo(table.texts("year").stream().map(y -> "" + y.startsWith("2021")).toList());
      }
    }
    ResultTable whole =
        ResultsFolder.readWithoutDraws(folder.resolve("joint/joint")).table("composition.csv");
    assertThat(whole.texts("lengths_only"))
        .isEqualTo(
            whole.texts("composition").stream().map(c -> "" + c.startsWith("2021")).toList());
  }

  @Test
  void aJointSeriesResumesAndExportsAYearAtATime() {
    assertThat(series("joint", "--joint").out()).contains("up to date");
    assertThat(SavedFits.read(folder.resolve("joint"))).hasSize(3);
  }

  @Test
  void yearsFittedSideBySideAreThoseFittedInTurn() {
    Run two = series("two", "--no-carry", "--threads", 2, "--where", "year=2020,2022");
    series("one", "--no-carry", "--threads", 1, "--where", "year=2020,2022");
    assertThat(two.out()).containsSubsequence("2020: fitted", "2022: fitted");
    assertThat(folder.resolve("two/composition.csv"))
        .hasSameTextualContentAs(folder.resolve("one/composition.csv"));
  }

  @Test
  void aFitBySexCanBeSimulatedFrom() throws IOException {
    Run.of(
        "ml",
        folder.resolve("fish.csv"),
        "--measure",
        "length",
        "--age",
        "age",
        "--sex",
        "sex",
        "--where",
        "year=2020",
        "--out",
        folder.resolve("ml"));
    Path file =
        Files.writeString(
            folder.resolve("again.yaml"),
            "{population: {fit: ml}, samples: [{size: 4000, measure: [length], read: [age]}]}");
    Run run = Run.of("simulate", file, "--out", folder.resolve("again"));
    assertThat(run.status()).as(run.err()).isZero();
    ResultTable fish = ResultsFolder.read(folder.resolve("again")).table("fish.csv");
    List<String> sexes = fish.texts("sex");
    double[] ages = fish.numbers("age");
    double[] lengths = fish.numbers("length");
    assertThat(
            IntStream.range(0, ages.length)
                .filter(i -> ages[i] == 3 && sexes.get(i).equals("M"))
                .mapToDouble(i -> lengths[i])
                .average()
                .orElseThrow())
        .isCloseTo(mean(0, 1, 2), within(1.5));
  }
}
