package org.otobayes.model.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.math.Statistics;
import org.otobayes.model.Composition;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Parameter;
import org.otobayes.model.Structure;
import org.otobayes.model.Variable;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.curve.Forms;
import org.otobayes.model.internal.groups.GroupVariables;
import org.otobayes.model.internal.groups.GrowthEffects;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.prior.Link;

/**
 * What is reported of a point: proportions, plus groups, parameters, every curve at each age, and
 * the von Bertalanffy parameters of a curvilinear length curve.
 */
public final class Variables {
  private static final int NO_GROWTH_CURVE = -1;

  private final AgeRange ages;
  private final List<Variable> all = new ArrayList<>();
  private final List<Curve> curves = new ArrayList<>();
  private final List<int[]> agesOfCurve = new ArrayList<>();

  /** The index of each composition's youngest summed age; the number of ages if it has no sum. */
  private final int[] plusFrom;

  private final GroupVariables groups;
  private final boolean bySex;

  /** The age of the youngest fish at the time of year that the curves describe. */
  private final double firstAge;

  private int growthAt = NO_GROWTH_CURVE;

  public Variables(
      Structure structure,
      List<Composition> compositions,
      List<Parameter> parameters,
      GrowthEffects growth,
      double timeOfYear) {
    this.ages = structure.ages();
    this.bySex = structure.spec().groups().bySex();
    this.firstAge = ages.min() + (Double.isNaN(timeOfYear) ? 0 : timeOfYear);
    this.plusFrom = new int[compositions.size()];
    Integer plusGroup = structure.spec().plusGroup();
    for (int c = 0; c < plusFrom.length; c++) {
      Composition composition = compositions.get(c);
      for (int age = ages.min(); age <= ages.max(); age++) {
        all.add(new Variable(composition.variable(age), Variable.Kind.PROPORTION, Link.LOGIT));
      }
      plusFrom[c] = ages.size();
      if (plusGroup != null && !composition.nuisance()) {
        plusFrom[c] = plusGroup - ages.min();
        all.add(
            new Variable(
                composition.plusVariable(plusGroup), Variable.Kind.PROPORTION, Link.LOGIT));
      }
    }
    parameters.forEach(
        p -> all.add(new Variable(p.name(), Variable.Kind.PARAMETER, p.slot().link())));
    Set<String> taken = parameters.stream().map(Parameter::name).collect(Collectors.toSet());
    for (Map.Entry<String, Curve> entry : structure.curves().entrySet()) {
      addCurve(entry.getKey(), entry.getValue(), taken);
    }
    int length = structure.lengthIndex();
    if (length >= 0) {
      MeasurementSpec spec = structure.spec().measurements().get(length);
      if (!spec.log() && CurveSpec.of(Forms.CURVILINEAR).equals(spec.mean())) {
        growthAt = structure.meanCurve(length).at();
        for (String name : List.of(".linf", ".k", ".t0")) {
          all.add(new Variable(spec.column() + name, Variable.Kind.GROWTH, Link.IDENTITY));
        }
      }
    }
    this.groups = new GroupVariables(structure, compositions, growth);
    all.addAll(groups.all());
  }

  /** A constant correlation and the values of a free curve are already there as parameters. */
  private void addCurve(String name, Curve curve, Set<String> taken) {
    QuantityId id = QuantityId.parse(name);
    int[] reported =
        IntStream.range(0, taken.contains(name) ? 0 : ages.size())
            .filter(a -> !taken.contains(id.at(ages.min() + a).name()))
            .toArray();
    Link link = curve.isSpread() ? Link.LOG : id.isMeanOrSd() ? Link.IDENTITY : Link.CORRELATION;
    for (int a : reported) {
      all.add(new Variable(id.at(ages.min() + a).name(), Variable.Kind.CURVE, link));
    }
    curves.add(curve);
    agesOfCurve.add(reported);
  }

  public List<Variable> all() {
    return List.copyOf(all);
  }

  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** The working memory for one thread. */
  public final class Evaluator {
    private final List<Curve.Evaluator> evaluators = curves.stream().map(Curve::evaluator).toList();
    private final GroupVariables.Evaluator ofGroups = groups.evaluator();

    public void evaluate(State point, double[] out) {
      ofGroups.evaluate(point, out, all.size() - groups.all().size());
      int next = 0;
      for (int c = 0; c < plusFrom.length; c++) {
        double older = 0;
        double logShare = bySex ? Statistics.logSumExp(point.logProportions[c]) : 0;
        for (int a = 0; a < ages.size(); a++) {
          out[next] = Math.exp(point.logProportions[c][a] - logShare);
          older += a >= plusFrom[c] ? out[next] : 0;
          next++;
        }
        if (plusFrom[c] < ages.size()) {
          out[next++] = plusFrom[c] == 0 ? 1 : older;
        }
      }
      System.arraycopy(point.theta, 0, out, next, point.theta.length);
      next += point.theta.length;
      for (int c = 0; c < evaluators.size(); c++) {
        evaluators.get(c).evaluate(point.theta);
        double[] values = evaluators.get(c).values();
        for (int a : agesOfCurve.get(c)) {
          out[next++] = values[a];
        }
      }
      if (growthAt != NO_GROWTH_CURVE) {
        vonBertalanffy(point.theta, out, next);
      }
    }

    /** L-infinity, k and t0; all NaN for a curve that does not rise to a positive limit. */
    private void vonBertalanffy(double[] theta, double[] out, int at) {
      double first = theta[growthAt];
      double k = theta[growthAt + 2];
      double limit = first - (theta[growthAt + 1] - first) / Math.expm1(-k * (ages.size() - 1));
      boolean levelsOff = k > 0 && limit > Math.max(first, 0);
      out[at] = levelsOff ? limit : Double.NaN;
      out[at + 1] = levelsOff ? k : Double.NaN;
      out[at + 2] = levelsOff ? firstAge + Math.log(1 - first / limit) / k : Double.NaN;
    }
  }
}
