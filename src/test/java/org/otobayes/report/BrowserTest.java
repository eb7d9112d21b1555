package org.otobayes.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.otobayes.data.Facts;
import org.otobayes.report.Browser.Visit;

class BrowserTest {
  private static final String FAULTY = "faulty";
  private static final Map<String, Visit> VISITS = new LinkedHashMap<>();

  @BeforeAll
  static void visitEveryKindOfReport() throws IOException {
    Browser browser = Browser.find();
    Map<String, String> pages = new LinkedHashMap<>();
    for (String name : Runs.folders().keySet()) {
      pages.put(name, Runs.html(name));
    }
    pages.put("large", Report.html(LargeResults.make()));
    pages.put(
        FAULTY,
        Runs.html("design")
            .replaceFirst("data-chart=\"", "data-chart=\"damaged")
            .replace("<footer>", "<img src=\"absent.png\"><footer>"));
    Path parent = Runs.folder("fit").getParent();
    VISITS.putAll(
        browser.visit(pages, Files.createTempDirectory(parent.toAbsolutePath(), "pages")));
  }

  private static Map<String, Visit> reports() {
    Map<String, Visit> reports = new LinkedHashMap<>(VISITS);
    reports.remove(FAULTY);
    return reports;
  }

  private static List<Facts> charts(String name) {
    return VISITS.get(name).seen().get("charts").items();
  }

  private static Facts chart(String name, String title) {
    return charts(name).stream()
        .filter(chart -> chart.get("title").text().equals(title))
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " has no figure " + title));
  }

  @Test
  void everyChartDrawsAndSavesAsSvgAndPng() {
    for (String name : reports().keySet()) {
      if (!name.equals("simulate")) {
        assertThat(charts(name)).as(name).isNotEmpty();
        assertThat(VISITS.get(name).seen().get("pngWidth").number()).as(name).isGreaterThan(2000);
      }
      for (Facts chart : charts(name)) {
        String which = name + ": " + chart.get("title").text();
        assertThat(chart.get("marks").number()).as(which).isGreaterThanOrEqualTo(2);
        assertThat(chart.get("broken").isTrue()).as(which).isFalse();
      }
    }
  }

  @Test
  void noPageLogsAnErrorOrAsksForAnything() {
    reports()
        .forEach(
            (name, visit) -> {
              assertThat(visit.console()).as(name).isEmpty();
              assertThat(visit.seen().get("requests").texts()).as(name).isEmpty();
            });
  }

  @Test
  void aDamagedChartOrARequestWouldBeNoticedAndSparesTheOtherCharts() {
    assertThat(VISITS.get(FAULTY).console())
        .anyMatch(line -> line.contains("SyntaxError"))
        .anyMatch(line -> line.contains("absent.png") && line.contains("Content Security Policy"));
    assertThat(charts(FAULTY).get(0).get("broken").isTrue()).isTrue();
    assertThat(charts(FAULTY).get(1).get("broken").isTrue()).isFalse();
  }

  @Test
  void namesAppearAsTypedInTextFiguresAndTooltips() {
    reports().forEach((name, visit) -> assertThat(visit.seen().get("bold").number()).isZero());
    assertThat(VISITS.get("fit").seen().get("text").text())
        .contains(Runs.LENGTH, Runs.READER, Runs.FILE);
    Facts frequency = chart("fit", "Frequency of " + Runs.LENGTH + ", with the fitted ages");
    assertThat(frequency.get("texts").texts()).contains(Runs.LENGTH);
    assertThat(frequency.get("tip").text()).contains(Runs.LENGTH + ": ");
    Facts agreement = chart("readers", "Agreement between readings");
    assertThat(agreement.get("texts").texts()).anyMatch(text -> text.startsWith(Runs.READER));
    assertThat(agreement.get("tip").text()).startsWith(Runs.READER);
  }

  @Test
  void everyFigureOfAFailedFitSaysSoWhenSaved() {
    assertThat(charts("failed"))
        .allMatch(chart -> chart.get("texts").texts().contains("NOT CONVERGED"));
    assertThat(charts("fit"))
        .noneMatch(chart -> chart.get("texts").texts().contains("NOT CONVERGED"));
  }
}
