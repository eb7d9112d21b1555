package org.otobayes.format.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.format.JsonOutput;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.prior.Prior;
import org.otobayes.prior.PriorRule;
import org.otobayes.testing.Shared;

class LoadingTest {
  private static final String PLAIN = "measurements: [length]\nreaders: [age]\n";
  private static final String BY_ID =
      "first,who,second,tester\n3,21,4,6\n5,6.0,5,21\n2,AB,,\n,9,,\n";

  private Folder folder;

  @BeforeEach
  void open(@TempDir Path path) {
    folder = new Folder(path);
  }

  private static List<Fish> fish(Loaded loaded) {
    return loaded.data().samples().get(0).fish();
  }

  /** The counts are those that the sources of the data state. */
  @ParameterizedTest
  @CsvSource({"snapper, 6724, 808", "otolith-weight, 167, 70", "pollock-readers, 550, 550"})
  void loadsTheReferenceCases(String name, double fish, long aged) {
    Loaded loaded = Analysis.read(Shared.path("cases/" + name + "/analysis.json")).load();
    assertThat(loaded.data().size()).isEqualTo(fish);
    assertThat(loaded.summaries().get(0).aged()).isEqualTo(aged);
    assertThat(loaded.checksums()).hasSize(2);
  }

  @Test
  void aSampleNeedNotHaveEveryColumn() {
    Loaded loaded = Analysis.read(Shared.path("cases/three-samples/analysis.json")).load();
    assertThat(loaded.summaryTable().texts("columns"))
        .containsExactly("length otolith_mg read1 read2", "length otolith_mg", "length");
    assertThat(loaded.data().samples().get(2).fish().get(0).measurements())
        .containsExactly(14, Double.NaN);
  }

  @Test
  void accountsForEveryRow() {
    Loaded loaded =
        folder.load(
            PLAIN + "samples: [{file: fish.csv, count: n, where: {Year: [2012, 1999]}}]",
            """
            year,n,length,age
            2012.0,2,30,0
            2012,1,,3.0
            2012,1,NA,
            2012,0,5,
            2013,1,oops,
            2012,4,50,12+
            2012,5,20,
            """);
    assertThat(loaded.summaries().get(0))
        .extracting("rows", "filteredOut", "empty", "used", "fish", "aged")
        .containsExactly(7, 1, 2, 4, 12L, 7L);
    assertThat(fish(loaded))
        .extracting(Fish::row, Fish::readings)
        .containsExactly(
            tuple(2, List.of(Reading.of(0, 0))),
            tuple(3, List.of(Reading.of(0, 3))),
            tuple(7, List.of(new Reading(0, 12, true))),
            tuple(8, List.of()));
    assertThat(loaded.notes()).singleElement().asString().contains("1999");
  }

  @Test
  void groupsAndHaulsReachTheFish() {
    folder.write("q.csv", AnalysisFileTest.MATRIX);
    Loaded loaded = folder.load(AnalysisFileTest.EVERYTHING, AnalysisFileTest.TABLE);
    assertThat(loaded.data().samples())
        .extracting(Sample::composition)
        .containsExactly("", "2024_F", "2024_M");
    Fish female = loaded.data().samples().get(1).fish().get(0);
    assertThat(female.haul()).isEqualTo(new Haul("N", "1", 2.5));
    assertThat(female.bodyWeight()).isEqualTo(0.4);
    assertThat(fish(loaded)).extracting(Fish::id).containsExactly("a", "b");
  }

  @Test
  void anIdIsOneReaderInAnyColumn() {
    Loaded loaded =
        folder.load(
            "readers: [{column: first, readerId: who}, {column: second, readerId: tester}]\n"
                + "samples: [fish.csv]\npriors: {second.sd.first: {fixed: 1}, first.sd.last: {fixed: 2}}",
            BY_ID);
    assertThat(loaded.data().readers()).containsExactly("reader6", "reader21", "AB");
    assertThat(loaded.model().readers())
        .extracting(ReaderSpec::sd)
        .containsExactly(null, CurveSpec.sharedWith("reader6"), CurveSpec.sharedWith("reader6"));
    assertThat(fish(loaded).get(0).readings()).containsExactly(Reading.of(1, 3), Reading.of(0, 4));
    assertThat(fish(loaded).get(1).readings()).containsExactly(Reading.of(0, 5), Reading.of(1, 5));
    assertThat(loaded.model().priors().rules())
        .extracting(PriorRule::pattern)
        .containsExactly("reader6.sd.first", "reader6.sd.last");
  }

  @Test
  void oneReadersEntryAndPriorOverrideTheTemplate() {
    Loaded loaded =
        folder.load(
            """
            readers:
              - {column: first, readerId: who, error: interval, sd: constant}
              - {column: second, readerId: tester, sd: {sameAs: first}}
              - {column: AB, mean: proportional}
            samples: [fish.csv]
            priors: {first.sd.value: {fixed: 1}, "reader6.sd.*": {fixed: 2}}
            """,
            BY_ID);
    CurveSpec constant = CurveSpec.of("constant");
    assertThat(loaded.model().readers())
        .extracting(ReaderSpec::column, ReaderSpec::error, ReaderSpec::mean, ReaderSpec::sd)
        .containsExactly(
            tuple("AB", "interval", CurveSpec.of("proportional"), constant),
            tuple("reader6", "interval", null, constant),
            tuple("reader21", "interval", null, constant));
    assertThat(loaded.data().readers())
        .map(name -> loaded.model().priors().ruleFor(name + ".sd.value").orElseThrow().prior())
        .containsExactly(Prior.fixed(1), Prior.fixed(2), Prior.fixed(1));

    String written = JsonOutput.text(loaded.analysis().withModel(loaded.model()).toMap());
    Loaded again = Analysis.read(folder.write("b.json", written)).load();
    assertThat(again.model().readers()).isEqualTo(loaded.model().readers());
    assertThat(again.dataChecksum()).isEqualTo(loaded.dataChecksum());
  }

  @Test
  void aReadingWithNoIdGoesToAReaderOfItsOwn() {
    Loaded loaded =
        folder.load("readers: [{column: a, readerId: r}]\nsamples: [fish.csv]", "a,r\n1,X\n2,\n");
    assertThat(loaded.data().readers()).containsExactly("a", "X");
    assertThat(loaded.notes()).singleElement().asString().contains("no reader's ID");
  }

  @Test
  void anAgeAtAMarkCarriesTheYearsSince() {
    String yaml =
        "readers: [now, {column: then, yearsBefore: gap}, {column: o, yearsBefore: 1}]\nsamples: [fish.csv]";
    Loaded loaded = folder.load(yaml, "now,then,o,gap\n7,4,6,3\n5,,,\n");
    assertThat(fish(loaded).get(0).readings())
        .containsExactly(
            Reading.of(0, 7), new Reading(1, 4, false, 3), new Reading(2, 6, false, 1));
    String written = JsonOutput.text(loaded.analysis().toMap());
    assertThat(Analysis.read(folder.write("b.json", written)).load().dataChecksum())
        .isEqualTo(loaded.dataChecksum());
    folder.refuses(yaml, "now,then,o,gap\n7,4,6,\n5,,,1\n", "row 2, column \"gap\"", "whole years");
  }

  @Test
  void oneRowPerReadingEqualsAColumnPerReader() {
    String yaml =
        "measurements: [length]\nsamples: [{file: fish.csv, readings: {fish: f, reader: r, age: a}}]";
    Loaded rows = folder.load(yaml, "f,r,a,length\nx,AB,3,30\ny,CD,5,\nx,CD,4,\ny,AB,,50\n");
    Loaded columns =
        folder.load(
            "measurements: [length]\nreaders: [AB, CD]\nsamples: [fish.csv]",
            "length,AB,CD\n50,,5\n30,3,4\n");
    assertThat(rows.model()).isEqualTo(columns.model());
    assertThat(rows.dataChecksum()).hasSize(64).isEqualTo(columns.dataChecksum());
    folder.refuses(yaml, "f,r,a,length\nx,AB,3,30\nx,CD,4,31\n", "row 3", "\"x\"", "row 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          30,7?,1    | row 3, column "age": "7?" is not an age. Use a whole number, "12+" or an empty cell.
          30,2.5,1   | row 3, column "age": "2.5" is not an age
          30,-1,1    | --missing=-1
          30,2019,1  | Is it a year
          30,13,1    | outside the ages modelled, 1 to 12
          30,13+,1   | outside the ages modelled
          long,3,1   | row 3, column "length": "long" is not a number
          0,3,1      | row 3, column "length": "0" has no logarithm
          ,3,1       | row 3, column "length": the length is missing
          30,3,-2    | row 3, column "n": "-2" is not a count
          30,3,1.5   | sampleSize
          30,3,      | the count is missing
          """)
  void aBadCellIsNamed(String row, String message) {
    folder.refuses(
        """
        ages: {min: 1, max: 12}
        measurements: [{column: length, transform: log}]
        readers: [age]
        samples: [{file: fish.csv, count: n, design: length-stratified}]
        """,
        "length,age,n\n20,2,1\n" + row + "\n",
        "fish.csv",
        message);
  }

  @Test
  void aBadSampleIsExplained() {
    String table = "year,length,age,w\n2012,20,2,0\n2013,,,1\n";
    String sample = PLAIN + "samples: [{file: fish.csv, ";
    folder.refuses(PLAIN + "samples: [fish.csv]", "lenght,age\n1,2\n", "Did you mean \"lenght\"?");
    folder.refuses(sample + "where: {year: 2020}}]", table, "empty", "year holds 2012, 2013");
    folder.refuses(sample + "where: {year: 2013}}]", table, "empty", "length or age");
    folder.refuses(sample + "weight: w}]", table, "row 2", "not a raising factor");
    folder.refuses(sample + "}]\ncatch: {F: {numbers: 1}}", table, "no composition \"F\"");
    folder.refuses(sample + "}]", "length,age\n1,0+\n2,1+\n3,2+\n", "--plus-sign edge");
  }

  @Test
  void aSeriesTakesAYearWithNoAges() {
    folder.write("aged.csv", "year,length,age\n2010,30,3\n");
    folder.write("fish.csv", "year,length\n2010,20\n999,25\n2010.0,21\n,5\n");
    Analysis whole =
        folder.read(PLAIN + "samples: [aged.csv, fish.csv]\ncatch: {999: {numbers: 7}}");
    SeriesInput series = SeriesInput.of(whole, "year");
    assertThat(series.values()).containsExactly("999", "2010");
    assertThat(series.notes()).hasSize(1);
    assertThat(series.load("2010").data().size()).isEqualTo(3);
    assertThat(series.load("999").data().readers()).containsExactly("age");
    assertThat(series.analysis("999").catches()).containsOnlyKeys("*");
    assertThat(series.analysis("2010").catches()).isEmpty();

    String before = series.load("999").dataChecksum();
    folder.write("fish.csv", "year,length\n2011,20\n999,25.0\n");
    assertThat(SeriesInput.of(whole, "year").load("999").dataChecksum()).isEqualTo(before);
    folder.write("fish.csv", "year,length\n999,26\n");
    assertThat(SeriesInput.of(whole, "year").load("999").dataChecksum()).isNotEqualTo(before);
    folder.write("aged.csv", "year,length,aeg\n2010,30,3\n");
    assertThatThrownBy(() -> SeriesInput.of(whole, "year")).hasMessageContaining("\"aeg\"");
  }
}
