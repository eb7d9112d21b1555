package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otobayes.cli.ExportCommandTest.numbers;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.format.ResultsFolder;
import org.otobayes.math.Draws;
import org.otobayes.math.Statistics;
import org.otobayes.testing.Run;
import org.otobayes.testing.Shared;

/** Exports of a small simulated survey of two sexes, in whose middle year no fish was aged. */
@SuppressWarnings("NullAway.Init") // JUnit fills the folder.
class AssessmentFilesTest {
  private static final Path DATA = Path.of("examples/assessment/data.ss");
  private static final List<Caught> FISH = new ArrayList<>();

  @TempDir static Path folder;

  /** An age of 0 is not known. */
  private record Caught(int year, String sex, int length, int age, double raising) {}

  @BeforeAll
  static void fit() throws IOException {
    Random random = new Random(18);
    StringBuilder fish = new StringBuilder("year,fleet,haul,sex,length,age\n");
    StringBuilder hauls = new StringBuilder("year,haul,caught\n");
    for (int haul = 0; haul < 36; haul++) {
      int year = 2022 + haul / 12;
      int raising = 1 + random.nextInt(4);
      hauls.append(year + "," + haul + "," + 12 * raising + "\n");
      for (int i = 0; i < 12; i++) {
        boolean female = random.nextDouble() < 0.65;
        int age = 1 + Math.min(random.nextInt(4), random.nextInt(4));
        int length = (int) (10 + (female ? 14 : 13) * age + 2.5 * random.nextGaussian());
        Caught one =
            new Caught(year, female ? "F" : "M", length, year != 2023 && i < 8 ? age : 0, raising);
        FISH.add(one);
        fish.append(
            "%s,3,%s,%s,%s,%s\n"
                .formatted(year, haul, one.sex(), length, one.age() == 0 ? "" : age));
      }
    }
    Files.writeString(folder.resolve("fish.csv"), fish);
    Files.writeString(folder.resolve("hauls.csv"), hauls);
    String model =
        "measurements: [{column: length, mean: linear, sd: constant}]\nreaders: [age]\nsampler: {chains: 2, warmup: 200, draws: 700}\n";
    fit(
        "fit",
        "survey",
        model
            + "samples: [{file: fish.csv, cluster: haul, by: [year, sex]}]\nhauls: {file: hauls.csv, numbers: caught}");
    fit(
        "ml",
        "females",
        model + "samples: [{file: fish.csv, where: {sex: F, year: 2024, fleet: 3}}]");
    fit(
        "ml",
        "unaged",
        model + "ages: {min: 1, max: 4}\nsamples: [{file: fish.csv, where: {year: 2023}}]");
  }

  private static void fit(String command, String name, String analysis) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".yaml"), analysis);
    Run run = Run.of(command, file, "--out", folder.resolve(name));
    assertThat(run.status()).as(run.out() + run.err()).isZero();
  }

  private static Run export(String fit, String flags, Object... more) {
    return Run.of(
        Stream.of(
                Stream.of("export", folder.resolve(fit), "--format"),
                Stream.of(flags.split(" ", -1)),
                Stream.of(more))
            .flatMap(words -> words)
            .toArray());
  }

  private static List<double[]> rowsOf(int year, Run run) {
    assertThat(run.status()).as(run.err()).isZero();
    return run.out()
        .lines()
        .filter(line -> line.startsWith(year + " "))
        .map(line -> numbers(line).get(0))
        .toList();
  }

  private static String said(Run run) {
    return run.err().replaceAll("\\s+", " ");
  }

  private static double raised(Predicate<Caught> which) {
    return FISH.stream()
        .filter(fish -> fish.year() == 2024)
        .filter(which)
        .mapToDouble(Caught::raising)
        .sum();
  }

  private static double[] drawn(String variable) {
    Draws draws = Objects.requireNonNull(ResultsFolder.read(folder.resolve("survey")).draws());
    return draws.column(variable);
  }

  @Test
  void whatAFilterFixesIsPartOfTheResult() {
    assertThat(rowsOf(2024, export("females", "ss3")))
        .singleElement()
        .satisfies(row -> assertThat(row).startsWith(2024, 7, 3, 1));
    assertThat(export("females", "lowestoft").out()).contains("(sex=F; fleet=3)");
    assertThat(export("females", "csv").out()).contains(",F,\"sex=F; fleet=3\",");
    assertThat(export("females", "ss3 --sex 0 --year 2020").out())
        .contains("all of sex F", "the fish of 2024");
  }

  @Test
  void aYearWithNoAgedFishIsLeftOutUnlessAskedForAndThenMarked() {
    Run usual = export("survey", "ss3");
    assertThat(rowsOf(2023, usual)).isEmpty();
    assertThat(rowsOf(2022, usual)).hasSize(2);
    assertThat(usual.out()).contains("WARNING: No fish of 2023 was aged");
    assertThat(
            export("survey", "ss3 --with-lengths-only")
                .out()
                .lines()
                .filter(line -> line.endsWith("FROM LENGTHS ALONE")))
        .hasSize(2)
        .allMatch(line -> line.startsWith("2023 "));
    assertThat(export("survey", "csv").out()).doesNotContain("2023");
    assertThat(export("survey", "lowestoft").out().lines().skip(7)).startsWith("1 NA NA NA NA");
    assertThat(said(export("unaged", "ss3 --allow-unconverged")))
        .contains("no fish was aged", "--with-lengths-only");
  }

  @Test
  void aJointRowKeepsTheSexRatio() {
    double[] joint = rowsOf(2024, export("survey", "ss3 --sex 3")).get(0);
    assertThat(joint).startsWith(2024, 7, 1, 3).hasSize(9 + 8);
    assertThat(Arrays.stream(joint, 9, 17).sum()).isCloseTo(1, within(1e-6));
    assertThat(Arrays.stream(joint, 9, 13).sum())
        .isCloseTo(raised(fish -> fish.sex().equals("F")) / raised(fish -> true), within(0.01));
    assertThat(said(export("survey", "ss3 --sex 3"))).contains("uses those lengths twice");
    assertThat(said(export("females", "ss3 --sex 3"))).contains("one of males");
  }

  @Test
  void conditionalRowsCountTheAgedFishAndLengthsAreRaised() {
    Run run = export("survey", "ss3 --conditional --length-bins 20:60:10");
    List<double[]> rows = rowsOf(2024, run);
    assertThat(rows.get(0)).startsWith(2024, 7, 1, 3, 0).hasSize(6 + 10);
    assertThat(rows.get(0)[6 + 5 + 1])
        .isCloseTo(
            raised(fish -> fish.sex().equals("M") && fish.length() / 10 == 3)
                / raised(fish -> true),
            within(0.005));
    double fish = 0;
    for (double[] row : rows.subList(1, rows.size())) {
      double[] counts = new double[8];
      for (Caught one : FISH) {
        if (one.year() == 2024
            && one.age() > 0
            && one.sex().equals(row[3] == 1 ? "F" : "M")
            && one.length() >= row[6]
            && (row[7] < 0 || one.length() < row[7] + 10)) {
          counts[(row[3] == 1 ? 0 : 4) + one.age() - 1]++;
        }
      }
      assertThat(Arrays.copyOfRange(row, 9, 17)).isEqualTo(counts);
      assertThat(row[8]).isEqualTo(Arrays.stream(counts).sum());
      fish += row[8];
    }
    assertThat(fish).isEqualTo(12 * 8);
    assertThat(rowsOf(2023, run)).as("lengths are data in any year").hasSize(1);
    assertThat(said(export("survey", "ss3 --conditional --length-bins 200:600:20")))
        .contains("--length-unit");
  }

  @Test
  void aDataFileChangesOnlyInTheIntendedLinesAndOnlyOnce() throws IOException {
    byte[] bytes =
        Files.readString(DATA)
            .replace("made-up", "påhittad")
            .replace("\n", "\r\n")
            .getBytes(StandardCharsets.ISO_8859_1);
    Path original = Files.write(folder.resolve("data.ss"), bytes);
    Path once = folder.resolve("once.ss");
    Path twice = folder.resolve("twice.ss");
    assertThat(
            export(
                    "survey",
                    "ss3 --fleet 3 --conditional --year 2022",
                    "--into",
                    original,
                    "--out",
                    once)
                .status())
        .isZero();
    List<String> before = Files.readAllLines(original, StandardCharsets.ISO_8859_1);
    List<String> after = Files.readAllLines(once, StandardCharsets.ISO_8859_1);
    assertThat(
            before.stream()
                .filter(line -> !after.contains(line))
                .map(line -> line.strip().substring(0, 10)))
        .containsExactly("2022 5 3 3", "2 #_N_agee", "2022 5 3 3");
    assertThat(after.stream().filter(line -> !before.contains(line)))
        .contains("3 #_N_ageerror_definitions")
        .allMatch(
            line -> line.matches("2022 5 3 (3 0|[12] 0 3) .*|3 #_N_ageerror.*|.*# otobayes, .*"));
    assertThat(after.stream().filter(before::contains))
        .containsExactlyElementsOf(before.stream().filter(after::contains).toList());
    export("survey", "ss3 --fleet 3 --conditional --year 2022", "--into", once, "--out", twice);
    assertThat(twice).hasSameBinaryContentAs(once);
    assertThat(said(export("survey", "ss3 --fleet 3", "--into", original, "--out", folder)))
        .contains("never written over");
    assertThat(original).hasBinaryContent(bytes);
  }

  @Test
  void aDataFileGivesTheBinsTheSexesTheMonthAndThePartition() {
    Run run = export("survey", "ss3 --fleet 1", "--into", DATA);
    assertThat(rowsOf(2024, run))
        .last()
        .satisfies(row -> assertThat(row).startsWith(2024, 7, 1, 3, 2, 3).hasSize(9 + 12));
    assertThat(said(run)).contains("length compositions of 2022 in", "twice");
    assertThat(said(export("survey", "ss3", "--into", DATA))).contains("--fleet", "3 for SURVEY");
    assertThat(said(export("survey", "ss3 --fleet 1 --plus-group 4", "--into", DATA)))
        .contains("from 1 to 7");
  }

  @Test
  void theIndexAndItsErrorsAreThoseOfTheDraws() {
    double[] total = drawn("index_total[2024_total]");
    double[] row = rowsOf(2024, export("survey", "ss3 --table index --fleet 3 --unit 10")).get(0);
    assertThat(row)
        .containsExactly(
            new double[] {
              2024,
              7,
              3,
              Statistics.mean(total) / 10,
              Statistics.sd(Arrays.stream(total).map(Math::log).toArray())
            },
            within(1e-4));
    assertThat(row[3] * 10).isCloseTo(raised(fish -> true) / 12, withinPercentage(3));
    assertThat(said(export("survey", "ss3 --table index --fleet 1", "--into", DATA)))
        .contains("units 1");
    assertThat(said(export("survey", "ss3 --table index --fleet 3 --year 2024", "--into", DATA)))
        .contains("far outside");

    List<String> survey =
        export("survey", "lowestoft --timing 0:0.25 --name Q1 --min-age 2").out().lines().toList();
    assertThat(survey.subList(1, 6)).containsExactly("101", "Q1", "2022 2024", "1 1 0 0.25", "2 4");
    double[] second = drawn("index[2024_total,2]");
    assertThat(numbers(survey.get(8)).get(0)[1]).isCloseTo(Statistics.mean(second), within(1e-4));
    double variance = Statistics.variance(Arrays.stream(second).map(Math::log).toArray());
    assertThat(numbers(export("survey", "lowestoft --table index-weight").out()).get(5)[1])
        .isCloseTo(1 / variance, withinPercentage(0.01));
    assertThat(export("survey", "lowestoft --table index-cov").out())
        .contains("\"2023\" = matrix(NA_real_, 4, 4", ("" + variance).substring(0, 7));
    assertThat(said(export("survey", "lowestoft --year 2024")))
        .contains("fails on a file of one year");
  }

  @Test
  void everyFormatRepeatsTheWarningsThatBearOnIt() {
    ResultsFolder.write(
        folder.resolve("doubted"),
        ResultsFolder.read(folder.resolve("survey"))
            .withNote(Kind.FREQUENCY_MISFIT.warning("Misfit\n\"here\"."))
            .withNote(Kind.READINGS.warning("Odd readings."))
            .withNote(Kind.RAISING.warning("Few hauls.").about("2022_F")));
    for (String flags :
        List.of(
            "ss3",
            "r4ss",
            "lowestoft",
            "lowestoft --table numbers",
            "lowestoft --table index-cov")) {
      Run run = export("doubted", flags + " --year 2024");
      assertThat(run.out())
          .as(flags)
          .contains("Misfit ")
          .doesNotContain("Odd readings", "Few hauls", "\n\"here");
      assertThat(run.err()).as(flags).contains("Warning: Misfit");
    }
    assertThat(export("doubted", "csv").out()).contains("frequency-misfit raising");
    assertThat(export("doubted", "ss3 --conditional --length-bins 20:60:10").out())
        .contains("Odd readings", "Few hauls")
        .doesNotContain("Misfit");
  }

  @Test
  void theReportShowsTheRowsThatWouldBeExported() throws IOException {
    String row =
        export("females", "ss3")
            .out()
            .lines()
            .filter(line -> line.startsWith("2024 "))
            .findFirst()
            .orElseThrow();
    assertThat(Files.readString(folder.resolve("females/report.html")))
        .contains(row.substring(0, row.indexOf(" 0.") + 5));
  }

  @Test
  void agesWithNoFishHavePositiveLengthsAndWeightsAndAWarning() throws IOException {
    List<String> lines = Files.readAllLines(Shared.path("faults/negative-growth/f.csv"));
    Files.write(
        folder.resolve("old.csv"),
        IntStream.range(0, lines.size())
            .mapToObj(i -> lines.get(i) + (i == 0 ? ",sex" : i % 2 == 0 ? ",F" : ",M"))
            .toList());
    String analysis =
        Files.readString(Shared.path("faults/negative-growth/a.yaml"))
            .replace("f.csv", "old.csv, sex: sex");
    Path file = Files.writeString(folder.resolve("old.yaml"), analysis);
    Run.of(
        "fit",
        file,
        "--chains",
        1,
        "--warmup",
        100,
        "--draws",
        100,
        "--out",
        folder.resolve("old"));
    Draws draws = Objects.requireNonNull(ResultsFolder.read(folder.resolve("old")).draws());
    assertThat(
            draws.names().stream()
                .filter(name -> name.matches("(len.mean|mean_length|mean_weight)\\[.*")))
        .contains("len.mean[0]", "len.mean[F,0]", "mean_weight[M,0]")
        .allSatisfy(
            name ->
                assertThat(Arrays.stream(draws.column(name)).min().orElseThrow())
                    .as(name)
                    .isPositive());
    Run weights =
        export("old", "lowestoft --table weights --year 2020 --plus-group 14 --allow-unconverged");
    assertThat(Arrays.stream(numbers(weights.out()).get(4)))
        .hasSize(15)
        .allMatch(weight -> weight > 0);
    assertThat(weights.out()).contains("only placeholders", "no mean weight at age 13, 14");
  }

  @Test
  void areasOfOneFleetAreSummedAsTheFitSumsThem() throws IOException {
    for (String name : List.of("fish", "hauls")) {
      int haul = name.equals("fish") ? 2 : 1;
      Files.write(
          folder.resolve("area-" + name + ".csv"),
          Files.readAllLines(folder.resolve(name + ".csv")).stream()
              .map(
                  line ->
                      line
                          + (line.startsWith("year")
                              ? ",area"
                              : Integer.parseInt(line.split(",", -1)[haul]) % 3 == 0 ? ",n" : ",s"))
              .toList());
    }
    String analysis =
        """
        readers: [age]
        samples: [{file: area-fish.csv, cluster: haul, by: area, where: {year: 2024}}]
        sampler: {chains: 1, warmup: 100, draws: 100}
        hauls: {file: area-hauls.csv, numbers: caught%s}
        """;
    for (String name : List.of("areas", "overlapping")) {
      Path file = folder.resolve(name + ".yaml");
      Files.writeString(file, analysis.formatted(name.equals("areas") ? ", stratum: area" : ""));
      Run.of("fit", file, "--out", folder.resolve(name));
    }
    assertThat(said(export("overlapping", "ss3 --allow-unconverged")))
        .contains("same year, fleet and sex");
    assertThat(said(export("overlapping", "lowestoft --allow-unconverged")))
        .contains("do not add up");
    double[] row = numbers(export("areas", "ss3 --allow-unconverged").out()).get(7);
    ResultTable total =
        ResultsFolder.readWithoutDraws(folder.resolve("areas")).table("composition-total.csv");
    assertThat(Arrays.copyOfRange(row, 9, 13)).containsExactly(total.numbers("mean"), within(1e-5));
  }
}
