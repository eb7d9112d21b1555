package org.otobayes.classical;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The estimators that need no likelihood. Most are reviewed by Francis &amp; Campana (2004). */
public enum Method {
  /** The ages of a random sample, and nothing else. */
  PROPORTIONS("proportions", "sample", "simple"),
  /** The forward age-length key. */
  ALK("alk", "key"),
  /** The inverse key (Kimura &amp; Chikuni 1987). */
  INVERSE_ALK("inverse-alk", "inverse", "inverse-key"),
  /** Regression of age on the predictors (Boehlert 1985). */
  REGRESSION("regression", "boehlert"),
  /** Boehlert's forward selection among the predictors, their squares, cubes and ratios. */
  STEPWISE("stepwise"),
  /** Regression of the predictor on age, inverted. */
  CALIBRATION("calibration", "linear-calibration"),
  /** Geometric mean regression. */
  GM("gm", "gm-regression"),
  /** The age whose mean is nearest. */
  MIDPOINT("midpoint"),
  /** The most likely age, by linear discriminant analysis. */
  MLA_LINEAR("mla-linear", "lda", "mla"),
  /** The most likely age, by quadratic discriminant analysis. */
  MLA_QUADRATIC("mla-quadratic", "qda"),
  /** Cut points that give unbiased proportions at age. */
  UPA("upa"),
  /** The quadratic MLA rule, corrected by its confusion matrix. */
  CONFUSION("confusion", "confusion-matrix", "cm"),
  /** Pawson's (1990) equivalent otolith weight, cut by the UPA rule. */
  PAWSON("pawson"),
  /** The key smoothed by a multinomial logistic regression of age on length. */
  MULTINOMIAL("multinomial", "multinomial-logit", "multinom"),
  /** The key smoothed by a logistic regression for each age, against all older ages. */
  CONTINUATION_RATIO("continuation-ratio", "continuation", "crl");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<String> names;

  Method(String... names) {
    this.names = List.of(names);
  }

  /** The name used on the command line and in files. */
  public String key() {
    return names.get(0);
  }

  /** Whether it works by giving each fish an age. */
  public boolean assignsAges() {
    return this != PROPORTIONS && this != INVERSE_ALK && !isForwardKey();
  }

  /** Whether it applies proportions at age, for each length, to a length frequency. */
  public boolean isForwardKey() {
    return this == ALK || this == MULTINOMIAL || this == CONTINUATION_RATIO;
  }

  /** The method with this name or one of its other spellings. */
  public static Optional<Method> named(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(method -> method.names.contains(lower)).findFirst();
  }
}
