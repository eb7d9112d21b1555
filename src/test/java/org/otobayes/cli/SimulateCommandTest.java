package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.testing.Run;

class SimulateCommandTest {
  @TempDir Path folder;

  @Test
  void theBundledExamplesComeFromTheirSimulationFiles() {
    for (String table :
        List.of(
            "first-fit/fish.csv",
            "older-estimators/fish.csv",
            "sexes-and-areas/fish.csv",
            "three-samples/aged.csv",
            "three-samples/weighed.csv",
            "three-samples/lengths.csv")) {
      Path bundled = Path.of("examples", table);
      Path out = folder.resolve("out");
      Run run = Run.of("simulate", bundled.resolveSibling("simulation.yaml"), "--out", out);
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(out.resolve(bundled.getFileName().toString())).hasSameTextualContentAs(bundled);
    }
    assertThat(Analysis.read(folder.resolve("out/analysis.json")).load().data().size())
        .isEqualTo(6000);
  }

  @Test
  void aFitCanBeSimulatedFromAndRefitted() throws IOException {
    Path fit = folder.resolve("fit");
    Run.of("ml", "examples/three-samples/analysis.yaml", "--out", fit);
    Path file =
        Files.writeString(
            folder.resolve("again.yaml"),
            """
            population: {fit: fit, round: {length: 1, otolith_mg: 10}}
            samples: [{size: 20000, measure: [length, otolith_mg], read: [read1, read2], tally: true}]
            """);
    Run run = Run.of("simulate", file, "--out", folder.resolve("again"));
    assertThat(run.status()).as(run.err()).isZero();
    Run.of("ml", folder.resolve("again/analysis.json"), "--out", folder.resolve("refit"));
    for (String name : List.of("p[3]", "length.mean[5]", "read1.sd[5]", "otolith_mg.mean[5]")) {
      double first = estimate(ResultsFolder.read(fit), name);
      assertThat(estimate(ResultsFolder.read(folder.resolve("refit")), name))
          .as(name)
          .isCloseTo(first, within(0.05 * first));
    }
  }

  @Test
  void theCurvesOfAConditionalFitAreNotTakenForGrowth() throws IOException {
    Path fish =
        Files.writeString(
            folder.resolve("fish.csv"),
            "length,age,n\n20,1,24\n20,2,6\n24,1,9\n24,2,9\n30,1,3\n30,2,17\n");
    Run.of(
        "ml",
        fish,
        "--measure",
        "length",
        "--age",
        "age",
        "--count",
        "n",
        "--lengths",
        "conditional",
        "--out",
        folder.resolve("fit"));
    Path file =
        Files.writeString(
            folder.resolve("again.yaml"),
            "population: {fit: fit}\nsamples: [{size: 20, measure: [length]}]\n");
    Run run = Run.of("simulate", file, "--out", folder.resolve("again"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("lengths: conditional");
  }

  @Test
  void sexesGroupsAndSeasonsAreSimulatedAsStatedAndReadBack() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("groups.yaml"),
            """
            population:
              ages: {min: 1, max: 2}
              proportions: [0.5, 0.5]
              measurements: [{column: length, mean: free, sd: constant}]
              readers: [age]
              parameters: {length.mean: [20, 40], length.sd.value: 1}
              sexes: {femaleShare: [0.5, 0.8], maleParameters: {length.mean: [20, 30]}, unsexedBelow: 25}
            samples:
              - {size: 4000, measure: [length], read: [age], year: 2020, group: {area: n}, season: 0}
              - {size: 4000, measure: [length], read: [age], year: 2020, group: {area: s}, season: 0.5,
                 growth: 2}
            """);
    Run run = Run.of("simulate", file, "--out", folder.resolve("groups"));
    assertThat(run.status()).as(run.err()).isZero();
    var loaded = Analysis.read(folder.resolve("groups/analysis.json")).load();
    assertThat(loaded.model().groups().growthBy()).containsExactly("area");
    var samples = loaded.data().samples();
    assertThat(samples).extracting(Sample::composition).containsExactly("2020_n", "2020_s");
    assertThat(lengths(samples.get(0), Sex.UNSEXED, 1).getAverage()).isCloseTo(20, within(0.1));
    assertThat(lengths(samples.get(0), Sex.MALE, 2).getAverage()).isCloseTo(30, within(0.2));
    assertThat(lengths(samples.get(0), Sex.FEMALE, 2).getCount()).isCloseTo(1600, within(100L));
    assertThat(lengths(samples.get(1), Sex.FEMALE, 1).getAverage())
        .isCloseTo(2 * (20 + 10), within(0.3));
    var truth = ResultsFolder.read(folder.resolve("groups")).table("true-composition.csv");
    assertThat(truth.texts("composition").get(1)).isEqualTo("2020_n_F");
    assertThat(truth.numbers("p")[1]).isCloseTo(0.8 / 1.3, within(1e-8));
  }

  private static DoubleSummaryStatistics lengths(Sample sample, Sex sex, int age) {
    return sample.fish().stream()
        .filter(fish -> fish.traits().sex() == sex && fish.readings().get(0).age() == age)
        .mapToDouble(fish -> fish.measurement(0))
        .summaryStatistics();
  }

  private static double estimate(Results results, String name) {
    return results.table("ml.csv")
        .numbers("estimate")[results.table("ml.csv").texts("variable").indexOf(name)];
  }

  @Test
  void mistakesAreNamedWithTheirLine() throws IOException {
    String good = Files.readString(Path.of("examples/first-fit/simulation.yaml"));
    String[][] mistakes = {
      {"length.sd.first: 3", "length.sd.first: -3", "must be above 0"},
      {"length.sd.first", "length.sd.frist", "Did you mean \"length.sd.first\""},
      {"    length.sd.last: 7\n", "", "no value: length.sd.last"},
      {"0.09, ", "", "8 proportions for the 9 ages"},
      {"size: 250", "size: 2500", "cannot be taken from 1500"},
      {"file: fish.csv", "file: ../fish.csv", "plain name"},
      {"read: [age]", "read: [ages]", "Did you mean \"age\""}
    };
    for (String[] mistake : mistakes) {
      Path file =
          Files.writeString(folder.resolve("bad.yaml"), good.replace(mistake[0], mistake[1]));
      Run run = Run.of("simulate", file, "--out", folder.resolve("out"));
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("bad.yaml, line", mistake[2]);
    }
  }

  @Test
  void aSubsampleCannotBeChosenOnLengthsThatItsSampleLacks() throws IOException {
    String good = Files.readString(Path.of("examples/older-estimators/simulation.yaml"));
    String bad =
        good.replace("measure: [length, otolith_mg]", "measure: [otolith_mg]")
            .replace("size: 150,", "size: 150, design: length-stratified, measure: [length],");
    Path file = Files.writeString(folder.resolve("bad.yaml"), bad);
    Run run = Run.of("simulate", file, "--out", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("any sample that they are taken from");
  }
}
