package org.otobayes.diagnostics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.otobayes.error.internal.Words;

/** Puts {@link Findings} into plain words. Rounding never makes a failing figure look good. */
final class Wording {
  private static final int NAMES_SHOWN = 6;
  private static final int WIDTH = 80;

  private Wording() {}

  static String headline(Findings found) {
    if (!found.sound() || !found.mixedAndPrecise()) {
      return "The diagnostics FAILED. Do not rely on these estimates yet.";
    }
    List<String> facts = new ArrayList<>();
    if (!Double.isNaN(found.maxRhat)) {
      facts.add("the highest R-hat is " + rhat(found.maxRhat));
    }
    if (!Double.isNaN(found.minEssBulk)) {
      double least = found.minEssTail < found.minEssBulk ? found.minEssTail : found.minEssBulk;
      facts.add("the lowest effective sample size (ESS) is " + Math.round(least));
    }
    if (!found.health.ebfmi().isEmpty()) {
      facts.add("there were no divergences");
    }
    return "The diagnostics passed" + (facts.isEmpty() ? "." : ": " + Words.list(facts) + ".");
  }

  static List<String> problems(Findings found) {
    List<String> problems = new ArrayList<>();
    if (found.tooShort()) {
      problems.add("Chains of " + count(found.iterations, "draw") + " are too short to be judged.");
    }
    if (!found.notFinite.isEmpty()) {
      problems.add(
          "Some draws are missing or infinite for " + names(found.notFinite, s -> "") + ".");
    }
    if (!found.frozenChains.isEmpty()) {
      problems.add(
          (found.frozenChains.size() == 1 ? "Chain " : "Chains ")
              + Words.list(found.frozenChains.stream().map(String::valueOf).toList())
              + " never moved: every draw is the same.");
    }
    if (!found.stuck.isEmpty()) {
      problems.add(
          "Each chain is stuck at a value of its own for " + names(found.stuck, s -> "") + ".");
    }
    if (found.health.divergences() > 0) {
      problems.add(
          share(found.health.divergences(), found)
              + " ended in a divergence: the sampler met a part of the posterior that it could"
              + " not follow, so the estimates may be biased.");
    }
    if (!found.unmixed.isEmpty()) {
      problems.add(
          (found.chains == 1 ? "The two halves of the chain" : "The chains")
              + (found.apart() ? " disagree about " : " have not yet mixed in ")
              + names(found.unmixed, s -> " (R-hat " + rhat(s.rhat()) + ")")
              + ". R-hat should be at most "
              + Verdict.MAX_RHAT
              + "."
              + (found.apart() && found.chains > 1 ? chainMeans(found) : ""));
    }
    if (!found.imprecise.isEmpty()) {
      problems.add(
          "There are too few effective draws of "
              + names(found.imprecise, Wording::ess)
              + ". Steady estimates and intervals need an ESS of at least "
              + Verdict.MIN_ESS
              + ".");
    }
    if (found.health.leastEbfmi() < Verdict.MIN_EBFMI) {
      problems.add(energy(found, Verdict.MIN_EBFMI));
    }
    return List.copyOf(problems);
  }

  static List<String> warnings(Findings found) {
    List<String> warnings = new ArrayList<>();
    SamplerHealth health = found.health;
    if (health.treeDepthHits() > 0) {
      warnings.add(
          share(health.treeDepthHits(), found)
              + " reached a tree depth of "
              + health.maxDepth()
              + ". That slows the run but does not bias it; --max-depth "
              + (health.maxDepth() + 2)
              + " allows longer moves.");
    }
    if (health.leastEbfmi() >= Verdict.MIN_EBFMI && health.leastEbfmi() < Verdict.GOOD_EBFMI) {
      warnings.add(energy(found, Verdict.GOOD_EBFMI));
    }
    if (found.chains == 1) {
      warnings.add(
          "There is only one chain, so nothing shows whether another start would reach the same"
              + " answer. Four chains are usual.");
    }
    return List.copyOf(warnings);
  }

  static List<String> advice(Findings found) {
    List<String> advice = new ArrayList<>();
    boolean stuck = !found.stuck.isEmpty() || !found.frozenChains.isEmpty();
    boolean apart = found.apart();
    boolean lowEnergy = found.health.leastEbfmi() < Verdict.MIN_EBFMI;
    boolean diverged = found.health.divergences() > 0;
    if (!found.notFinite.isEmpty()) {
      advice.add(
          "Check that the draws are complete. A quantity that overflows needs a tighter prior.");
    }
    if (diverged) {
      advice.add("Take smaller steps, with a --target-accept nearer to 1 than this run's.");
    }
    if (apart) {
      advice.add(
          "More draws are unlikely to help: the data seem to allow more than one answer. Look first"
              + " for a fault in the data, and then settle which is right with aged fish or a prior.");
    }
    if (!found.mixedAndPrecise() && !stuck && !apart) {
      // A quarter is added because the shortfall is itself a noisy estimate.
      double wanted = found.iterations * Math.max(2, Math.min(20, 1.25 * found.shortfall()));
      BigDecimal draws =
          new BigDecimal(Math.max(1000, wanted), new MathContext(1, RoundingMode.UP));
      advice.add("Run longer, with --draws " + draws.toPlainString() + ".");
    }
    if (stuck || apart || lowEnergy) {
      advice.add("Give the sampler longer to settle and tune itself, with a larger --warmup.");
    }
    if (!found.nuts && (stuck || diverged || !found.mixedAndPrecise())) {
      advice.add("If another sampler made these draws, use --sampler nuts, which mixes best.");
    }
    if (stuck || apart || lowEnergy || diverged) {
      advice.add(
          "If the trouble stays, the data may not settle the model. Use tighter priors, fewer ages"
              + " or simpler curves.");
    }
    return List.copyOf(advice);
  }

  /** Adds a paragraph, broken into lines that are indented to clear {@code lead}. */
  static void wrap(String lead, String paragraph, List<String> lines) {
    StringBuilder line = new StringBuilder(lead);
    for (String word : paragraph.split(" ", -1)) {
      if (line.length() > lead.length() && line.length() + word.length() > WIDTH) {
        lines.add(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(lead.length()));
      }
      line.append(word).append(' ');
    }
    lines.add(line.toString().stripTrailing());
  }

  private static String chainMeans(Findings found) {
    return " The chains put "
        + found.unmixed.get(0).variable()
        + " at "
        + Words.list(
            Arrays.stream(found.chainMeans).mapToObj(mean -> Words.number(mean, 3)).toList())
        + ".";
  }

  private static String energy(Findings found, double limit) {
    double least = found.health.leastEbfmi();
    return "Chain "
        + (found.health.ebfmi().indexOf(least) + 1)
        + " moved slowly between the centre and the tails of the posterior (E-BFMI "
        + BigDecimal.valueOf(least).setScale(2, RoundingMode.DOWN).toPlainString()
        + ", below "
        + limit
        + "), so intervals may be too narrow.";
  }

  private static String ess(Summary summary) {
    String kind = summary.essTail() < summary.essBulk() ? " (tail ESS " : " (bulk ESS ";
    return kind + Math.min(Verdict.MIN_ESS - 1, Math.round(Findings.leastEss(summary))) + ")";
  }

  private static String rhat(double rhat) {
    if (!Double.isFinite(rhat)) {
      return "infinite";
    }
    boolean barelyFails = rhat > Verdict.MAX_RHAT && rhat < Verdict.MAX_RHAT + 0.0006;
    return BigDecimal.valueOf(rhat)
        .setScale(barelyFails ? 4 : 3, barelyFails ? RoundingMode.UP : RoundingMode.HALF_UP)
        .toPlainString();
  }

  private static String share(int draws, Findings found) {
    return draws + " of " + count(found.chains * found.iterations, "draw");
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String names(List<Summary> summaries, Function<Summary, String> detail) {
    int shown = summaries.size() <= NAMES_SHOWN + 1 ? summaries.size() : NAMES_SHOWN;
    List<String> names = new ArrayList<>();
    for (Summary summary : summaries.subList(0, shown)) {
      names.add(summary.variable() + detail.apply(summary));
    }
    if (shown < summaries.size()) {
      names.add((summaries.size() - shown) + " more variables");
    }
    return Words.list(names);
  }
}
