package org.otobayes.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.Otobayes;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.page.Block;
import org.otobayes.report.page.Page;
import org.otobayes.report.page.Section;
import org.otobayes.testing.Run;

class ReportTest {
  @TempDir Path temporary;

  private static Page page(String run) {
    return Report.page(ResultsFolder.read(Runs.folder(run)));
  }

  private static List<String> titles(Page page) {
    return page.sections().stream().map(Section::title).toList();
  }

  private static <T extends Block> List<T> blocks(Page page, Class<T> type) {
    return page.sections().stream()
        .flatMap(section -> section.blocks().stream())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  @Test
  void theReportCommandRebuildsEveryKindByteForByte() throws IOException {
    for (String name : Runs.folders().keySet()) {
      String fresh = Runs.html(name);
      Files.delete(Runs.folder(name).resolve(Report.FILE));
      Run run = Run.of("report", Runs.folder(name));
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.out().contains("FAILED")).isEqualTo(name.equals("failed"));
      assertThat(Runs.html(name).lines().toList()).as(name).isEqualTo(fresh.lines().toList());
    }
  }

  @Test
  void aFolderThatIsNotResultsIsRefusedAndLeftAlone() {
    Run run = Run.of("report", temporary);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("not a results folder");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aFitOpensWithItsAnswerAndEndsWithItsCommand() {
    Page page = page("fit");
    assertThat(titles(page))
        .startsWith("Proportions at age", "Data", "Size at age", "Ageing error")
        .containsSubsequence("Parameters", "Convergence", "For an assessment")
        .endsWith("Methods", "Repeating this run");
    assertThat(page.highlights()).anyMatch(one -> one.label().startsWith("effective sample size"));
    assertThat(blocks(page, Block.Table.class).get(0).columns())
        .extracting(Block.Column::heading)
        .contains("Posterior mean", "5%", "95%", "ML", "Age-length key");
    List<Block.Code> code = blocks(page, Block.Code.class);
    assertThat(code.get(code.size() - 1).text())
        .startsWith("otobayes fit '")
        .contains("a&lt;b '\\''fish'\\''.csv' --age first", "--measure '</script><b>x'");
    assertThat(blocks(page, Block.Paragraph.class))
        .anyMatch(
            one -> one.text().contains("ages 1 to") && one.text().contains("300 fish, 150 of"))
        .anyMatch(one -> one.text().contains("no-U-turn sampler, in 4 chains"));
  }

  @Test
  void aFailedVerdictHeadsThePageAndItsMethods() throws IOException {
    String html = Runs.html("failed");
    assertThat(html.substring(0, html.indexOf("<h1>")))
        .contains("<title>NOT CONVERGED", "do not use these results");
    assertThat(html.substring(0, html.indexOf("<section"))).contains("What to try");
    assertThat(html.contains("The chains FAILED")).isTrue();
    assertThat(Runs.html("fit").contains("do not use these results")).isFalse();
  }

  @Test
  void anyOneTableMayBeAbsent() {
    for (Path folder : Runs.folders().values()) {
      Results whole = ResultsFolder.readWithoutDraws(folder);
      for (String file : whole.tables().keySet()) {
        Map<String, ResultTable> others = new HashMap<>(whole.tables());
        others.remove(file);
        assertThat(Report.page(Results.of(whole.kind(), whole.facts(), others)).sections())
            .isNotEmpty();
      }
      assertThat(
              blocks(
                  Report.page(Results.of(whole.kind(), whole.facts(), Map.of())),
                  Block.Figure.class))
          .isEmpty();
    }
  }

  @Test
  void aMissingFactIsAnErrorAndNotAMissingParagraph() {
    Results whole = ResultsFolder.readWithoutDraws(Runs.folders().get("fit"));
    Map<String, Object> facts = new HashMap<>(whole.facts());
    facts.remove("raised");
    assertThatThrownBy(() -> Report.page(Results.of("fit", facts, whole.tables())))
        .hasMessageContaining("fit.json, raised: it is missing");
  }

  @Test
  void anUnknownKindShowsTheStartOfEachTable() {
    Iterable<List<Object>> endless =
        () -> Stream.iterate(1, n -> n + 1).map(n -> List.<Object>of(n, n / 3.0)).iterator();
    Results results =
        Results.of("new", Map.of(), Map.of("t.csv", ResultTable.lazy(List.of("n", "x"), endless)));
    Block.Table table = blocks(Report.page(results), Block.Table.class).get(0);
    assertThat(table.rows().get(1).cells()).containsExactly("2", "0.6667");
    assertThat(table.caption()).isEqualTo("Only the first 200 rows are shown.");
  }

  @Test
  void aHundredAgesAndTenReadersStayUnderFiveMegabytes() {
    assertThat(Report.html(LargeResults.make()).getBytes(UTF_8).length).isLessThan(3_500_000);
  }

  @Test
  void aFigureWithTooManyPanelsSaysHowManyItShows() {
    ResultTable.Builder table = ResultTable.withColumns("composition", "age", "ml");
    for (int composition = 0; composition < 50; composition++) {
      table.add("area " + composition, 1, 0.5).add("area " + composition, 2, 0.5);
    }
    Page page =
        Report.page(Results.of("ml", Runs.facts(), Map.of("composition.csv", table.build())));
    List<Block.Figure> figures = blocks(page, Block.Figure.class);
    assertThat(figures).hasSize(4);
    assertThat(figures.get(3).caption()).isEqualTo("Only the first 32 of 50 panels are drawn.");
  }

  @Test
  void resultsAreSavedEvenIfTheirReportCannotBeMade() {
    ResultTable priors = ResultTable.withColumns("source", "prior_qx").add("default", 1).build();
    Results results = Results.of("fit", Runs.facts(), Map.of("priors.csv", priors));
    Path folder = temporary.resolve("out");
    assertThatThrownBy(() -> Report.save(folder, results)).isInstanceOf(RuntimeException.class);
    assertThat(ResultsFolder.read(folder).tables()).containsKey("priors.csv");
  }

  @Test
  void javaCallersGetAReportToo() {
    AnalysisRequest request =
        AnalysisRequest.of(Path.of("examples/first-fit/fish.csv")).measure("length").age("age");
    Otobayes.of(request.load()).maximumLikelihood().save(temporary.resolve("out"));
    assertThat(temporary.resolve("out").resolve(Report.FILE)).isNotEmptyFile();
  }

  @Test
  void anEllipseEnclosesNineTenthsOfItsFish() {
    Fitted fitted = new Fitted(ResultsFolder.readWithoutDraws(Runs.folder("fit")));
    Fitted.Measurement x = fitted.measurements().get(0);
    Fitted.Measurement y = fitted.measurements().get(1);
    double rho = 0.7;
    double[][] outline = GrowthSection.ellipse(x, y, 1, rho, fitted.radius());
    Random random = new Random(1);
    int inside = 0;
    for (int fish = 0; fish < 20_000; fish++) {
      double z = random.nextGaussian();
      double w = rho * z + Math.sqrt(1 - rho * rho) * random.nextGaussian();
      double atX = x.recorded(x.mean().value()[1] + z * x.sd().value()[1]);
      double atY = y.recorded(y.mean().value()[1] + w * y.sd().value()[1]);
      boolean within = true;
      for (int i = 1; i < outline[0].length; i++) {
        within &=
            (outline[0][i] - outline[0][i - 1]) * (atY - outline[1][i - 1])
                <= (outline[1][i] - outline[1][i - 1]) * (atX - outline[0][i - 1]);
      }
      inside += within ? 1 : 0;
    }
    assertThat(inside / 20_000.0).isCloseTo(0.9, within(0.01));
  }

  @Test
  void ranksAreEvenForChainsAlikeAndSplitForChainsApart() {
    double[] alike = new double[200];
    double[] apart = new double[200];
    Arrays.setAll(alike, i -> 2 * (i % 100) + i / 100);
    Arrays.setAll(apart, i -> i);
    assertThat(ChainSection.rankCounts(alike, 2)[0]).containsOnly(10);
    assertThat(ChainSection.rankCounts(apart, 2)[1])
        .containsExactly(0, 0, 0, 0, 0, 20, 20, 20, 20, 20);
  }

  @Test
  void failingVariablesComeFirstAndThenThoseNearestToFailing() {
    Frame summary =
        Frame.of(
            ResultTable.withColumns("variable", "rhat", "ess_bulk", "ess_tail")
                .add("good", 1.001, 4000, 4000)
                .add("constant", Double.NaN, Double.NaN, Double.NaN)
                .add("thin tail", 1.001, 4000, 500)
                .add("stuck", Double.NaN, Double.NaN, Double.NaN)
                .add("unmixed", 1.2, 20, 20)
                .add("uneven", 1.005, 4000, 4000)
                .build());
    assertThat(ChainSection.worstFirst(summary, List.of("stuck", "unmixed")))
        .extracting(row -> row.text("variable"))
        .containsExactly("stuck", "unmixed", "thin tail", "uneven", "good");
  }

  @Test
  void numbersAreSetAsAReaderExpects() {
    assertThat(Numbers.fixed(0.00005, 3)).isEqualTo("0.000");
    assertThat(Numbers.fixed(-0.00005, 3)).isEqualTo("0.000");
    assertThat(Numbers.fixed(-1.25, 3)).isEqualTo("-1.250");
    assertThat(Numbers.significant(0.0123456, 3)).isEqualTo("0.0123");
    assertThat(Numbers.significant(12345.6, 3)).isEqualTo("12346");
    assertThat(Numbers.significant(-2.5e-9, 2)).isEqualTo("-2.5e-9");
    assertThat(Numbers.significant(Double.NaN, 2)).isEmpty();
    assertThat(Numbers.brief(99.9999999, 6)).isEqualTo("100");
    assertThat(Numbers.count(-1234567.4)).isEqualTo("-1,234,567");
  }
}
