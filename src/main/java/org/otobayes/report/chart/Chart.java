package org.otobayes.report.chart;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.format.JsonOutput;

/**
 * Panels in a grid under one legend.
 *
 * @param panels row by row
 * @param columns the most panels side by side
 * @param height the height in pixels between each panel's axes
 */
public record Chart(List<Panel> panels, int columns, int height) {
  /** The height of a chart that still fits on a printed page with its caption. */
  private static final int PAGE_HEIGHT = 1000;

  /** What a row of panels needs for its titles and axis labels. */
  private static final int MARGINS = 70;

  /** Copies the list. */
  public Chart {
    panels = List.copyOf(panels);
  }

  /** One panel at full width. */
  public static Chart of(Panel panel) {
    return grid(List.of(panel));
  }

  /** One panel with a row for each of {@code rows} names. */
  public static Chart rows(Panel panel, int rows) {
    return new Chart(List.of(panel), 1, Math.min(PAGE_HEIGHT - MARGINS, 20 + 24 * rows));
  }

  /** Any number of panels, which shrink as they grow in number. */
  public static Chart grid(List<Panel> panels) {
    int count = panels.size();
    if (count <= 1) {
      return new Chart(panels, 1, 300);
    }
    int columns = columns(count);
    return new Chart(panels, columns, columns == 2 ? 240 : columns == 3 ? 170 : 130);
  }

  /** Panels that need little height, such as those of one smooth curve each. */
  public static Chart small(List<Panel> panels) {
    int count = panels.size();
    return new Chart(panels, columns(count), count <= 2 ? 180 : 125);
  }

  private static int columns(int panels) {
    return panels <= 2 || panels == 4 ? 2 : panels <= 6 || panels == 9 ? 3 : 4;
  }

  /** Panels that need width, such as those with many ages along them. */
  public static Chart wide(List<Panel> panels) {
    int count = panels.size();
    return new Chart(panels, count <= 3 ? 1 : 2, count == 1 ? 300 : count == 2 ? 210 : 160);
  }

  /** This chart in as many parts as it takes for each to fit on a page. */
  public List<Chart> pages() {
    int most = columns * Math.max(1, PAGE_HEIGHT / (height + MARGINS));
    List<Chart> pages = new ArrayList<>();
    for (int from = 0; from < panels.size(); from += most) {
      List<Panel> part = panels.subList(from, Math.min(panels.size(), from + most));
      pages.add(new Chart(part, columns, height));
    }
    return pages;
  }

  /** What the page's script draws from. */
  public String json() {

    JsonObject layout = JsonObject.EMPTY.with("columns", columns).with("height", height);
    return JsonOutput.compact(
        layout.with("panels", panels.stream().map(Panel::json).toList()).members());
  }
}
