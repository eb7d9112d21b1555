package org.otobayes.mcmc;

import java.util.ArrayList;
import java.util.List;

/** The latest two thirds of one chain's warm-up, thinned when that is long. */
final class Window {
  private final int capacity;
  private final List<double[]> positions = new ArrayList<>();
  private final List<double[]> gradients = new ArrayList<>();
  private final List<Integer> times = new ArrayList<>();
  private int time;

  /** A window that holds up to about {@code capacity} states. */
  Window(int capacity) {
    this.capacity = capacity;
  }

  void add(Point point) {
    time++;
    if (time % (time / capacity + 1) == 0) {
      positions.add(point.position.clone());
      gradients.add(point.gradient.clone());
      times.add(time);
      while (times.get(0) <= time / 3) {
        positions.remove(0);
        gradients.remove(0);
        times.remove(0);
      }
    }
  }

  /** The positions less their mean. */
  List<double[]> positions() {
    return centred(positions);
  }

  /** The gradients less their mean. */
  List<double[]> gradients() {
    return centred(gradients);
  }

  private static List<double[]> centred(List<double[]> rows) {
    // Summing offsets from the first row leaves exact zeros for a chain that has not moved.
    double[] origin = rows.get(0);
    double[] mean = new double[origin.length];
    for (double[] row : rows) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += (row[i] - origin[i]) / rows.size();
      }
    }
    List<double[]> result = new ArrayList<>();
    for (double[] row : rows) {
      double[] offset = new double[mean.length];
      for (int i = 0; i < mean.length; i++) {
        offset[i] = row[i] - origin[i] - mean[i];
      }
      result.add(offset);
    }
    return result;
  }
}
