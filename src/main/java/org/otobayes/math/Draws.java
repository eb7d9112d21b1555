package org.otobayes.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Named draws from chains of equal length. A name ending in {@code __} is a sampler's column, such
 * as {@code lp__}; the rest are variables. Draw {@code d} is iteration {@code d % iterations()} of
 * chain {@code d / iterations()}, all counted from 0.
 */
public final class Draws {
  private final List<String> names;
  private final Map<String, Integer> index = new HashMap<>();
  private final int chains;
  private final int iterations;
  private final double[][] columns;

  private Draws(List<String> names, int chains, double[][] columns) {
    this.names = List.copyOf(names);
    this.chains = chains;
    this.iterations = columns[0].length / chains;
    this.columns = columns;
    for (int i = 0; i < names.size(); i++) {
      if (index.put(names.get(i), i) != null || columns[i].length != size()) {
        throw new IllegalArgumentException("repeated or uneven column " + names.get(i));
      }
    }
  }

  /**
   * Draws held as one array a name, chain after chain. The arrays are taken over, not copied, and
   * the caller must not change them afterwards.
   */
  public static Draws wrap(List<String> names, int chains, double[][] columns) {
    if (names.isEmpty() || names.size() != columns.length || chains < 1) {
      throw new IllegalArgumentException("draws need a chain, and one column for each name");
    }
    return new Draws(names, chains, columns);
  }

  /** Every column's name, in order. */
  public List<String> names() {
    return names;
  }

  /** The names that are not a sampler's columns. */
  public List<String> variables() {
    return names.stream().filter(name -> !name.endsWith("__")).toList();
  }

  /** Whether there is a column of this name. */
  public boolean has(String name) {
    return index.containsKey(name);
  }

  /** The number of chains. */
  public int chains() {
    return chains;
  }

  /** The number of draws in each chain. */
  public int iterations() {
    return iterations;
  }

  /** The number of draws in all chains together. */
  public int size() {
    return chains * iterations;
  }

  /** The position of {@code name} in {@link #names()}. */
  public int indexOf(String name) {
    Integer column = index.get(name);
    if (column == null) {
      throw new IllegalArgumentException("no draws of " + name);
    }
    return column;
  }

  /** One draw of the column at position {@code column}. */
  public double value(int column, int draw) {
    return columns[column][draw];
  }

  /** A copy of one column, chain after chain. */
  public double[] column(String name) {
    return columns[indexOf(name)].clone();
  }

  /** A copy of one column as {@code [chain][iteration]}. */
  public double[][] byChain(String name) {
    double[] all = columns[indexOf(name)];
    double[][] split = new double[chains][];
    Arrays.setAll(split, c -> Arrays.copyOfRange(all, c * iterations, (c + 1) * iterations));
    return split;
  }

  /** These draws with the columns of {@code other} added, or replaced where the name exists. */
  public Draws with(Draws other) {
    List<String> allNames = new ArrayList<>(names);
    List<double[]> all = new ArrayList<>(Arrays.asList(columns));
    for (int i = 0; i < other.columns.length; i++) {
      String name = other.names.get(i);
      if (has(name)) {
        all.set(indexOf(name), other.columns[i]);
      } else {
        allNames.add(name);
        all.add(other.columns[i]);
      }
    }
    return new Draws(allNames, chains, all.toArray(double[][]::new));
  }

  /**
   * Some of the columns, without copying them: {@code sources} gives each new name's present one.
   */
  public Draws renamed(Map<String, String> sources) {
    double[][] kept =
        sources.values().stream().map(name -> columns[indexOf(name)]).toArray(double[][]::new);
    return wrap(List.copyOf(sources.keySet()), chains, kept);
  }
}
