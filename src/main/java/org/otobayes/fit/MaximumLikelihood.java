package org.otobayes.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.Estimate.Status;
import org.otobayes.fit.internal.Floors;
import org.otobayes.model.Lengths;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Point;
import org.otobayes.model.Space;
import org.otobayes.optim.Maximiser;
import org.otobayes.optim.Maximum;

/**
 * A model's maximum-likelihood fit, the best of several starts.
 *
 * <p>A mixture's likelihood grows without limit as one age's correlation nears 1. A search that
 * goes that way is discarded, and if every one does there is no estimate. SDs have floors.
 *
 * @param point the estimates, or null if there are none
 * @param converged whether the search ended where the likelihood is level
 * @param logLikelihood the log-likelihood there, with every constant and no penalty. In a
 *     {@linkplain Model#isKey key} it is given the lengths, whatever their weight, so that fits
 *     compare
 * @param parameters the number of parameters; for smooth curves, the effective number
 * @param fish the number of fish in that likelihood, which BIC takes as the sample size
 * @param estimates one for each of {@link Model#variables()}
 * @param notes what the user should know about these estimates
 */
public record MaximumLikelihood(
    @Nullable Point point,
    boolean converged,
    double logLikelihood,
    double parameters,
    double fish,
    List<Estimate> estimates,
    List<String> notes) {

  /** Maxima this close in log-likelihood are the same one. */
  private static final double SAME = 0.01;

  /** Copies the lists. */
  public MaximumLikelihood {
    estimates = List.copyOf(estimates);
    notes = List.copyOf(notes);
  }

  /**
   * Fits the model. If the first starts disagree or fail, as many again and again are tried.
   *
   * @param seed scatters the starts
   * @param threads the most threads used, which has no effect on the result
   */
  public static MaximumLikelihood of(Model model, long seed, int threads) {
    Space space = model.likelihood();
    int starts = Modes.starts(model);
    List<Maximum> ends =
        new ArrayList<>(Modes.search(model, space, Maximiser.DEFAULTS, 0, starts, seed, threads));
    List<Maximum> proper = proper(model, space, ends);
    if (timesReached(proper) < 2) {
      ends.addAll(
          Modes.search(model, space, Maximiser.DEFAULTS, starts, 3 * starts, seed, threads));
      proper = proper(model, space, ends);
    }
    Optional<String> collapse =
        ends.stream()
            .flatMap(
                end ->
                    new Floors(model, space.point(end.position()))
                        .perfectCorrelation(end.converged()).stream())
            .findFirst();
    if (proper.isEmpty()) {
      return none(model, space, collapse);
    }
    Maximum best = proper.get(0);
    Point point = space.point(best.position());
    List<String> notes = new ArrayList<>();
    new Floors(model, point).note("the ML fit").ifPresent(notes::add);
    collapse.map(MaximumLikelihood::discarded).ifPresent(notes::add);
    StandardErrors errors = new StandardErrors(model, space, best.position());
    List<Estimate> estimates = errors.estimates();
    if (best.converged()) {
      if (timesReached(proper) < 2) {
        notes.add(
            "Only one of "
                + ends.size()
                + " starts reached the highest likelihood, so there may be a higher one.");
      }
      unsettled(estimates).ifPresent(notes::add);
    } else {
      notes.add(
          "The search for the maximum likelihood stopped on a slope. Do not rely on the ML estimates.");
      estimates =
          estimates.stream()
              .map(e -> Estimate.bare(e.variable(), e.value(), Status.UNCONVERGED))
              .toList();
    }
    if (model.parameters().stream()
        .anyMatch(
            p ->
                p.source() == Parameter.Source.DECLARED
                    && !p.isFixed()
                    && model.isSmooth(p.slot()))) {
      notes.add(
          "A smooth curve keeps its priors as a penalty, so those declared for it affect ML too.");
    }
    return new MaximumLikelihood(
        point,
        best.converged(),
        (model.isKey() ? model.withLengths(Lengths.CONDITIONAL) : model).logLikelihood(point),
        errors.effectiveParameters(),
        fish(model),
        estimates,
        notes);
  }

  private static double fish(Model model) {
    return model.tallied().size() - (model.isKey() ? model.lengthCounts().idle() : 0);
  }

  private static MaximumLikelihood none(Model model, Space space, Optional<String> collapse) {
    String reason =
        collapse
            .map(
                name ->
                    name
                        + " goes to 1 on too few fish, where the likelihood has no upper limit."
                        + " Give it a form with fewer parameters, or a bound.")
            .orElse("the likelihood is 0 at every start. Check the bounds and fixed values.");
    List<Estimate> estimates =
        model.variables().stream()
            .map(v -> Estimate.bare(v.name(), Double.NaN, Status.UNAVAILABLE))
            .toList();
    return new MaximumLikelihood(
        null,
        false,
        Double.NaN,
        space.freeParameters(),
        fish(model),
        estimates,
        List.of("There is no maximum-likelihood estimate: " + reason));
  }

  private static String discarded(String name) {
    return "From some starts "
        + name
        + " went to 1 on too few fish. Those fits were discarded,"
        + " and ML is the best of the rest.";
  }

  private static Optional<String> unsettled(List<Estimate> estimates) {
    List<String> level =
        estimates.stream()
            .filter(e -> e.status() == Status.UNIDENTIFIED)
            .map(Estimate::variable)
            .toList();

    return level.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The likelihood alone does not settle "
                + Words.some(level)
                + ", so ML gives no standard error there.");
  }

  /**
   * The estimates alone, for simulations that need many quickly: the first proper maximum found.
   * Empty if no start gives one.
   */
  public static Optional<Point> quickly(Model model) {
    Space space = model.likelihood();
    Maximiser maximiser = new Maximiser(2000, 1e-6);
    return IntStream.range(0, Modes.starts(model))
        .boxed()
        .flatMap(
            start ->
                proper(model, space, Modes.search(model, space, maximiser, start, start + 1, 1, 1))
                    .stream())
        .filter(Maximum::converged)
        .findFirst()
        .map(best -> space.point(best.position()));
  }

  /** Akaike's information criterion. */
  public double aic() {
    return -2 * logLikelihood + 2 * parameters;
  }

  /** Schwarz's Bayesian information criterion. */
  public double bic() {
    return -2 * logLikelihood + Math.log(fish) * parameters;
  }

  /** The estimate of the variable of this name, which must exist. */
  public Estimate estimate(String variable) {
    return estimates.stream()
        .filter(estimate -> estimate.variable().equals(variable))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no variable " + variable));
  }

  /**
   * Those with no perfect correlation. The highest comes first, counting only what it has earned,
   * and of equal ones a converged one.
   */
  private static List<Maximum> proper(Model model, Space space, List<Maximum> ends) {
    record Ranked(Maximum end, double merit) {}
    List<Ranked> sound = new ArrayList<>();
    for (Maximum end : ends) {
      Floors floors = new Floors(model, space.point(end.position()));
      if (floors.perfectCorrelation(end.converged()).isEmpty()) {
        sound.add(new Ranked(end, end.value() - floors.unearned() + (end.converged() ? 1e-3 : 0)));
      }
    }
    sound.sort(Comparator.comparingDouble(Ranked::merit).reversed());
    return sound.stream().map(Ranked::end).toList();
  }

  private static long timesReached(List<Maximum> sorted) {
    return sorted.stream()
        .filter(end -> Math.abs(end.value() - sorted.get(0).value()) < SAME)
        .count();
  }
}
