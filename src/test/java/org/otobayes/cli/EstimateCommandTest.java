package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.format.ResultsFolder;
import org.otobayes.study.Estimator;
import org.otobayes.testing.Run;
import org.otobayes.testing.Shared;

class EstimateCommandTest {
  @TempDir Path folder;

  @Test
  void everyMethodRunsOnTheExample() throws IOException {
    Path out = folder.resolve("out");
    Run run =
        Run.of(
            "estimate",
            "examples/older-estimators/fish.csv",
            "--measure=length",
            "--measure=otolith_mg",
            "--age=age",
            "--method=all",
            "--bootstrap=30",
            "--out",
            out);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Files.readAllLines(out.resolve("estimates.csv")).get(0))
        .isEqualTo("method,age,estimate,se");
    ResultTable estimates = ResultsFolder.read(out).table("estimates.csv");
    assertThat(estimates.texts("method").stream().distinct())
        .containsExactlyElementsOf(Estimator.all().stream().map(Estimator::key).toList());
    double[] values = estimates.numbers("estimate");
    for (int from = 0; from < values.length; from += 5) {
      assertThat(Arrays.stream(values, from, from + 5).sum()).isCloseTo(1, within(1e-6));
    }
    double[] errors = estimates.numbers("se");
    assertThat(Arrays.stream(errors)).allMatch(se -> se > 0);
    int mixture = estimates.texts("method").indexOf("mixture");
    for (int a = 0; a < 5; a++) {
      // Better than the 150 ages alone, and worse than ageing all 600 fish.
      double p = values[mixture + a];
      assertThat(errors[mixture + a])
          .isBetween(Math.sqrt(p * (1 - p) / 600), Math.sqrt(p * (1 - p) / 150));
    }
  }

  @Test
  void theMixtureIsStansMaximum() throws IOException {
    Path out = folder.resolve("out");
    Run.of(
        "estimate",
        Shared.path("cases/otolith-weight/analysis.json"),
        "--method=mixture",
        "--out",
        out);
    double[] stan =
        Files.readAllLines(Shared.path("cases/otolith-weight/ml.csv")).stream()
            .map(line -> line.replace("\"", ""))
            .filter(line -> line.startsWith("p["))
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
            .toArray();
    assertThat(ResultsFolder.read(out).table("estimates.csv").numbers("estimate"))
        .containsExactly(stan, within(1e-3));
  }

  @Test
  void aMethodThatDoesNotConvergeGivesStatusThreeAndTheOthersStand() throws IOException {
    Path fish = Path.of("examples/first-fit/fish.csv").toAbsolutePath();
    Path analysis =
        Files.writeString(
            folder.resolve("short.yaml"),
            "measurements: [length]\nreaders: [age]\nsamples: ['%s']\nsampler: {warmup: 20, draws: 10}\n"
                .formatted(fish));
    Path out = folder.resolve("out");
    Run run = Run.of("estimate", analysis, "--method=alk,bayes", "--out", out);
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(run.out()).contains("No estimate from bayes: the sampler did not converge");
    Results results = ResultsFolder.read(out);
    assertThat(results.converged()).isFalse();
    assertThat(results.table("estimates.csv").texts("method")).containsOnly("alk");
    assertThat(Run.of("estimate", analysis, "--method=bayes", "--out", out).status()).isEqualTo(3);
  }

  @Test
  void theKeyAndTheMixtureAreRaisedAndBySexAsMlIs() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("examples/hauls/fish.csv")));
    for (int i = 0; i < lines.size(); i++) {
      lines.set(i, lines.get(i) + "," + (i == 0 ? "sex" : List.of("F", "M", "").get(i % 3)));
    }
    Path fish = Files.write(folder.resolve("fish.csv"), lines);
    String flags =
        "--measure=length --age=age --sex=sex --cluster=haul --stratum=stratum --weight=raising";
    Map<String, Results> results = new HashMap<>();
    for (String command : List.of("ml --lengths=mixture", "estimate --method=alk,mixture")) {
      Path out = folder.resolve(command.substring(0, 2));
      List<Object> args = new ArrayList<>(List.of((command + " " + flags).split(" ")));
      args.addAll(List.of(fish, "--out", out));
      assertThat(Run.of(args.toArray()).status()).isZero();
      results.put(command.substring(0, 2), ResultsFolder.read(out));
    }
    ResultTable fit = Objects.requireNonNull(results.get("ml")).table("composition.csv");
    ResultTable estimates = Objects.requireNonNull(results.get("es")).table("estimates.csv");
    assertThat(estimates.texts("composition")).startsWith("F").endsWith("M");
    assertThat(estimates.numbers("estimate"))
        .startsWith(fit.numbers("alk"), within(1e-9))
        .endsWith(fit.numbers("ml"), within(1e-9));
    assertThat(estimates.numbers("se")).startsWith(fit.numbers("alk_se"), within(1e-9));
  }

  @Test
  void aMethodThatDoesNotSuitSaysWhy() {
    Path out = folder.resolve("out");
    Run run =
        Run.of(
            "estimate",
            "examples/first-fit/fish.csv",
            "--measure=length",
            "--age=age",
            "--method=pawson",
            "--out",
            out);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("pawson", "otolith weight");
    assertThat(out).doesNotExist();
  }

  @Test
  void eachCompositionHasItsOwnRowsAndReasons() throws IOException {
    Path fish = folder.resolve("fish.csv");
    Files.write(
        fish,
        List.of("year,length,age,n", "2023,10,1,5", "2023,20,2,5", "2024,10,,2", "2024,20,,8"));
    Path out = folder.resolve("out");
    Run run =
        Run.of(
            "estimate",
            fish,
            "--measure=length",
            "--age=age",
            "--count=n",
            "--group=year",
            "--method=alk,inverse-alk",
            "--out",
            out);
    assertThat(run.out()).contains("No estimate from alk: (2024)");
    Results results = ResultsFolder.read(out);
    assertThat(results.table("estimates.csv").numbers("estimate"))
        .endsWith(new double[] {0.2, 0.8}, within(1e-8));
    assertThat(results.table("estimates.csv").texts("composition")).endsWith("2024", "2024");
  }

  @Test
  void theNotesNameAgesThatTheInverseKeyLacksAndNoPlusGroupBeyondTheAges() throws IOException {
    Path fish =
        Files.write(
            folder.resolve("fish.csv"),
            List.of(
                "year,length,age",
                "2023,10,1",
                "2023,20,2",
                "2024,10,1",
                "2024,20,2",
                "2024,30,3"));
    Run run =
        Run.of(
            "estimate",
            fish,
            "--measure=length",
            "--age=age",
            "--group=year",
            "--plus-group=9",
            "--method=inverse-alk",
            "--out",
            folder.resolve("out"));
    assertThat(run.out())
        .containsPattern("\\(2024\\) The key has no fish of these ages.*: 3\\.")
        .doesNotContain("(2023) The key has no fish", "Age 9");
  }
}
