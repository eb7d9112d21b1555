package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Haul;
import org.otobayes.data.Sample;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.testing.Shared;
import picocli.CommandLine;

class AnalysisInputTest {
  /** A word that starts with a tilde is a file of the reference material. */
  private static String[] words(String line) {
    return Arrays.stream(line.split(" ", -1))
        .map(word -> word.startsWith("~") ? Shared.path(word.substring(1)).toString() : word)
        .toArray(String[]::new);
  }

  private static Loaded load(String line) {
    return load(words(line));
  }

  private static Loaded load(String[] args) {
    return CommandLine.populateCommand(new AnalysisInput(), args).load();
  }

  @Test
  void oneAgeColumnIsExact() {
    Loaded loaded =
        load(
            "--student-t ~data/capoeta.csv --measure length --measure log:otolith_mg --age age --ages 1-7 --plus-group 6+ --class-width 5");
    assertThat(loaded.model().readers()).containsExactly(ReaderSpec.exact("age"));
    assertThat(loaded.model().measurements())
        .extracting(MeasurementSpec::column, MeasurementSpec::log, MeasurementSpec::classWidth)
        .containsExactly(tuple("length", false, 5.0), tuple("otolith_mg", true, 0.0));
    assertThat(loaded.model())
        .extracting("ages", "plusGroup", "studentDf")
        .containsExactly(new AgeRange(1, 7), 6, 4.0);
  }

  @Test
  void severalAgeColumnsShareTheirError() {
    Loaded loaded =
        load(
            "~data/pacific-cod.csv --measure length --age read_age --age test_age --where year=2012,2013 --group year --cluster haul --stratum stratum --student-t=7");
    assertThat(loaded.model().readers())
        .extracting(ReaderSpec::error, ReaderSpec::sd)
        .containsExactly(tuple("normal", null), tuple("normal", CurveSpec.sharedWith("read_age")));
    assertThat(loaded.model().studentDf()).isEqualTo(7);
    assertThat(loaded.data().samples())
        .extracting(Sample::composition, Sample::size)
        .isEqualTo(
            load("~cases/cod-2012-2013/analysis.json").data().samples().stream()
                .map(sample -> tuple(sample.composition(), sample.size()))
                .toList());
    assertThat(loaded.data().samples().get(0).fish().get(0).haul()).isNotEqualTo(Haul.NONE);
  }

  @Test
  void aFilterReplacesASharedOneAndChoosesAmongOthers() {
    Loaded chosen = load("~cases/cod-2012-2013/analysis.json --where year=2013 --ages 0:20");
    assertThat(chosen.model().ages()).isEqualTo(new AgeRange(0, 20));
    assertThat(chosen.data().samples()).extracting(Sample::composition).containsExactly("2013");
    assertThat(load("~cases/cod-2012/analysis.json --where year=2013").data().size())
        .isEqualTo(chosen.data().size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ~data/snapper.csv                                 | The columns are length, age
          ~data/snapper.csv --age age --age AGE             | named twice
          ~data/snapper.csv --age age --ages 1:2000         | from 0 to 250
          ~data/snapper.csv --ages age                      | takes --age
          ~data/snapper.csv --age age --where length>3      | year=2024
          ~data/snapper.csv --age age --student-t           | does not apply
          ~data/snapper.csv --specs x.spc                   | Range_of_ages
          ~cases/snapper/analysis.json --measure length     | --measure does not apply
          ~cases/snapper/analysis.json --plus-group 30      | outside the ages
          ~cases/snapper/analysis.json --class-width len=2  | not a measurement
          ~data/ageingerror/WHS2.dat --count n              | does not apply
          ~data/ageingerror/WHS2.spc                        | with --specs
          """)
  void aFlagThatCannotApplyIsRefused(String line, String message) {
    // Outside the assertion, which would take a skip for the exception that it waits for.
    String[] args = words(line);
    assertThatThrownBy(() -> load(args))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
