package org.otobayes.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.model.internal.lengths.SampledAges;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.structure.State;
import org.otobayes.model.internal.structure.Variables;
import org.otobayes.prior.Link;

/**
 * The values of a model's variables. Unless the model is a plain mixture, its proportions are those
 * of the sampled fish, and its own mixing proportions follow the other variables. An instance
 * belongs to one thread.
 */
final class Reported {
  /** The step of a derivative by the numbers of fish, in their standard errors. */
  private static final double STEP = 1e-4;

  private final Model model;
  private final Variables.Evaluator variables;
  private final @Nullable SampledAges sampled;
  private final SampledAges.@Nullable Evaluator fish;

  /** {@code sampled} is null in a plain mixture, where the two proportions are one. */
  Reported(Model model, Variables.Evaluator variables, @Nullable SampledAges sampled) {
    this.model = model;
    this.variables = variables;
    this.sampled = sampled;
    this.fish = sampled == null ? null : sampled.evaluator();
  }

  /** The mixing proportions' variables, by composition and then age. */
  static List<Variable> mixing(List<Composition> compositions, AgeRange ages) {
    return compositions.stream()
        .map(c -> QuantityId.named("p_mixing").in(compositions.size() == 1 ? "" : c.label()))
        .flatMap(id -> IntStream.rangeClosed(ages.min(), ages.max()).mapToObj(id::at))
        .map(id -> new Variable(id.name(), Variable.Kind.PROPORTION, Link.LOGIT))
        .toList();
  }

  /** Writes the values, with the fish at their expected numbers. */
  void expected(State point, double[] out) {
    write(point, fish == null ? null : fish.expected(model.pointOf(point)), out);
  }

  /**
   * Writes the values, with the error of sampling the fish, and returns what that draw adds to the
   * log prior. What a pool lends is estimated, and so is no part of it.
   */
  double draw(State point, UniformRandomProvider random, double[] out) {
    if (fish == null) {
      write(point, null, out);
      return 0;
    }
    Point at = model.pointOf(point);
    write(point, fish.draw(at, model.priorFish(at), random), out);
    return model.spec().groups().pooled() ? 0 : fish.priorScore();
  }

  /** The variance that the sampling of the fish gives each variable at this point. */
  double[] samplingVariances(State point) {
    double[] variances = new double[model.variables().size()];
    if (fish != null) {
      double[][] numbers = fish.expected(model.pointOf(point));
      double[] centre = new double[variances.length];
      double[] moved = new double[variances.length];
      write(point, numbers, centre);
      for (double[][] error : fish.errors(model.pointOf(point))) {
        for (int c = 0; c < error.length; c++) {
          for (int a = 0; a < error[c].length; a++) {
            error[c][a] = numbers[c][a] + STEP * error[c][a];
          }
        }
        write(point, error, moved);
        Arrays.setAll(variances, v -> variances[v] + Math.pow((moved[v] - centre[v]) / STEP, 2));
      }
    }
    return variances;
  }

  private void write(State point, double @Nullable [][] numbers, double[] out) {
    State reported = point;
    if (sampled != null && numbers != null) {
      reported = point.copy();
      sampled.toLogProportions(numbers, reported.logProportions);
    }
    variables.evaluate(reported, out);
    if (sampled != null) {
      int next = model.variables().size() - model.compositions().size() * model.ages().size();
      for (double[] logs : point.logProportions) {
        for (double log : logs) {
          out[next++] = Math.exp(log);
        }
      }
    }
  }
}
