package org.otobayes.model.internal.groups;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otobayes.data.Sex;
import org.otobayes.model.Composition;
import org.otobayes.model.Structure;
import org.otobayes.model.Variable;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.structure.State;
import org.otobayes.prior.Link;

/**
 * What a model with groups reports besides: the joint composition of sex and age, the share of
 * females overall and at age, and the curves of each sex and level.
 */
public final class GroupVariables {
  public static final QuantityId JOINT = QuantityId.named("p_joint");
  public static final QuantityId SEX_RATIO = QuantityId.named("sex_ratio");
  public static final QuantityId SEX_RATIO_AT_AGE = QuantityId.named("sex_ratio_at_age");

  private record Reported(int measurement, boolean sd, GrowthEffects.Shift shift) {}

  private final Structure structure;
  private final List<Variable> all = new ArrayList<>();
  private final List<Reported> curves = new ArrayList<>();

  /** The females' compositions. */
  private final int[] females;

  public GroupVariables(Structure structure, List<Composition> compositions, GrowthEffects growth) {
    this.structure = structure;
    this.females =
        IntStream.range(0, compositions.size())
            .filter(c -> compositions.get(c).sex() == Sex.FEMALE && !compositions.get(c).nuisance())
            .toArray();
    for (int c : females) {
      String population = females.length == 1 ? "" : compositions.get(c).population();
      addAges(JOINT.in(compositions.get(c).label()), Variable.Kind.PROPORTION, Link.LOGIT);
      addAges(JOINT.in(compositions.get(c + 1).label()), Variable.Kind.PROPORTION, Link.LOGIT);
      addAges(SEX_RATIO_AT_AGE.in(population), Variable.Kind.PROPORTION, Link.LOGIT);
      all.add(new Variable(SEX_RATIO.in(population).name(), Variable.Kind.PROPORTION, Link.LOGIT));
    }
    Map<String, GrowthEffects.Shift> shifts = growth.reported();
    for (int m = 0; m < structure.spec().measurements().size(); m++) {
      String column = structure.spec().measurements().get(m).column();
      for (Map.Entry<String, GrowthEffects.Shift> shift : shifts.entrySet()) {
        addAges(QuantityId.mean(column).in(shift.getKey()), Variable.Kind.CURVE, Link.IDENTITY);
        curves.add(new Reported(m, false, shift.getValue()));
        if (!shift.getValue().sds.isEmpty()) {
          addAges(QuantityId.sd(column).in(shift.getKey()), Variable.Kind.CURVE, Link.LOG);
          curves.add(new Reported(m, true, shift.getValue()));
        }
      }
    }
  }

  private void addAges(QuantityId id, Variable.Kind kind, Link link) {
    for (int age = structure.ages().min(); age <= structure.ages().max(); age++) {
      all.add(new Variable(id.at(age).name(), kind, link));
    }
  }

  public List<Variable> all() {
    return all;
  }

  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** The working memory for one thread. */
  public final class Evaluator {
    private final GroupCurves growth = new GroupCurves(structure);
    private final List<GroupCurves.Values> values =
        curves.stream()
            .map(
                c -> c.sd ? growth.sd(c.measurement, c.shift) : growth.mean(c.measurement, c.shift))
            .toList();

    private Evaluator() {}

    /** Writes the variables from index {@code at}. */
    public void evaluate(State point, double[] out, int at) {
      int ages = structure.ages().size();
      int next = at;
      for (int c : females) {
        double share = 0;
        for (int a = 0; a < ages; a++) {
          double female = point.logProportions[c][a];
          double male = point.logProportions[c + 1][a];
          out[next + a] = Math.exp(female);
          out[next + ages + a] = Math.exp(male);
          out[next + 2 * ages + a] = 1 / (1 + Math.exp(male - female));
          share += out[next + a];
        }
        next += 3 * ages;
        out[next++] = share;
      }
      if (!values.isEmpty()) {
        growth.evaluate(point.theta);
      }
      for (GroupCurves.Values curve : values) {
        System.arraycopy(curve.values(), 0, out, next, ages);
        next += ages;
      }
    }
  }
}
