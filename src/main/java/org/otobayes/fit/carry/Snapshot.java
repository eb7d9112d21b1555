package org.otobayes.fit.carry;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.math.Draws;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.internal.groups.GrowthGroups;
import org.otobayes.prior.JointPrior;
import org.otobayes.prior.Priors;

/**
 * Internal. What one fit knew about its measurements and readers, as a multivariate normal.
 *
 * @param model the ages, transforms and curve forms that give the parameters their meaning
 * @param normal the posterior, to first order on the links' scales. A fixed parameter has no
 *     variance
 * @param anchors the ages by whose values the normal was fitted
 * @param gathersOlder whether the oldest age also stood for older fish
 * @param largeValues by measurement, the value as recorded that 5% of the fish exceeded
 * @param effects the growth effects of each sex and level, and their spreads
 * @param timeOfYear the time since the birthday that the curves describe; NaN if none was stated
 */
public record Snapshot(
    ModelSpec model,
    JointPrior normal,
    Anchors anchors,
    boolean gathersOlder,
    Map<String, Double> largeValues,
    List<JointPrior> effects,
    double timeOfYear) {
  /** Copies the collections. */
  public Snapshot {
    largeValues = Map.copyOf(largeValues);
    effects = List.copyOf(effects);
  }

  /** That of a fit with no groups or season. */
  public Snapshot(
      ModelSpec model,
      JointPrior normal,
      Anchors anchors,
      boolean gathersOlder,
      Map<String, Double> largeValues) {
    this(model, normal, anchors, gathersOlder, largeValues, List.of(), Double.NaN);
  }

  /** Summarises a model's draws. Nothing about the compositions is kept. */
  static Snapshot of(Model model, Draws draws) {
    Anchors anchors = Anchors.of(model, draws);
    ModelSpec spec = model.spec();
    Map<String, Double> large = new LinkedHashMap<>();
    for (int m = 0; m < spec.measurements().size(); m++) {
      large.put(spec.measurements().get(m).column(), SampleStatistics.largeValue(model.data(), m));
    }
    return new Snapshot(
        spec.withPriors(Priors.DEFAULTS)
            .withReaders(spec.readers().stream().filter(r -> r.sd() != null).toList()),
        DrawnMoments.of(model, draws, anchors),
        anchors,
        gathersOlder(model.tallied(), model.ages()),
        large,
        CarriedEffects.of(model, draws),
        GrowthGroups.meanTime(spec.groups(), model.data()));
  }

  /** Whether some fish is said to be of the oldest age or more. */
  static boolean gathersOlder(FishData data, AgeRange ages) {
    return data.fish()
        .flatMap(fish -> fish.readings().stream())
        .anyMatch(r -> r.age() > ages.max() || (r.censored() && r.age() == ages.max()));
  }

  /** The measurements, and the readers whose errors were estimated. */
  Set<String> columns() {
    Set<String> columns = new LinkedHashSet<>();
    model.measurements().forEach(measurement -> columns.add(measurement.column()));
    model.readers().forEach(reader -> columns.add(reader.column()));
    return columns;
  }

  Snapshot withMoments(List<Double> mean, double[][] covariance) {
    return new Snapshot(
        model,
        new JointPrior(
            normal.parameters(), normal.links(), mean, boxed(covariance), normal.origin()),
        anchors,
        gathersOlder,
        largeValues,
        effects,
        timeOfYear);
  }

  static List<List<Double>> boxed(double[][] matrix) {
    return Arrays.stream(matrix).map(row -> Arrays.stream(row).boxed().toList()).toList();
  }
}
