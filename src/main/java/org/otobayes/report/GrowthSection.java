package org.otobayes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.report.Fitted.Measurement;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;
import org.otobayes.report.tables.FishSample;
import org.otobayes.report.tables.Frequencies;
import org.otobayes.report.tables.KeyTables;

/** What the measurements say of age: frequencies, curves at age, and ellipses. */
final class GrowthSection {
  private static final int GRID = 160;
  private static final int ELLIPSE_POINTS = 60;
  private static final int MOST_ELLIPSES = 25;
  private static final int MOST_PAIRS = 4;

  /** An age's curve is drawn where it is above this share of the tallest bar. */
  private static final double VISIBLE = 0.002;

  /** An age's curve is labelled if its peak is above this share of the tallest bar. */
  private static final double LABELLED = 0.025;

  private static final double JITTER = 0.44;
  private static final double GOLDEN = 0.6180339887498949;

  private final Fitted fitted;
  private final double[] ages;
  private final Frame fish;
  private final Frame aged;

  /** The length, if the shape of its frequency counted less than in full; else empty. */
  private final String discounted;

  private GrowthSection(Results results, Fitted fitted) {
    this.fitted = fitted;
    this.ages = fitted.ages();
    this.fish = Frame.of(results, FishSample.FILE);
    this.aged = fish.whereNumber("age");
    Facts lengths = results.fact("lengths");
    this.discounted =
        lengths.exists() && lengths.get("counted").number() < lengths.get("measured").number()
            ? results.fact("analysis", "lengthColumn").text()
            : "";
  }

  static void add(Outline outline, Results results, Fitted fitted) {
    if (fitted.measurements().isEmpty()) {
      return;
    }
    GrowthSection growth = new GrowthSection(results, fitted);
    Section section = outline.section("Size at age");
    Frame bins = Frame.of(results, Frequencies.BINS);
    Frame numbers = Frame.of(results, Frequencies.AGES);
    for (Measurement measurement : fitted.measurements()) {
      growth.frequency(
          section,
          measurement,
          bins.where("measurement", measurement.name()),
          numbers.where("measurement", measurement.name()));
    }
    growth.curves(section);
    growth.ellipses(section);
    CheckSection.separation(section, results);
    CompositionSection.key(
        section, Frame.of(results, KeyTables.FILE), fitted.measurements().get(0).name());
  }

  private void frequency(Section section, Measurement measurement, Frame bins, Frame numbers) {
    Map<String, Frame> compositions = bins.by("composition");
    Map<String, Frame> atAge = numbers.by("composition");
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, Frame> one : compositions.entrySet()) {
      Frame counts = atAge.get(one.getKey());
      if (counts != null && counts.size() == ages.length) {
        String title = compositions.size() > 1 ? one.getKey() : "";
        panels.add(
            mixture(
                title,
                fitted.within(measurement, one.getKey()),
                one.getValue(),
                counts.numbers("fish")));
      }
    }
    double beyond = Math.rint(numbers.sum("fish") - bins.sum("fish"));
    section.figure(
        "Frequency of " + measurement.name() + ", with the fitted ages",
        "The randomly sampled fish, and beneath them the number that the model expects of each"
            + " age, labelled by age. Where ages overlap, "
            + measurement.name()
            + " alone cannot tell them apart."
            + (measurement.name().equals(discounted)
                ? " The shape of this frequency did not count in full, so the curve need not follow the bars: the proportions come from the bars."
                : "")
            + (beyond > 0 ? " Far off the axis: " + Numbers.count(beyond) + " fish." : ""),
        Chart.wide(panels));
  }

  private Panel mixture(String title, Measurement measurement, Frame bins, double[] numbers) {
    double from = bins.first().number("lower");
    double width = bins.first().number("upper") - from;
    double[] counts = bins.numbers("fish");
    double tallest = 0;
    for (double count : counts) {
      tallest = Math.max(tallest, count);
    }
    double[] grid = new double[GRID];
    for (int i = 0; i < GRID; i++) {
      grid[i] = from + width * counts.length * i / (GRID - 1);
    }
    List<Layer> layers = new ArrayList<>();
    layers.add(Layer.bars(Colour.PALE, bins.middles(), counts, width).named("Fish measured"));
    double[] total = new double[GRID];
    double[] peakAt = new double[ages.length];
    double[] peaks = new double[ages.length];
    List<String> names = new ArrayList<>();
    for (int a = 0; a < ages.length; a++) {
      double[] curve = expected(measurement, a, numbers[a] * width, grid);
      int first = GRID;
      int last = -1;
      for (int i = 0; i < GRID; i++) {
        total[i] += curve[i];
        if (curve[i] > VISIBLE * tallest) {
          first = Math.min(first, i);
          last = i;
        }
        if (curve[i] > peaks[a]) {
          peaks[a] = curve[i];
          peakAt[a] = grid[i];
        }
      }
      if (last >= 0) {
        int start = Math.max(0, first - 1);
        int end = Math.min(GRID, last + 2);
        layers.add(
            Layer.area(
                colour(ages[a]),
                Arrays.copyOfRange(grid, start, end),
                Arrays.copyOfRange(curve, start, end)));
      }
      peaks[a] = peaks[a] > LABELLED * tallest ? peaks[a] : Double.NaN;
      names.add(Numbers.fixed(ages[a], 0));
    }
    layers.add(Layer.line(Colour.INK, grid, total).named("Fitted, all ages"));
    layers.add(Layer.labels(peakAt, peaks, names));
    Axis fishPerClass = Axis.of("Fish per class of " + Numbers.brief(width, 3)).fromZero();
    return new Panel(title, Axis.of(measurement.name()).shared(), fishPerClass, layers);
  }

  /** One age's density along the recorded scale, times {@code scale}. */
  private double[] expected(Measurement measurement, int a, double scale, double[] grid) {
    double mean = measurement.mean().value()[a];
    double sd = measurement.sd().value()[a];
    double peak = scale * fitted.peakDensity() / sd;
    double[] curve = new double[grid.length];
    for (int i = 0; i < grid.length; i++) {
      if (!measurement.log()) {
        curve[i] = peak * fitted.relativeDensity((grid[i] - mean) / sd);
      } else if (grid[i] > 0) {
        curve[i] = peak * fitted.relativeDensity((Math.log(grid[i]) - mean) / sd) / grid[i];
      }
    }
    return curve;
  }

  private void curves(Section section) {
    double[] jittered = aged.numbers("age");
    for (int i = 0; i < jittered.length; i++) {
      jittered[i] = Math.rint(100 * (jittered[i] + JITTER * ((i * GOLDEN) % 1 - 0.5))) / 100;
    }
    double reach = fitted.halfWidth();
    List<Panel> panels = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<String> logged = new ArrayList<>();
    for (Measurement m : fitted.measurements()) {
      double[] low = new double[ages.length];
      double[] high = new double[ages.length];
      for (int a = 0; a < ages.length; a++) {
        low[a] = m.recorded(m.mean().value()[a] - reach * m.sd().value()[a]);
        high[a] = m.recorded(m.mean().value()[a] + reach * m.sd().value()[a]);
      }
      List<Layer> layers = new ArrayList<>();
      layers.add(Layer.band(Colour.BLUE, ages, low, high).faint().named("90% of fish"));
      if (!aged.isEmpty()) {
        double[] values = aged.numbers(FishSample.column(m.name()));
        layers.add(Layer.cloud(Colour.GREY, jittered, values).named("Aged fish"));
      }
      layers.add(
          Layer.band(Colour.BLUE, ages, m.recorded(m.mean().low()), m.recorded(m.mean().high()))
              .named(fitted.intervalName() + " of the mean"));
      layers.add(Layer.line(Colour.BLUE, ages, m.recorded(m.mean().value())).named("Mean"));
      panels.add(new Panel("", Axis.whole("Age"), Axis.of(m.name()), layers));
      names.add(m.name());
      if (m.log()) {
        logged.add(m.name());
      }
    }
    section.figure(
        "Fitted " + Words.list(names) + " at age",
        (aged.isEmpty()
                ? "No fish with a measurement was aged."
                : "Fish stand at their mean reading, spread sideways to be seen, and a common age"
                    + " shows only some of its fish. Fish chosen by length, or misread, scatter"
                    + " more widely than the band.")
            + (fitted.growthVaries()
                ? " This is the common curve, and its band is the spread within one sex, group and time of year."
                : "")
            + (logged.isEmpty() ? "" : " The mean is geometric for " + Words.list(logged) + "."),
        Chart.grid(panels));
  }

  private void ellipses(Section section) {
    List<Measurement> all = fitted.measurements();
    Measurement length = all.get(0);
    int every = (ages.length + MOST_ELLIPSES - 1) / MOST_ELLIPSES;
    for (Measurement other : all.subList(1, Math.min(all.size(), 1 + MOST_PAIRS))) {
      String x = FishSample.column(other.name());
      String y = FishSample.column(length.name());
      List<Layer> layers = new ArrayList<>();
      Frame unaged = fish.where(row -> row.text("age").isEmpty());
      if (unaged.has(x)) {
        layers.add(
            Layer.cloud(Colour.GREY, unaged.numbers(x), unaged.numbers(y))
                .faint()
                .named("Not aged"));
      }
      for (Frame oneAge : aged.by("age").values()) {
        Colour colour = colour(Math.rint(oneAge.first().number("age") / every));
        layers.add(Layer.cloud(colour, oneAge.numbers(x), oneAge.numbers(y)));
      }
      double[] correlation = fitted.correlation(length, other);
      List<Colour> colours = new ArrayList<>();
      double[] centres = other.recorded(other.mean().value());
      List<String> names = new ArrayList<>();
      for (int a = 0; a < ages.length; a++) {
        names.add(Numbers.fixed(ages[a], 0));
        colours.add(colour(ages[a] / every));
        if (ages[a] % every == 0) {
          double[][] outline = ellipse(other, length, a, correlation[a], fitted.radius());
          layers.add(Layer.line(colours.get(a), outline[0], outline[1]));
        } else {
          centres[a] = Double.NaN;
        }
      }
      layers.add(Layer.badges(centres, length.recorded(length.mean().value()), names, colours));
      Panel panel = new Panel("", Axis.of(other.name()), Axis.of(length.name()), layers);
      section.figure(
          "Fitted ages by " + length.name() + " and " + other.name(),
          "Each ellipse holds 90% of the fish of the age at its centre"
              + (every > 1 ? ", for one age in " + every : "")
              + (length.log() || other.log() ? "; a logarithm in the model bends it" : "")
              + ". Aged fish have the colour of the age read. The less the ellipses overlap, the"
              + " more the measurements tell of age.",
          new Chart(List.of(panel), 1, 400));
    }
  }

  /** The x and the y of a closed outline around one age, on the recorded scales. */
  static double[][] ellipse(
      Measurement x, Measurement y, int a, double correlation, double radius) {
    double[][] outline = new double[2][ELLIPSE_POINTS + 1];
    double phase = Math.acos(correlation);
    for (int i = 0; i <= ELLIPSE_POINTS; i++) {
      double angle = 2 * Math.PI * i / ELLIPSE_POINTS;
      outline[0][i] =
          x.recorded(x.mean().value()[a] + radius * x.sd().value()[a] * Math.cos(angle));
      outline[1][i] =
          y.recorded(y.mean().value()[a] + radius * y.sd().value()[a] * Math.cos(angle + phase));
    }
    return outline;
  }

  private static Colour colour(double age) {
    return Colour.cycle((int) age);
  }
}
