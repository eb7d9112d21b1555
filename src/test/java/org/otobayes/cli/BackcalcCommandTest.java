package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Table;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.Tables;
import org.otobayes.testing.Run;
import org.otobayes.testing.Shared;

class BackcalcCommandTest {
  private static final String COLUMNS = "--length lencap --radius radcap --age agecap ";

  private final Path folder;
  private final Path out;

  BackcalcCommandTest(@TempDir Path folder) {
    this.folder = folder;
    this.out = folder.resolve("out");
  }

  private Run run(String options, Object... more) {
    List<Object> arguments = new ArrayList<>(List.of("backcalc", "--out", out));
    arguments.addAll(List.of(options.split(" ", -1)));
    arguments.addAll(List.of(more));
    return Run.of(arguments.toArray());
  }

  private Run smallmouth(String options) {
    return run(COLUMNS + "--annuli anu* " + options, Shared.path("data/smallmouth-radii.csv"));
  }

  private Run walleye(String options) {
    return run(COLUMNS + "--annuli inc* " + options, Shared.path("data/walleye-increments.csv"));
  }

  @Test
  void allTwentyMethodsAgreeWithR() throws IOException {
    Run run = smallmouth("--method all");
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out())
        .contains("The annuli are radii", "outside the fitted range")
        .doesNotContain("out of step");
    assertThat(Files.readString(out.resolve("mean-length.csv")))
        .startsWith("method,age,n,mean_length,");
    Results results = ResultsFolder.readWithoutDraws(out);
    ResultTable means = results.table("mean-length.csv");
    Table expected = Tables.read(Shared.path("expected/smallmouth-backcalculation.csv"));
    for (String column : expected.columns()) {
      double[] found = means.numbers(column);
      assertThat(found).hasSize(expected.rows());
      for (int row = 0; row < found.length; row++) {
        assertThat(found[row])
            .isCloseTo(expected.number(row, expected.require(column)), withinPercentage(0.1));
      }
    }
    double[] lower = means.numbers("q5");
    double[] upper = means.numbers("q95");
    double[] estimates = means.numbers("mean_length");
    for (int row = 0; row < estimates.length; row++) {
      assertThat(estimates[row]).isStrictlyBetween(lower[row], upper[row]);
    }
    assertThat(results.table("radius-length.csv").texts("model"))
        .containsExactly("cubic", "weibull", "log_log", "linear", "functional");
    assertThat(results.table("lengths.csv").rows()).hasSize(10 * (1904 + 445));
    // The first cell of the table by age at capture is the last-annulus mean of the same fish.
    assertThat(results.table("length-by-capture-age.csv").numbers("mean_length")[0])
        .isCloseTo(64.20785, within(1e-4));
  }

  @Test
  void walleyeIncrementsRunWithoutTheWeibull() {
    Run run = walleye("--method all --no-intervals");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("The annuli are increments", "1447 of 1543 fish", "Weibull");
    Results results = ResultsFolder.read(out);
    assertThat(results.facts().get("warnings").toString())
        .contains("did not converge", "methods 8, 10, 18, 20");
    assertThat(results.table("mean-length.csv").rows()).hasSize(16 * 6);
  }

  @Test
  void aRunWithNoUsableMethodKeepsEarlierResults() throws IOException {
    assertThat(walleye("--method 1 --no-intervals").status()).isZero();
    String before = Files.readString(out.resolve("mean-length.csv"));
    Run run = walleye("--method weibull");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("did not converge");
    assertThat(out.resolve("mean-length.csv")).hasContent(before);
  }

  @Test
  void tooFewDrawsFailTheVerdict() {
    Run run = smallmouth("--method fraser-lee --draws 20");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("--draws", "by age at capture");
    assertThat(ResultsFolder.readFacts(out).facts().get("verdict").toString())
        .contains("passed=false");
  }

  @Test
  void simulatedFishCanBeReadBack() throws IOException {
    assertThat(run("--simulate sigmoid --per-age 5 --no-intervals").status()).isZero();
    Results simulated = ResultsFolder.read(out);
    assertThat(simulated.table("scores.csv").rows()).hasSize(20);
    Path fish = Files.copy(out.resolve("simulated-fish.csv"), folder.resolve("fish.csv"));
    Run run = run("--length length --radius radius --age age --annuli anu* --no-intervals", fish);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(ResultsFolder.read(out).table("mean-length.csv").numbers("mean_length"))
        .containsExactly(simulated.table("mean-length.csv").numbers("mean_length"), within(0.01));
  }

  @Test
  void badUsageSaysWhatToDo() {
    assertThat(run("--method 3").err()).contains("name a FILE");
    assertThat(run("--length len fish.csv").err()).contains("--radius is missing");
    assertThat(run("--simulate linear --age age").err()).contains("--age goes with a FILE");
    assertThat(run("--simulate linear --per-age 0").status()).isEqualTo(2);
    assertThat(run("--simulate linear --draws 0").status()).isEqualTo(2);
    assertThat(smallmouth("--increments").err()).contains("read as increments", "exceeds");
    assertThat(out).doesNotExist();
  }

  @Test
  void aSlippedDecimalPointIsNamed() throws IOException {
    List<String> rows = new ArrayList<>(List.of("fish,agecap,lencap,radcap,anu1"));
    for (int i = 10; i < 40; i++) {
      rows.add("f" + i + ",1," + (i == 30 ? 3000 : 10 * i + i % 3) + "," + i + ",8");
    }
    Path fish = Files.write(folder.resolve("fish.csv"), rows);
    String options = COLUMNS + "--annuli anu* --method 3 --no-intervals";
    assertThat(run(options, fish).err()).contains("3000 (row 22)", "10 times too large");
    assertThat(run(options + " --real lencap", fish).out())
        .contains("out of step in fish f30 (row 22).");
  }

  private Run faulty(String name, String options) {
    return run(
        COLUMNS + "--method 3 --annuli " + options,
        Shared.path("faults/back-calculation/" + name + ".csv"));
  }

  private double[] meanLengths(String column) {
    return ResultsFolder.readWithoutDraws(out).table("mean-length.csv").numbers(column);
  }

  @Test
  void aFishReadTwiceCountsOnceInEitherLayout() {
    for (Run run : List.of(faulty("long-two", "rad --no-intervals"), faulty("wide-two", "rad*"))) {
      assertThat(run.out())
          .as(run.err())
          .contains("60 fish were read more than once")
          .doesNotContain("120");
    }
    assertThat(meanLengths("q5")[0]).isCloseTo(68.3, within(0.3));
    assertThat(meanLengths("q95")[0]).isCloseTo(71.9, within(0.3));
  }

  @Test
  void aWeakRelationIsWarnedOf() {
    assertThat(faulty("weak", "rad* --no-intervals").out())
        .contains("Radius hardly predicts length");
    assertThat(smallmouth("--no-intervals").out())
        .doesNotContain("Warning: Radius", "more than once");
    // Its r-squared is 0.59, and methods 1 and 3 give 97 and 215 mm at age 1.
    assertThat(walleye("--no-intervals").out())
        .contains("poor predictor")
        .doesNotContain("more than once");
  }

  @Test
  void aBadFishIsLeftOutOnRequest() {
    assertThat(faulty("aged-not-measured", "rad*").err()).contains("fish 998", "--drop-bad-fish");
    assertThat(faulty("aged-not-measured", "rad* --no-intervals --drop-bad-fish").out())
        .contains("998 (row");
    assertThat(meanLengths("mean_length"))
        .containsExactly(new double[] {70.1, 114.2, 146.5, 170.2, 184.5, 201.8}, within(0.05));
  }
}
