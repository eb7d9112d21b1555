package org.otobayes.fit.checks;

import java.util.Arrays;
import java.util.List;
import org.otobayes.data.Fish;
import org.otobayes.data.Sample;
import org.otobayes.math.internal.Bins;
import org.otobayes.math.internal.RecordingStep;
import org.otobayes.model.Model;

/**
 * Equal classes of one measurement, the first and last of them open. Edges fall halfway between
 * values that can be recorded, so rounding moves no fish across one.
 *
 * @param origin where the first class would start if it were closed
 * @param width the width of a class
 * @param size the number of classes
 * @param parts the finer cells in a class, none of which splits a recording step
 */
record Classes(double origin, double width, int size, int parts) {
  private static final int MOST = 50;
  private static final int ENOUGH_FOR_A_STEP = 100;
  private static final int MOST_SORTED = 20_000;

  static Classes of(Model model, int measurement) {
    double[] all = sorted(model.data().samples(), measurement);
    double[] range = range(all);
    for (Sample sample : model.tallied().samples()) {
      for (Fish fish : sample.fish()) {
        if (fish.isInOpenClass(measurement)) {
          // The end classes must take in whatever an open one does.
          boolean last = Double.isFinite(fish.sizeClass(measurement, 0).lower());
          range[last ? 1 : 0] =
              Math.max(range[0], Math.min(range[1], fish.measurement(measurement)));
        }
      }
    }
    double onGrid = all[all.length / 2];
    double declared = model.spec().measurements().get(measurement).classWidth();
    double step = Math.max(declared, model.recordingStep(measurement));
    // Samples may be rounded differently, and the coarsest sets the edges.
    for (Sample sample : model.data().samples()) {
      double[] values = sorted(List.of(sample), measurement);
      double own =
          Math.rint(sample.size()) >= ENOUGH_FOR_A_STEP ? new RecordingStep(values).usual() : 0;
      if (own > 0.99 * step && own > 0) {
        step = own > 1.01 * step ? own : step;
        onGrid = values[values.length / 2];
      }
    }
    double span = range[1] - range[0];
    if (step > 0) {
      double steps = Bins.roundUp(Math.max(1, span / step / MOST));
      double width = steps * step;
      // Classes start at round values, moved onto the grid of the recorded ones.
      double round = Math.floor(range[0] / width) * width;
      double origin = onGrid + Math.ceil((round - onGrid) / step - 1e-6) * step - step / 2;
      origin -= origin > range[0] ? width : 0;
      return new Classes(
          origin, width, (int) ((range[1] - origin) / width) + 1, (int) Math.min(5, steps));
    }
    double width = span > 0 ? Bins.roundUp(span / MOST) : 1;
    double origin = Math.floor(range[0] / width) * width;
    return new Classes(origin, width, (int) ((range[1] - origin) / width) + 1, 5);
  }

  /** The class of a value. */
  int indexOf(double value) {
    return (int) Math.max(0, Math.min(size - 1, Math.floor((value - origin) / width)));
  }

  /** The finer cell of a value; unlike classes, these go on past both ends. */
  long cellOf(double value) {
    return (long) Math.floor((value - origin) / width * parts);
  }

  /** The lower edge of a class, as if all were closed. */
  double edge(int index) {
    return origin + index * width;
  }

  /** The values in order, thinned if they are very many; a single 0 if there are none. */
  private static double[] sorted(List<Sample> samples, int measurement) {
    double[] values = new double[samples.stream().mapToInt(s -> s.fish().size()).sum() + 1];
    int count = 0;
    for (Sample sample : samples) {
      for (Fish fish : sample.fish()) {
        if (!Double.isNaN(fish.measurement(measurement))) {
          values[count++] = fish.measurement(measurement);
        }
      }
    }
    int[] chosen = Checks.evenly(Math.max(1, count), MOST_SORTED);
    double[] sorted = new double[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      sorted[i] = values[chosen[i]];
    }
    Arrays.sort(sorted);
    return sorted;
  }

  /** The least and greatest values that are not far from the rest. */
  private static double[] range(double[] sorted) {
    int tail = sorted.length / 25;
    double margin = 0.5 * (sorted[sorted.length - 1 - tail] - sorted[tail]);
    int low = 0;
    int high = sorted.length - 1;
    while (sorted[low] < sorted[tail] - margin) {
      low++;
    }
    while (sorted[high] > sorted[sorted.length - 1 - tail] + margin) {
      high--;
    }
    return new double[] {sorted[low], sorted[high]};
  }
}
