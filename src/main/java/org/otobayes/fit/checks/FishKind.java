package org.otobayes.fit.checks;

import java.util.List;
import org.otobayes.data.Sex;
import org.otobayes.data.Traits;
import org.otobayes.model.Model;

/**
 * Fish that are drawn from the same distribution: those of one composition and growth group, or the
 * unsexed ones of a population and growth group.
 *
 * @param key equal for fish of one kind
 * @param compositions those that they could belong to
 * @param sample the index of a sample that has one
 * @param traits that fish's
 */
record FishKind(long key, List<Integer> compositions, int sample, Traits traits) {
  static FishKind of(Model model, int sample, Traits traits) {
    List<Integer> all = model.compositionsOf(sample);
    List<Integer> own =
        all.size() == 1 || traits.sex() == Sex.UNSEXED
            ? all
            : List.of(all.get(traits.sex() == Sex.MALE ? 1 : 0));
    long key = ((long) model.growthGroup(sample, traits) << 32) + 2L * own.get(0) + own.size();
    return new FishKind(key, own, sample, traits);
  }
}
