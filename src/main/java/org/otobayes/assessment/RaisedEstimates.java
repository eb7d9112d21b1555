package org.otobayes.assessment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.raising.AtAge;
import org.otobayes.assessment.raising.Raising;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.Estimate.Status;
import org.otobayes.fit.Fit;
import org.otobayes.math.Normal;
import org.otobayes.math.Statistics;
import org.otobayes.model.Point;

/**
 * Raises the maximum-likelihood estimate. The bootstrap at the maximum holds the age probabilities
 * fixed. What their own errors add is what the unraised standard error has beyond a like bootstrap
 * of independent fish.
 */
final class RaisedEstimates {
  private static final int REPLICATES = 500;

  private RaisedEstimates() {}

  /** {@code withErrors} is false if no proportion is raised, so that none needs a new error. */
  static Map<String, Estimate> of(
      Fit fit,
      Point best,
      Raising raising,
      Derived derived,
      boolean withErrors,
      long seed,
      int threads) {
    Map<String, Estimate> own =
        fit.ml().estimates().stream().collect(Collectors.toMap(Estimate::variable, e -> e));
    Function<String, double[]> fitted = name -> new double[] {fit.ml().estimate(name).value()};
    List<AtAge> sampled = raising.estimate(best);
    Function<Raising, Map<String, double[]>> bootstrap =
        design ->
            derived.proportions(design.replicates(d -> best, REPLICATES, false, seed, threads));
    boolean errors = withErrors && fit.ml().converged();
    Map<String, double[]> hauls = errors ? bootstrap.apply(raising) : Map.of();
    Map<String, double[]> fish =
        errors && raising.agesUncertain()
            ? bootstrap.apply(Raising.ignoringHauls(fit.model(), best))
            : Map.of();
    Status status = fit.ml().converged() ? Status.INTERIOR : Status.UNCONVERGED;
    double sampledFish = fit.model().tallied().size();
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    derived
        .columns(List.of(sampled), fitted)
        .forEach(
            (name, value) -> {
              Estimate unraised = own.get(name);
              double[] replicates = hauls.get(name);
              estimates.put(
                  name,
                  unraised != null && replicates != null
                      ? proportion(sampledFish, unraised, value[0], replicates, fish.get(name))
                      : Estimate.bare(name, value[0], status));
            });
    return estimates;
  }

  private static Estimate proportion(
      double sampledFish,
      Estimate unraised,
      double value,
      double[] hauls,
      double @Nullable [] fish) {
    String name = unraised.variable();
    if (Math.min(value, 1 - value) * sampledFish < 1e-4) {
      return Estimate.bare(name, Math.rint(value), Status.BOUNDARY);
    }
    if (unraised.status() == Status.UNIDENTIFIED) {
      return Estimate.bare(name, value, Status.UNIDENTIFIED);
    }
    double variance = Statistics.variance(hauls);
    if (fish != null && unraised.status() == Status.INTERIOR) {
      variance += Math.max(0, unraised.se() * unraised.se() - Statistics.variance(fish));
    }
    double se = Math.sqrt(variance);
    double reach = Math.exp(Normal.quantile(0.975) * se / (value * (1 - value)));
    double against = (1 - value) / value;
    return new Estimate(
        name, value, se, 1 / (1 + against * reach), 1 / (1 + against / reach), Status.INTERIOR);
  }
}
