package org.otobayes.model.internal.priors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.math.Matrices;
import org.otobayes.model.Composition;
import org.otobayes.model.Slot;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.coordinates.Simplex;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.prior.Link;

/**
 * Lays out each simplex's classes, tails and Dirichlet weights, and guesses the proportions. A
 * simplex serves a pool: one population, both sexes together, or those of one year that are pooled.
 */
public final class CompositionLayouts {
  /** However well it is sampled, one population tells its pool about as much as this many fish. */
  private static final double WORTH_TO_A_POOL = 8;

  /** An age of which a pool has this many aged fish is common. */
  private static final double COMMON = 2;

  private final AgeRange ages;
  private final List<Slot> slopes = new ArrayList<>();
  private final List<Simplex.Layout> layouts = new ArrayList<>();
  private final List<List<Integer>> pools;
  private final int sexes;

  /** By population, the fish read at each age and the rest. */
  private final double[][] aged;

  private final double[] unaged;

  private final int firstSlope;

  /** Any tails' slopes follow the structure's parameters. */
  public CompositionLayouts(Structure structure, Observations rows, List<Double> dirichlet) {
    this.ages = structure.ages();
    this.firstSlope = structure.slots().size();
    if ((dirichlet.size() != 1 && dirichlet.size() != ages.size())
        || dirichlet.stream().anyMatch(weight -> !(weight > 0) || weight.isInfinite())) {
      throw InputException.at(
          "the prior for p",
          "it needs weights above 0, either one for all ages or one for each of the "
              + ages.size()
              + " ages "
              + ages.min()
              + " to "
              + ages.max()
              + ", and has "
              + dirichlet.size()
              + ". Change the list, or state the ages.");
    }
    List<Composition> compositions = rows.compositions();
    this.sexes = rows.growthGroups().sexes();
    this.aged = new double[compositions.size() / sexes][ages.size()];
    this.unaged = new double[aged.length];
    for (int row = 0; row < rows.size(); row++) {
      int population = rows.row(row).composition() / sexes;
      if (rows.roughAge(row) < 0) {
        unaged[population] += rows.count(row);
      } else {
        aged[population][rows.roughAge(row)] += rows.count(row);
      }
    }
    Map<Object, List<Integer>> byPool = new LinkedHashMap<>();
    for (int c = 0; c < compositions.size(); c += sexes) {
      boolean pooled = structure.spec().groups().pooled() && !compositions.get(c).nuisance();
      byPool
          .computeIfAbsent(pooled ? compositions.get(c).year() : c, key -> new ArrayList<>())
          .add(c);
    }
    this.pools = List.copyOf(byPool.values());
    long populations = compositions.stream().filter(c -> !c.nuisance()).count() / sexes;
    for (List<Integer> pool : pools) {
      Composition first = compositions.get(pool.get(0));
      // The total only affects how well chains mix, and too small does less harm than too large.
      double total = 10 + (pool.size() == 1 ? worth(pool.get(0)) : WORTH_TO_A_POOL * pool.size());
      // What the user believes of the population says nothing of how a sample's ages were chosen.
      List<Double> weights = first.nuisance() ? DefaultDirichlet.even(ages.size()) : dirichlet;
      Simplex.Layout layout =
          layout(first, populations == 1 ? "" : first.population(), weights, total);
      double[] read = read(pool);
      for (int k = 0; pool.size() > 1 && k < layout.classes(); k++) {
        layout.units()[k] = read[layout.first() + k] >= COMMON ? Simplex.LOGARITHMIC : 0;
      }
      layouts.add(layout);
    }
  }

  /** For each simplex, the first composition of each population that it serves. */
  public List<List<Integer>> pools() {
    return pools;
  }

  /** Roughly the number of exactly aged fish that a composition's population is worth. */
  public double worth(int composition) {
    double read = Arrays.stream(aged[composition / sexes]).sum();
    return read + Math.min(0.1 * unaged[composition / sexes], 200 + 2 * read);
  }

  private Simplex.Layout layout(
      Composition composition, String label, List<Double> dirichlet, double total) {
    int first = composition.core().min() - ages.min();
    int last = composition.core().max() - ages.min();
    double[] weights = new double[last - first + 1];
    if (dirichlet.size() == 1) {
      Arrays.fill(weights, dirichlet.get(0));
    } else {
      for (int a = 0; a < ages.size(); a++) {
        weights[Math.max(first, Math.min(last, a)) - first] += dirichlet.get(a);
      }
    }
    int young = first > 0 ? addSlope("tail.young", label) : Simplex.NO_TAIL;
    int old = last < ages.size() - 1 ? addSlope("tail.old", label) : Simplex.NO_TAIL;
    return new Simplex.Layout(first, last, young, old, weights, total, new double[weights.length]);
  }

  private int addSlope(String name, String label) {
    slopes.add(
        new Slot(QuantityId.named(name).in(label).name(), Link.IDENTITY, Slot.Part.TAIL, "", -1));
    return firstSlope + slopes.size() - 1;
  }

  public List<Slot> slopes() {
    return slopes;
  }

  public List<Simplex.Layout> layouts() {
    return layouts;
  }

  /** A simplex's prior as so many fish at each age. A tail's are spread as in {@code logs}. */
  public double[] priorFish(int pool, double[] logs) {
    Simplex.Layout layout = layouts.get(pool);
    double[] classes = layout.logClasses(logs);
    double[] fish = new double[logs.length];
    for (int a = 0; a < logs.length; a++) {
      int k = Math.max(layout.first(), Math.min(layout.last(), a)) - layout.first();
      fish[a] = layout.weights()[k] * (logs[a] == classes[k] ? 1 : Math.exp(logs[a] - classes[k]));
    }
    return fish;
  }

  /** The proportions of the readings in a composition's pool, with a little at every age. */
  public double[] guess(int composition) {
    int first = composition / sexes * sexes;
    return smoothed(
        read(pools.stream().filter(pool -> pool.contains(first)).findFirst().orElseThrow()));
  }

  private double[] read(List<Integer> pool) {
    double[] read = new double[ages.size()];
    pool.forEach(c -> Matrices.addScaled(1, aged[c / sexes], read));
    return read;
  }

  /** The same in its own population. */
  public double[] ownGuess(int composition) {
    double[] read = guess(composition);
    Matrices.addScaled(1, aged[composition / sexes], read);
    return smoothed(read);
  }

  private double[] smoothed(double[] read) {
    double sum = Arrays.stream(read).sum();
    double extra = (1 + 0.02 * sum) / ages.size();
    return Arrays.stream(read).map(n -> (n + extra) / (sum + extra * ages.size())).toArray();
  }
}
