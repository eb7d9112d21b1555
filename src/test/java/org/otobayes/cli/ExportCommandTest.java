package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.assessment.SimulatedSurvey;
import org.otobayes.assessment.SimulatedSurvey.Ageing;
import org.otobayes.data.Fish;
import org.otobayes.data.ResultTable;
import org.otobayes.format.ResultsFolder;
import org.otobayes.math.Draws;
import org.otobayes.math.Streams;
import org.otobayes.testing.Run;

@SuppressWarnings("NullAway.Init") // JUnit fills the folder.
class ExportCommandTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  @TempDir static Path folder;

  /** Fits that are exported after their inputs are gone. */
  @BeforeAll
  static void fitAndDeleteTheInputs() throws IOException {
    StringBuilder csv = new StringBuilder("year,sex,haul,age,again,kg\n");
    int row = 0;
    for (Fish fish :
        new SimulatedSurvey(8, 1, false, 0, Ageing.READERS)
            .sample(Streams.of(1, 0))
            .get(0)
            .fish()) {
      List<Object> cells =
          List.of(
              2023 + row % 2,
              row++ % 4 < 2 ? "F" : "M",
              fish.haul().cluster(),
              fish.readings().get(0).age(),
              fish.readings().get(1).age(),
              fish.bodyWeight());
      csv.append(String.join(",", cells.stream().map(String::valueOf).toList())).append('\n');
    }
    Path fish = Files.writeString(folder.resolve("fish.csv"), csv);
    StringBuilder known = new StringBuilder("age,1,2,3,4,5,6,7,8\n");
    for (int a = 1; a <= 8; a++) {
      known.append(a);
      for (int r = 1; r <= 8; r++) {
        known.append(r == a ? ",0.93" : ",0.01");
      }
      known.append('\n');
    }
    Path matrix = Files.writeString(folder.resolve("matrix.csv"), known);
    String readers =
        "readers: [{column: age, error: %s}, {column: again, error: %<s, sd: {sameAs: age}}]\n";
    for (String family : List.of("interval", "normal")) {
      fit(family, readers.formatted(family) + "samples: [{file: fish.csv}]");
    }
    fit("matrix", "readers: [{column: age, file: matrix.csv}]\nsamples: [{file: fish.csv}]");
    fit(
        "ids",
        "readers: [{column: age, readerId: sex, sd: constant}, {column: again, sd: {sameAs: age}}]\nsamples: [{file: fish.csv}]");
    String caught =
        "readers: [{column: age}]\ncatch: {numbers: 1000}\nsamples: [{file: fish.csv, cluster: haul, bodyWeight: kg";
    fit("groups", caught + ", by: [year, sex]}]");
    Path yearly = Files.writeString(folder.resolve("yearly.yaml"), caught + "}]");
    Run series = Run.of("series", yearly, "--by", "year", "--out", folder.resolve("series"));
    assertThat(series.status()).as(series.err()).isZero();
    Run brief =
        Run.of("fit", fish, "--age", "age", "--draws", 20, "--out", folder.resolve("brief"));
    assertThat(brief.status()).isEqualTo(3);
    assertThat(Run.of("ml", fish, "--age", "age", "--out", folder.resolve("ml")).status()).isZero();
    Files.delete(fish);
    Files.delete(matrix);
  }

  private static void fit(String name, String analysis) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".yaml"), analysis);
    Run run = Run.of("fit", file, "--out", folder.resolve(name));
    assertThat(run.status()).as(run.out() + run.err()).isZero();
  }

  private static Run export(String fit, String flags) {
    return Run.of(
        Stream.concat(
                Stream.of("export", folder.resolve(fit)),
                Stream.of(("--format " + flags).split(" ", -1)))
            .toArray());
  }

  /** The lines of numbers, without comments or a title. */
  static List<double[]> numbers(String text) {
    List<double[]> rows = new ArrayList<>();
    for (String line : text.lines().map(line -> line.replaceFirst("#.*", "").strip()).toList()) {
      if (line.matches("[-\\d].*")) {
        rows.add(Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
      }
    }
    return rows;
  }

  private static List<double[]> exported(String fit, String flags) {
    Run run = export(fit, flags);
    assertThat(run.status()).as(run.err()).isZero();
    return numbers(run.out());
  }

  private static ResultTable saved(String fit, String file) {
    return ResultsFolder.readWithoutDraws(folder.resolve(fit)).table(file);
  }

  /** The mass of a normal between the edges of bin {@code b} of 1 to 8, the end bins being open. */
  private static double mass(int b, double lowerEdge, double mean, double sd) {
    return (b == 8 ? 1 : NORMAL.cumulativeProbability((lowerEdge + 1 - mean) / sd))
        - (b == 1 ? 0 : NORMAL.cumulativeProbability((lowerEdge - mean) / sd));
  }

  @Test
  void trueAgesGoWithNoError() {
    List<double[]> rows =
        exported("interval", "ss3 --year 2012 --fleet 2 --month 6.5 --max-age 10");
    assertThat(rows).map(row -> row.length).containsExactly(1, 8, 1, 11, 11, 7, 7, 1, 17, 17);
    assertThat(rows.get(3)).startsWith(0.5, 1.5).endsWith(10.5);
    assertThat(rows.get(4)).containsOnly(0.001);
    assertThat(rows.get(8)).startsWith(2012, 6.5, 2, 0, 0, 1, -1, -1);
    ResultTable composition = saved("interval", "composition.csv");
    assertThat(rows.get(8)[8]).isCloseTo(composition.numbers("effective_n")[0], within(0.01));
    assertThat(Arrays.copyOfRange(rows.get(8), 9, 17))
        .containsExactly(composition.numbers("mean"), within(1e-6));
    assertThat(rows.get(9)[0]).isEqualTo(-9999);
  }

  @Test
  void aDrawsDefinitionGivesBackAnIntervalReadersMatrix() {
    List<double[]> rows = exported("interval", "ss3 --year 2012 --ages read --draws 1");
    Draws draws = Objects.requireNonNull(ResultsFolder.read(folder.resolve("interval")).draws());
    int middle = draws.size() / 2;
    double[] read = new double[8];
    for (int a = 1; a <= 8; a++) {
      for (int b = 1; b <= 8; b++) {
        double own = mass(b, b - 0.5, a, draws.column("age.sd[" + a + "]")[middle]);
        assertThat(mass(b, b, rows.get(3)[a], rows.get(4)[a])).isCloseTo(own, within(1e-5));
        read[b - 1] += draws.column("p[" + a + "]")[middle] * own;
      }
    }
    assertThat(Arrays.copyOfRange(rows.get(7), 9, 17)).containsExactly(read, within(1e-5));
    assertThat(rows.get(7)[8]).isBetween(700.0, 960.0);
  }

  @Test
  void otherFamiliesAreMatchedAndTheDifferenceIsReported() {
    for (String family : List.of("normal", "matrix")) {
      Run run = export(family, "ss3 --year 2012 --reader age");
      List<double[]> rows = numbers(run.out());
      List<String> cells =
          export(family, "csv --table ageing-error").out().lines().skip(1).toList();
      double largest = 0;
      for (int i = 0; i < 64; i++) {
        double own = Double.parseDouble(cells.get(i).split(",", -1)[4]);
        double rebuilt = mass(i % 8 + 1, i % 8 + 1, rows.get(3)[i / 8 + 1], rows.get(4)[i / 8 + 1]);
        largest = Math.max(largest, Math.abs(own - rebuilt));
      }
      Matcher reported = Pattern.compile("error\\) is (\\d\\.\\d+)").matcher(run.out());
      assertThat(reported.find()).isTrue();
      assertThat(Double.parseDouble(reported.group(1))).isCloseTo(largest, within(1e-4));
      assertThat(largest).isLessThan(0.04);
    }
  }

  @Test
  void aReaderNamedByAnIdCanBeChosen() {
    Run run = export("ids", "ss3 --year 2012 --reader M");
    assertThat(run.out()).as(run.err()).contains("matrix of M ");
    assertThat(export("ids", "ss3 --year 2012 --ages read").out()).contains("matrix of again ");
  }

  @Test
  void groupsBecomeYearsSexesAndFleets() {
    List<double[]> rows = exported("groups", "ss3 --year 2024 --fleet M=2 --plus-group 5");
    double[] females = rows.get(8);
    double[] males = rows.get(9);
    assertThat(females).startsWith(2024, 7, 1, 1).endsWith(0, 0, 0, 0, 0).hasSize(19);
    assertThat(males).startsWith(2024, 7, 2, 2);
    assertThat(Arrays.stream(males, 14, 19).sum()).isCloseTo(1, within(1e-5));
    List<double[]> both = exported("groups", "ss3 --year 2024 --sex 0");
    double[] caught = exported("groups", "lowestoft --year 2024 --unit 1000").get(4);
    assertThat(Arrays.copyOfRange(both.get(7), 9, 17)).containsExactly(caught, within(1e-5));
  }

  @Test
  void lowestoftSumsGroupsAndHasARowForEachYear() {
    for (String fit : List.of("groups", "series")) {
      List<double[]> rows = exported(fit, "lowestoft --unit 10 --min-age 2");
      assertThat(rows.subList(0, 4))
          .containsExactly(
              new double[] {1, 2},
              new double[] {2023, 2024},
              new double[] {2, 8},
              new double[] {1});
      assertThat(rows.subList(4, rows.size()))
          .hasSize(2)
          .allSatisfy(row -> assertThat(Arrays.stream(row).sum()).isCloseTo(100, within(1e-3)));
    }
    List<double[]> weights = exported("series", "lowestoft --table weights --year 2024");
    assertThat(weights.get(0)).containsExactly(1, 3);
    assertThat(weights.get(4)[2]).isCloseTo(1.07, within(0.2));
    assertThat(exported("ml", "lowestoft --year 2024 --total 960").get(4)[0])
        .isCloseTo(960 * saved("ml", "composition.csv").numbers("ml")[0], within(1e-3));
  }

  @Test
  void eachDrawIsItsOwnFile() throws IOException {
    Path out = folder.resolve("inputs");
    assertThat(export("series", "lowestoft --draws 3 --out " + out).status()).isZero();
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("cn-0001.dat", "cn-0002.dat", "cn-0003.dat");
    Draws draws = Objects.requireNonNull(ResultsFolder.read(folder.resolve("series/2024")).draws());
    assertThat(numbers(Files.readString(out.resolve("cn-0002.dat"))).get(5)[0])
        .isCloseTo(draws.column("numbers[1]")[draws.size() / 2], within(1e-6));
    assertThat(export("series", "lowestoft --draws 2 --out " + out).err())
        .contains("earlier export");
    assertThat(export("series", "csv --draws 3").out().lines())
        .hasSize(1 + 3 * 2 * 8)
        .startsWith(
            "draw,year,composition,age,p,numbers,mean_weight,converged,sex,filter,lengths_only,warnings");
  }

  @Test
  void anUnconvergedFitIsRefusedOrMarked() {
    Run refused = export("brief", "ss3 --year 2012");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    Run marked = export("brief", "lowestoft --year 2012 --allow-unconverged");
    assertThat(marked.status()).isEqualTo(3);
    assertThat(marked.out()).contains("NOT CONVERGED");
  }

  @Test
  void badRequestsSayWhatToDo() {
    assertThat(export("interval", "ss3").err()).contains("--year 2024");
    assertThat(export("interval", "ss3 --year 2012 --ages true --reader age").err())
        .contains("twice");
    assertThat(export("interval", "lowestof").err()).contains("\"lowestoft\"");
    assertThat(export("interval", "ss3 --year 2012 --max-age 5").err()).contains("--plus-group");
    assertThat(export("series", "ss3 --year 2012").err()).contains("2023, 2024");
    assertThat(export("ml", "csv --draws 5").err()).contains("no draws");
    assertThat(export("interval", "csv --out " + folder.resolve("interval")).err())
        .contains("result files");
  }

  @Test
  void aRowForEachReadingExportsTheSameAsAColumnForEachReader() throws IOException {
    StringBuilder wide = new StringBuilder("ana,ben\n");
    StringBuilder tall = new StringBuilder("fish,reader,age\n");
    for (int i = 0; i < 40; i++) {
      int age = 1 + i % 4;
      int other = age + (i % 7 == 0 ? 1 : 0);
      wide.append(age + "," + other + "\n");
      tall.append(i + ",ana," + age + "\n" + i + ",ben," + other + "\n");
    }
    Files.writeString(folder.resolve("wide.csv"), wide);
    Files.writeString(folder.resolve("tall.csv"), tall);
    Path columns =
        Files.writeString(
            folder.resolve("wide.yaml"), "readers: [ana, ben]\nsamples: [{file: wide.csv}]");
    Path rows =
        Files.writeString(
            folder.resolve("tall.yaml"),
            "samples: [{file: tall.csv, readings: {fish: fish, reader: reader, age: age}}]");
    Run.of("ml", columns, "--out", folder.resolve("wide"));
    Run.of("ml", rows, "--out", folder.resolve("tall"));
    String flags = "ss3 --year 2024 --reader ana";
    assertThat(exported("tall", flags).get(4))
        .containsExactly(exported("wide", flags).get(4), within(1e-3));
  }

  @Test
  void binsBeyondAFitsAgesDrawAWarning() {
    assertThat(export("ml", "csv --plus-group 10").err()).contains("models ages up to 8");
    assertThat(export("ml", "csv").err()).isEmpty();
  }
}
