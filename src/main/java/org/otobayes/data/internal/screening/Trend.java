package org.otobayes.data.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otobayes.data.Fish;

/**
 * How the logarithm of a size goes with something else, such as age, by medians in bins. It assumes
 * no curve, and holds until nearly half of the values are wrong.
 */
final class Trend {
  private static final int FEWEST_IN_BIN = 7;
  private static final int MOST_BINS = 40;

  /** This quantile of the absolute residuals of a normal is {@link #QUANTILE_IN_SDS} SDs. */
  private static final double QUANTILE = 0.4;

  private static final double QUANTILE_IN_SDS = 0.524;

  /** No size is known more closely than this CV, however many values are tied. */
  private static final double LEAST_SD = 0.04;

  /** Beyond the end bins, size may change at up to this multiple of the rate within them. */
  private static final double STEEPER = 2;

  private record Point(double x, double y) {}

  private final ToDoubleFunction<Fish> predictor;
  private final double[] xs;
  private final double[] ys;
  private final double[] sds;
  private final double sd;

  /** The trend of those positive values whose fish have the predictor, if there are enough. */
  static Optional<Trend> of(List<Cell> cells, ToDoubleFunction<Fish> predictor) {
    List<Point> points =
        cells.stream()
            .map(cell -> new Point(predictor.applyAsDouble(cell.fish()), Math.log(cell.value())))
            .filter(point -> Double.isFinite(point.x + point.y))
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
    int size = Math.max(FEWEST_IN_BIN, points.size() / MOST_BINS);
    List<List<Point>> bins = new ArrayList<>();
    for (int from = 0, to = size; to <= points.size(); to++) {
      boolean breaks =
          to + FEWEST_IN_BIN <= points.size() && points.get(to).x > points.get(to - 1).x;
      if (to == points.size() || (breaks && to - from >= size)) {
        bins.add(points.subList(from, to));
        from = to;
      }
    }
    return bins.size() < 2 ? Optional.empty() : Optional.of(new Trend(predictor, points, bins));
  }

  private Trend(ToDoubleFunction<Fish> predictor, List<Point> all, List<List<Point>> bins) {
    this.predictor = predictor;
    xs = bins.stream().mapToDouble(bin -> quantile(bin, Point::x, 0.5)).toArray();
    double[] medians = bins.stream().mapToDouble(bin -> quantile(bin, Point::y, 0.5)).toArray();
    // A running median of three leaves a steady rise as it is, and mends a bin that slips took
    // over.
    ys = medians.clone();
    for (int i = 1; i < ys.length - 1; i++) {
      double[] three = Arrays.copyOfRange(medians, i - 1, i + 2);
      Arrays.sort(three);
      ys[i] = three[1];
    }
    sd = Math.max(LEAST_SD, spread(all));
    sds = bins.stream().mapToDouble(bin -> Math.max(sd, Math.min(2 * sd, spread(bin)))).toArray();
  }

  private double spread(List<Point> points) {
    return quantile(points, p -> Math.abs(p.y - centre(p.x)), QUANTILE) / QUANTILE_IN_SDS;
  }

  /** Always one of the values, and so never halfway between the sound ones and the slips. */
  private static double quantile(List<Point> points, ToDoubleFunction<Point> value, double share) {
    return points.stream().mapToDouble(value).sorted().toArray()[(int) (share * points.size())];
  }

  /** Whether the cell's fish has the predictor. */
  boolean covers(Cell cell) {
    return Double.isFinite(predictor.applyAsDouble(cell.fish()));
  }

  /** The usual value for such a fish. */
  double typical(Cell cell) {
    return Math.exp(centre(predictor.applyAsDouble(cell.fish())));
  }

  /** The SD of the logarithm over all fish. */
  double sd() {
    return sd;
  }

  /** The SD of the logarithm among such fish. */
  double sd(Cell cell) {
    int next = next(predictor.applyAsDouble(cell.fish()));
    return Math.max(sds[next - 1], sds[next]);
  }

  /** How far the logarithm lies above (or, if negative, below) every centre that it could have. */
  double excess(Cell cell) {
    double x = predictor.applyAsDouble(cell.fish());
    int next = next(x);
    int last = xs.length - 1;
    double one = x >= xs[next] ? ys[next] : ys[next - 1];
    double other = x <= xs[next - 1] ? ys[next - 1] : ys[next];
    if (x < xs[0] || x > xs[last]) {
      double near = slope(next - 1, next);
      double overall = slope(0, last);
      double steepest = near / overall > 1 && x < xs[0] ? near : overall;
      other += STEEPER * steepest * (x - xs[x < xs[0] ? 0 : last]);
    }
    double y = Math.log(cell.value());
    return y - Math.max(Math.min(one, other), Math.min(Math.max(one, other), y));
  }

  private double centre(double x) {
    int next = next(x);
    return x >= xs[next] ? ys[next] : ys[next - 1] + slope(next - 1, next) * (x - xs[next - 1]);
  }

  private double slope(int from, int to) {
    return (ys[to] - ys[from]) / (xs[to] - xs[from]);
  }

  /** The upper of the two bins that lie around {@code x}, or are nearest to it. */
  private int next(double x) {
    int place = Arrays.binarySearch(xs, x);
    return Math.max(1, Math.min(xs.length - 1, place < 0 ? -place - 1 : place));
  }
}
