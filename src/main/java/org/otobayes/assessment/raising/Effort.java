package org.otobayes.assessment.raising;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.data.Sample;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;

/**
 * What was sampled at random for one composition.
 *
 * @param fish the number of fish, an unsexed one counting half to each sex
 * @param hauls the number of hauls that they name
 * @param strata the number of strata that they name
 * @param weighted whether their raising factors differ
 */
public record Effort(double fish, int hauls, int strata, boolean weighted) {
  /** The effort behind each of the model's compositions that describes a population. */
  public static List<Effort> of(Model model) {
    List<Effort> efforts = new ArrayList<>();
    for (int c = 0; c < model.compositions().size(); c++) {
      if (!model.compositions().get(c).nuisance()) {
        efforts.add(of(model, c));
      }
    }
    return efforts;
  }

  private static Effort of(Model model, int composition) {
    Composition own = model.compositions().get(composition);
    double fish = 0;
    Set<List<String>> hauls = new HashSet<>();
    Set<String> strata = new HashSet<>();
    Haul last = null;
    boolean weighted = false;
    for (int s = 0; s < model.data().samples().size(); s++) {
      Sample sample = model.data().samples().get(s);
      if (!model.compositionsOf(s).contains(composition) || sample.design() != Design.RANDOM) {
        continue;
      }
      int sharing = model.compositionsOf(s).size();
      for (Fish one : sample.fish()) {
        Haul haul = one.haul();
        if (own.admits(one)) {
          fish += one.traits().sex() == own.sex() || sharing == 1 ? one.count() : one.count() / 2;
        }
        if (haul.equals(last)) {
          continue;
        }
        weighted |= last != null && haul.weight() != last.weight();
        last = haul;
        if (!haul.cluster().isEmpty()) {
          hauls.add(List.of(haul.stratum(), haul.cluster()));
        }
        if (!haul.stratum().isEmpty()) {
          strata.add(haul.stratum());
        }
      }
    }
    return new Effort(fish, hauls.size(), strata.size(), weighted);
  }

  /** Whether the fish are anything but a simple random sample. */
  public boolean raised() {
    return hauls > 0 || strata > 1 || weighted;
  }
}
