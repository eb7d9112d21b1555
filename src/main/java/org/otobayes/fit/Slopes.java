package org.otobayes.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.otobayes.math.internal.Blocks;
import org.otobayes.model.Space;

/**
 * The derivatives of every variable by the coordinates that move it, by central differences. Blocks
 * with no variable in common are stepped together, so the steps do not grow with their number.
 */
final class Slopes {
  private static final double STEP = 1e-5;

  private final Space.Decoder decoder;
  private final double[] position;
  private final int[][] coordinates;
  private final double[][] slopes;
  private final int[] counts;

  Slopes(Space space, Blocks blocks, double[] position, int variables) {
    this.decoder = space.decoder();
    this.position = position;
    this.coordinates = new int[variables][4];
    this.slopes = new double[variables][4];
    this.counts = new int[variables];
    for (int i : blocks.shared()) {
      measure(new int[] {i}, variable -> i);
    }
    List<BitSet> moved = moved(blocks);
    BitSet left = new BitSet();
    left.set(0, blocks.count());
    while (!left.isEmpty()) {
      BitSet taken = new BitSet();
      int[] blockOf = new int[variables];
      List<int[]> together = new ArrayList<>();
      for (int b : left.stream().toArray()) {
        if (!taken.intersects(moved.get(b))) {
          taken.or(moved.get(b));
          moved.get(b).stream().forEach(variable -> blockOf[variable] = b);
          together.add(blocks.members(b));
          left.clear(b);
        }
      }
      for (int k = 0; k < blocks.widest(); k++) {
        int place = k;
        measure(
            together.stream().filter(m -> place < m.length).mapToInt(m -> m[place]).toArray(),
            variable -> {
              // One that was not finite nearby may change without having been seen to.
              int[] members = blocks.members(blockOf[variable]);
              return members[Math.min(place, members.length - 1)];
            });
      }
    }
  }

  /** The coordinates that move a variable. */
  int[] coordinates(int variable) {
    return Arrays.copyOf(coordinates[variable], counts[variable]);
  }

  /** Its derivatives by them. */
  double[] of(int variable) {
    return Arrays.copyOf(slopes[variable], counts[variable]);
  }

  /** The variables that each block moves, when all is a little off any special position. */
  private List<BitSet> moved(Blocks blocks) {
    double[] nearby = new double[position.length];
    Arrays.setAll(nearby, i -> position[i] + 0.01 * Math.sin(i + 1));
    double[] centre = values(nearby);
    List<BitSet> moved = new ArrayList<>();
    for (int b = 0; b < blocks.count(); b++) {
      double[] changed = nearby.clone();
      for (int i : blocks.members(b)) {
        changed[i] += 0.01 * Math.cos(i);
      }
      double[] after = values(changed);
      BitSet variables = new BitSet();
      for (int v = 0; v < after.length; v++) {
        variables.set(v, Double.compare(after[v], centre[v]) != 0);
      }
      moved.add(variables);
    }
    return moved;
  }

  /** Steps these coordinates together, and credits each variable's change to its {@code cause}. */
  private void measure(int[] stepped, IntUnaryOperator cause) {
    double[] above = values(stepped, STEP);
    double[] below = values(stepped, -STEP);
    for (int v = 0; v < above.length; v++) {
      if (Double.compare(above[v], below[v]) != 0) {
        if (counts[v] == slopes[v].length) {
          coordinates[v] = Arrays.copyOf(coordinates[v], 2 * counts[v]);
          slopes[v] = Arrays.copyOf(slopes[v], 2 * counts[v]);
        }
        coordinates[v][counts[v]] = cause.applyAsInt(v);
        slopes[v][counts[v]++] = (above[v] - below[v]) / (2 * STEP);
      }
    }
  }

  private double[] values(int[] stepped, double step) {
    double[] changed = position.clone();
    for (int i : stepped) {
      changed[i] += step;
    }
    return values(changed);
  }

  private double[] values(double[] at) {
    double[] values = new double[counts.length];
    decoder.moveTo(at);
    decoder.variables(values);
    return values;
  }
}
