package org.otobayes.report.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.Otobayes;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.format.analysis.AnalysisRequest;

class FigureTablesTest {
  @TempDir Path folder;

  /** Lengths 10 to 12 at age 1, 12 to 14 at age 2 and 14 to 16 at age 3, some of them unaged. */
  private Results fit(String more) throws IOException {
    Files.writeString(
        folder.resolve("fish.csv"),
        """
        length,age,n
        10,1,4
        11,1,6
        12,1,3
        12,2,1
        13,2,6
        14,2,2
        14,3,2
        15,3,6
        16,3,4
        12,,36
        14,,30
        """);
    Path analysis =
        Files.writeString(
            folder.resolve("analysis.yaml"),
            """
            measurements: [{column: length, mean: linear, sd: constant}]
            readers: [{column: age, error: exact}]
            samples: [{file: fish.csv, count: n}]
            """
                + more);
    return Otobayes.of(AnalysisRequest.of(analysis).load()).maximumLikelihood().results();
  }

  @Test
  void theKeyEndsTheCompositionAndSumsItsPlusGroup() throws IOException {
    Results results = fit("plusGroup: 2\n");
    ResultTable composition = results.table("composition.csv");
    assertThat(results.facts().get("key"))
        .isEqualTo(Map.of("classWidths", List.of(1.0), "raised", false));
    assertThat(composition.columns()).endsWith("alk", "alk_se");
    // The 40 fish of length 12 split 3 to 1, and the 34 of length 14 equally.
    assertThat(composition.numbers("alk"))
        .containsExactly(new double[] {0.40, 0.33, 0.27, 0.60}, within(1e-12));
  }

  @Test
  void classesAreCentredOnRecordedValuesAndHoldEveryFish() throws IOException {
    Results results = fit("");
    ResultTable bins = results.table(Frequencies.BINS);
    assertThat(bins.numbers("lower")).containsExactly(9.5, 10.5, 11.5, 12.5, 13.5, 14.5, 15.5);
    assertThat(bins.numbers("fish")).containsExactly(4, 6, 40, 6, 34, 6, 4);
    assertThat(Arrays.stream(results.table(Frequencies.AGES).numbers("fish")).sum())
        .isCloseTo(100, within(1e-6));
  }

  @Test
  void aMillionFishThinToAFewThousandAndKeepTheRareAges() {
    List<Fish> fish = new ArrayList<>();
    for (int length = 0; length < 1000; length++) {
      fish.add(Fish.of(length, 500, new double[] {length, 1}, List.of(Reading.of(0, 1))));
      fish.add(Fish.of(length, 500, new double[] {length, 1}, List.of()));
    }
    fish.add(Fish.of(0, 3, new double[] {1200, 9}, List.of(Reading.of(0, 30), Reading.of(0, 32))));
    FishData data =
        new FishData(
            List.of("age", "weight"),
            List.of("reader"),
            List.of(new Sample("fish.csv", Design.RANDOM, "", fish)));
    ResultTable table =
        FishSample.addTo(Results.of("fit", Map.of(), Map.of()), data).table(FishSample.FILE);
    double[] ages = table.numbers("age");
    assertThat(ages).hasSize(FishSample.MOST_AGED + FishSample.MOST_UNAGED);
    assertThat(Arrays.stream(ages).filter(age -> age == 31)).hasSize(3);
    assertThat(Arrays.stream(table.numbers("value[age]")).filter(x -> x < 1000).average().orElse(0))
        .isCloseTo(499.5, within(1.0));
  }
}
