package org.otobayes.fit.internal;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.math.internal.PairSums;
import org.otobayes.model.FishRows;
import org.otobayes.model.Model;

/**
 * Fish of one sample that a model cannot tell apart, for work in which their hauls play no part.
 * Aged fish stay single, since the order of their readings can matter.
 *
 * @param first the index of the first of them in the sample
 * @param fish that fish, with the count of them all and their mean raising factor
 */
public record Tallied(int first, Fish fish) {
  private static final int FIRST = 0;
  private static final int COUNT = 1;
  private static final int RAISED = 2;

  /** For each sample, its tallies in the order of their first fish. */
  public static List<List<Tallied>> of(Model model) {
    FishRows rows = model.fishRows();
    List<List<Tallied>> all = new ArrayList<>();
    for (int s = 0; s < model.data().samples().size(); s++) {
      all.add(of(rows, s, model.data().samples().get(s).fish()));
    }
    return all;
  }

  private static List<Tallied> of(FishRows rows, int sample, List<Fish> all) {
    PairSums sums = new PairSums(3);
    for (int i = 0; i < all.size(); i++) {
      Fish fish = all.get(i);
      int pair = sums.pair(rows.rowOf(sample, i), fish.readings().isEmpty() ? 0 : i + 1);
      sums.add(pair, FIRST, sums.sum(pair, COUNT) == 0 ? i : 0);
      sums.add(pair, COUNT, fish.count());
      sums.add(pair, RAISED, fish.count() * fish.haul().weight());
    }
    List<Tallied> tallies = new ArrayList<>();
    for (int pair = 0; pair < sums.size(); pair++) {
      int first = (int) sums.sum(pair, FIRST);
      double count = sums.sum(pair, COUNT);
      Haul mean = new Haul("", "", sums.sum(pair, RAISED) / count);
      tallies.add(new Tallied(first, all.get(first).withCount(count).withHaul(mean)));
    }
    return tallies;
  }
}
