package org.otobayes.fit.ageing;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.math.Parallel;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;

/**
 * Variants of the readers' bias and precision, fitted by maximum likelihood to the readings alone
 * and ranked by BIC, as Punt et al. advise.
 */
public final class ReaderSelection {
  /**
   * One variant's fit.
   *
   * @param variant the variant
   * @param ml its fit
   */
  public record Candidate(ReaderVariant variant, MaximumLikelihood ml) {}

  private static final long SEED = 1;

  private final ModelSpec stated;
  private final List<Candidate> ranked;

  private ReaderSelection(ModelSpec stated, List<Candidate> ranked) {
    this.stated = stated;
    this.ranked = ranked;
  }

  /**
   * Fits the {@linkplain ReaderVariant#usual usual variants} that pass {@code wanted}.
   *
   * @param reference the reader taken as unbiased. By default it is the first, or none if a reader
   *     who is exact or has a known matrix read the same fish as the others
   * @param threads the most threads used, which has no effect on the result
   */
  public static ReaderSelection of(
      ModelSpec spec,
      FishData data,
      @Nullable String reference,
      Predicate<ReaderVariant> wanted,
      int threads) {
    List<String> fitted =
        spec.readers().stream().filter(ReaderVariant::isFitted).map(ReaderSpec::column).toList();
    if (fitted.isEmpty()) {
      throw new InputException(
          "there is nothing to select: every reader is exact or has a known matrix. Add a reader"
              + " whose errors are to be estimated.");
    }
    String unbiased = isAnchored(spec, data) ? null : fitted.get(0);
    if (reference != null) {
      unbiased =
          fitted.stream()
              .filter(reference::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(
                  () ->
                      InputException.at(
                          "--reference " + reference,
                          "this is not a reader whose errors are estimated. "
                              + Suggestions.remedy(reference, fitted)));
    }
    List<ReaderVariant> variants =
        ReaderVariant.usual(fitted, unbiased).stream().filter(wanted).toList();
    ReadingsOnly read = ReadingsOnly.of(spec, data);
    List<Candidate> candidates =
        Parallel.map(
            variants.size(),
            threads,
            i -> {
              ReaderVariant variant = variants.get(i);
              Model model =
                  Model.of(read.spec().withReaders(variant.applyTo(spec.readers())), read.data());
              return new Candidate(variant, MaximumLikelihood.of(model, SEED, 1));
            });
    return new ReaderSelection(
        spec, candidates.stream().sorted(Comparator.comparingDouble(c -> c.ml().bic())).toList());
  }

  private static boolean isAnchored(ModelSpec spec, FishData data) {
    Predicate<Reading> fitted = r -> ReaderVariant.isFitted(spec.readers().get(r.reader()));
    return data.fish()
        .anyMatch(
            fish ->
                fish.readings().stream().anyMatch(fitted)
                    && !fish.readings().stream().allMatch(fitted));
  }

  /** Every variant, the lowest BIC first. */
  public List<Candidate> ranked() {
    return ranked;
  }

  /** The variant of lowest BIC among those whose search converged. */
  public Optional<Candidate> best() {
    return ranked.stream().filter(candidate -> candidate.ml().converged()).findFirst();
  }

  /** The stated model with this variant's readers, and without the priors that named the old. */
  public ModelSpec modelOf(ReaderVariant variant) {
    Priors priors = stated.priors();
    List<PriorRule> rules =
        priors.rules().stream()
            .filter(
                rule ->
                    stated.readers().stream()
                        .noneMatch(reader -> rule.pattern().startsWith(reader.column() + ".")))
            .map(PriorRule::asOptional)
            .toList();
    return stated
        .withReaders(variant.applyTo(stated.readers()))
        .withPriors(new Priors(rules, priors.dirichlet(), priors.lkj(), null));
  }

  /** The content of {@code reader-models.csv}. */
  public ResultTable table() {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "rank",
            "error",
            "bias",
            "reference",
            "precision",
            "shared",
            "punt_variant",
            "parameters",
            "loglik",
            "aic",
            "bic",
            "delta_aic",
            "delta_bic",
            "converged");
    double leastAic =
        ranked.stream().mapToDouble(c -> c.ml().aic()).filter(Double::isFinite).min().orElse(0);
    int rank = 0;
    for (Candidate candidate : ranked) {
      ReaderVariant variant = candidate.variant();
      MaximumLikelihood ml = candidate.ml();
      List<String> families =
          variant.applyTo(stated.readers()).stream()
              .filter(ReaderVariant::isFitted)
              .map(ReaderSpec::error)
              .distinct()
              .toList();
      table.add(
          ++rank,
          String.join(" ", families),
          variant.bias(),
          Objects.requireNonNullElse(variant.reference(), ""),
          variant.precision(),
          variant.shared(),
          variant.punt() == 0 ? Double.NaN : variant.punt(),
          ml.parameters(),
          ml.logLikelihood(),
          ml.aic(),
          ml.bic(),
          ml.aic() - leastAic,
          ml.bic() - ranked.get(0).ml().bic(),
          ml.converged());
    }
    return table.build();
  }
}
