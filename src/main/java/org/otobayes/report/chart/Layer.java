package org.otobayes.report.chart;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One set of marks in a panel. A mark with a NaN coordinate is left out. */
public final class Layer {
  /** The shapes of points, which tell layers apart without colour. */
  public enum Shape {
    CIRCLE,
    DIAMOND,
    TRIANGLE,
    SQUARE,
    RING;

    /** The shapes in turn, starting again after the last. */
    public static Shape cycle(int index) {
      return values()[index % values().length];
    }
  }

  private final JsonObject json;

  private Layer(JsonObject json) {
    this.json = json;
  }

  private static JsonObject marks(String type, Colour colour, double[] x) {
    return JsonObject.EMPTY.with("type", type).with("colour", colour.css()).with("x", x);
  }

  /** A line through the points in order. */
  public static Layer line(Colour colour, double[] x, double[] y) {
    return new Layer(marks("line", colour, x).with("y", y));
  }

  /** A line with the area under it tinted. */
  public static Layer area(Colour colour, double[] x, double[] y) {
    return new Layer(line(colour, x, y).json.with("filled", true));
  }

  /** The tinted area between two lines. */
  public static Layer band(Colour colour, double[] x, double[] low, double[] high) {
    return new Layer(marks("band", colour, x)).between(low, high);
  }

  /** Bars up from zero, each {@code width} wide on the x axis. */
  public static Layer bars(Colour colour, double[] x, double[] y, double width) {
    return new Layer(marks("bars", colour, x).with("y", y).with("width", width));
  }

  /** Estimates, each of which has a tooltip. */
  public static Layer points(Colour colour, Shape shape, double[] x, double[] y) {
    String name = shape.name().toLowerCase(Locale.ROOT);
    return new Layer(marks("points", colour, x).with("y", y).with("shape", name));
  }

  /** Many small translucent points, such as fish. */
  public static Layer cloud(Colour colour, double[] x, double[] y) {
    return new Layer(marks("cloud", colour, x).with("y", y));
  }

  /** Circles whose areas are in proportion to {@code values}, which measure {@code what}. */
  public static Layer bubbles(Colour colour, double[] x, double[] y, double[] values, String what) {
    return new Layer(
        marks("bubbles", colour, x).with("y", y).with("value", values).with("what", what));
  }

  /** Cells one unit high and {@code width} wide, shaded by {@code values} of {@code what}. */
  public static Layer cells(double[] x, double[] y, double width, double[] values, String what) {
    JsonObject cells = marks("cells", Colour.BLUE, x).with("y", y).with("width", width);
    return new Layer(cells.with("value", values).with("what", what));
  }

  /** Short texts, each just above its point, or on it once {@link #centred}. */
  public static Layer labels(double[] x, double[] y, List<String> texts) {
    return new Layer(marks("labels", Colour.INK, x).with("y", y).withTexts("texts", texts));
  }

  /** Short texts, each in a ring of its own colour on its point. */
  public static Layer badges(double[] x, double[] y, List<String> texts, List<Colour> colours) {
    List<String> rings = colours.stream().map(Colour::css).toList();
    return new Layer(labels(x, y, texts).centred().json.withTexts("rings", rings));
  }

  /** The dashed guide y = intercept + slope x, across the panel. */
  public static Layer guide(double intercept, double slope) {
    JsonObject guide = marks("guide", Colour.GREY, new double[0]).with("dashed", true);
    return new Layer(guide.with("intercept", intercept).with("slope", slope));
  }

  /** A dashed upright guide. */
  public static Layer upright(double x) {
    return new Layer(marks("upright", Colour.GREY, new double[] {x}).with("dashed", true));
  }

  /** This layer under a name, which puts it in the legend. */
  public Layer named(String name) {
    return new Layer(json.with("name", name));
  }

  /** These points with upright intervals. */
  public Layer between(double[] low, double[] high) {
    return new Layer(json.with("low", low).with("high", high));
  }

  /** These points with level intervals. */
  public Layer across(double[] left, double[] right) {
    return new Layer(json.with("left", left).with("right", right));
  }

  /** These marks, each with a first line for its tooltip. */
  public Layer tips(List<String> tips) {
    return new Layer(json.withTexts("tips", tips));
  }

  /** These points, drawn a little away from their places so as not to hide others. */
  public Layer shifted(double right, double up) {
    return new Layer(json.with("dx", right).with("dy", up));
  }

  /** This line, dashed. */
  public Layer dashed() {
    return new Layer(json.with("dashed", true));
  }

  /** This line thinner, these points smaller, or this band, cloud or these bars paler. */
  public Layer faint() {
    return new Layer(json.with("faint", true));
  }

  /** These labels, on their points. */
  public Layer centred() {
    return new Layer(json.with("centred", true));
  }

  Map<String, Object> json() {
    return json.members();
  }
}
