package org.otobayes.model.internal.groups;

import static java.util.Objects.requireNonNull;

import org.otobayes.data.AgeRange;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.priors.Guide;
import org.otobayes.model.internal.priors.Pilot;

/**
 * Age measured by how much a typical fish has grown, along which effects vary smoothly. Young ages
 * lie far apart on it and old ones close together.
 */
final class GrowthScale {
  private static final int KNOTS = 6;

  /** Since age 0, as a share of that of the older fish that are still common. */
  private final double[] grown;

  private final double[] lived;
  private final int[] knots;

  /** The scale of a model's lengths, or a usual one if it has none. */
  GrowthScale(Structure structure, Pilot pilot) {
    AgeRange ages = structure.ages();
    double rate = 2.0 / ages.size();
    int old = ages.max();
    if (structure.lengthIndex() >= 0) {
      Guide length =
          pilot.guide(QuantityId.mean(requireNonNull(structure.spec().lengthColumn())).name());
      // However fast the young grow, the oldest ages must stay apart.
      rate = Math.min(6.0 / Math.max(1, ages.max()), Math.max(length.shape, 0.5 / length.span));
      old = ages.min() + length.old;
    }
    this.grown = new double[ages.size()];
    this.lived = new double[ages.size()];
    for (int a = 0; a < grown.length; a++) {
      lived[a] = (ages.min() + a) / (double) Math.max(1, old);
      grown[a] = Math.expm1(-rate * (ages.min() + a)) / Math.expm1(-rate * Math.max(1, old));
    }
    this.knots = new int[Math.min(KNOTS, grown.length)];
    int last = grown.length - 1;
    for (int k = 1; k < knots.length; k++) {
      int left = knots.length - k;
      double step = (grown[last] - grown[knots[k - 1]]) / left;
      int next = knots[k - 1] + 1;
      while (next <= last - left
          && (left == 1 || grown[next] < grown[knots[k - 1]] + 0.75 * step)) {
        next++;
      }
      knots[k] = next;
    }
  }

  /** The growth by the age of this index. */
  double grown(int age) {
    return grown[age];
  }

  /** The age of this index, as a share of that of the older fish that are still common. */
  double lived(int age) {
    return lived[age];
  }

  /** The indices of the ages, evenly spread along the scale, at which effects are parameters. */
  int[] knots() {
    return knots.clone();
  }

  /** The correlation of one group's effects at two ages: common, between neighbours, and own. */
  double correlation(int age, int other) {
    double apart = Math.abs(grown[age] - grown[other]) / (grown[grown.length - 1] - grown[0]);
    return age == other ? 1 : 0.35 + 0.45 * Math.exp(-apart / 0.3);
  }

  /** The effect that runs straight between the parameters from index {@code at}, one a knot. */
  Effect between(int at) {
    Effect effect = new Effect(grown.length);
    int k = 0;
    for (int a = 0; a < grown.length; a++) {
      k += k + 2 < knots.length && a > knots[k + 1] ? 1 : 0;
      int next = Math.min(k + 1, knots.length - 1);
      double along =
          k == next ? 0 : (grown[a] - grown[knots[k]]) / (grown[knots[next]] - grown[knots[k]]);
      effect.set(a, at + k, 1 - along, at + next, along);
    }
    return effect;
  }
}
