package org.otobayes.model;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otobayes.model.internal.lengths.Weighting;
import org.otobayes.model.internal.likelihood.Terms;

/**
 * The weights on a model's length frequencies, and its terms under them. Choosing the weights can
 * take several searches, so both wait until something is fitted.
 */
final class WeightedLengths {
  private final Supplier<Weighting> choice;
  private final Function<double[], Terms> termsAt;
  private @Nullable Weighting weighting;
  private @Nullable Terms terms;

  WeightedLengths(Supplier<Weighting> choice, Function<double[], Terms> termsAt) {
    this.choice = choice;
    this.termsAt = termsAt;
  }

  /** The same fish under other weights. */
  WeightedLengths with(Supplier<Weighting> other) {
    return new WeightedLengths(other, termsAt);
  }

  synchronized Weighting weighting() {
    if (weighting == null) {
      weighting = choice.get();
    }
    return weighting;
  }

  synchronized Terms terms() {
    if (terms == null) {
      terms = termsAt.apply(weighting().weights());
    }
    return terms;
  }
}
