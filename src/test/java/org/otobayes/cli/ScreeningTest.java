package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.data.Note;
import org.otobayes.data.Reading;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.testing.Run;
import org.otobayes.testing.Shared;

class ScreeningTest {
  private static final int LENGTH = 0;
  private static final int OTOLITH = 1;
  private static final int AGE = 2;

  @TempDir Path folder;

  /** Simulated fish of ages 1 to 8, every fourth aged: length, otolith weight and age. */
  private static List<String[]> stock(long seed, int size) {
    Random random = new Random(seed);
    List<String[]> rows = new ArrayList<>();
    while (rows.size() < size) {
      int age = 1 + (int) (-Math.log(random.nextDouble()) / 0.4);
      double length = 75 * -Math.expm1(-0.27 * (age + 0.2)) * (1 + 0.08 * random.nextGaussian());
      double otolith = 0.3 * length * Math.sqrt(age) * Math.exp(0.15 * random.nextGaussian());
      if (age <= 8) {
        rows.add(new String[] {text(length), text(otolith), rows.size() % 4 == 0 ? "" + age : ""});
      }
    }
    return rows;
  }

  private static String text(double value) {
    return String.format(Locale.ROOT, "%.6g", value);
  }

  private Path write(String name, List<String[]> rows) throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(Stream.of("len,oto,age"), rows.stream().map(row -> String.join(",", row)))
            .toList());
  }

  /** Every 23rd fish, from the first, has the change. */
  private Path spoiled(int column, int fish, DoubleUnaryOperator change) throws IOException {
    List<String[]> rows = stock(fish, 1000);
    for (int i = 0; i < fish; i++) {
      String[] row = rows.get(23 * i);
      row[column] =
          text(change.applyAsDouble(row[column].isEmpty() ? 0 : Double.parseDouble(row[column])));
    }
    return write("fish.csv", rows);
  }

  private static String rows(int fish) {
    return IntStream.range(0, fish)
        .mapToObj(i -> "" + (23 * i + 2))
        .collect(Collectors.joining(", ", fish == 1 ? "(row " : "(rows ", ")"));
  }

  private static Run run(String command, Path file, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of(command, file, "--measure", "len", "--measure", "oto", "--age", "age"),
                Stream.of(more))
            .toArray());
  }

  private static String flat(String text) {
    return text.replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @CsvSource({
    "0, len, 999, 1",
    "0, len, 999, 6",
    "0, len, 0, 25",
    "0, len, -1, 12",
    "0, len, 99.9, 20",
    "0, len, 500, 9",
    "0, len, 99, 11",
    "1, oto, 9999, 3",
    "1, oto, 0, 30",
    "2, age, 99, 1",
    "2, age, 88, 12",
    "2, age, 30, 12",
    "2, age, 0, 30",
    "2, age, 9, 30"
  })
  void aCodeIsNamedWithItsRowsAndARemedyThatWorks(int column, String name, String code, int fish)
      throws IOException {
    Path file = spoiled(column, fish, value -> Double.parseDouble(code));
    Run stopped = run("check", file);
    assertThat(stopped.status()).isEqualTo(2);
    assertThat(flat(stopped.err()))
        .contains(code + " " + rows(fish), "--missing " + name + "=" + code, "--real " + name);
    assertThat(run("check", file, "--missing", name + "=" + code).out()).contains("ready to fit");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 10, 1, 10 times too large",
    "0, 10, 3, millimetres among centimetres",
    "0, 10, 40, Divide them by 10,",
    "0, 0.1, 40, Multiply them by 10,",
    "0, 0.01, 20, metres",
    "1, 10, 30, Divide them by 10,",
    "1, 0.001, 30, grams among milligrams"
  })
  void otherUnitsAreNamedWithTheirRows(int column, double factor, int fish, String words)
      throws IOException {
    Run stopped = run("check", spoiled(column, fish, value -> factor * value));
    assertThat(stopped.status()).isEqualTo(2);
    assertThat(flat(stopped.err())).contains(rows(fish), words);
  }

  @Test
  void twoFilesInDifferentUnitsAreFound() throws IOException {
    List<String[]> lengths = stock(2, 2000);
    lengths.replaceAll(row -> new String[] {text(10 * Double.parseDouble(row[LENGTH])), "", ""});
    write("aged.csv", stock(1, 400));
    write("lengths.csv", lengths);
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            "{measurements: [len], readers: [age], samples: [aged.csv, lengths.csv]}");
    assertThatThrownBy(() -> Analysis.read(file).load())
        .hasMessageContainingAll("aged.csv", "rows 2 to 401", "millimetres");
  }

  @ParameterizedTest
  @CsvSource({"fit", "ml", "estimate", "priors", "init"})
  void everyCommandStopsBeforeItFits(String command) throws IOException {
    Path file = spoiled(AGE, 12, age -> 99);
    Path out = folder.resolve("out.yaml");
    Run run = command.equals("priors") ? run(command, file) : run(command, file, "--out", out);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--missing age=99");
    assertThat(out).doesNotExist();
  }

  @Test
  void aLesserFindIsPrintedAndSavedAndCanBeDeclaredReal() throws IOException {
    List<String[]> rows = stock(1, 600);
    rows.set(8, new String[] {"62", "", "1"});
    Path file = write("fish.csv", rows);
    String found = "row 10 has 62 where about";
    assertThat(flat(run("check", file).out())).contains("Warning: ", found);
    Path out = folder.resolve("out");
    assertThat(flat(run("estimate", file, "--method", "alk", "--out", out).out())).contains(found);
    assertThat(ResultsFolder.read(out).sentences("warnings"))
        .anyMatch(text -> text.contains(found));
    assertThat(flat(run("ml", file, "--out", out).out())).contains(found);
    assertThat(ResultsFolder.read(out).sentences("warnings"))
        .anyMatch(text -> text.contains(found));
    assertThat(flat(run("check", file, "--real", "LEN").out()))
        .contains("taken as real", "ready to fit");
    assertThat(run("check", file, "--real", "lenn").err()).contains("no column \"lenn\"");
  }

  @Test
  void backCalculationIsScreenedToo() throws IOException {
    List<String> lines = new ArrayList<>(List.of("len,rad,age,a1,a2"));
    for (int i = 0; i < 40; i++) {
      double length = 100 + 70 * (i % 2) + i / 2;
      lines.add(
          (i == 5 ? 9999 : length)
              + ","
              + length / 50
              + ","
              + (1 + i % 2)
              + ",1.5,"
              + (i % 2 == 0 ? "" : "3"));
    }
    Run run =
        Run.of(
            "backcalc",
            Files.write(folder.resolve("radii.csv"), lines),
            "--length",
            "len",
            "--radius",
            "rad",
            "--age",
            "age",
            "--annuli",
            "a1,a2",
            "--out",
            folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("9999 (row 7)", "--missing len=9999");
  }

  @Test
  void aMarkForOneColumnLeavesTheOthersAlone() throws IOException {
    List<String[]> rows = stock(1, 200);
    rows.set(0, new String[] {"60", "", "60"});
    Path file = write("fish.csv", rows);
    assertThat(run("check", file, "--missing", "age=60").out()).contains("200 fish, 49 aged");
    assertThat(flat(run("check", file, "--missing", "60").out()))
        .contains("199 fish", "1 of len, 1 of age");
  }

  @Test
  void aSignedMeasurementAndSmallYoungFishAreNoSlips() throws IOException {
    List<String[]> rows = stock(3, 800);
    rows.forEach(row -> row[OTOLITH] = text(Math.log(Double.parseDouble(row[OTOLITH])) - 2.2));
    Random random = new Random(3);
    IntStream.range(0, 200)
        .forEach(i -> rows.add(new String[] {text(4.5 + 0.4 * random.nextGaussian()), "", ""}));
    assertThat(load(write("fish.csv", rows)).findings()).isEmpty();
  }

  private static Loaded load(Path file) {
    return AnalysisRequest.of(file).measure("len").measure("oto").age("age").load();
  }

  @Test
  void plusSignsOnYoungAgesAreQueriedAndOnOldOnesAreNot() throws IOException {
    List<String[]> rows = stock(1, 400);
    IntStream.range(0, 50).forEach(i -> rows.get(8 * i)[AGE] += "+");
    Path marked = write("marked.csv", rows);
    assertThat(flat(run("check", marked).err())).contains("50 of 100 ages", "--plus-sign edge");
    assertThat(run("check", marked, "--plus-sign", "older").status()).isZero();
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            "{measurements: [len, oto], readers: [age], samples: [{file: marked.csv, plusSign: edge}]}");
    assertThat(Analysis.read(file).load().dataChecksum())
        .isEqualTo(load(write("plain.csv", stock(1, 400))).dataChecksum());

    List<String[]> grouped = stock(1, 400);
    grouped.subList(0, 200).forEach(row -> row[AGE] = row[AGE].replaceAll("[5-8]", "5+"));
    Loaded twoYears = load(write("grouped.csv", grouped));
    assertThat(twoYears.findings()).isEmpty();
    assertThat(twoYears.data().samples().get(0).fish())
        .anyMatch(fish -> fish.readings().contains(new Reading(0, 5, true)));
  }

  /** Ten fish of each 3 cm class of a random sample, and the others. */
  private static List<List<String[]>> parted(List<String[]> fish) {
    int[] taken = new int[40];
    List<List<String[]>> parts = List.of(new ArrayList<>(), new ArrayList<>());
    for (String[] row : fish) {
      boolean aged = taken[(int) (Double.parseDouble(row[LENGTH]) / 3)]++ < 10;
      parts.get(aged ? 0 : 1).add(new String[] {row[LENGTH], "", aged ? row[AGE] : ""});
    }
    return parts;
  }

  private boolean looksSplit(List<String[]> aged, List<String[]> lengths) throws IOException {
    write("aged.csv", aged);
    write("lengths.csv", lengths.stream().map(row -> new String[] {row[LENGTH], "", ""}).toList());
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            "{measurements: [len], readers: [age], samples: [{file: aged.csv, design:"
                + " length-stratified}, lengths.csv]}");
    List<Note> found = Analysis.read(file).load().findings();
    assertThat(found).singleElement().matches(note -> note.kind() == Note.Kind.DESIGN);
    return found.get(0).isWarning();
  }

  @Test
  void aSampleSplitInTwoIsToldFromAgedFishCollectedApart() throws IOException {
    int split = 0;
    int apart = 0;
    for (int seed = 0; seed < 20; seed++) {
      List<List<String[]>> parts = parted(stock(seed, 500));
      split += looksSplit(parts.get(0), parts.get(1)) ? 1 : 0;
      apart += looksSplit(parted(stock(seed + 100, 2000)).get(0), stock(seed, 500)) ? 1 : 0;
    }
    assertThat(split).as("of 20; the others get a note").isGreaterThan(5);
    assertThat(apart).isLessThanOrEqualTo(1);
  }

  /** The last cell is part of what is said of a file's real oddity, if it has one. */
  @ParameterizedTest
  @CsvSource({
    "snapper.csv, length, age, , ",
    "capoeta.csv, length weight otolith_length otolith_width otolith_mg, age_all age, , ",
    "pacific-cod.csv, length, read_age test_age, , ",
    "pacific-cod.csv, length weight, read_age, , row 7453 has 202; 4 fish have 0",
    "pollock-readings.csv, , reader1 reader2 reader3 reader4 reader5 reader6 reader7, , ",
    "striped-bass-readings.csv, , reader1 reader2, , ",
    "shad-known-age.csv, , trueAge agerA1 agerA2 agerB1 agerB2 agerC1 agerC2, , ",
    "smallmouth-radii.csv, lencap radcap, agecap, , ",
    "walleye-increments.csv, lencap radcap, agecap, , 6 fish have",
    "stocks/drum.csv, length, age, , ",
    "stocks/herring.csv, length, age, kg, ",
    "stocks/norwegian-cod.csv, length, age, kg, 104 fish have; fish have 0.31",
    "stocks/perch.csv, length, age, weight, ",
    "stocks/striped-bass.csv, length, age, , ",
    "stocks/unicornfish.csv, length otolith_mg, age, , ",
    "stocks/unicornfish.csv, otolith_mg, age, , ",
    "stocks/whitefish.csv, length, age, , ",
    "surveys/haddock-2005.csv, length, age, , ",
    "surveys/lingcod-fish.csv, length, age, kg, row 1309; 6 fish have 0.01",
    "simulated/aged.csv, length otolith_mg, read1 read2, , ",
    "simulated/weighed.csv, length otolith_mg, , , ",
    "ageingerror/Sable.dat, , , , ",
    "ageingerror/BG2022.dat, , , , ",
    "ageingerror/WHS2.dat, , , , ",
    "ageingerror/Pollock.dat, , , , "
  })
  void realFilesRaiseNoAlarmButForTheirRealOddities(
      String file, String measures, String ages, String bodyWeight, String oddity) {
    AnalysisRequest request = AnalysisRequest.of(Shared.path("data/" + file));
    words(measures).forEach(request::measure);
    words(ages).forEach(request::age);
    words(bodyWeight).forEach(column -> request.column(Role.BODY_WEIGHT, column));
    if (file.endsWith(".dat")) {
      request.specs(Shared.path("data/" + file.replace(".dat", ".spc")));
    }
    List<String> said = Note.texts(request.load().findings());
    List<String> expected = oddity == null ? List.of() : List.of(oddity.split("; ", -1));
    assertThat(said).hasSameSizeAs(expected);
    IntStream.range(0, said.size()).forEach(i -> assertThat(said.get(i)).contains(expected.get(i)));
  }

  private static List<String> words(String text) {
    return text == null ? List.of() : List.of(text.split(" ", -1));
  }
}
