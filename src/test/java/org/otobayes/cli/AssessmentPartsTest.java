package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otobayes.cli.ExportCommandTest.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.Note.Kind;
import org.otobayes.format.ResultsFolder;
import org.otobayes.testing.Run;

/**
 * Exports of a part of some simulated fish, or into a file that is unlike them. Those of February
 * are mostly young females, and those of August older males.
 */
@SuppressWarnings("NullAway.Init") // JUnit fills the folder.
class AssessmentPartsTest {
  private static final Path DATA = Path.of("examples/assessment/data.ss");
  private static final String CONDITIONAL = "ss3 --conditional --length-bins 20:60:10";

  @TempDir static Path folder;

  @BeforeAll
  static void fit() throws IOException {
    Random random = new Random(18);
    StringBuilder fish = new StringBuilder("year,quarter,month,haul,sex,length,age\n");
    StringBuilder hauls = new StringBuilder("haul,caught\n");
    for (int haul = 0; haul < 24; haul++) {
      boolean early = haul % 2 == 0;
      hauls.append(haul + ",20\n");
      for (int i = 0; i < 10; i++) {
        int age = 1 + random.nextInt(early ? 2 : 4);
        fish.append(
            "2023,%s,%s,%s,%s,%s\n"
                .formatted(
                    early ? "1,2" : "3,8",
                    haul,
                    i < (early ? 8 : 3) ? "F" : "M",
                    Math.round(12 + 13 * age + 3 * random.nextGaussian()),
                    age));
      }
    }
    Files.writeString(folder.resolve("fish.csv"), fish);
    Files.writeString(folder.resolve("hauls.csv"), hauls);
    fit("months", "where: {year: 2023}, by: month, sex: sex}]\ncatch: {numbers: 1000}");
    fit("winter", "where: {year: 2023, quarter: 1}}]");
    fit(
        "survey",
        "where: {year: 2023}, cluster: haul}]\nhauls: {file: hauls.csv, numbers: caught}");
  }

  private static void fit(String name, String rest) throws IOException {
    String model = "measurements: [{column: length, mean: linear, sd: constant}]\nreaders: [age]\n";
    Run run =
        Run.of(
            "ml",
            file(name + ".yaml", model + "samples: [{file: fish.csv, " + rest),
            "--out",
            folder.resolve(name));
    assertThat(run.status()).as(run.out() + run.err()).isZero();
  }

  private static Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Run export(String fit, String flags, Object... more) {
    Run run =
        Run.of(
            Stream.of(
                    Stream.of("export", folder.resolve(fit), "--format"),
                    Stream.of(flags.split(" ", -1)),
                    Stream.of(more))
                .flatMap(words -> words)
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static List<double[]> rows(Run run) {
    return numbers(run.out()).stream().filter(row -> row[0] == 2023).toList();
  }

  private static String said(Run run) {
    return run.err().replaceAll("\\s+", " ");
  }

  @Test
  void aRowHasAMonthOrQuarterOnlyIfAllItsFishHave() throws IOException {
    assertThat(rows(export("months", "ss3 --sex 0")).get(0)).startsWith(2023, 7);
    assertThat(rows(export("months", "ss3 --sex 0 --composition 8")).get(0)).startsWith(2023, 8);
    assertThat(rows(export("winter", "ss3")).get(0)).startsWith(2023, 2.5);
    String seasonal = Files.readString(DATA).replace("1 #_Nseas\n 12", "4\n3 3 3 3");
    assertThat(export("winter", "ss3 --fleet 1", "--into", file("seasonal.ss", seasonal)).out())
        .contains(" 2023 7 1 3 2 2 ", "\n2023 2.5 1 0 2 ");
    Path january = file("january.ss", seasonal.replace(" 7 1 3 2 2 ", " 1 1 3 2 2 "));
    assertThat(export("winter", "ss3 --fleet 1", "--into", january).out())
        .contains("\n2023 1 1 0 2 ");
  }

  @Test
  void oneSexHasItsOwnFishWhateverItsCode() {
    double[] joint = rows(export("months", CONDITIONAL)).get(0);
    double females = Arrays.stream(joint, 6, 11).sum();
    double[] expected = Arrays.stream(joint, 6, 11).map(p -> p / females).toArray();
    for (String code : List.of("0", "1")) {
      List<double[]> rows = rows(export("months", CONDITIONAL + " --composition F --sex " + code));
      assertThat(Arrays.copyOfRange(rows.get(0), 6, 11)).containsExactly(expected, within(1e-6));
      assertThat(rows.stream().skip(1).mapToDouble(row -> row[8]).sum()).isEqualTo(12 * (8 + 3));
    }
    assertThat(said(export("months", "ss3 --composition F --sexes 1")))
        .contains("all of sex F", "the whole population");
  }

  @Test
  void whatTheFilesRowsHadAndTheNewOnesLackIsSaid() {
    assertThat(said(export("survey", "ss3")))
        .contains("Note: The fit takes the read ages as exact");
    for (String flags : List.of("ss3 --fleet 1", "ss3 --fleet 1 --conditional")) {
      Run run = export("survey", flags, "--into", DATA);
      assertThat(run.out()).containsPattern("WARNING: .* as exact, .* error of definition 2\\.");
      assertThat(said(run)).contains("were by sex");
    }
  }

  @Test
  void lengthRangesAreOnesThatStockSynthesisFinds() throws IOException {
    Run fromZero = export("survey", "ss3 --conditional --length-bins 0:60:30");
    assertThat(fromZero.out()).contains("\n2 #_Lbin_method");
    assertThat(rows(fromZero).get(1)).startsWith(2023, 7, 1, 0, 0, 1, 1, 1);
    String byDataBin =
        Files.readString(DATA)
            .replace("1 #_Lbin", "2 #_Lbin")
            .replace("5 #_width\n5 #_first", "10\n10");
    String flags = "ss3 --fleet 1 --conditional";
    assertThat(
            export("survey", flags + " --length-unit 1.5", "--into", file("two.ss", byDataBin))
                .out())
        .contains("WARNING: With Lbin_method 2");
    assertThat(
            export("survey", flags + " --length-unit 0.8", "--into", folder.resolve("two.ss"))
                .out())
        .doesNotContain("WARNING: With Lbin_method 2");
  }

  @Test
  void anErrorDefinitionThatReadsFishBeyondTheFitsAgesIsInDoubt() throws IOException {
    Path twice = file("twice.csv", "a,b,n\n1,1,30\n1,2,6\n2,1,6\n2,2,30\n2,3,6\n3,2,6\n3,3,30\n");
    Run.of(
        "ml",
        twice,
        "--age",
        "a",
        "--age",
        "b",
        "--count",
        "n",
        "--ages",
        "1:3",
        "--out",
        folder.resolve("twice"));
    String flags = "ss3 --year 2023 --ages read";
    assertThat(export("twice", flags).out()).doesNotContain("ruled out");
    assertThat(export("twice", flags + " --min-age 0").out())
        .contains("ruled out. Fit again with --ages 0:3.");
  }

  @Test
  void aDoubtOnTheDesignGoesWithTheLengths() {
    ResultsFolder.write(
        folder.resolve("split"),
        ResultsFolder.read(folder.resolve("survey")).withNote(Kind.DESIGN.warning("Split.")));
    assertThat(export("split", CONDITIONAL).out()).contains("WARNING: Split.");
  }

  @Test
  void olderFishStayOutOfASurveysLastAgeIfItsRowsGoOn() throws IOException {
    String survey = "Cod\n101\nSurvey\n2022 2022\n1 1 0 1\n1 2\n1 8 6";
    double[] all = numbers(export("survey", "lowestoft").out()).get(4);
    Run narrow = export("survey", "lowestoft", "--into", file("narrow.dat", survey));
    assertThat(numbers(narrow.out()).get(5))
        .containsExactly(new double[] {1, all[1], all[2] + all[3] + all[4]}, within(1e-5));
    assertThat(said(narrow)).contains("older fish at age 2", "maxAgePlusGroup");
    Run wide = export("survey", "lowestoft", "--into", file("wide.dat", survey + " -1"));
    assertThat(numbers(wide.out()).get(5))
        .containsExactly(new double[] {1, all[1], all[2], all[3] + all[4]}, within(1e-5));
    assertThat(said(wide)).doesNotContain("older fish at age", "maxAgePlusGroup");
  }
}
