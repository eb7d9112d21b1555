package org.otobayes.report.chart;

import java.util.List;
import java.util.Map;

/** A labelled axis, which spans its panel's data unless it is told more. */
public final class Axis {
  private final JsonObject json;

  private Axis(JsonObject json) {
    this.json = json;
  }

  /** An axis of any numbers. */
  public static Axis of(String title) {
    return new Axis(JsonObject.EMPTY.with("title", title));
  }

  /** An axis of whole numbers, such as ages or years. */
  public static Axis whole(String title) {
    return new Axis(of(title).json.with("whole", true));
  }

  /** An axis with a name at each of 0, 1, 2 and so on, from the left or from the top. */
  public static Axis named(String title, List<String> names) {
    return new Axis(of(title).json.withTexts("names", names));
  }

  /** This axis, starting at zero. */
  public Axis fromZero() {
    return including(0, 0);
  }

  /** This axis, reaching at least from {@code low} to {@code high}. */
  public Axis including(double low, double high) {
    return new Axis(json.with("include", new double[] {low, high}));
  }

  /** This axis, with one range in all the panels of a chart that mark it so. */
  public Axis shared() {
    return new Axis(json.with("shared", true));
  }

  Map<String, Object> json() {
    return json.members();
  }
}
