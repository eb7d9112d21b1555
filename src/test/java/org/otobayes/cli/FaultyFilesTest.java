package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.SizeClass;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.testing.Run;
import org.otobayes.testing.Shared;

/** Simulated files with a known right answer, which once gave a quiet wrong one. */
class FaultyFilesTest {
  @TempDir Path folder;

  private static Path fault(String file) {
    return Shared.path("faults/" + file).toAbsolutePath();
  }

  private Run run(String command, Path file, Object... more) {
    Stream<Object> columns =
        file.toString().endsWith(".csv")
            ? Stream.of("--measure", "len", "--age", "age")
            : Stream.of();
    return Run.of(
        Stream.of(
                Stream.<Object>of(command, file, "--out", folder.resolve("out")),
                columns,
                Stream.of(more))
            .flatMap(part -> part)
            .toArray());
  }

  private Results ml(Path file, Object... more) {
    Run run = run("ml", file, more);
    assertThat(run.status()).as(run.err()).isZero();
    return ResultsFolder.read(folder.resolve("out"));
  }

  private static double at(Results results, String age) {
    ResultTable table = results.table("composition.csv");
    return table.numbers("ml")[table.texts("age").indexOf(age)];
  }

  private static List<String> said(Results results, Kind kind, boolean warning) {
    return Note.texts(
        results.notes().stream()
            .filter(n -> n.kind() == kind && n.isWarning() == warning)
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "length-codes/999.csv, 6 fish have 999 (rows 29, --missing len=999",
    "length-codes/zero.csv, 25 fish have 0 (rows 29, --missing len=0",
    "length-codes/mm.csv, 40 fish have values from 190 to 500 (rows 29, millimetres",
    "age-99/f.csv, 12 fish have 99 (rows 29, --missing age=99",
    "plus-signs/mixed.csv, 67 of 143 ages, --plus-sign edge"
  })
  void aRuinousFileIsStopped(String file, String found, String remedy) {
    Run run = run("fit", fault(file));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(found, remedy);
  }

  @Test
  void edgeGrowthLeavesTheAgesAsRead() {
    assertThat(at(ml(fault("plus-signs/mixed.csv"), "--plus-sign", "edge"), "8"))
        .isCloseTo(0.019, within(0.01));
  }

  @Test
  void aLastAgeReadAsAPlusGroupIsLabelledEverywhere() throws IOException {
    Path file = fault("plus-signs/plus-group.csv");
    Results results = ml(file, "--plus-group", 5);
    assertThat(results.table("composition.csv").texts("age"))
        .containsExactly("1", "2", "3", "4", "5+");
    assertThat(at(results, "5+"))
        .isCloseTo(0.164, within(2 * results.table("composition.csv").numbers("ml_se")[4]));
    results.tables().values().stream()
        .filter(table -> table.columns().contains("age"))
        .forEach(table -> assertThat(table.texts("age")).doesNotContain("5"));
    assertThat(Files.readString(folder.resolve("out/report.html"))).contains(">5+<");
    Path exported = folder.resolve("exported.csv");
    Run.of("export", folder.resolve("out"), "--format", "csv", "--out", exported);
    assertThat(Files.readString(exported)).contains(",all,5+,");
    assertThat(run("estimate", file, "--method", "alk").out()).contains("5+");
    assertThat(ResultsFolder.read(folder.resolve("out")).table("estimates.csv").texts("age"))
        .containsExactly("1", "2", "3", "4", "5+");
  }

  @Test
  void aSplitSampleIsQueriedAndItsRemedyWorks() throws IOException {
    assertThat(Analysis.read(fault("split-files/a.yaml")).load().findings())
        .singleElement()
        .matches(note -> note.kind() == Kind.DESIGN && note.isWarning());
    Path whole =
        analysis(
            "[len]",
            "'" + fault("split-files/aged.csv") + "'",
            "'" + fault("split-files/unaged.csv") + "'");
    assertThat(at(ml(whole), "1")).isCloseTo(0.358, within(0.01));
  }

  private Path analysis(String measurements, String... samples) throws IOException {
    return Files.writeString(
        folder.resolve("a.yaml"),
        "{measurements: %s, readers: [age], samples: [%s]}"
            .formatted(measurements, String.join(", ", samples)));
  }

  @Test
  void anOpenLastClassHoldsAllTheLongerFish() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            Files.readString(fault("open-last-class/plus.yaml"))
                    .replaceAll(
                        "file: ([\\w.-]+)",
                        "file: '" + fault("open-last-class").toString().replace('\\', '/') + "/$1'")
                + "catch: {numbers: 1000, lengthWeight: {a: 1.0e-5, b: 3}}\n");
    Results results = ml(file);
    assertThat(at(results, "6")).isCloseTo(0.041, within(0.01));
    assertThat(results.sentences("warnings")).isEmpty();
    assertThat(results.table("outliers.csv").rows()).isEmpty();
    assertThat(results.table("composition.csv").numbers("alk")[6]).isCloseTo(0.030, within(0.015));
    ResultTable sizes = results.table("catch-at-age.csv");
    double fitted =
        results.table("ml.csv")
            .numbers("estimate")[results.table("ml.csv").texts("variable").indexOf("len.mean[7]")];
    assertThat(sizes.numbers("ml")[sizes.texts("quantity").indexOf("mean_length") + 6])
        .isCloseTo(fitted, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "55+, 54, Infinity",
    "≥ 55, 54, Infinity",
    ">55, 56, Infinity",
    "54+, 54, Infinity",
    ">54, 54, Infinity",
    "<45, -Infinity, 44",
    "<=43, -Infinity, 44",
    "43-, -Infinity, 44",
    "<44, -Infinity, 44"
  })
  void anOpenClassEndsBetweenTheMidpoints(String cell, double lower, double upper)
      throws IOException {
    Files.writeString(
        folder.resolve("f.csv"), "len,age\n" + cell + ",\n45,1\n47,1\n49,2\n51,2\n53,2\n");
    assertThat(
            Analysis.read(analysis("[len]", "f.csv"))
                .load()
                .data()
                .samples()
                .get(0)
                .fish()
                .get(0)
                .classes())
        .containsValue(new SizeClass(lower, upper));
  }

  @Test
  void aPooledClassWrittenAsAPlainOneIsQueried() {
    assertThat(Note.texts(Analysis.read(fault("open-last-class/a.yaml")).load().findings()))
        .singleElement()
        .asString()
        .contains("287 fish", "write it as 55+");
  }

  @Test
  void eachSampleHasItsOwnClassWidth() throws IOException {
    Results found = ml(fault("class-widths/two.yaml"));
    double[] p = found.table("composition.csv").numbers("ml");
    assertThat(new double[] {p[0], p[8]}).containsExactly(new double[] {0.35, 0.35}, within(0.015));
    assertThat(found.sentences("warnings")).isEmpty();
    Analysis stated =
        Analysis.read(
            analysis(
                "[len]",
                "{file: '"
                    + fault("class-widths/dock.csv")
                    + "', composition: dock, classWidth: 2}",
                "{file: '"
                    + fault("class-widths/visual.csv")
                    + "', count: n, composition: visual, classWidth: {len: 5}}"));
    assertThat(stated.load().data().samples().stream().map(s -> s.fish().get(0).classes().get(0)))
        .containsExactly(new SizeClass(22, 24), new SizeClass(15, 20));
    assertThat(stated.toMap().toString()).contains("classWidth=2.0", "classWidth={len=5.0}");
  }

  @Test
  void longerFishMakeTheLastAgeAPlusGroup() {
    Path file = fault("beyond-the-aged/longer.csv");
    Results results = ml(file);
    assertThat(at(results, "5+")).isCloseTo(0.071 + 0.082, within(0.03));
    assertThat(said(results, Kind.BEYOND_THE_AGED, true))
        .singleElement()
        .asString()
        .contains("233 fish", "5+");
  }

  @Test
  void shorterFishGetAnAgeOfTheirOwnUnlessTheAgesAreStated() {
    Path file = fault("beyond-the-aged/smaller.csv");
    Results results = ml(file);
    assertThat(at(results, "0")).isCloseTo(0.138, within(0.01));
    assertThat(at(results, "1")).isCloseTo(0.294, within(0.01));
    assertThat(said(results, Kind.BEYOND_THE_AGED, true))
        .singleElement()
        .asString()
        .contains("165 fish");
    assertThat(said(ml(file, "--ages", "1:8"), Kind.BEYOND_THE_AGED, true))
        .singleElement()
        .asString()
        .contains("165 fish", "--ages 0:8");
  }

  @Test
  void sizesStayPositiveAtAgesWithNoFishOrTheRunWarns() throws IOException {
    Results results = ml(fault("negative-growth/a.yaml"));
    ResultTable ml = results.table("ml.csv");
    assertThat(ml.numbers("estimate")[ml.texts("variable").indexOf("len.mean[0]")]).isPositive();
    ResultTable sizes = results.table("catch-at-age.csv");
    assertThat(
            IntStream.range(0, sizes.numbers("ml").length)
                .filter(row -> sizes.texts("quantity").get(row).startsWith("mean_"))
                .mapToDouble(row -> sizes.numbers("ml")[row]))
        .hasSize(26)
        .allMatch(size -> size > 0);
    Path rigid =
        analysis("[{column: len, mean: curvilinear}]", "'" + fault("negative-growth/f.csv") + "'");
    assertThat(said(ml(rigid, "--ages", "0:12"), Kind.IMPOSSIBLE_SIZE, true)).hasSize(1);
  }
}
