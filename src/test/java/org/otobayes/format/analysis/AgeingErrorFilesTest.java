package org.otobayes.format.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.error.InputException;
import org.otobayes.format.JsonOutput;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.prior.Prior;
import org.otobayes.prior.PriorRule;
import org.otobayes.testing.Shared;

class AgeingErrorFilesTest {
  static final String DATA =
      """
      Range_of_ages
      0 9

      Data_set_1
      2   # rows
      4   # readers
      1 8 3
      1 2 3 4
      5 3 3 4 -999
      2 0 1 -999 1
      Data_set_2
      1
      4
      0 9 3
      5 6 7 7
      4 9 9 8 9
      -999 -999 -999 -999 -999
      """;
  static final String SPECS =
      """
      # reader BiasOpt SigmaOpt
      1  0  4
      2  1  1
      3  2  3
      4 -3 -2
      5  0  6
      6 -5  8
      7  0  5
      # Spline specifications
      3
      0 4 9
      # Linear specifications
      2
      0 9
      Bias_Pars (low high init, on/off)
      0.5 2 1 1
      0 3 1 1
      -1 1 0.1 0
      5 15 9 1
      Sigma_Pars (low high init, on/off)
      0 1 0.1 1
      0 1 0.2 1
      -1 1 0.3 1
      0 1 0.4 1
      -2 1 0 1
      -2 1 1 0
      0 1 0.5 1
      0 1 0.6 1
      -3 3 0 1
      -3 3 0 1
      -3 3 0 1
      """;

  private Folder folder;

  @BeforeEach
  void open(@TempDir Path path) {
    folder = new Folder(path);
  }

  private Loaded load(String data, String specs) {
    return AnalysisRequest.of(folder.write("a.dat", data))
        .specs(folder.write("a.spc", specs))
        .load();
  }

  private static Loaded example(String name) {
    return AnalysisRequest.of(Shared.path("data/ageingerror/" + name + ".dat"))
        .specs(Shared.path("data/ageingerror/" + name + ".spc"))
        .load();
  }

  private static CurveSpec fromAgeOne(String form, boolean cv, Integer... knots) {
    return new CurveSpec(form, null, List.of(knots), cv, 1, 0);
  }

  @Test
  void translatesEveryOption() {
    ModelSpec model = load(DATA, SPECS).model();
    CurveSpec unbiased = CurveSpec.of("unbiased");
    assertThat(model.readers())
        .extracting(ReaderSpec::error, ReaderSpec::mean, ReaderSpec::sd)
        .containsExactly(
            tuple("exact", null, null),
            tuple(
                "interval",
                new CurveSpec("proportional", null, List.of(), false, null, 0.5),
                fromAgeOne("proportional", false)),
            tuple("interval", fromAgeOne("curvilinear", false), fromAgeOne("curvilinear", true)),
            tuple("interval", CurveSpec.sharedWith("reader3"), CurveSpec.sharedWith("reader2")),
            tuple("interval", unbiased, fromAgeOne("piecewise", false, 0, 9)),
            tuple("interval", unbiased, fromAgeOne("linear", true)),
            tuple("interval", unbiased, fromAgeOne("spline", false, 0, 4, 9)));
    assertThat(model.priors().rules())
        .extracting(PriorRule::pattern, PriorRule::start)
        .contains(
            tuple("reader2.mean.ratio", 1.0),
            tuple("reader3.mean.last", 9.0),
            tuple("reader3.sd.first", 0.2),
            tuple("reader3.sd.shape", 0.3),
            tuple("reader3.sd.last", 0.4),
            tuple("reader6.sd.last", 0.6))
        .hasSize(15);
    assertThat(model.priors().ruleFor("reader3.mean.shape").orElseThrow().prior())
        .isEqualTo(Prior.fixed(0.1));
    assertThat(model.priors().ruleFor("reader5.sd.knot[0]").orElseThrow())
        .extracting(PriorRule::prior, PriorRule::lower, PriorRule::upper, PriorRule::start)
        .containsExactly(null, Math.exp(-2), Math.exp(1), 1.0);
    assertThat(model.priors().ruleFor("reader5.sd.knot[9]").orElseThrow().prior())
        .isEqualTo(Prior.fixed(Math.exp(1)));
    assertThat(model.tails()).containsExactly(entry("1", new AgeRange(1, 8)));
  }

  @Test
  void aReaderMayReadTwiceAndTheRecordReadsBack() {
    Loaded loaded = load(DATA, SPECS);
    assertThat(loaded.data().samples().get(1).fish().get(0).readings())
        .containsExactly(Reading.of(4, 9), Reading.of(5, 9), Reading.of(6, 8), Reading.of(6, 9));
    Loaded again =
        Analysis.read(folder.write("b.json", JsonOutput.text(loaded.analysis().toMap()))).load();
    assertThat(again.model())
        .usingRecursiveComparison()
        .ignoringFields("priors.rules.origin")
        .isEqualTo(loaded.model());
    assertThat(again.dataChecksum()).isEqualTo(loaded.dataChecksum());
  }

  @Test
  void pollockIsTheSameFishAsItsTable() {
    Loaded pollock = example("Pollock");
    Loaded table = Analysis.read(Shared.path("cases/pollock-readers/analysis.json")).load();
    assertThat(pollock.dataChecksum()).isEqualTo(table.dataChecksum());
    assertThat(pollock.model().tails()).containsExactly(entry("*", new AgeRange(0, 18)));
    assertThat(pollock.model().priors().rules()).hasSize(6 + 14);
  }

  @Test
  void theDeclaredNumberOfReadersGoverns() {
    Loaded whiting = example("WHS2");
    assertThat(whiting.summaryTable().texts("columns"))
        .containsExactly("reader1 reader2", "reader3 reader4", "reader5 reader6");
    assertThat(whiting.data().samples())
        .extracting(Sample::composition)
        .containsExactly("1", "2", "3");
    assertThat(whiting.data().samples().get(1).fish().get(1).readings())
        .containsExactly(Reading.of(2, 1), Reading.of(3, 0));
    assertThat(example("BG2022").model().readers().get(3).sd())
        .isEqualTo(CurveSpec.sharedWith("reader3"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2   # rows   | 3         | a.dat, line 5: Data_set_1 declares 3 rows, but 2 follow, on lines 9 to 10
          2   # rows   | 1         | a.dat, line 5: Data_set_1 declares 1 rows, but 2 follow
          5 3 3 4 -999 | 5 3 3 4   | a.dat, line 9: the row has 4 numbers
          5 3 3 4 -999 | 5 3 3 4 x | a.dat, line 9: the reading by reader 4 is "x"
          4 9 9 8 9    | 4 9 9 8 10 | a.dat, line 16: the reading by reader 7 is 10, outside
          1 2 3 4      | 1 2 3     | a.dat, line 8: there are 3 readers' numbers, but line 6
          2  1  1      | 2 1 9     | a.spc, line 3: the SD option is 9
          2  1  1      | 2 1 -4    | mirrors itself
          5 15 9 1     | #         | no line for reader3.mean.last
          5 15 9 1     | 15 5 9 1  | a.spc, line 19: the lower bound is above the upper
          """)
  void aFaultNamesItsLine(String line, String replacement, String message) {
    assertThatThrownBy(
            () -> load(DATA.replace(line, replacement), SPECS.replace(line, replacement)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void sdOptionZeroIsAReaderWithNoErrorAndASpareReaderIsNoted(@TempDir Path path)
      throws IOException {
    Path data = Shared.path("faults/ageingerror-option-0/data.dat");
    String specs = Files.readString(data.resolveSibling("data.spc"));
    Path file = Files.writeString(path.resolve("a.spc"), specs);
    Analysis analysis = AgeingErrorFiles.read(data, file);
    assertThat(analysis.model().readers()).map(ReaderSpec::isExact).containsExactly(true, false);
    assertThat(analysis.notes()).isEmpty();
    Files.writeString(file, specs.replace("2 0 1", "2 0 1\n3 0 -2"));
    assertThat(AgeingErrorFiles.read(data, file).notes())
        .singleElement()
        .asString()
        .contains("reader 3", "ignored");
    Files.writeString(
        file, specs.replace("1 0 0", "1 1 0").replace("Sigma_Pars", "0.001 3 1 1\nSigma_Pars"));
    assertThatThrownBy(() -> AgeingErrorFiles.read(data, file))
        .hasMessageContainingAll("line 2", "a bias and no error");
  }
}
