package org.otobayes.model.internal.priors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.model.Composition;
import org.otobayes.model.Slot;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.coordinates.Simplex;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.model.internal.structure.State;
import org.otobayes.prior.Link;

/**
 * Lays out each composition's classes, tails and Dirichlet weights, and guesses its proportions.
 */
public final class CompositionLayouts {
  private final AgeRange ages;
  private final List<Slot> slopes = new ArrayList<>();
  private final List<Simplex.Layout> layouts = new ArrayList<>();
  private final double[][] aged;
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
    this.aged = new double[compositions.size()][ages.size()];
    double[] unaged = new double[compositions.size()];
    for (int row = 0; row < rows.size(); row++) {
      int composition = rows.row(row).composition();
      if (rows.roughAge(row) < 0) {
        unaged[composition] += rows.count(row);
      } else {
        aged[composition][rows.roughAge(row)] += rows.count(row);
      }
    }
    for (int c = 0; c < compositions.size(); c++) {
      double read = Arrays.stream(aged[c]).sum();
      // The total only affects how well chains mix, and too small does less harm than too large.
      double total = 10 + read + Math.min(0.1 * unaged[c], 200 + 2 * read);
      // What the user believes of the population says nothing of how a sample's ages were chosen.
      List<Double> weights =
          compositions.get(c).nuisance() ? DefaultDirichlet.even(ages.size()) : dirichlet;
      layouts.add(layout(compositions.get(c), weights, total));
    }
  }

  private Simplex.Layout layout(Composition composition, List<Double> dirichlet, double total) {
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
    int young = first > 0 ? addSlope("tail.young", composition) : Simplex.NO_TAIL;
    int old = last < ages.size() - 1 ? addSlope("tail.old", composition) : Simplex.NO_TAIL;
    return new Simplex.Layout(first, last, young, old, weights, total, new double[weights.length]);
  }

  private int addSlope(String name, Composition composition) {
    String label = composition.prefix().equals("p[") ? "" : "[" + composition.label() + "]";
    slopes.add(new Slot(name + label, Link.IDENTITY, Slot.Part.TAIL, "", -1));
    return firstSlope + slopes.size() - 1;
  }

  public List<Slot> slopes() {
    return slopes;
  }

  public List<Simplex.Layout> layouts() {
    return layouts;
  }

  /** The prior as so many fish, by composition and age. A tail's are spread as at this point. */
  public double[][] priorFish(State point) {
    double[][] fish = new double[layouts.size()][ages.size()];
    for (int c = 0; c < fish.length; c++) {
      Simplex.Layout layout = layouts.get(c);
      double[] logs = point.logProportions[c];
      double[] classes = layout.logClasses(logs);
      for (int a = 0; a < logs.length; a++) {
        int k = Math.max(layout.first(), Math.min(layout.last(), a)) - layout.first();
        fish[c][a] =
            layout.weights()[k] * (logs[a] == classes[k] ? 1 : Math.exp(logs[a] - classes[k]));
      }
    }
    return fish;
  }

  /** The proportions of the readings, with a little at every age. */
  public double[] guess(int composition) {
    double sum = Arrays.stream(aged[composition]).sum();
    double extra = (1 + 0.02 * sum) / ages.size();
    return Arrays.stream(aged[composition])
        .map(n -> (n + extra) / (sum + extra * ages.size()))
        .toArray();
  }
}
