package org.otobayes.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.assessment.raising.Raising;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Table;
import org.otobayes.fit.Fit;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.Tables;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.format.analysis.SeriesInput;
import org.otobayes.format.analysis.SideTable.Column;
import org.otobayes.format.analysis.SideTable.Kind;
import org.otobayes.math.Draws;
import org.otobayes.math.Statistics;
import org.otobayes.model.Model;
import org.otobayes.model.Point;
import org.otobayes.testing.Shared;

/** Indices, catches and raised compositions, from tables through to their draws. */
class IndexTest {
  @TempDir private Path folder;

  private static Assessment assess(Loaded loaded) {
    Model model = Model.of(loaded.model(), loaded.data());
    RunSettings settings = new RunSettings("nuts", "exact", 1, 150, 600, null, null, 1);
    Posterior posterior = Posterior.sample(model, settings, 1, (phase, done, total) -> {});
    Fit fit = new Fit(model, posterior, MaximumLikelihood.of(model, 1, 1));
    return Assessment.of(fit, loaded.analysis().catches(), loaded.frame(), 1, 1);
  }

  private Assessment assess(String analysis, String fish, String table) throws IOException {
    Files.writeString(folder.resolve("fish.csv"), fish);
    Files.writeString(folder.resolve("table.csv"), table);
    return assess(Analysis.read(Files.writeString(folder.resolve("a.yaml"), analysis)).load());
  }

  private static double[] draws(Assessment assessment, String... summed) {
    Draws draws = Objects.requireNonNull(assessment.draws());
    double[] sums = new double[draws.size()];
    for (String name : summed) {
      double[] column = draws.column(name);
      Arrays.setAll(sums, d -> sums[d] + column[d]);
    }
    return sums;
  }

  private static double mean(Assessment assessment, String... summed) {
    return Statistics.mean(draws(assessment, summed));
  }

  private static ResultTable table(Assessment assessment, String file) {
    return Objects.requireNonNull(new AssessmentTables(assessment).all().get(file));
  }

  @Test
  void theTotalVariesWithTheHaulsAndSoAllAgesVaryTogether() throws IOException {
    StringBuilder fish = new StringBuilder("haul,age,n\n");
    StringBuilder hauls = new StringBuilder("haul,caught\n");
    for (int h = 0; h < 60; h++) {
      hauls.append(h).append(h % 2 == 0 ? ",0\n" : ",8000\n");
      fish.append(h % 2 == 0 ? "" : h + ",1,3000\n" + h + ",2,1000\n");
    }
    Assessment assessment =
        assess(
            "readers: [age]\nsamples: [{file: fish.csv, cluster: haul, count: n}]\n"
                + "hauls: {file: table.csv, numbers: caught}",
            fish.toString(),
            hauls.toString());
    ResultTable index = table(assessment, "index.csv");
    assertThat(index.numbers("age")).containsExactly(1, 2);
    assertThat(index.numbers("mean")).containsExactly(new double[] {3000, 1000}, within(2.0));
    // Hauls of 0 and of twice the mean have a CV of 1.
    assertThat(table(assessment, "index-total.csv").numbers("design_cv")[0])
        .isCloseTo(1 / Math.sqrt(59), within(1e-12));
    for (double covariance : table(assessment, "index-covariance.csv").numbers("log_covariance")) {
      assertThat(covariance).isCloseTo(1 / 59.0, withinPercentage(15));
    }
  }

  @Test
  void unsexedFishAreSharedAndAreasAreAveragedOverAllTheirStrata() throws IOException {
    StringBuilder fish = new StringBuilder("haul,area,sex,age,n\n");
    StringBuilder hauls = new StringBuilder("haul,area,box\n");
    for (int h = 0; h < 16; h++) {
      String area = h < 8 ? "north" : h < 12 ? "south" : "barren";
      hauls.append(h + "," + area + "," + h / 4 + "\n");
      if (h < 12) {
        int size = (h < 8 ? 10 : 30) * (1 + h % 2);
        fish.append(
            "%1$d,%2$s,F,1,%3$d\n%1$d,%2$s,M,1,%4$d\n%1$d,%2$s,U,1,%5$d\n%1$d,%2$s,M,2,%4$d\n"
                .formatted(h, area, 3 * size, size, 4 * size));
      }
    }
    Assessment assessment =
        assess(
            "readers: [age]\nhauls: {file: table.csv, stratum: box}\n"
                + "samples: [{file: fish.csv, cluster: haul, count: n, by: area, sex: sex}]",
            fish.toString(),
            hauls.toString());
    assertThat(mean(assessment, "index_total[north_F]", "index_total[north_M]"))
        .isCloseTo(9 * 15, within(1e-6));
    assertThat(mean(assessment, "index[north_F,1]")).isCloseTo(6 * 15, withinPercentage(3));
    assertThat(mean(assessment, "index_total[total]"))
        .isCloseTo(9 * (15 + 15 + 45 + 0) / 4.0, within(1e-6));
    assertThat(draws(assessment, "index[total_F,1]", "index[total_M,1]"))
        .containsExactly(draws(assessment, "index[total,1]"), within(1e-9));
    assertThat(mean(assessment, "sex_ratio[south]")).isCloseTo(6 / 9.0, within(0.02));
  }

  @Test
  void anUnlabelledCatchIsDividedAmongGroups() throws IOException {
    Assessment assessment =
        assess(
            "readers: [age]\nsamples: [{file: fish.csv, count: n, by: kind}]\ncatch: {numbers: 1000}",
            "kind,age,n\na,1,200\na,2,100\nb,1,50\nb,2,50\n",
            "");
    double[] first = draws(assessment, "numbers[a,1]", "numbers[a,2]");
    assertThat(Statistics.mean(first)).isCloseTo(750, within(4.0));
    assertThat(Statistics.sd(first))
        .isCloseTo(1000 * Math.sqrt(0.75 * 0.25 / 400), withinPercentage(12));
    assertThat(Statistics.sd(draws(assessment, "numbers[total,1]", "numbers[total,2]")))
        .isLessThan(1e-9);
  }

  @Test
  void everyCellsLandingsAreItsSumOfProductsAndAnUnsampledCellIsLessSure() throws IOException {
    StringBuilder fish = new StringBuilder("gear,age,kg,n\n");
    for (int g = 0; g < 4; g++) {
      fish.append("g%1$d,1,1,%2$d\ng%1$d,2,3,%3$d\n".formatted(g, 90 + 20 * g, 110 - 20 * g));
    }
    Assessment assessment =
        assess(
            "readers: [age]\nsamples: [{file: fish.csv, count: n, by: gear, bodyWeight: kg}]\n"
                + "landings: {file: table.csv, weight: kg}",
            fish.toString(),
            "gear,kg\ng0,100\ng1,100\ng2,100\ng3,100\nnew,600\n");
    Map.of("g0", 100.0, "new", 600.0, "total", 1000.0)
        .forEach(
            (cell, landed) ->
                assertThat(
                        mean(assessment, "numbers[" + cell + ",1]")
                            + 3 * mean(assessment, "numbers[" + cell + ",2]"))
                    .isCloseTo(landed, within(1e-4)));
    assertThat(mean(assessment, "p[new,1]")).isCloseTo(0.6, within(0.05));
    assertThat(Statistics.sd(draws(assessment, "p[new,1]")))
        .isGreaterThan(2 * Statistics.sd(draws(assessment, "p[g1,1]")));
    assertThat(table(assessment, "landings.csv").numbers("borrowed"))
        .containsExactly(0, 0, 0, 0, 1, 0.6);
  }

  @Test
  void haddockAgreeWithTheRaisedKey() {
    Assessment assessment =
        assess(
            AnalysisRequest.of(Shared.path("data/surveys/haddock-2005.csv"))
                .measure("length")
                .age("age")
                .column(Role.COUNT, "n")
                .column(Role.CLUSTER, "haul")
                .column(Role.STRATUM, "rfa")
                .column(Role.WEIGHT, "raising")
                .plusGroup(6)
                .load());
    Table key = Tables.read(Shared.path("expected/haddock-2005-key.csv"));
    for (int age = 1; age <= 6; age++) {
      double[] p = draws(assessment, "p[" + age + (age == 6 ? "+]" : "]"));
      assertThat(Statistics.mean(p))
          .isCloseTo(key.number(age - 1, key.require("pooled_key")), within(0.02));
      assertThat(Statistics.sd(p))
          .isCloseTo(key.number(age - 1, key.require("se")), withinPercentage(30));
    }
  }

  @Test
  void raisingInventsNoOldPerch() {
    Loaded loaded =
        AnalysisRequest.of(Shared.path("data/stocks/perch.csv"))
            .age("age")
            .where("sex", "F")
            .column(Role.CLUSTER, "haul")
            .column(Role.STRATUM, "stratum")
            .column(Role.WEIGHT, "raising")
            .load();
    double[] sums = new double[2];
    loaded
        .data()
        .samples()
        .get(0)
        .fish()
        .forEach(
            fish -> {
              sums[0] += fish.haul().weight() * fish.readings().get(0).age();
              sums[1] += fish.haul().weight();
            });
    assertThat(table(assess(loaded), "effective-size.csv").numbers("mean_age")[0])
        .isCloseTo(sums[0] / sums[1], within(0.3));
  }

  /** The total does not depend on the ages, so any point serves and nothing is fitted. */
  @Test
  void everyYearOfLingcodHasTheStratifiedTotalAndNearlyItsCv() {
    Path hauls = Shared.path("data/surveys/lingcod-hauls.csv");
    Path strata = Shared.path("data/surveys/lingcod-strata.csv");
    SeriesInput input =
        SeriesInput.of(
            AnalysisRequest.of(Shared.path("data/surveys/lingcod-fish.csv"))
                .age("age")
                .column(Role.CLUSTER, "haul")
                .sideTable(Kind.HAULS, hauls)
                .column(Kind.HAULS, Column.EFFORT, "hectares")
                .column(Kind.HAULS, Column.NUMBERS, "caught")
                .sideTable(Kind.STRATA, strata)
                .column(Kind.STRATA, Column.AREA, "hectares")
                .analysis(),
            "year");
    Table tows = Tables.read(hauls);
    Map<String, List<Double>> densities = new HashMap<>();
    for (int row = 0; row < tows.rows(); row++) {
      if (!tows.isMissing(row, 6)) {
        densities
            .computeIfAbsent(tows.text(row, 0) + tows.text(row, 2), k -> new ArrayList<>())
            .add(tows.number(row, 6) / tows.number(row, 5));
      }
    }
    Table areas = Tables.read(strata);
    assertThat(input.values()).hasSize(17);
    for (String year : input.values()) {
      double total = 0;
      double variance = 0;
      for (int s = 0; s < areas.rows(); s++) {
        double[] own =
            densities.getOrDefault(year + areas.text(s, 0), List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        total += areas.number(s, 1) * Statistics.mean(own);
        variance += Math.pow(areas.number(s, 1), 2) * Statistics.variance(own) / own.length;
      }
      Loaded loaded = input.load(year);
      Model model = Model.of(loaded.model(), loaded.data());
      Point point = model.start(parameter -> 0);
      double[] totals =
          Raising.of(model, Map.of(), loaded.frame(), d -> point, 1)
              .replicates(d -> point, 400, true, 1, 1)
              .stream()
              .mapToDouble(replicate -> replicate.get(0).fish())
              .toArray();
      assertThat(Statistics.mean(totals)).as(year).isCloseTo(total, withinPercentage(1e-6));
      assertThat(Statistics.sd(totals) / Math.sqrt(variance)).as(year).isBetween(1.0, 1.15);
    }
  }
}
