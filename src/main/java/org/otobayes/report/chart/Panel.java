package org.otobayes.report.chart;

import java.util.List;
import java.util.Map;

/**
 * A pair of axes and what is drawn between them.
 *
 * @param title its heading, which may be empty
 * @param x the level axis
 * @param y the upright axis
 * @param layers the marks, from the back to the front
 */
public record Panel(String title, Axis x, Axis y, List<Layer> layers) {
  /** Copies the list. */
  public Panel {
    layers = List.copyOf(layers);
  }

  /** A panel of these layers. */
  public static Panel of(String title, Axis x, Axis y, Layer... layers) {
    return new Panel(title, x, y, List.of(layers));
  }

  Map<String, Object> json() {
    JsonObject axes = JsonObject.EMPTY.with("title", title).with("x", x.json()).with("y", y.json());
    return axes.with("layers", layers.stream().map(Layer::json).toList()).members();
  }
}
