package org.otobayes.diagnostics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otobayes.math.Draws;

/**
 * Whether a run's draws can be trusted, and in plain words why not.
 *
 * <p>A run passes when every variable that varies has an R-hat of at most {@value #MAX_RHAT} and
 * bulk and tail effective sample sizes of at least {@value #MIN_ESS}, every draw is finite, every
 * chain moves, none diverges, and each has an E-BFMI of at least {@value #MIN_EBFMI}. Hitting the
 * limit on tree depth only warns.
 */
public final class Verdict {
  /** The highest R-hat that passes. */
  public static final double MAX_RHAT = 1.01;

  /** The lowest bulk or tail effective sample size that passes. */
  public static final int MIN_ESS = 400;

  /** The lowest E-BFMI that passes. */
  public static final double MIN_EBFMI = 0.2;

  /** The lowest E-BFMI that passes with no warning. */
  public static final double GOOD_EBFMI = 0.3;

  private final Findings found;

  private Verdict(Findings found) {
    this.found = found;
  }

  /** Judges every variable of a run that had the usual limit on tree depth. */
  public static Verdict of(Draws draws) {
    return of(draws, Summary.of(draws), SamplerHealth.DEFAULT_MAX_DEPTH);
  }

  /** Judges the sampler's columns of {@code draws}, and those of its variables summarised. */
  public static Verdict of(Draws draws, List<Summary> summaries, int maxDepth) {
    return new Verdict(new Findings(draws, summaries, maxDepth));
  }

  /** Whether every check passed. */
  public boolean passed() {
    return found.sound() && found.mixedAndPrecise();
  }

  /** Whether the run failed on R-hat or effective sample size alone, which more draws may mend. */
  public boolean onlyNeedsMoreDraws() {
    return found.sound() && !found.mixedAndPrecise();
  }

  /** Whether the chains are further apart than short or slowly mixing ones would be. */
  public boolean chainsDisagree() {
    return found.apart();
  }

  /** A rough factor, at least 1, by which the chains must grow for R-hat and ESS to pass. */
  public double shortfall() {
    return found.shortfall();
  }

  /** Divergences, tree-depth hits and E-BFMI. */
  public SamplerHealth health() {
    return found.health;
  }

  /** The variables that fail, worst first: not finite, stuck, by R-hat, and then by ESS. */
  public List<String> failingVariables() {
    Set<String> names = new LinkedHashSet<>();
    for (List<Summary> kind :
        List.of(found.notFinite, found.stuck, found.unmixed, found.imprecise)) {
      for (Summary summary : kind) {
        names.add(summary.variable());
      }
    }
    return List.copyOf(names);
  }

  /** The outcome in one line. */
  public String headline() {
    return Wording.headline(found);
  }

  /** Each reason for failure; empty after a pass. */
  public List<String> problems() {
    return Wording.problems(found);
  }

  /** What is worth knowing but fails no run. */
  public List<String> warnings() {
    return Wording.warnings(found);
  }

  /** What to try, in order; empty after a pass. */
  public List<String> advice() {
    return Wording.advice(found);
  }

  /** The headline, problems, advice and warnings laid out for a terminal, with no final newline. */
  public String text() {
    List<String> lines = new ArrayList<>();
    Wording.wrap("", headline(), lines);
    for (String problem : problems()) {
      Wording.wrap("  - ", problem, lines);
    }
    if (!passed()) {
      lines.add("What to try:");
    }
    for (String step : advice()) {
      Wording.wrap("  - ", step, lines);
    }
    for (String warning : warnings()) {
      Wording.wrap("Warning: ", warning, lines);
    }
    return String.join(System.lineSeparator(), lines);
  }

  /** The verdict as plain values for a JSON file. A figure that is not finite is left out. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("passed", passed());
    map.put("headline", headline());
    map.put("problems", problems());
    map.put("advice", advice());
    map.put("warnings", warnings());
    map.put("failingVariables", failingVariables());
    map.put("chains", found.chains);
    map.put("drawsPerChain", found.iterations);
    putFinite(map, "maxRhat", found.maxRhat);
    putFinite(map, "minEssBulk", found.minEssBulk);
    putFinite(map, "minEssTail", found.minEssTail);
    map.put("divergences", found.health.divergences());
    map.put("treeDepthHits", found.health.treeDepthHits());
    putFinite(map, "minEbfmi", found.health.leastEbfmi());
    return Collections.unmodifiableMap(map);
  }

  @Override
  public String toString() {
    return text();
  }

  private static void putFinite(Map<String, Object> map, String key, double value) {
    if (Double.isFinite(value)) {
      map.put(key, value);
    }
  }
}
