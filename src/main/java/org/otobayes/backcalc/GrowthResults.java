package org.otobayes.backcalc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.math.Statistics;
import org.otobayes.mcmc.Progress;

/**
 * A whole back-calculation: fits, lengths, intervals and warnings.
 *
 * @param otoliths the fish as they were read
 * @param sample the curves fitted to them
 * @param methods those asked for that could run
 * @param posterior the draws; null if none were asked for or could be made
 * @param warnings what the user should know, as sentences
 */
public record GrowthResults(
    Otoliths otoliths,
    BackCalculation sample,
    List<Method> methods,
    @Nullable GrowthPosterior posterior,
    List<String> warnings) {

  /** Copies the lists. */
  public GrowthResults {
    methods = List.copyOf(methods);
    warnings = List.copyOf(warnings);
  }

  /**
   * Runs the methods that have the curve they need, and warns of the others.
   *
   * @param settings how to sample, or null for estimates with no intervals
   * @throws InputException if none of the methods can run
   */
  public static GrowthResults of(
      Otoliths otoliths,
      List<Method> asked,
      boolean weibullIntercept,
      @Nullable PosteriorSettings settings,
      Progress progress) {
    BackCalculation sample = BackCalculation.of(otoliths.fish(), weibullIntercept);
    if (asked.stream().anyMatch(method -> method.equation().needsCurve())) {
      requireRising(otoliths, sample);
    }
    List<Method> methods = asked.stream().filter(sample::canRun).toList();
    if (methods.isEmpty()) {
      throw InputException.at(
          otoliths.source(),
          "no method that was asked for can run. "
              + String.join(" ", Warnings.failures(sample, asked))
              + " Choose another method, or --method all.");
    }
    List<String> warnings = new ArrayList<>(otoliths.warnings());
    GrowthPosterior posterior = null;
    if (settings != null) {
      posterior = GrowthPosterior.sample(sample, methods, settings, progress).orElse(null);
      if (posterior == null) {
        warnings.add("There are no intervals: no age has two fish.");
      }
    }
    warnings.addAll(Warnings.of(sample, asked, posterior));
    return new GrowthResults(otoliths, sample, methods, posterior, warnings);
  }

  private static void requireRising(Otoliths otoliths, BackCalculation sample) {
    double[][] covariance =
        Statistics.covariance(
            new double[][] {
              otoliths.fish().stream().mapToDouble(Otolith::radius).toArray(),
              otoliths.fish().stream().mapToDouble(Otolith::length).toArray()
            });
    if (covariance[0][0] > 0 && covariance[0][1] <= 0) {
      throw InputException.at(
          otoliths.source(),
          "length at capture does not increase with radius, so no curve can back-calculate it."
              + " Check --length and --radius, or use --method 1, which fits no curve."
              + Warnings.strays(sample).map(sentence -> " " + sentence).orElse(""));
    }
  }

  /** The age at which the test for Lee's phenomenon is warned of: 2, as in the paper, if it can. */
  public int leeAge() {
    return Warnings.leeAge(sample);
  }

  /** The facts, tables and draws to be saved. */
  public Results results() {
    LengthTables lengths = new LengthTables(sample, methods, posterior);
    CurveTables curves = new CurveTables(sample, posterior);
    Map<String, ResultTable> tables = new LinkedHashMap<>();
    tables.put("mean-length.csv", lengths.means());
    tables.put("length-by-capture-age.csv", lengths.byAgeAtCapture());
    tables.put("lengths.csv", lengths.individuals());
    tables.put("lee.csv", lengths.lee());
    tables.put("growth.csv", lengths.growth());
    tables.put("growth-curves.csv", lengths.growthCurves());
    tables.put("radius-length.csv", curves.ranking());
    tables.put("radius-length-coefficients.csv", curves.coefficients());
    tables.put("radius-length-curves.csv", curves.curves());
    tables.put("radius-length-residuals.csv", curves.residuals());

    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("source", otoliths.source());
    facts.put("fish", sample.fish().size());
    facts.put("annuli", sample.fish().stream().mapToInt(Otolith::age).sum());
    facts.put("methods", methods.stream().map(this::describe).toList());
    facts.put("leeAge", leeAge());
    Results results =
        Results.of("backcalc", facts, tables)
            .withNotes(Kind.INPUT.notes(otoliths.notes()))
            .withNotes(Kind.BACK_CALCULATION.warnings(warnings));
    return posterior == null
        ? results
        : results
            .withFact("sampler", posterior.sampling())
            .withFact("verdict", posterior.verdict().toMap())
            .withDraws(posterior.draws());
  }

  private Map<String, Object> describe(Method method) {
    Map<String, Object> about = new LinkedHashMap<>();
    about.put("number", method.number());
    about.put("name", method.name());
    about.put("model", sample.fit(method.equation()).map(f -> f.model().label()).orElse("none"));
    about.put("annuli", method.lastOnly() ? "last" : "all");
    return about;
  }
}
