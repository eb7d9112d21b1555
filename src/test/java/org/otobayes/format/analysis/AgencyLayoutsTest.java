package org.otobayes.format.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.Otobayes;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Note;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sample;
import org.otobayes.testing.Shared;

/** Aged fish that are also in the length records, and raised length frequencies. */
class AgencyLayoutsTest {
  private static final String MODEL = "measurements: [length]\nreaders: [age]\n";
  private static final String PLACES = "cluster: haul, stratum: area";
  private static final String LENGTHS =
      "{file: lengths.csv, count: n, weight: factor, " + PLACES + "}";
  private static final String TWO_TABLES =
      "samples: [" + LENGTHS + ", {file: ages.csv, alsoInLengths: true, " + PLACES + "}]\n";

  @TempDir Path folder;

  private Loaded load(String samples) throws IOException {
    return Analysis.read(Files.writeString(folder.resolve("a.yaml"), MODEL + samples)).load();
  }

  private void write(String name, Object text) throws IOException {
    Files.writeString(folder.resolve(name), text.toString());
  }

  /** Writes one survey both ways. The aged fish of the first {@code unnamed} hauls name no haul. */
  private void simulate(long seed, int unnamed) throws IOException {
    Random random = new Random(seed);
    StringBuilder all = new StringBuilder("area,haul,factor,length,age\n");
    StringBuilder ages = new StringBuilder("area,haul,length,age\n");
    StringBuilder hauls = new StringBuilder("area,haul,hours\n");
    Map<String, Integer> lengths = new TreeMap<>();
    for (int haul = 0; haul < 16; haul++) {
      String area = haul % 2 == 0 ? "north," : "south,";
      hauls.append(area).append(haul).append(',').append(1 + random.nextInt(2)).append('\n');
      int factor = 1 + random.nextInt(4);
      for (int i = 0; i < 60; i++) {
        int age = 1 + Math.min(random.nextInt(5), random.nextInt(4 + haul % 2));
        long length = Math.round(10 + 9 * age + 3 * random.nextGaussian());
        String record = area + haul + "," + factor + "," + length;
        boolean aged = random.nextInt(length > 35 ? 2 : 5) == 0;
        lengths.merge(record, 1, Integer::sum);
        all.append(record).append(',').append(aged ? age : "").append('\n');
        ages.append(
            aged ? area + (haul < unnamed ? "" : haul) + "," + length + "," + age + "\n" : "");
      }
    }
    write("all.csv", all);
    write("ages.csv", ages);
    write("hauls.csv", hauls.append("north,99,1\n"));
    write(
        "lengths.csv",
        lengths.entrySet().stream()
            .map(row -> row.getKey() + "," + row.getValue() + "\n")
            .collect(Collectors.joining("", "area,haul,factor,length,n\n", "")));
  }

  private Loaded oneTable(String more) throws IOException {
    return load("samples: [{file: all.csv, weight: factor, " + PLACES + "}]\n" + more);
  }

  @Test
  void bothLayoutsLoadTheSameFish() throws IOException {
    for (int seed = 1; seed <= 5; seed++) {
      simulate(seed, 0);
      for (String more : List.of("", "hauls: {file: hauls.csv, effort: hours}\n")) {
        Loaded two = load(TWO_TABLES + more);
        assertThat(two.data().samples()).extracting(Sample::design).containsExactly(Design.RANDOM);
        assertThat(two.dataChecksum()).isEqualTo(oneTable(more).dataChecksum());
      }
    }
  }

  @Test
  void agedFishWithAnAreaAndNoHaulKeepEveryTotalAndGiveTheSameAnswer() throws IOException {
    simulate(1, 10);
    Loaded one = oneTable("");
    Loaded two = load(TWO_TABLES);
    for (Function<Fish, String> cell :
        List.<Function<Fish, String>>of(
            fish -> fish.haul() + " " + fish.measurement(0),
            fish -> fish.haul().stratum() + " " + fish.measurement(0) + fish.readings())) {
      assertThat(counts(two, cell)).isEqualTo(counts(one, cell));
    }
    ResultTable expected = composition(one);
    ResultTable found = composition(two);
    assertThat(found.numbers("alk")).containsExactly(expected.numbers("alk"), within(1e-12));
    assertThat(found.numbers("ml")).containsExactly(expected.numbers("ml"), within(0.01));
  }

  private static Map<String, Double> counts(Loaded loaded, Function<Fish, String> cell) {
    return loaded.data().samples().stream()
        .flatMap(sample -> sample.fish().stream())
        .collect(Collectors.groupingBy(cell, Collectors.summingDouble(Fish::count)));
  }

  private static ResultTable composition(Loaded loaded) {
    return Otobayes.of(loaded).maximumLikelihood().results().table("composition.csv");
  }

  @Test
  void finerLengthsFindTheirClassAndTheUnmatchedStayLengthStratified() throws IOException {
    write("lengths.csv", "length,n\n20.5,3\n21.5,1\n22.5,2\n23.5,2\n");
    write("ages.csv", "length,age\n20.0,1\n21.9,1\n21.0,2\n23.2,2\n");
    String samples =
        "samples: [{file: lengths.csv, count: n}, {file: ages.csv, alsoInLengths: true}]";
    Loaded loaded = load(samples);
    assertThat(loaded.data().samples()).extracting(Sample::size).containsExactly(8.0, 1.0);
    assertThat(loaded.data().samples().get(1).design()).isEqualTo(Design.LENGTH_STRATIFIED);
    assertThat(loaded.findings())
        .extracting(Note::text)
        .anyMatch(text -> text.contains("other 1 (such as row 4)"));
    write("ages.csv", "length,age\n25,1\n26,2\n");
    assertThatThrownBy(() -> load(samples)).hasMessageContaining("none is found");
  }

  @Test
  void aRaisedFrequencyGivesTheStockOnceItsSampleSizeIsStated() {
    Path counts = Shared.path("faults/raised-counts/count.yaml");
    for (Path file : List.of(counts, counts.resolveSibling("weight.yaml"))) {
      assertThatThrownBy(() -> Analysis.read(file).load()).hasMessageContaining("sampleSize");
    }
    ResultTable table = composition(AnalysisRequest.of(counts).sampleSize("3000").load());
    assertThat(table.numbers("ml")[0]).isCloseTo(0.354, within(0.01));
    assertThat(table.numbers("ml_se")[0]).isCloseTo(Math.sqrt(0.354 * 0.646 / 3000), within(0.001));
  }

  @Test
  void otherSharesOfTheSameTotalAreOtherData() throws IOException {
    String samples = "samples: [{file: lengths.csv, count: n, sampleSize: 10}]";
    write("lengths.csv", "length,age,n\n20,1,7.25\n30,2,2.75\n");
    String before = load(samples).dataChecksum();
    write("lengths.csv", "length,age,n\n20,1,7.75\n30,2,2.25\n");
    assertThat(load(samples).dataChecksum()).isNotEqualTo(before);
  }

  @Test
  void aColumnOfSampleSizesScalesEachHaulAndKeepsItsCatch() throws IOException {
    write(
        "lengths.csv", "haul,length,age,n,measured\n1,20,1,7.5,4\n1,30,2,2.5,4\n2,20,1,600.6,2\n");
    Loaded loaded =
        load("samples: [{file: lengths.csv, cluster: haul, count: n, sampleSize: measured}]");
    List<Fish> fish = loaded.data().samples().get(0).fish();
    assertThat(fish.stream().mapToDouble(Fish::count).toArray())
        .containsExactly(new double[] {3, 1, 2}, within(1e-12));
    assertThat(fish.stream().mapToDouble(one -> one.haul().weight()).toArray())
        .containsExactly(new double[] {2.5, 2.5, 300.3}, within(1e-12));
    assertThat(loaded.analysis().toMap().toString()).contains("sampleSize=measured");
  }

  @Test
  void aFrequencyByHaulGivenAsFactorsIsRefusedAndSingleFishAreNot() throws IOException {
    simulate(1, 0);
    assertThatThrownBy(
            () -> load("samples: [{file: lengths.csv, weight: n, " + PLACES + "}, ages.csv]"))
        .hasMessageContaining("looks like a length frequency");
    assertThat(oneTable("").data().size()).isEqualTo(960);
  }
}
