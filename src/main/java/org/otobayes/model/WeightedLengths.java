package org.otobayes.model;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otobayes.model.internal.likelihood.Terms;

/**
 * The weights on a model's length frequencies, and its terms under them. Choosing the weights can
 * take several searches, so both wait until something is fitted.
 */
final class WeightedLengths {
  private final Supplier<double[]> choice;
  private final Function<double[], Terms> termsAt;
  private double @Nullable [] weights;
  private @Nullable Terms terms;

  WeightedLengths(Supplier<double[]> choice, Function<double[], Terms> termsAt) {
    this.choice = choice;
    this.termsAt = termsAt;
  }

  /** The same fish under other weights. */
  WeightedLengths with(Supplier<double[]> other) {
    return new WeightedLengths(other, termsAt);
  }

  /** By composition; not to be changed. */
  synchronized double[] weights() {
    if (weights == null) {
      weights = choice.get();
    }
    return weights;
  }

  synchronized Terms terms() {
    if (terms == null) {
      terms = termsAt.apply(weights());
    }
    return terms;
  }

  static boolean inFull(double[] weights) {
    return Arrays.stream(weights).allMatch(weight -> weight == 1);
  }
}
