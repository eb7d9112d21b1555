package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.data.Note.Kind;
import org.otobayes.diagnostics.Sensitivity;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.math.Normal;
import org.otobayes.math.Parallel;
import org.otobayes.math.Streams;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Point;
import org.otobayes.model.Space;
import org.otobayes.optim.Maximiser;
import org.otobayes.optim.Maximum;

/** With no aged fish, whether the modes of the measurements settle the composition. */
final class ModesCheck {
  /** From this separation two ages can be told apart whatever their sizes and exact shapes. */
  private static final double SEPARATED = 3;

  /** Closer ages must dip to this share of the lower peak. */
  private static final double TROUGH = 0.9;

  /** An age with less than this proportion is too scarce for its overlap to count. */
  private static final double COMMON = 0.05;

  /** A 90% interval is wide from this width, if it is also twice what ageing every fish gives. */
  private static final double WIDE = 0.1;

  /** A maximum this close to the best in log density is a rival, if its answer differs. */
  private static final double RIVAL = 3;

  private static final double DIFFERENT = 0.1;
  private static final int STARTS = 8;

  /** The width of a normal 90% interval, in SDs. */
  private static final double SDS_IN_INTERVAL = 3.29;

  private final Fit fit;
  private final Model model;

  /** The compositions that describe a population, which come first. */
  private final int populations;

  private ModesCheck(Fit fit) {
    this.fit = fit;
    this.model = fit.model();
    this.populations = (int) model.compositions().stream().filter(c -> !c.nuisance()).count();
  }

  static void add(
      Fit fit,
      List<Separation.Pair> pairs,
      List<Sensitivity> priorBound,
      List<Misfit> frequencies,
      Findings findings,
      int threads) {
    ModesCheck check = new ModesCheck(fit);
    List<String> reasons = new ArrayList<>();
    List<Separation.Pair> close =
        pairs.stream()
            .filter(pair -> pair.index() < SEPARATED)
            .filter(
                pair ->
                    Math.min(check.largest(pair.age()), check.largest(pair.age() + 1))
                        >= check.common())
            .toList();
    check.overlap(close).ifPresent(reasons::add);
    check.width().ifPresent(reasons::add);
    check.emptyYoungAge().ifPresent(reasons::add);
    check.rival(threads).ifPresent(reasons::add);
    if (!priorBound.isEmpty()) {
      reasons.add("the priors move " + priorBound.get(0).variable());
    }
    // Where ages overlap, the proportions rest on the exact shape assumed, so any misfit counts.
    if (frequencies.stream()
        .anyMatch(misfit -> misfit.exceeds(close.isEmpty() ? FrequencyCheck.MATTERS : 0))) {
      reasons.add("the model misfits the frequencies");
    }
    if (!fit.converged()) {
      reasons.add(fit.posterior() == null ? "no maximum was found" : "the chains did not converge");
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("settled", reasons.isEmpty());
    facts.put("reasons", reasons);
    findings.fact("modes", facts);
    boolean someAged = fit.model().data().fish().anyMatch(fish -> !fish.readings().isEmpty());
    if (reasons.isEmpty()) {
      findings.note(
          Kind.MODES,
          (someAged ? "The aged fish do not show growth" : "No fish is aged")
              + ", but the modes are distinct enough to settle the proportions. That the"
              + " first is age "
              + fit.model().ages().min()
              + ", and that they are a year apart, is assumed and cannot be checked.");
    } else {
      findings.qualifyVerdict("But the modes do not settle the composition.");
      findings.warn(
          Kind.MODES,
          "NOT SETTLED: "
              + (someAged ? "the aged fish do not show growth" : "no fish is aged")
              + ", and the modes alone do not settle the composition: "
              + String.join("; ", reasons)
              + ". Do not rely on these proportions, even if the fit converged. Age some fish,"
              + " carry growth over from an aged sample with --prior-from, or declare priors for"
              + " the means.");
    }
  }

  private Optional<String> overlap(List<Separation.Pair> close) {
    return close.stream()
        .filter(pair -> !hasTrough(pair))
        .min(Comparator.comparingDouble(Separation.Pair::index))
        .map(
            pair ->
                "ages "
                    + pair.age()
                    + " and "
                    + (pair.age() + 1)
                    + " do not form separate modes (separation "
                    + Words.number(pair.index(), 2)
                    + ")");
  }

  /**
   * Whether two ages together dip between them. Any smooth hump can be tiled with ages that do not.
   */
  private boolean hasTrough(Separation.Pair pair) {
    double younger = largest(pair.age());
    double older = largest(pair.age() + 1);
    DoubleUnaryOperator density =
        z -> younger * Normal.density(z) + older * Normal.density(pair.index() - z);
    double lowerPeak = Math.min(density.applyAsDouble(0), density.applyAsDouble(pair.index()));
    return IntStream.range(1, 20)
        .anyMatch(i -> density.applyAsDouble(pair.index() * i / 20) < TROUGH * lowerPeak);
  }

  /** The proportion from which an age's overlap counts. */
  private double common() {
    return Math.min(COMMON, 0.5 / model.ages().size());
  }

  private Optional<String> width() {
    Posterior posterior = fit.posterior();
    double widest = WIDE;
    String words = null;
    for (int c = 0; c < populations; c++) {
      double fish = 0;
      for (int s = 0; s < model.data().samples().size(); s++) {
        fish +=
            model.compositionsOf(s).contains(c)
                ? model.data().samples().get(s).size() / model.compositionsOf(s).size()
                : 0;
      }
      for (int age = model.ages().min(); age <= model.ages().max(); age++) {
        String name = model.compositions().get(c).variable(age);
        Estimate ml = fit.ml().estimate(name);
        if (posterior == null && ml.status() == Estimate.Status.UNIDENTIFIED) {
          return Optional.of("the likelihood is level in " + name);
        }
        double width =
            posterior == null
                ? SDS_IN_INTERVAL * ml.se()
                : posterior.summary(name).q95() - posterior.summary(name).q5();
        double p = fit.estimate(name);
        if (width > Math.max(widest, 2 * SDS_IN_INTERVAL * Math.sqrt(p * (1 - p) / fish))) {
          widest = width;
          words = "the 90% interval of " + name + " is " + Words.number(width, 2) + " wide";
        }
      }
    }
    return Optional.ofNullable(words);
  }

  /**
   * If an age before the last common one is empty, the modes could as well belong to other ages.
   */
  private Optional<String> emptyYoungAge() {
    int last = model.ages().max();
    while (last > model.ages().min() && largest(last) < common()) {
      last--;
    }
    return IntStream.range(model.ages().min(), last)
        .filter(age -> largest(age) < common() / 5)
        .mapToObj(age -> "age " + age + " has no mode, so the later modes could be of other ages")
        .findFirst();
  }

  /** Climbs from scattered starts, looking for another answer that is about as good. */
  private Optional<String> rival(int threads) {
    Space space = fit.posterior() == null ? model.likelihood() : model.posterior();
    double[] centre = space.position(model.start(Parameter::start));
    Maximiser maximiser = new Maximiser(500, 1e-3);
    List<Maximum> ends =
        Parallel.map(
            STARTS,
            threads,
            attempt -> {
              UniformRandomProvider random = Streams.of(0, attempt);
              double[] start = centre.clone();
              for (int i = 0; i < start.length; i++) {
                start[i] += random.nextDouble(-2, 2) * attempt / STARTS;
              }
              return maximiser.maximise(space.density(false), start);
            });
    Point estimate = fit.ml().point();
    double best =
        estimate == null
            ? Double.NEGATIVE_INFINITY
            : maximiser.maximise(space.density(false), space.position(estimate)).value();
    for (Maximum end : ends) {
      if (end.converged() && end.value() > best - RIVAL) {
        Point point = space.point(end.position());
        for (int c = 0; c < populations; c++) {
          double[] p = point.proportions(c);
          for (int a = 0; a < p.length; a++) {
            String name = model.compositions().get(c).variable(model.ages().min() + a);
            if (Math.abs(p[a] - fit.estimate(name)) > DIFFERENT) {
              return Optional.of(
                  "another solution fits about as well with "
                      + name
                      + String.format(Locale.ROOT, " at %.2f, not %.2f", p[a], fit.estimate(name)));
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  /** An age's largest proportion in any population. */
  private double largest(int age) {
    return model.compositions().subList(0, populations).stream()
        .mapToDouble(composition -> fit.estimate(composition.variable(age)))
        .max()
        .orElse(0);
  }
}
