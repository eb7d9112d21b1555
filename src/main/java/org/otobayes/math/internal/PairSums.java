package org.otobayes.math.internal;

import java.util.Arrays;

/**
 * Amounts summed by pairs of whole numbers from 0, such as a haul and a length class. Pairs are
 * numbered as they are met. It holds no object for each, so a million of them are no burden.
 */
public final class PairSums {
  private static final int FIRST_ROOM = 32;

  private final int amounts;
  private long[] pairs = new long[FIRST_ROOM];
  private double[] sums;

  /** An open-addressed table of the pairs' numbers plus 1, never more than half full. */
  private int[] table = new int[2 * FIRST_ROOM];

  private int size;

  /** Sums of this many amounts for each pair. */
  public PairSums(int amounts) {
    this.amounts = amounts;
    this.sums = new double[FIRST_ROOM * amounts];
  }

  /** The number of a pair, which is new, with sums of 0, if it has not been met. */
  public int pair(int first, int second) {
    if (size == pairs.length) {
      grow();
    }
    long pair = (long) first << 32 | second;
    int place = placeOf(pair);
    if (table[place] == 0) {
      pairs[size] = pair;
      table[place] = ++size;
    }
    return table[place] - 1;
  }

  private int placeOf(long pair) {
    int mask = table.length - 1;
    int place = (int) ((pair * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (table[place] != 0 && pairs[table[place] - 1] != pair) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private void grow() {
    pairs = Arrays.copyOf(pairs, 2 * size);
    sums = Arrays.copyOf(sums, 2 * size * amounts);
    table = new int[4 * size];
    for (int pair = 0; pair < size; pair++) {
      table[placeOf(pairs[pair])] = pair + 1;
    }
  }

  public void add(int pair, int amount, double value) {
    sums[pair * amounts + amount] += value;
  }

  public int size() {
    return size;
  }

  public int first(int pair) {
    return (int) (pairs[pair] >>> 32);
  }

  public int second(int pair) {
    return (int) pairs[pair];
  }

  public double sum(int pair, int amount) {
    return sums[pair * amounts + amount];
  }

  /** The pairs in the order of their first members, and otherwise as they were met. */
  public int[] byFirst() {
    int firsts = 0;
    for (int pair = 0; pair < size; pair++) {
      firsts = Math.max(firsts, first(pair) + 1);
    }
    int[] next = new int[firsts + 1];
    for (int pair = 0; pair < size; pair++) {
      next[first(pair) + 1]++;
    }
    for (int first = 0; first < firsts; first++) {
      next[first + 1] += next[first];
    }
    int[] order = new int[size];
    for (int pair = 0; pair < size; pair++) {
      order[next[first(pair)]++] = pair;
    }
    return order;
  }
}
