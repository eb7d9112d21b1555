package org.otobayes.format.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.MonthDay;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.data.Fish;
import org.otobayes.data.Sample;
import org.otobayes.data.Traits;
import org.otobayes.format.JsonOutput;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.GroupSpec;

/** Reading sexes, years, growth groups and the time of year. */
class TraitsTest {
  private static final String PLAIN = "measurements: [length]\nreaders: [age]\n";

  private Folder folder;

  @BeforeEach
  void open(@TempDir Path path) {
    folder = new Folder(path);
  }

  private static String sample(String keys) {
    return PLAIN + "samples: [{file: fish.csv, " + keys + "}]\n";
  }

  /** Fish of one length and age, which differ in the column x. */
  private static String column(String... cells) {
    return "length\tage\tx\n30\t2\t" + String.join("\n30\t2\t", cells) + "\n";
  }

  private static List<Traits> traits(Loaded loaded) {
    return loaded.data().samples().stream()
        .flatMap(s -> s.fish().stream())
        .map(Fish::traits)
        .toList();
  }

  private static String sexes(Loaded loaded) {
    return String.join("", traits(loaded).stream().map(t -> t.sex().label()).toList());
  }

  @Test
  void readsTheUsualCodesForSex() {
    Loaded loaded =
        folder.load(
            sample("sex: x"), column("F", "m", "Female", "MALE", "U", "i", "", "NA", "Unknown"));
    assertThat(sexes(loaded)).isEqualTo("FMFMUUUUU");
    assertThat(loaded.model().groups().bySex()).isTrue();
    assertThat(loaded.data().samples()).hasSize(1);
    assertThat(loaded.notes())
        .anyMatch(note -> note.contains("2 females and 2 males, and 5 unsexed"));
  }

  @Test
  void numbersMeanNothingUntilTheyAreDeclared() {
    String table = column("1", "2.0", "3", "");
    folder.refuses(sample("sex: x"), table, "row 2", "either sex", "--sex-codes", "1, 2, 3");
    folder.refuses(sample("sex: {column: x, female: 2, male: 1}"), table, "row 4", "\"3\"");
    folder.refuses(sample("sex: {column: x, female: 1, male: 1.0}"), table, "both female and male");
    assertThat(
            sexes(
                folder.load(
                    sample("sex: {column: x, female: 2, male: 1, unsexed: [0, 3]}"), table)))
        .isEqualTo("MFUU");
    AnalysisRequest flags =
        AnalysisRequest.of(folder.path().resolve("fish.csv"))
            .measure("length")
            .column(Role.SEX, "x");
    assertThat(sexes(flags.sexCode("F=1").sexCode("2=male").sexCode("U=3").load()))
        .isEqualTo("FMUU");
    assertThatThrownBy(() -> flags.sexCode("1=2")).hasMessageContaining("F=2,M=1");
  }

  @Test
  void aFitBySexNeedsBothAndNoGroupOfThem() {
    folder.refuses(sample("sex: x"), column("F", "U"), "1 females, 0 males");
    folder.refuses(sample("sex: x, by: x"), column("F", "M"), "already gives each sex");
  }

  @Test
  void theYearLeadsTheLabelAndIsKnownEvenAsAGroup() {
    String table = "length,age,area,when\n30,2,n,2012\n30,2,s,2012.0\n30,2,n,2013\n";
    assertThat(folder.load(sample("year: when, by: [area, when]"), table).data().samples())
        .extracting(Sample::composition, Sample::year)
        .containsExactly(tuple("2012_n", "2012"), tuple("2012_s", "2012"), tuple("2013_n", "2013"));
    assertThat(folder.load(sample("by: [area, when]"), table).data().samples())
        .extracting(Sample::year)
        .containsExactly("2012", "2013", "2012");
    assertThat(folder.load(sample("composition: '2020', by: area"), table).data().samples())
        .extracting(Sample::year)
        .containsOnly("2020");
    folder.refuses(sample("by: area") + "growth: {cohort: true}", table, "--year");
    folder.refuses(sample("year: when"), table + "30,2,n,\n", "row 5", "year is missing");
  }

  @Test
  void growthLevelsComeFromTheirColumns() {
    Loaded loaded =
        folder.load(sample("id: x") + "growth: {by: x}", column("7", "7.0", "north", ""));
    assertThat(traits(loaded)).map(t -> t.level("x")).containsExactly("7", "7", "north", "unknown");
    folder.refuses(sample("id: x") + "growth: {by: y}", column("7"), "no column \"y\"");
  }

  /** 31 March is day 90 of a common year, and 1 July day 182. */
  @ParameterizedTest
  @CsvSource({
    "date, 2023-03-31, 01-01, 89.5",
    "date, 2024-03-31 14:05, 01-01, 89.5",
    "date, 20230331, 01-01, 89.5",
    "date, 31.03.2023, 01-01, 89.5",
    "date, 31/03/2023, 01-01, 89.5",
    "date, 3/31/2023, 01-01, 89.5",
    "date, 31-Mar-23, 01-01, 89.5",
    "date, 2023-03-31, 07-01, 273.5",
    "date, 2023-07-01, 07-01, 0.5",
    "month, 3, 01-01, 74.5",
    "month, March, 03-01, 15.5",
    "yearFraction, 0.2, 01-01, 73",
    "yearFraction, 2023.2, 07-01, 257",
    "yearFraction, 1, 01-01, 364.5"
  })
  void countsTheTimeFromTheBirthday(String key, String cell, String birthday, double days) {
    Loaded loaded = folder.load(sample(key + ": x") + "birthday: " + birthday, column(cell));
    assertThat(365 * traits(loaded).get(0).yearFraction()).isCloseTo(days, within(1e-6));
    assertThat(loaded.model().groups().birthday()).isEqualTo(MonthDay.parse("--" + birthday));
  }

  @Test
  void refusesTimesThatItWouldHaveToGuess() {
    folder.refuses(sample("date: x"), column("03/04/2024", "05/04/2024"), "day or the month first");
    folder.refuses(sample("date: x"), column("13/04/2024", "04/14/2024"), "row 3", "not a date");
    folder.refuses(sample("date: x"), column("2024-02-30"), "not a date");
    folder.refuses(sample("month: x"), column("13"), "not a month");
    folder.refuses(sample("yearFraction: x"), column("2024"), "not a time of year");
    folder.refuses(sample("month: x, date: x"), column("3"), "Keep one");
    folder.refuses(sample("month: x") + "birthday: 31-01", column("3"), "no day of the year");
  }

  @Test
  void decimalsInAgesAreTheTimeOfYear() {
    String analysis = PLAIN + "samples: [fish.csv]";
    Loaded spread = folder.load(analysis, "length,age\n20,1.25\n50,5.75\n40,3\n");
    assertThat(spread.data().samples().get(0).fish())
        .extracting(f -> f.readings().get(0).age(), f -> f.traits().yearFraction())
        .containsExactly(tuple(1, 0.25), tuple(5, 0.75), tuple(3, 0.0));
    assertThat(spread.model().groups().seasonal()).isTrue();

    Loaded partly = folder.load(analysis, "length,age\n20,1.25\n50,5.75\n40,\n");
    assertThat(partly.model().groups().seasonal()).isFalse();
    assertThat(partly.notes()).anyMatch(note -> note.contains("1 fish lack it"));

    folder.refuses(
        analysis, "length,age\n20,1.5\n50,5.5\n40,3\n", "row 2", "means of two readings");
    folder.refuses(analysis, "length,age\n20,1\n50,5\n40,3.2\n", "row 4", "not an age");
    folder.refuses(sample("month: m"), "length,age,m\n20,1.1,7\n", "Check the birthday");
  }

  @Test
  void theRowsOfOneFishFillEachOtherIn() {
    String analysis =
        "measurements: [length]\nsamples: [{file: fish.csv, sex: sex,"
            + " readings: {fish: id, reader: who, age: age}}]";
    String table = "id,who,age,length,sex\n1,A,3,30,\n1,B,3,30,F\n2,A,4,40,M\n";
    assertThat(sexes(folder.load(analysis, table))).isEqualTo("FM");
    folder.refuses(analysis, table + "2,B,4,40,F\n", "row 5", "differs");
  }

  @Test
  void whatIsWrittenIsReadBack() {
    Analysis stated =
        folder.read(
            sample("sex: {column: s, female: 2, male: [1, x]}, year: y, month: m")
                + "growth: {by: [area, gear], cohort: true}\npool: true\nbirthday: 07-01");
    Analysis again = folder.read(JsonOutput.compact(stated.toMap()));
    assertThat(again.samples()).isEqualTo(stated.samples());
    assertThat(again.model().groups())
        .isEqualTo(new GroupSpec(false, List.of("area", "gear"), true, true, MonthDay.of(7, 1)));
  }

  @Test
  void theChecksumSeesASexChange() {
    assertThat(folder.load(sample("sex: x"), column("F", "M", "M")).dataChecksum())
        .isNotEqualTo(folder.load(sample("sex: x"), column("F", "M", "F")).dataChecksum());
  }
}
