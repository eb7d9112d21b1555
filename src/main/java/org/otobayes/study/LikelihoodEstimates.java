package org.otobayes.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otobayes.assessment.Assessment;
import org.otobayes.classical.Estimate;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.FishData;
import org.otobayes.data.SamplingFrame;
import org.otobayes.diagnostics.Summary;
import org.otobayes.diagnostics.Verdict;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.NotConverged;
import org.otobayes.fit.Fit;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.math.Parallel;
import org.otobayes.mcmc.Progress;
import org.otobayes.model.Composition;
import org.otobayes.model.Lengths;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.Point;
import org.otobayes.study.MethodComparison.Target;

/** Maximum likelihood and the posterior as estimators. A fit that does not converge is refused. */
final class LikelihoodEstimates {
  /** A replicate needs only posterior means, which settle long before the tails do. */
  private static final double REPLICATE_RHAT = 1.05;

  private static final String NO_MAXIMUM = "no maximum of the likelihood was found.";

  private LikelihoodEstimates() {}

  /**
   * The model of an estimator. Mixture analysis counts the lengths in full unless told otherwise.
   */
  static Model model(Estimator estimator, ModelSpec spec, FishData data) {
    boolean mixture = estimator == Estimator.Likelihood.MIXTURE && spec.lengths() == null;
    return Model.of(mixture ? spec.withLengths(Lengths.MIXTURE) : spec, data);
  }

  /** The first composition's proportions at the maximum, on one thread. */
  static double[] maximum(ModelSpec spec, FishData data) {
    Model model = model(Estimator.Likelihood.MIXTURE, spec, data);
    Point best = MaximumLikelihood.quickly(model).orElseThrow(() -> new InputException(NO_MAXIMUM));
    return Arrays.copyOf(model.values(best), model.ages().size());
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

  /** Each composition's estimate as {@code ml} or {@code fit} reports it, raised if it is there. */
  static Map<Target, Estimate> withErrors(
      Estimator estimator, Model model, SamplingFrame frame, RunSettings sampler) {
    int threads = Parallel.cores();
    boolean sampled = estimator == Estimator.Likelihood.BAYES;
    Posterior posterior = sampled ? Posterior.sample(model, sampler, threads, Progress.NONE) : null;
    if (posterior != null && !posterior.verdict().passed()) {
      throw NotConverged.refusal(
          "the sampler did not converge. \"otobayes fit\" says what to try.");
    }
    MaximumLikelihood ml = MaximumLikelihood.of(model, sampler.seed(), threads);
    if (!sampled && !ml.converged()) {
      throw NotConverged.refusal(NO_MAXIMUM + " \"otobayes ml\" says more.");
    }
    Assessment raised =
        Assessment.of(new Fit(model, posterior, ml), Map.of(), frame, sampler.seed(), threads);
    if (posterior == null) {
      Function<String, org.otobayes.fit.Estimate> at =
          name -> Objects.requireNonNull(raised.estimates().get(name));
      return byTarget(
          model,
          name -> at.apply(name).value(),
          name -> at.apply(name).se(),
          raised.raised() ? "bootstrap and curvature" : "curvature",
          ml.notes());
    }
    Function<String, Summary> at = name -> Objects.requireNonNull(raised.summaries().get(name));
    return byTarget(
        model,
        name -> at.apply(name).mean(),
        name -> at.apply(name).sd(),
        "posterior",
        model.notes());
  }

  /** With a plus group, that is the last age. */
  private static Map<Target, Estimate> byTarget(
      Model model,
      Function<String, Double> value,
      Function<String, Double> error,
      String errorSource,
      List<String> notes) {
    Integer plusGroup = model.spec().plusGroup();
    AgeRange ages = plusGroup == null ? model.ages() : new AgeRange(model.ages().min(), plusGroup);
    boolean pooled = ages.max() < model.ages().max();
    Map<Target, Estimate> estimates = new LinkedHashMap<>();
    for (int s = 0; s < model.data().samples().size(); s++) {
      if (model.data().samples().get(s).design() == Design.RANDOM_AT_AGE) {
        continue;
      }
      for (int c : model.compositionsOf(s)) {
        Composition own = model.compositions().get(c);
        List<String> names =
            IntStream.rangeClosed(ages.min(), ages.max())
                .mapToObj(
                    age -> pooled && age == ages.max() ? own.plusVariable(age) : own.variable(age))
                .toList();
        estimates.put(
            new Target(model.data().samples().get(s).composition(), own.sex()),
            new Estimate(
                ages,
                names.stream().map(value).toList(),
                names.stream().map(error).toList(),
                errorSource,
                Double.NaN,
                notes));
      }
    }
    return estimates;
  }
}
