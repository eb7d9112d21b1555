package org.otobayes.assessment.raising;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.Sex;
import org.otobayes.data.TotalCatch.LengthWeight;
import org.otobayes.data.Traits;
import org.otobayes.data.internal.WeightRegression;
import org.otobayes.model.Growth;
import org.otobayes.model.Model;
import org.otobayes.model.Point;

/**
 * The mean length and weight at age of one composition. A fish that was not weighed takes its
 * weight from its length, by the relation that the analysis states or else one fitted to the fish
 * that were.
 */
public final class BodySizes {
  /** The amounts that are summed over fish, each times the fish's raising factor. */
  static final int AMOUNTS = 6;

  /** With fewer weighed fish of its own, a composition takes the relation of all the fish. */
  private static final int ENOUGH_WEIGHED = 30;

  private static final int MEASURED = 0;
  private static final int LENGTH = 1;
  private static final int WEIGHABLE = 2;
  private static final int OWN_WEIGHT = 3;
  private static final int PREDICTED_WEIGHT = 4;
  private static final int IN_OPEN_CLASS = 5;

  private final Model model;
  private final int lengthIndex;
  private final @Nullable LengthWeight relation;
  private final boolean anyWeighed;
  private final OpenLastClass open;
  private final double centre;
  private final double levelError;
  private final double slopeError;
  private final Kind usual;

  /** Fish that grow alike, but for the time of year. */
  private record Kind(int sample, Traits traits) {}

  /** The sizes of one of the model's compositions, which may have a stated relation. */
  public BodySizes(Model model, int composition, @Nullable LengthWeight stated) {
    this.model = model;
    this.lengthIndex = model.structure().lengthIndex();
    this.open =
        new OpenLastClass(
            lengthIndex, lengthIndex >= 0 && model.spec().measurements().get(lengthIndex).log());
    WeightRegression own = new WeightRegression();
    WeightRegression all = new WeightRegression();
    boolean weighed = false;
    for (int s = 0; s < model.data().samples().size(); s++) {
      boolean population = model.compositionsOf(s).contains(composition);
      for (Fish fish : model.data().samples().get(s).fish()) {
        weighed |= population && fish.bodyWeight() > 0;
        double length = fish.isInOpenClass(lengthIndex) ? Double.NaN : length(fish);
        all.add(length, fish.bodyWeight());
        if (population && model.compositions().get(composition).admits(fish)) {
          own.add(length, fish.bodyWeight());
          open.add(fish);
        }
      }
    }
    this.anyWeighed = weighed;
    this.usual = usualKind(model, composition);
    WeightRegression line = own.size() >= ENOUGH_WEIGHED ? own : all;
    this.relation = stated != null ? stated : line.relation();
    boolean fitted = stated == null && relation != null;
    this.centre = fitted ? line.centre() : 0;
    this.levelError = fitted ? line.levelError() : 0;
    this.slopeError = fitted ? line.slopeError() : 0;
  }

  /** The composition's sex, in the commonest of its growth groups and at their mean time. */
  private static Kind usualKind(Model model, int composition) {
    Sex sex = model.compositions().get(composition).sex();
    Map<Kind, Double> counts = new LinkedHashMap<>();
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    for (int s = 0; s < model.data().samples().size(); s++) {
      if (model.compositionsOf(s).contains(composition)) {
        for (Fish fish : model.data().samples().get(s).fish()) {
          Traits own = fish.traits();
          counts.merge(
              new Kind(s, new Traits(sex, own.levels(), Double.NaN)), fish.count(), Double::sum);
          if (!Double.isNaN(own.yearFraction())) {
            times.accept(own.yearFraction());
          }
        }
      }
    }
    Kind most =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(new Kind(0, Traits.NONE));
    return new Kind(
        most.sample,
        new Traits(
            sex, most.traits.levels(), times.getCount() > 0 ? times.getAverage() : Double.NaN));
  }

  /** Whether there are lengths. */
  public boolean hasLength() {
    return lengthIndex >= 0;
  }

  /** Whether fish were weighed or can be given weights. */
  public boolean hasWeight() {
    return anyWeighed || (relation != null && hasLength());
  }

  double length(Fish fish) {
    return lengthIndex < 0 ? Double.NaN : fish.measurement(lengthIndex);
  }

  /** Adds a fish that stands for {@code raised} fish to {@code amounts}. */
  void add(Fish fish, double raised, double[] amounts) {
    double length = length(fish);
    if (!Double.isNaN(length)) {
      amounts[MEASURED] += raised;
      amounts[LENGTH] += raised * length;
      amounts[IN_OPEN_CLASS] += open.holds(fish) ? raised : 0;
    }
    if (fish.bodyWeight() > 0) {
      amounts[WEIGHABLE] += raised;
      amounts[OWN_WEIGHT] += raised * fish.bodyWeight();
    } else if (relation != null && length > 0) {
      amounts[WEIGHABLE] += raised;
      amounts[PREDICTED_WEIGHT] += raised * relation.a() * Math.pow(length, relation.b());
    }
  }

  /**
   * The mean lengths and the mean weights, from the amounts by age. The prior's share of a fish at
   * each age has a length from the composition's growth curve, which is all there is for an age
   * with no fish.
   *
   * @param random gives the prior's lengths and the error of the relation; null for neither
   */
  double[][] means(
      double[][] amounts, double[] prior, Point point, @Nullable UniformRandomProvider random) {
    int ages = prior.length;
    Growth growth = model.growth(usual.sample, usual.traits, point);
    double[] lengths = new double[ages];
    double[] weights = new double[ages];
    Arrays.fill(lengths, Double.NaN);
    double level = levelError * normal(random);
    double slope = slopeError * normal(random);
    double[] mean = hasLength() ? growth.mean(lengthIndex) : lengths;
    double[] sd = hasLength() ? growth.sd(lengthIndex) : lengths;
    for (int a = 0; a < ages; a++) {
      double weighable = amounts[WEIGHABLE][a];
      double predicted = amounts[PREDICTED_WEIGHT][a];
      if (hasLength()) {
        double drawn = mean[a] + sd[a] * normal(random) / Math.sqrt(2);
        boolean log = model.spec().measurements().get(lengthIndex).log();
        double typical = log ? Math.exp(drawn + sd[a] * sd[a] / 4) : Math.max(sd[a] / 10, drawn);
        double sum = amounts[LENGTH][a] + prior[a] * typical;
        double pooled = amounts[IN_OPEN_CLASS][a];
        if (pooled > 0) {
          double longer = open.expected(mean[a], sd[a]);
          sum += pooled * (longer - open.written());
          if (relation != null) {
            predicted +=
                pooled
                    * open.unweighed()
                    * relation.a()
                    * (Math.pow(longer, relation.b()) - Math.pow(open.written(), relation.b()));
          }
        }
        lengths[a] = sum / (amounts[MEASURED][a] + prior[a]);
        if (relation != null) {
          weighable += prior[a];
          predicted += prior[a] * relation.a() * Math.pow(typical, relation.b());
          predicted *=
              lengths[a] > 0 ? Math.exp(level + slope * (Math.log(lengths[a]) - centre)) : 1;
        }
      }
      weights[a] = (amounts[OWN_WEIGHT][a] + predicted) / weighable;
    }
    return new double[][] {lengths, fromNearestAge(weights)};
  }

  /** With no lengths, an age at which no fish was weighed has the weight of the nearest age. */
  private static double[] fromNearestAge(double[] weights) {
    double[] filled = weights.clone();
    for (int a = 0; a < filled.length; a++) {
      for (int gap = 1; gap < filled.length && Double.isNaN(filled[a]); gap++) {
        double younger = weights[Math.max(0, a - gap)];
        filled[a] = Double.isNaN(younger) ? weights[Math.min(filled.length - 1, a + gap)] : younger;
      }
    }
    return filled;
  }

  private static double normal(@Nullable UniformRandomProvider random) {
    return random == null ? 0 : ZigguratSampler.NormalizedGaussian.of(random).sample();
  }
}
