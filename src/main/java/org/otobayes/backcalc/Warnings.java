package org.otobayes.backcalc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.backcalc.curve.Curve;
import org.otobayes.backcalc.curve.CurveFit;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Statistics;

/** What a user should know before believing a back-calculation. */
final class Warnings {
  private static final double SIGNIFICANT = 0.05;

  /** A stray's length is at least this factor, and this many median residuals, from the curve. */
  private static final double STRAY_FACTOR = 3;

  private static final double STRAY_MEDIANS = 10;
  private static final int MOST_NAMED = 5;

  /** Scatter in the radii flattens a least-squares line by the factor r-squared. */
  private static final double POOR_R2 = 0.7;

  private static final double HARDLY_R2 = 0.4;

  private Warnings() {}

  static List<String> of(
      BackCalculation sample, List<Method> asked, @Nullable GrowthPosterior posterior) {
    List<String> warnings = new ArrayList<>(failures(sample, asked));
    List<Method> run = asked.stream().filter(sample::canRun).toList();
    weakRelation(sample).ifPresent(warnings::add);
    strays(sample).ifPresent(warnings::add);
    extrapolation(sample, run, warnings);
    add(
        warnings,
        run,
        method -> impossible(sample, method),
        "Some back-calculated lengths are zero or less with ",
        ": the curve does not hold for the smallest annuli. They are kept in the means.");
    add(
        warnings,
        run,
        method -> !method.lastOnly() && showsLee(sample, method),
        "Lee's phenomenon with ",
        ": length at age "
            + leeAge(sample)
            + " is smaller in older fish (p < 0.05). Selective mortality or sampling causes this,"
            + " and so does a curve that fits badly.");
    if (posterior != null) {
      add(
          warnings,
          run,
          method -> posterior.growth(method).isEmpty(),
          "No intervals for ",
          ": no age has two fish.");
    }
    add(
        warnings,
        run,
        method -> lacksAsymptote(sample, method),
        "Growth does not slow with age under ",
        ", so the growth curve has no Linf.");
    return warnings;
  }

  /** One sentence for each model that could not be fitted, with the methods that are lost. */
  static List<String> failures(BackCalculation sample, List<Method> asked) {
    List<String> sentences = new ArrayList<>();
    for (CurveFit.Failed fit : sample.failures()) {
      List<Method> lost = asked.stream().filter(m -> m.equation().uses(fit.model())).toList();
      sentences.add(
          "The "
              + fit.model().label().replace("weibull", "Weibull")
              + " model could not be fitted, because "
              + fit.reason()
              + "."
              + (lost.isEmpty() ? "" : " There are no results for " + list(lost) + "."));
    }
    return sentences;
  }

  /** A sentence if no curve explains most of the variance in length. */
  private static Optional<String> weakRelation(BackCalculation sample) {
    return sample.ranked().stream()
        .map(CurveFit.Fitted::r2)
        .max(Double::compare)
        .filter(r2 -> r2 < POOR_R2)
        .map(
            r2 ->
                String.format(
                    Locale.ROOT,
                    "Radius %s at capture: the best curve has an r-squared of %.2f. Such scatter flattens the fitted curves, which makes"
                        + " early lengths too long, and the intervals do not allow for that. Check that every radius is of one structure, axis and"
                        + " unit, and that the sample has both small and large fish. Method 1 fits no curve, so compare with it.",
                    r2 < HARDLY_R2 ? "hardly predicts length" : "is a poor predictor of length",
                    r2));
  }

  /** A sentence on the fish far from the log-log curve, which such fish bend least. */
  static Optional<String> strays(BackCalculation sample) {
    Curve curve = sample.fit(Equation.LOG_LOG).map(CurveFit.Fitted::curve).orElse(null);
    if (curve == null) {
      return Optional.empty();
    }
    ToDoubleFunction<Otolith> gap =
        fish -> Math.abs(Math.log(fish.length() / curve.length(fish.radius())));
    double median = Statistics.quantile(sample.fish().stream().mapToDouble(gap).toArray(), 0.5);
    double limit = Math.max(Math.log(STRAY_FACTOR), STRAY_MEDIANS * median);
    List<Otolith> far =
        sample.fish().stream().filter(fish -> gap.applyAsDouble(fish) > limit).toList();
    if (far.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "Length and radius at capture are far out of step in fish "
            + Words.some(
                far.stream().map(fish -> fish.fish() + " (row " + fish.row() + ")").toList(),
                MOST_NAMED)
            + ". One such fish can bend every curve: look for a slipped decimal point or other"
            + " units.");
  }

  /** The paper tests age 2, which needs fish older than that. */
  static int leeAge(BackCalculation sample) {
    return sample.oldest() > 2 ? 2 : 1;
  }

  private static boolean showsLee(BackCalculation sample, Method method) {
    return LeeTrend.of(sample, method.equation()).stream()
        .anyMatch(at -> at.age() == leeAge(sample) && at.slope() < 0 && at.p() < SIGNIFICANT);
  }

  private static boolean impossible(BackCalculation sample, Method method) {
    return Arrays.stream(sample.lengths(method.equation()))
        .flatMapToDouble(
            fish -> Arrays.stream(fish).skip(method.lastOnly() ? Math.max(0, fish.length - 1) : 0))
        .anyMatch(length -> length <= 0);
  }

  private static boolean lacksAsymptote(BackCalculation sample, Method method) {
    List<LengthAtAge> ages = sample.meanLengths(method);
    return ages.size() >= GrowthCurve.FEWEST_AGES && GrowthCurve.fit(ages).k() <= 0;
  }

  private static void extrapolation(BackCalculation sample, List<Method> run, List<String> into) {
    // The methods are in order, so one that uses every annulus comes first if there is one.
    List<LengthAtAge> outside =
        run.stream()
            .filter(method -> method.equation().needsCurve())
            .limit(1)
            .flatMap(method -> sample.meanLengths(method).stream())
            .filter(at -> at.outside() > 0)
            .toList();
    if (!outside.isEmpty()) {
      into.add(
          "Some annuli lie outside the fitted range, below the smallest radius at capture ("
              + String.format(Locale.ROOT, "%.4g", sample.smallestRadius())
              + "): "
              + outside.stream()
                  .map(at -> at.outside() + " of " + at.n() + " at age " + at.age())
                  .collect(Collectors.joining(", "))
              + ". Their lengths are extrapolated. Younger fish in the sample would mend this.");
    }
  }

  private static void add(
      List<String> into, List<Method> run, Predicate<Method> test, String before, String after) {
    List<Method> found = run.stream().filter(test).toList();
    if (!found.isEmpty()) {
      into.add(before + list(found) + after);
    }
  }

  private static String list(List<Method> methods) {
    return (methods.size() == 1 ? "method " : "methods ")
        + methods.stream().map(m -> Integer.toString(m.number())).collect(Collectors.joining(", "));
  }
}
