package org.otobayes.fit.ageing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.ResultTable;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.Fit;
import org.otobayes.math.Normal;
import org.otobayes.math.Parallel;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Point;
import org.otobayes.model.Space;
import org.otobayes.model.Variable;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.optim.Maximiser;
import org.otobayes.optim.Maximum;
import org.otobayes.prior.Interval;

/**
 * 95% profile-likelihood intervals (Richards et al., eq. 1.17): the values at which the
 * log-likelihood, maximised over everything else, is within 1.92 of its maximum. Unlike Wald
 * intervals they exist for a proportion estimated as 0.
 */
public final class Profiles {
  /** The root of twice the fall in log-likelihood, at an interval's end. */
  private static final double END = Normal.quantile(0.975);

  private static final double TOLERANCE = 2e-3;
  private static final int MOST_STEPS = 40;

  /** An interval this many times wider than expected has no end. */
  private static final double ENDLESS = 1e3;

  /** A rise in log-likelihood that shows the fit was not at the highest maximum. */
  private static final double HIGHER = 0.05;

  private static final Maximiser MAXIMISER = new Maximiser(1000, 1e-6);

  /**
   * One point of a profile.
   *
   * @param pull how far from the estimate the target was
   * @param value the variable there
   * @param root the root of twice the fall in log-likelihood
   */
  private record Probe(double pull, double value, double root) {}

  /** An interval's end, NaN if it was not found, and the highest log-likelihood met on the way. */
  private record End(double value, double highest) {}

  private final Fit fit;
  private final Model model;
  private final Space space;
  private final Point estimates;
  private final double maximum;
  private final SamplingError sampling;
  private final List<Integer> chosen;
  private final List<End> ends;

  private Profiles(Fit fit, List<Integer> chosen, int threads) {
    this.fit = fit;
    this.model = fit.model();
    this.space = model.likelihood();
    this.estimates = Objects.requireNonNull(fit.ml().point());
    this.maximum = MAXIMISER.maximise(space.density(false), space.position(estimates)).value();
    this.sampling = new SamplingError(model, space, space.position(estimates));
    this.chosen = chosen;
    this.ends =
        Parallel.map(2 * chosen.size(), threads, i -> end(chosen.get(i / 2), i % 2 == 0 ? -1 : 1));
  }

  /**
   * Profiles a fit that has an ML estimate.
   *
   * @param patterns as in {@link #choose}
   */
  public static Profiles of(Fit fit, List<String> patterns, int threads) {
    List<Integer> chosen = new ArrayList<>(choose(fit.model(), patterns));
    chosen.removeIf(v -> fit.ml().estimates().get(v).status() == Estimate.Status.FIXED);
    chosen.removeIf(v -> Double.isNaN(fit.ml().estimates().get(v).value()));
    return new Profiles(fit, chosen, threads);
  }

  /**
   * The positions among the model's variables of those to profile.
   *
   * @param patterns names in which {@code *} stands for any text; none for every proportion of a
   *     population and every parameter but a smooth curve's departures
   * @throws InputException if a pattern matches nothing
   */
  public static List<Integer> choose(Model model, List<String> patterns) {
    List<String> names = model.variables().stream().map(Variable::name).toList();
    for (String pattern : patterns) {
      if (names.stream().noneMatch(name -> matches(pattern, name))) {
        throw InputException.at(
            "--profile-only " + pattern,
            "the model has no such variable. " + Suggestions.remedy(pattern, names));
      }
    }
    return IntStream.range(0, names.size())
        .filter(
            v ->
                patterns.isEmpty()
                    ? isUsual(model, model.variables().get(v))
                    : patterns.stream().anyMatch(pattern -> matches(pattern, names.get(v))))
        .boxed()
        .toList();
  }

  private static boolean matches(String pattern, String name) {
    return name.matches(
        Arrays.stream(pattern.split("\\*", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*")));
  }

  private static boolean isUsual(Model model, Variable variable) {
    Parameter parameter = parameter(model, variable);
    return parameter == null
        ? QuantityId.parse(variable.name()).isProportion()
        : !parameter.slot().isShrunken();
  }

  private static @Nullable Parameter parameter(Model model, Variable variable) {
    return model.parameters().stream()
        .filter(parameter -> parameter.name().equals(variable.name()))
        .findFirst()
        .orElse(null);
  }

  private End end(int index, int side) {
    End end = search(index, side);
    double estimate = fit.ml().estimates().get(index).value();
    return sampling.affects(index)
        ? new End(sampling.widen(index, estimate, end.value, side < 0 ? 0 : 1, END), end.highest)
        : end;
  }

  /** Pulls further until the end is passed, then closes in on it. */
  private End search(int index, int side) {
    Variable variable = model.variables().get(index);
    Estimate estimate = fit.ml().estimates().get(index);
    Parameter parameter = parameter(model, variable);
    Interval range = parameter == null ? variable.link().support() : parameter.bounds();
    double limit = side < 0 ? range.lower() : range.upper();
    double width = expectedWidth(variable, estimate, parameter);
    double[] position = inside(estimates);
    PinnedDensity density = new PinnedDensity(space, index, model.variables().size(), position);
    Probe within = new Probe(0, estimate.value(), 0);
    Probe beyond = null;
    double highest = maximum;
    double pull = width;
    for (int step = 0; step < MOST_STEPS; step++) {
      if (beyond == null && side * (limit - within.value) < 1e-3 * width) {
        return new End(limit, highest);
      }
      if (beyond == null && Math.abs(within.value - estimate.value()) > ENDLESS * width) {
        return new End(limit, highest);
      }
      if (beyond == null && sampling.affects(index) && pull > ENDLESS * width) {
        // The aged fish hold a key's proportion, and all the others have moved as far as they can.
        return new End(within.value, highest);
      }
      density.pin(estimate.value() + side * pull, Math.min(pull, width) / 10);
      Maximum found = MAXIMISER.maximise(density, position);
      double log = density.free(found.position());
      if (!Double.isFinite(log)) {
        break;
      }
      highest = Math.max(highest, log);
      Probe probe =
          new Probe(
              pull, density.value(found.position()), Math.sqrt(2 * Math.max(0, maximum - log)));
      if (probe.root < END) {
        within = probe;
        position = inside(space.point(found.position()));
      } else {
        beyond = probe;
      }
      if (Math.abs(probe.root - END) < TOLERANCE) {
        return new End(probe.value, highest);
      }
      if (beyond == null) {
        pull *= Math.min(4, (step < 2 ? 1 : 1.5) * END / probe.root);
      } else if (beyond.pull - within.pull < 0.01 * beyond.pull && beyond.root - within.root > 1) {
        // A profile has no cliff, so that search fell to a lower maximum. Try from nearer.
        pull = beyond.pull;
        beyond = null;
      } else if (beyond.pull - within.pull < 1e-4 * beyond.pull) {
        return new End(between(within, beyond, within.value, beyond.value), highest);
      } else {
        // Every third step halves the bracket, in case interpolation only creeps.
        pull =
            step % 3 == 2
                ? (within.pull + beyond.pull) / 2
                : between(within, beyond, within.pull, beyond.pull);
      }
    }
    return new End(Double.NaN, highest);
  }

  private static double between(Probe within, Probe beyond, double from, double to) {
    return from + (to - from) * (END - within.root) / (beyond.root - within.root);
  }

  /** A first guess at the distance from the estimate to an end. */
  private double expectedWidth(
      Variable variable, Estimate estimate, @Nullable Parameter parameter) {
    if (variable.kind() == Variable.Kind.PROPORTION) {
      return estimate.se() > 0 ? Math.min(0.5, END * estimate.se()) : 2 / (2 + fit.ml().fish());
    }
    double scale =
        Math.max(Math.abs(estimate.value()), parameter == null ? 0.1 : parameter.scale());
    return estimate.se() > 0 ? Math.min(END * estimate.se(), scale) : scale;
  }

  /** The position of a point moved just off any boundary, where a search could not leave it. */
  private double[] inside(Point point) {
    double[] theta = point.theta();
    for (int k = 0; k < theta.length; k++) {
      Parameter parameter = model.parameters().get(k);
      Interval bounds = parameter.bounds();
      double margin = 0.02 * Math.min(parameter.scale(), bounds.upper() - bounds.lower());
      theta[k] =
          parameter.isFixed()
              ? theta[k]
              : Math.max(bounds.lower() + margin, Math.min(bounds.upper() - margin, theta[k]));
    }
    double[][] proportions = new double[model.compositions().size()][];
    double extra = 0.05 / fit.ml().fish();
    for (int c = 0; c < proportions.length; c++) {
      proportions[c] =
          Arrays.stream(point.proportions(c))
              .map(p -> (p + extra) / (1 + extra * model.ages().size()))
              .toArray();
    }
    return space.position(model.point(theta, proportions));
  }

  /**
   * The content of {@code ml-profile.csv}. An interval with no end stops at the range's.
   *
   * @param names gives the name that the results have for each of the model's variables
   */
  public ResultTable table(UnaryOperator<String> names) {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "variable", "estimate", "lower", "upper", "wald_lower", "wald_upper");
    for (int i = 0; i < chosen.size(); i++) {
      Estimate estimate = fit.ml().estimates().get(chosen.get(i));
      table.add(
          names.apply(estimate.variable()),
          estimate.value(),
          ends.get(2 * i).value,
          ends.get(2 * i + 1).value,
          estimate.lower(),
          estimate.upper());
    }
    return table.build();
  }

  /** What puts the intervals in doubt. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    double highest = ends.stream().mapToDouble(End::highest).max().orElse(maximum);
    if (highest > maximum + HIGHER) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Profiling met a log-likelihood %.2f above the ML fit's, so that fit is not the highest"
                  + " maximum and its intervals are too wide. Try another --seed.",
              highest - maximum));
    }
    if (ends.stream().anyMatch(end -> Double.isNaN(end.value))) {
      warnings.add("The ends of some profile intervals were not found, and are left empty.");
    }
    return warnings;
  }
}
