package org.otobayes.model.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Haul;
import org.otobayes.data.Sample;
import org.otobayes.math.internal.PairSums;

/**
 * The samples with those unaged fish merged that a model cannot tell apart. A merged fish is the
 * first of its kind, with the count of them all, their mean raising factor and no haul. Aged fish
 * stay single, since the order of their readings can matter.
 */
public final class Tallied {
  private static final int FIRST = 0;
  private static final int COUNT = 1;
  private static final int RAISED = 2;

  private final FishData data;
  private final int[][] rows;

  public Tallied(FishData all, Observations observations) {
    this.rows = new int[all.samples().size()][];
    List<Sample> samples = new ArrayList<>();
    for (int s = 0; s < rows.length; s++) {
      List<Fish> fish = all.samples().get(s).fish();
      PairSums sums = sums(observations, s, fish);
      rows[s] = new int[sums.size()];
      Arrays.setAll(rows[s], sums::first);
      samples.add(all.samples().get(s).withFish(merged(fish, sums)));
    }
    this.data = new FishData(all.measurements(), all.readers(), samples);
  }

  private static PairSums sums(Observations observations, int sample, List<Fish> all) {
    PairSums sums = new PairSums(3);
    for (int i = 0; i < all.size(); i++) {
      Fish fish = all.get(i);
      int pair = sums.pair(observations.rowOf(sample, i), fish.readings().isEmpty() ? 0 : i + 1);
      sums.add(pair, FIRST, sums.sum(pair, COUNT) == 0 ? i : 0);
      sums.add(pair, COUNT, fish.count());
      sums.add(pair, RAISED, fish.count() * fish.haul().weight());
    }
    return sums;
  }

  private static List<Fish> merged(List<Fish> all, PairSums sums) {
    List<Fish> merged = new ArrayList<>();
    for (int pair = 0; pair < sums.size(); pair++) {
      Fish first = all.get((int) sums.sum(pair, FIRST));
      double count = sums.sum(pair, COUNT);
      merged.add(
          count == first.count()
              ? first
              : first.withCount(count).withHaul(new Haul("", "", sums.sum(pair, RAISED) / count)));
    }
    return merged;
  }

  public FishData data() {
    return data;
  }

  /** The model's row for one of these fish. */
  public int rowOf(int sample, int fish) {
    return rows[sample][fish];
  }
}
