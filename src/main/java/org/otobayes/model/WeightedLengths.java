package org.otobayes.model;

import java.util.function.Function;
import java.util.function.Supplier;
import org.otobayes.math.internal.Once;
import org.otobayes.model.internal.lengths.Weighting;
import org.otobayes.model.internal.likelihood.Terms;

/**
 * The weights on a model's length frequencies, and its terms under them. Choosing the weights can
 * take several searches, so both wait until something is fitted.
 */
final class WeightedLengths {
  private final Function<double[], Terms> termsAt;
  private final Once<Weighting> weighting;
  private final Once<Terms> terms;

  WeightedLengths(Supplier<Weighting> choice, Function<double[], Terms> termsAt) {
    this.termsAt = termsAt;
    this.weighting = new Once<>(choice);
    this.terms = new Once<>(() -> termsAt.apply(weighting.get().weights()));
  }

  /** The same fish under other weights. */
  WeightedLengths with(Supplier<Weighting> other) {
    return new WeightedLengths(other, termsAt);
  }

  Weighting weighting() {
    return weighting.get();
  }

  Terms terms() {
    return terms.get();
  }
}
