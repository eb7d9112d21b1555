package org.otobayes.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otobayes.classical.Estimate;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.FishData;
import org.otobayes.diagnostics.Summary;
import org.otobayes.diagnostics.Verdict;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.NotConverged;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.math.Parallel;
import org.otobayes.mcmc.Progress;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;

/** Maximum likelihood and the posterior as estimators. A fit that does not converge is refused. */
final class LikelihoodEstimates {
  /** A replicate needs only posterior means, which settle long before the tails do. */
  private static final double REPLICATE_RHAT = 1.05;

  private static final String NO_MAXIMUM = "no maximum of the likelihood was found.";

  private LikelihoodEstimates() {}

  /** The first composition's proportions at the maximum, on one thread. */
  static double[] maximum(ModelSpec spec, FishData data) {
    return MaximumLikelihood.quickly(Model.of(spec, data))
        .orElseThrow(() -> new InputException(NO_MAXIMUM))
        .proportions(0);
  }

  /** The first composition's posterior mean, on one thread. */
  static double[] posteriorMean(ModelSpec spec, FishData data, RunSettings sampler) {
    Model model = Model.of(spec, data);
    Posterior posterior = Posterior.sample(model, sampler, 1, Progress.NONE);
    Composition composition = model.compositions().get(0);
    List<Summary> proportions =
        IntStream.rangeClosed(model.ages().min(), model.ages().max())
            .mapToObj(age -> posterior.summary(composition.variable(age)))
            .toList();
    Verdict verdict = posterior.verdict();
    if (!verdict.passed() && !verdict.onlyNeedsMoreDraws()) {
      throw new InputException("the sampler failed its checks, as by diverging.");
    }
    if (proportions.stream().anyMatch(p -> p.rhat() > REPLICATE_RHAT)) {
      throw new InputException("a proportion's R-hat is above " + REPLICATE_RHAT + ".");
    }
    return proportions.stream().mapToDouble(Summary::mean).toArray();
  }

  /** Every composition's maximum-likelihood estimate, by its samples' label. */
  static Map<String, Estimate> maximumWithErrors(ModelSpec spec, FishData data, long seed) {
    Model model = Model.of(spec, data);
    MaximumLikelihood fit = MaximumLikelihood.of(model, seed, Parallel.cores());
    if (!fit.converged()) {
      throw NotConverged.refusal(NO_MAXIMUM + " \"otobayes ml\" says more.");
    }
    return byLabel(
        model,
        name -> fit.estimate(name).value(),
        name -> fit.estimate(name).se(),
        "curvature",
        fit.notes());
  }

  /** Every composition's posterior mean and SD, by its samples' label. */
  static Map<String, Estimate> posteriorWithErrors(
      ModelSpec spec, FishData data, RunSettings sampler) {
    Model model = Model.of(spec, data);
    Posterior fit = Posterior.sample(model, sampler, Parallel.cores(), Progress.NONE);
    if (!fit.verdict().passed()) {
      throw NotConverged.refusal(
          "the sampler did not converge. \"otobayes fit\" says what to try.");
    }
    return byLabel(
        model,
        name -> fit.summary(name).mean(),
        name -> fit.summary(name).sd(),
        "posterior",
        model.notes());
  }

  /** With a plus group, that is the last age. */
  private static Map<String, Estimate> byLabel(
      Model model,
      Function<String, Double> value,
      Function<String, Double> error,
      String errorSource,
      List<String> notes) {
    Integer plusGroup = model.spec().plusGroup();
    AgeRange ages = plusGroup == null ? model.ages() : new AgeRange(model.ages().min(), plusGroup);
    boolean pooled = ages.max() < model.ages().max();
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    for (int s = 0; s < model.data().samples().size(); s++) {
      if (model.data().samples().get(s).design() == Design.RANDOM_AT_AGE) {
        continue;
      }
      Composition own = model.compositions().get(model.compositionOf(s));
      List<String> names =
          IntStream.rangeClosed(ages.min(), ages.max())
              .mapToObj(
                  age -> pooled && age == ages.max() ? own.plusVariable(age) : own.variable(age))
              .toList();
      estimates.put(
          model.data().samples().get(s).composition(),
          new Estimate(
              ages,
              names.stream().map(value).toList(),
              names.stream().map(error).toList(),
              errorSource,
              Double.NaN,
              notes));
    }
    return estimates;
  }
}
