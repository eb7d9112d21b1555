package org.otobayes.fit.checks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.SizeClass;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;

/**
 * The fish grouped into narrow cells of length, and the ages that each snapshot expects in a cell.
 * A prediction given length holds however fish were chosen by length. Each kind of fish also has a
 * cell for its fish with no length.
 */
final class LengthCells {
  /** Fish of one kind with nearly the same length. */
  static final class Cell {
    final FishKind kind;

    /** The class of length, or -1 for fish with none. */
    final int lengthClass;

    private double fish;
    private double sum;
    private double @Nullable [][] ages;

    /** The class that its fish were recorded in, if that is not the whole column's. */
    private final @Nullable SizeClass own;

    private Cell(FishKind kind, int lengthClass, @Nullable SizeClass own) {
      this.own = own;
      this.kind = kind;
      this.lengthClass = lengthClass;
    }

    /** The mean length, as recorded. */
    double length() {
      return sum / fish;
    }
  }

  /** The classes of length. */
  final Classes classes;

  private final Model model;
  private final Spread spread;
  private final List<Snapshot> snapshots;
  private final int length;
  private final Map<Long, Map<Object, Cell>> cells = new HashMap<>();

  LengthCells(Model model, Spread spread, List<Snapshot> snapshots) {
    this.model = model;
    this.spread = spread;
    this.snapshots = snapshots;
    this.length = model.structure().lengthIndex();
    this.classes = length < 0 ? new Classes(0, 1, 0, 1) : Classes.of(model, length);

    for (int s = 0; s < model.data().samples().size(); s++) {
      for (Fish fish : model.tallied().samples().get(s).fish()) {
        Cell cell = of(s, fish);
        cell.fish += fish.count();
        cell.sum += fish.count() * lengthOf(fish);
      }
    }
  }

  /** The cell of one of a sample's fish. */
  Cell of(int sample, Fish fish) {
    FishKind kind = FishKind.of(model, sample, fish.traits());
    double value = lengthOf(fish);
    SizeClass recorded = fish.classes().get(length);
    SizeClass own = recorded == null || recorded.width() == 0 ? null : recorded;
    Object key =
        own != null ? own : (Object) (Double.isNaN(value) ? Long.MIN_VALUE : classes.cellOf(value));
    return cells
        .computeIfAbsent(kind.key(), ignored -> new HashMap<>())
        .computeIfAbsent(
            key, ignored -> new Cell(kind, Double.isNaN(value) ? -1 : classes.indexOf(value), own));
  }

  /** The probability of each true age in a cell, at one of the snapshots. */
  double[] ages(Cell cell, int snapshot) {
    double[] all = agesByPart(cell, snapshot);
    int size = model.ages().size();
    return all.length == size
        ? all
        : IntStream.range(0, size).mapToDouble(a -> all[a] + all[size + a]).toArray();
  }

  /** The same for each of its {@linkplain Snapshot#parts parts} in turn. */
  double[] agesByPart(Cell cell, int snapshot) {
    double[][] ages = cell.ages;
    if (ages == null) {
      ages = new double[snapshots.size()][];
      for (int s = 0; s < ages.length; s++) {
        List<Snapshot.Part> parts = snapshots.get(s).parts(cell.kind);
        ages[s] =
            cell.lengthClass < 0 ? joined(parts, Snapshot.Part::proportions) : given(cell, parts);
      }
      cell.ages = ages;
    }
    return ages[snapshot];
  }

  private double lengthOf(Fish fish) {
    return length < 0 ? Double.NaN : fish.measurement(length);
  }

  private static double[] joined(
      List<Snapshot.Part> parts, Function<Snapshot.Part, double[]> byAge) {
    return parts.size() == 1
        ? byAge.apply(parts.get(0))
        : parts.stream().map(byAge).flatMapToDouble(Arrays::stream).toArray();
  }

  private double[] given(Cell cell, List<Snapshot.Part> parts) {
    MeasurementSpec spec = model.spec().measurements().get(length);
    double[] p = joined(parts, Snapshot.Part::proportions);
    double[] mean = joined(parts, part -> part.means()[length]);
    double[] sd = joined(parts, part -> part.sds()[length]);
    double[] ages = new double[p.length];
    SizeClass within =
        cell.own != null ? cell.own : SizeClass.around(cell.length(), spec.classWidth());
    if (within.width() > 0) {
      double lower = Snapshot.modelled(spec, within.lower());
      double upper = Snapshot.modelled(spec, within.upper());
      for (int a = 0; a < p.length; a++) {
        ages[a] =
            p[a] * (spread.cdf((upper - mean[a]) / sd[a]) - spread.cdf((lower - mean[a]) / sd[a]));
      }
      if (normalise(ages)) {
        return ages;
      }
    }
    double value = Snapshot.modelled(spec, cell.length());
    double most = Double.NEGATIVE_INFINITY;
    for (int a = 0; a < p.length; a++) {
      ages[a] = spread.logKernel((value - mean[a]) / sd[a]);
      most = Math.max(most, ages[a]);
    }
    for (int a = 0; a < p.length; a++) {
      ages[a] = p[a] / sd[a] * Math.exp(ages[a] - most);
    }
    return normalise(ages) ? ages : p;
  }

  /** Scales weights to sum to 1, unless they are all 0. */
  static boolean normalise(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    for (int a = 0; total > 0 && a < weights.length; a++) {
      weights[a] /= total;
    }
    return total > 0;
  }
}
