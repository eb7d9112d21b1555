package org.otobayes.fit.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.diagnostics.Loo;
import org.otobayes.error.InputException;

/** Ranks fits of the same fish by AIC, BIC and LOO. */
public final class Comparison {
  /** Differences in elpd below this are too small to act on, whatever their SE. */
  private static final double SMALL_ELPD = 4;

  /** Differences in AIC or BIC below this leave both models well supported. */
  private static final double CLOSE = 2;

  private final List<Candidate> ranked;
  private final @Nullable Candidate bestByLoo;

  /**
   * Whether the likelihoods are densities of the same things, so that AIC and BIC can rank them.
   */
  private final boolean alike;

  private Comparison(List<Candidate> saved) {
    alike = saved.stream().allMatch(saved.get(0)::explainsSameAs);
    boolean givenLength = saved.stream().anyMatch(Candidate::isKey);
    ranked =
        saved.stream()
            .map(one -> givenLength ? one.givenLength() : one)
            .sorted(
                Comparator.<Candidate, Boolean>comparing(
                        one -> alike ? !one.hasMaximum() : !one.hasLoo())
                    .thenComparingDouble(
                        one -> alike ? one.figure("ml", "aic") : -one.figure("loo", "elpd")))
            .toList();
    bestByLoo = byLoo().stream().findFirst().orElse(null);
  }

  /**
   * Results of kind {@code compare}, with {@code comparison.csv} in order of AIC, {@code
   * likelihood-ratios.csv}, and the fact {@code conclusions}.
   *
   * @throws InputException if there are fewer than two fits, or they are not of the same data
   */
  public static Results of(List<Candidate> candidates) {
    if (candidates.size() < 2) {
      throw new InputException("There is nothing to compare. Give two or more results folders.");
    }
    for (Candidate candidate : candidates) {
      if (!Set.of("fit", "ml").contains(candidate.results().kind())) {
        throw InputException.at(
            candidate.name(),
            "it holds the results of "
                + candidate.results().kind()
                + ", which have no likelihood to rank. Give folders written by fit or ml.");
      }
      SameFish.require(candidates.get(0), candidate);
    }
    Comparison comparison = new Comparison(candidates);
    if (!comparison.alike && comparison.byLoo().size() < 2) {
      throw new InputException(
          "These fits' likelihoods are of different data: that of a mixture includes the lengths, and that"
              + " of lengths: auto or conditional takes them as given. Fit each model again with the same"
              + " --lengths, or with fit and not ml, so that LOO can compare them on the ages alone.");
    }
    ResultTable tests = LikelihoodRatios.table(comparison.ranked);
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("folders", candidates.stream().map(Candidate::name).toList());
    facts.put("dataChecksum", candidates.get(0).fact("dataChecksum").text());
    facts.put("conclusions", comparison.conclusions());

    Map<String, ResultTable> tables = new LinkedHashMap<>();
    tables.put("comparison.csv", comparison.table());
    tables.put("likelihood-ratios.csv", tests);
    return Results.of("compare", facts, tables)
        .withNotes(Kind.NOT_CONVERGED.warnings(comparison.warnings()))
        .withNotes(Kind.COMPARISON.notes(comparison.notes(tests)));
  }

  private ResultTable table() {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "folder",
            "converged",
            "loglik",
            "parameters",
            "aic",
            "delta_aic",
            "aic_weight",
            "bic",
            "delta_bic",
            "bic_weight",
            "elpd",
            "elpd_se",
            "p_loo",
            "delta_elpd",
            "delta_elpd_se",
            "high_k",
            "note");
    for (Candidate one : ranked) {
      Loo.Estimate behind = behind(one);
      table.add(
          one.name(),
          one.passed() && one.hasMaximum(),
          alike ? one.figure("ml", "loglik") : Double.NaN,
          one.fact("ml", "parameters").number(),
          alike ? one.figure("ml", "aic") : Double.NaN,
          delta(one, "aic"),
          weight(one, "aic"),
          alike ? one.figure("ml", "bic") : Double.NaN,
          delta(one, "bic"),
          weight(one, "bic"),
          one.figure("loo", "elpd"),
          one.figure("loo", "se"),
          one.figure("loo", "pLoo"),
          behind.value(),
          behind.se(),
          one.figure("loo", "unreliable"),
          !one.passed() ? "NOT CONVERGED" : one.hasMaximum() ? "" : "ML NOT CONVERGED");
    }
    return table.build();
  }

  /** The fits with a maximum, best first. */
  private List<Candidate> by(String criterion) {
    return ranked.stream()
        .filter(one -> alike && one.hasMaximum())
        .sorted(Comparator.comparingDouble(one -> one.figure("ml", criterion)))
        .toList();
  }

  private List<Candidate> byLoo() {
    return ranked.stream()
        .filter(Candidate::hasLoo)
        .sorted(Comparator.comparingDouble(one -> -one.figure("loo", "elpd")))
        .toList();
  }

  private double delta(Candidate one, String criterion) {
    return alike && one.hasMaximum()
        ? one.figure("ml", criterion) - by(criterion).get(0).figure("ml", criterion)
        : Double.NaN;
  }

  private double weight(Candidate one, String criterion) {
    double best =
        by(criterion).stream().mapToDouble(c -> c.figure("ml", criterion)).min().orElse(0);
    double total =
        by(criterion).stream()
            .mapToDouble(other -> Math.exp((best - other.figure("ml", criterion)) / 2))
            .sum();
    return Math.exp(-delta(one, criterion) / 2) / total;
  }

  /** A fit's elpd less the best one's, with the SE from pairing their fish. */
  private Loo.Estimate behind(Candidate one) {
    Candidate best = bestByLoo;
    if (best == null || !one.hasLoo()) {
      return new Loo.Estimate(Double.NaN, Double.NaN);
    }
    List<String> keys =
        one.pointwise().keySet().stream().filter(best.pointwise()::containsKey).toList();
    double[] own = new double[keys.size()];
    double[] bests = new double[keys.size()];
    double[] counts = new double[keys.size()];
    for (int i = 0; i < counts.length; i++) {
      Candidate.LeftOut fish = Objects.requireNonNull(one.pointwise().get(keys.get(i)));
      Candidate.LeftOut same = Objects.requireNonNull(best.pointwise().get(keys.get(i)));
      own[i] = fish.elpd() / fish.count();
      bests[i] = same.elpd() / same.count();
      counts[i] = fish.count();
    }
    // The factor is 1 unless the fish were subsampled.
    double raised =
        one.fact("loo", "fish").or(one.fact("ml", "fish").number()).number()
            / Arrays.stream(counts).sum();
    return new Loo.Estimate(
        one.figure("loo", "elpd") - best.figure("loo", "elpd"),
        Loo.difference(own, bests, counts).se() * Math.sqrt(raised));
  }

  private List<String> conclusions() {
    List<String> sentences = new ArrayList<>();
    for (String criterion : List.of("aic", "bic")) {
      List<Candidate> order = by(criterion);
      if (order.size() > 1) {
        sentences.add(
            prefers(
                criterion.toUpperCase(Locale.ROOT), order, delta(order.get(1), criterion) < CLOSE));
      }
    }
    List<Candidate> order = byLoo();
    if (order.size() > 1) {
      Loo.Estimate gap = behind(order.get(1));
      sentences.add(prefers("LOO", order, -gap.value() < Math.max(SMALL_ELPD, 2 * gap.se())));
    }
    return sentences;
  }

  private static String prefers(String criterion, List<Candidate> order, boolean close) {
    return criterion
        + " prefers "
        + order.get(0).name()
        + (close ? ", but " + order.get(1).name() + " is about as good." : ".");
  }

  private List<String> warnings() {
    List<String> sentences = new ArrayList<>();
    for (Candidate one : ranked) {
      if (!one.hasMaximum()) {
        sentences.add(
            one.name() + " has no converged ML fit, so it is not ranked by AIC or BIC, or tested.");
      }
      if (!one.passed() && one.results().kind().equals("fit")) {
        sentences.add(one.name() + " failed its diagnostics, so it is not ranked by LOO.");
      }
    }
    return sentences;
  }

  private List<String> notes(ResultTable tests) {
    List<String> sentences = new ArrayList<>();
    if (!alike) {
      sentences.add(
          "The lengths are part of some of these likelihoods and not of others, so AIC and BIC do not"
              + " rank them. LOO compares how well each predicts a fish's age from its length.");
    } else if (ranked.get(0).isKey()) {
      sentences.add(
          "These likelihoods take the lengths as given, so they judge each model as an age-length key.");
    }
    String penalised = names(Nesting::isPenalised);
    if (alike && !penalised.isEmpty()) {
      sentences.add(
          "Smooth curves are penalised, so AIC and BIC use an effective number of parameters and"
              + " there is no likelihood-ratio test for "
              + penalised
              + ". LOO is the better guide there.");
    } else if (!tests.rows().iterator().hasNext() && by("aic").size() > 1) {
      sentences.add(
          ranked.stream().allMatch(Candidate::maximisedItsLikelihood)
              ? "No model is a special case of another, so there is no likelihood-ratio test."
              : "With lengths: auto there is no likelihood-ratio test.");
    }
    String swayed = names(one -> one.figure("loo", "unreliable") > 0);
    if (!swayed.isEmpty()) {
      sentences.add(
          "Some fish sway "
              + swayed
              + " so much that their part of the elpd is unreliable (high_k; see loo.csv there).");
    }
    String warned = names(one -> !one.results().sentences("warnings").isEmpty());
    if (!warned.isEmpty()) {
      sentences.add(
          "The best of several models can still be poor. See the warnings of " + warned + ".");
    }
    return sentences;
  }

  private String names(Predicate<Candidate> which) {
    return ranked.stream().filter(which).map(Candidate::name).collect(Collectors.joining(", "));
  }
}
