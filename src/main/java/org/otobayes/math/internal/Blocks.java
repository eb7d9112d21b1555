package org.otobayes.math.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.Matrices;

/**
 * A density's coordinates, sorted into shared ones and blocks that are independent given those. The
 * arrays of indices that it returns must not be changed.
 */
public final class Blocks {
  /** The label of a coordinate that is in no block. */
  public static final int SHARED = -1;

  private static final int UNTOUCHED = -2;

  /** Coordinates are moved by up to this much, to see whose gradients notice. */
  private static final double NUDGE = 0.01;

  private final int[] shared;
  private final int[][] members;
  private final int[] blockOf;
  private final int[] placeOf;

  private Blocks(int[] labels) {
    int[] distinct = Arrays.stream(labels).filter(label -> label >= 0).distinct().toArray();
    shared = IntStream.range(0, labels.length).filter(i -> labels[i] < 0).toArray();
    members = new int[distinct.length][];
    Arrays.setAll(members, b -> labelled(labels, distinct[b]));
    blockOf = new int[labels.length];
    placeOf = new int[labels.length];
    for (int b = SHARED; b < members.length; b++) {
      int[] indices = b == SHARED ? shared : members[b];
      for (int k = 0; k < indices.length; k++) {
        blockOf[indices[k]] = b;
        placeOf[indices[k]] = k;
      }
    }
  }

  /** Coordinates with the same label form a block; those with a negative one are shared. */
  public static Blocks of(int... labels) {
    return new Blocks(labels);
  }

  /** No blocks: every coordinate is shared. */
  public static Blocks none(int dimension) {
    int[] labels = new int[dimension];
    Arrays.fill(labels, SHARED);
    return new Blocks(labels);
  }

  /**
   * Finds the blocks from the gradient, for two evaluations a seed. Seeds that move each other's
   * gradients are merged, and each takes in the coordinates whose gradients it alone moves. Any of
   * those that another block turns out to move is shared after all.
   *
   * @param position a position about which the density is finite; otherwise there are no blocks
   * @param seeds sets of coordinates that belong together
   */
  public static Blocks find(DifferentiableDensity density, double[] position, List<int[]> seeds) {
    int dimension = position.length;
    // At a round position a term could vanish, and hide the coordinates that it ties.
    double[] centre = nudged(position, IntStream.range(0, dimension).toArray(), 1);
    double[] gradient = new double[dimension];
    if (!Double.isFinite(density.evaluate(centre, gradient)) || !Matrices.isFinite(gradient)) {
      return none(dimension);
    }
    List<int[]> touched = seeds.stream().map(s -> touched(density, centre, gradient, s)).toList();
    int[] seedOf = new int[dimension];
    Arrays.fill(seedOf, UNTOUCHED);
    int[] leader = IntStream.range(0, seeds.size()).toArray();
    for (int s = 0; s < leader.length; s++) {
      for (int i : seeds.get(s)) {
        seedOf[i] = s;
      }
    }
    for (int s = 0; s < leader.length; s++) {
      for (int i : touched.get(s)) {
        if (seedOf[i] >= 0 && leader[seedOf[i]] != leader[s]) {
          int from = leader[seedOf[i]];
          int to = leader[s];
          Arrays.setAll(leader, k -> leader[k] == from ? to : leader[k]);
        }
      }
    }
    int[] labels = new int[dimension];
    Arrays.setAll(labels, i -> seedOf[i] >= 0 ? leader[seedOf[i]] : UNTOUCHED);
    for (int s = 0; s < leader.length; s++) {
      for (int i : touched.get(s)) {
        labels[i] = labels[i] == UNTOUCHED || labels[i] == leader[s] ? leader[s] : SHARED;
      }
    }
    for (int label : Arrays.stream(leader).distinct().toArray()) {
      for (int i : touched(density, centre, gradient, labelled(labels, label))) {
        labels[i] = labels[i] == label ? label : SHARED;
      }
    }
    Blocks found = new Blocks(labels);
    return found.count() < 2 ? none(dimension) : found;
  }

  /** The coordinates whose gradients change, by so much as a bit, when these are moved. */
  private static int[] touched(
      DifferentiableDensity density, double[] centre, double[] gradient, int[] moved) {
    double[] after = new double[centre.length];
    boolean finite = Double.isFinite(density.evaluate(nudged(centre, moved, 2), after));
    return IntStream.range(0, after.length)
        .filter(i -> !finite || after[i] != gradient[i])
        .toArray();
  }

  private static double[] nudged(double[] position, int[] moved, int pattern) {
    double[] result = position.clone();
    for (int i : moved) {
      result[i] += NUDGE * Math.sin(pattern * (i + 1.0));
    }
    return result;
  }

  private static int[] labelled(int[] labels, int label) {
    return IntStream.range(0, labels.length).filter(i -> labels[i] == label).toArray();
  }

  /** The entries of {@code vector} at these indices. */
  public static double[] gather(double[] vector, int[] indices) {
    double[] part = new double[indices.length];
    for (int k = 0; k < part.length; k++) {
      part[k] = vector[indices[k]];
    }
    return part;
  }

  /** Adds {@code part} to the entries of {@code vector} at these indices. */
  public static void scatter(double[] part, int[] indices, double[] vector) {
    for (int k = 0; k < part.length; k++) {
      vector[indices[k]] += part[k];
    }
  }

  /** The number of coordinates. */
  public int dimension() {
    return blockOf.length;
  }

  /** The number of blocks. */
  public int count() {
    return members.length;
  }

  /** The size of the largest block; 0 if there is none. */
  public int widest() {
    return Arrays.stream(members).mapToInt(block -> block.length).max().orElse(0);
  }

  /** The most coordinates that all bear on each other: the shared ones and the largest block. */
  public int tied() {
    return shared.length + widest();
  }

  /** The shared coordinates. */
  public int[] shared() {
    return shared;
  }

  /** One block's coordinates. */
  public int[] members(int block) {
    return members[block];
  }

  /** The block of a coordinate, or {@link #SHARED}. */
  public int blockOf(int coordinate) {
    return blockOf[coordinate];
  }

  /** The place of a coordinate within its block, or among the shared ones. */
  public int placeOf(int coordinate) {
    return placeOf[coordinate];
  }
}
