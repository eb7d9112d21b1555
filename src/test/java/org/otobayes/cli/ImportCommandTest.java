package org.otobayes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.format.ResultsFolder;
import org.otobayes.testing.Run;
import org.otobayes.testing.Shared;

class ImportCommandTest {
  private static final String KEY = "RecordType,Survey,Quarter,Country,Ship,Gear,Year,StNo,HaulNo,";

  private static final String HH =
      section(
          "HH",
          "HaulDur,StatRec,ShootLat,ShootLong,HaulVal,StdSpecRecCode,DataType",
          "1,1,30,40F0,-9,-9,V,1,R",
          "2,2,20,40F0,-9,-9,V,1,C",
          "3,3,60,-9,55.33,-0.5,V,1,S",
          "4,4,30,41F0,-9,-9,V,1,R",
          "5,5,30,41F0,-9,-9,I,1,R",
          "6,6,30,41F0,-9,-9,V,1,R",
          "7,7,30,41F0,-9,-9,V,1,R",
          "8,8,30,41F0,-9,-9,V,2,R",
          "9,9,0,42F0,-9,-9,N,1,R");

  private static final String HL =
      section(
          "HL",
          "SpecVal,Sex,TotalNo,CatIdentifier,NoMeas,SubFactor,LngtCode,LngtClass,HLNoAtLngt,ValidAphiaID",
          "1,1,1,-9,12,1,3,4.0000,1,20,3.00,126437",
          "1,1,1,F,1,2,1,1.0000,.,419,1.00,126437",
          "2,2,1,U,90,1,3,1.0000,1,20,60.00,126437",
          "2,2,1,U,90,1,3,1.0000,1,21,30.00,126437",
          "3,3,10,-9,10,1,2,5.0000,1,30,2.00,126437",
          "4,4,1,-9,1,1,1,1.0000,1,30,1.00,126436",
          "5,5,1,-9,999,1,999,1.0000,1,30,999.00,126437",
          "6,6,4,-9,7,1,-9,-9,-9,-9,-9,126437",
          "7,7,0,-9,5,1,5,1.0000,1,30,5.00,126437");

  private static final String CA =
      section(
          "CA",
          "AreaType,AreaCode,LngtCode,LngtClass,Sex,PlusGr,AgeRings,CANoAtLngt,IndWgt,ValidAphiaID",
          "1,1,0,40F0,1,20,U,-9,1,2,-9.0000,126437",
          "1,1,0,40F0,.,419,F,+,6,1,700.0000,126437",
          "2,2,0,40F0,1,21,M,-9,-9,1,80.0000,126437",
          "-9,-9,0,39E9,1,30,M,-9,3,1,250.0000,126437",
          "-9,-9,2,4,1,21,M,-9,2,1,90.0000,126437");

  private static final String ALL = HH + HL + CA;

  @TempDir Path folder;
  private int runs;

  private static String section(String type, String fields, String... records) {
    StringBuilder text = new StringBuilder(KEY + fields + "\r\n");
    for (String record : records) {
      text.append(type).append(",SIM,1,XX,SIM1,GOV,2020,").append(record).append("\r\n");
    }
    return text.toString();
  }

  @Test
  void everyCodeIsReadAsIcesDescribesIt() throws IOException {
    Run run = imported(write("all.csv", ALL));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(table("hauls.csv"))
        .containsExactly(
            "1:1,40F0,,XX,GOV,0.5,13",
            "2:2,40F0,,XX,GOV,0.3333333333333333,30",
            "3:3,39E9,,XX,GOV,1,10",
            "4:4,41F0,,XX,GOV,0.5,0",
            "6:6,41F0,,XX,GOV,0.5,7");
    assertThat(table("lengths.csv"))
        .containsExactly(
            "1:1,40F0,,,20.5,3,4",
            "1:1,40F0,,F,41.5,1,1",
            "2:2,40F0,,,20.5,2,10",
            "2:2,40F0,,,21.5,1,10",
            "3:3,39E9,,,30.5,2,5");
    assertThat(table("ages.csv"))
        .containsExactly(
            "1:1,40F0,,,20.5,1,2,",
            "1:1,40F0,,F,41.5,6+,1,700",
            ",39E9,,M,30.5,3,1,250",
            ",,,M,21.5,2,1,90");
    // The rectangles have (26 + 90) / 2, 10 and (0 + 14) / 2 fish an hour.
    assertThat(run.out())
        .contains("25.00", "validity, I: 1", "(SpecVal): 1", "(StdSpecRecCode): 1", "no haul: 2");
    assertThat(imported(folder.resolve("all.csv"), "--validity=V,N").out()).contains("18.75");
  }

  @Test
  void newerHeadersInSeparateFilesOrAZipGiveTheSameTables() throws IOException {
    imported(write("all.csv", ALL));
    List<List<String>> expected = tables();
    Map<String, String> newer =
        Map.ofEntries(
            Map.entry("RecordType", "RecordHeader"),
            Map.entry("Ship", "Platform"),
            Map.entry("StNo", "StationName"),
            Map.entry("HaulNo", "HaulNumber"),
            Map.entry("HaulDur", "HaulDuration"),
            Map.entry("StatRec", "StatisticalRectangle"),
            Map.entry("HaulVal", "HaulValidity"),
            Map.entry("StdSpecRecCode", "StandardSpeciesCode"),
            Map.entry("SpecVal", "SpeciesValidity"),
            Map.entry("TotalNo", "TotalNumber"),
            Map.entry("CatIdentifier", "SpeciesCategory"),
            Map.entry("NoMeas", "SubsampledNumber"),
            Map.entry("SubFactor", "SubsamplingFactor"),
            Map.entry("Lngt(Code|Class)", "Length$1"),
            Map.entry("(HL|CA)NoAtLngt", "NumberAtLength"),
            Map.entry("PlusGr", "AgePlusGroup"),
            Map.entry("AgeRings", "IndividualAge"),
            Map.entry("IndWgt", "IndividualWeight"),
            Map.entry("ValidAphiaID", "AphiaID"));
    List<Object> files = new ArrayList<>();
    for (String text : List.of(CA, HH, HL)) {
      for (Map.Entry<String, String> name : newer.entrySet()) {
        text = text.replaceAll(name.getKey(), name.getValue());
      }
      files.add(write(files.size() + ".csv", text.replace("-9,", "NA,").replace(',', ';')));
    }
    assertThat(imported(files.toArray()).status()).isZero();
    assertThat(tables()).isEqualTo(expected);
    assertThat(imported(zip(ALL)).status()).isZero();
    assertThat(tables()).isEqualTo(expected);
  }

  @Test
  void areasMakeGroupsAndLimitTheIndex() throws IOException {
    Path areas = write("areas.txt", "\"Area\" \"Rectangle\"\n\"1\" 4 \"40F0\"\n\"2\" 5 \"41F0\"\n");
    Run run = imported(write("all.csv", ALL), "--areas", areas);
    assertThat(run.out()).contains("32.50", "Hauls left out that lie outside the areas: 1");
    assertThat(table("ages.csv")).hasSize(3).contains(",,4,M,21.5,2,1,90");
  }

  @Test
  void withNoSpeciesThoseThatHaveAgesAreListed() throws IOException {
    Run run = Run.of("import", "datras", write("all.csv", ALL));
    assertThat(run.out()).containsPattern("126437 +haddock +5 +1 to 6").doesNotContain("126436");
  }

  @Test
  void aFileCutWithinAnyRecordIsRefused() throws IOException {
    for (int end = HH.length() - 30; end < ALL.length(); end += 13) {
      if (!ALL.substring(end - 1, end + 1).matches("(?s).*[\r\n].*")) {
        Run run = imported(write("cut.csv", ALL.substring(0, end)));
        assertThat(run.status()).as(ALL.substring(0, end)).isEqualTo(2);
        assertThat(run.err()).contains("cut short");
      }
    }
    byte[] zip = Files.readAllBytes(zip(ALL));
    Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(zip, zip.length / 2));
    assertThat(imported(cut).err()).contains("cut.zip", "cut short");
    assertThat(out()).doesNotExist();
  }

  @Test
  void whatIsMissingOrAmbiguousIsNamed() throws IOException {
    Path all = write("all.csv", ALL);
    assertThat(imported(write("a.csv", HH + CA)).err()).contains("no HL records");
    assertThat(imported(write("b.csv", ALL.replace("SubFactor", "x"))).err()).contains("SubFactor");
    assertThat(imported(write("c.csv", ALL.replace(",60.00,", ",6O,"))).err())
        .contains("line 14, field HLNoAtLngt");
    assertThat(imported(write("d.csv", ALL + ALL.replace("SIM,1,", "SIM,3,"))).err())
        .contains("quarters 1, 3", "--quarter");
    assertThat(imported(write("g.csv", HH.replace("XX", "YY") + HL + CA)).err())
        .contains("have no HH record: 2020:1:XX:SIM1:GOV:1:1");
    assertThat(imported(all, "--quarter=2").err()).contains("SIM quarter 1");
    assertThat(imported(all, write("e.csv", HL)).err()).contains("each year once");
    assertThat(imported(write("f.csv", "length,age\n1,2\n")).err()).contains("not DATRAS");
    assertThat(Run.of("import", "datras", all, "--species=127143", "--out", out()).err())
        .contains("127143 (plaice) has no length records", "126437 (haddock)");
    assertThat(Run.of("import", "datras", all, "--species=126436", "--out", out()).err())
        .contains("measured but not aged");
    imported(all);
    assertThat(Run.of("import", "datras", all, "--species=126437", "--out", out()).err())
        .contains("--overwrite");
  }

  @Test
  void otherCommandsPointAnExchangeFileToImport() throws IOException {
    for (Path file : List.of(write("all.csv", ALL), zip(ALL))) {
      assertThat(Run.of("init", file, "--out", folder.resolve("a.yaml")).err())
          .contains("otobayes import datras");
      assertThat(Run.of("check", file).err()).contains("otobayes import datras");
      assertThat(Run.of("fit", file, "--measure=LngtClass", "--out", out()).err())
          .contains("otobayes import datras");
    }
  }

  @Test
  void theNorthSeaTotalsAreThoseWorkedOutInR() {
    Map.of("126437", "216.02", "126438", "513.37", "126436", "14.12")
        .forEach(
            (species, total) -> {
              Path zip = Shared.path("data/surveys/NS-IBTS_2005.zip");
              Run run =
                  Run.of(
                      "import",
                      "datras",
                      zip,
                      "--species",
                      species,
                      "--quarter=1",
                      "--out",
                      folder.resolve(species));
              assertThat(run.out()).containsPattern("2005 +390 +\\d+ +174 .* " + total);
            });
  }

  @Test
  void theExampleFitsAsItStandsAndGivesTheIndexThatWasCaught() {
    assertThat(imported("examples/datras/exchange.csv").status()).isZero();
    Path results = folder.resolve("results");
    Run run = Run.of("ml", out().resolve("analysis.yaml"), "--out", results);
    assertThat(run.status()).as(run.err()).isZero();
    // What the simulation caught in 2023 and 2024, by age.
    double[] caught = {
      74.56, 27.92, 50.14, 8.19, 14.67, 6.33, 132.75, 35.72, 14.11, 26.08, 4.67, 7.58
    };
    double[] index = ResultsFolder.read(results).table("index.csv").numbers("ml");
    assertThat(index).containsExactly(caught, within(6.0));
    assertThat(Arrays.stream(index, 0, 6).sum()).isCloseTo(181.81, withinPercentage(0.5));
    assertThat(Arrays.stream(index, 6, 12).sum()).isCloseTo(220.92, withinPercentage(0.5));
  }

  private Run imported(Object... more) {
    runs++;
    List<Object> args =
        new ArrayList<>(List.of("import", "datras", "--species=126437", "--out", out()));
    args.addAll(Arrays.asList(more));
    return Run.of(args.toArray());
  }

  private Path out() {
    return folder.resolve("out" + runs);
  }

  /** The rows of a table of the last import, without what they all start with. */
  private List<String> table(String name) throws IOException {
    return Files.readAllLines(out().resolve(name)).stream()
        .skip(1)
        .map(line -> line.replaceFirst("2020,(2020:1:XX:SIM1:GOV:)?", ""))
        .toList();
  }

  private List<List<String>> tables() throws IOException {
    return List.of(table("hauls.csv"), table("lengths.csv"), table("ages.csv"));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path zip(String text) throws IOException {
    Path file = folder.resolve("exchange.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("Disclaimer.txt"));
      zip.write("Simulated.".getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("Exchange Data.csv"));
      zip.write(text.getBytes(UTF_8));
    }
    return file;
  }
}
