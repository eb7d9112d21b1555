package org.otobayes.model;

import java.util.Locale;

/** How far the shape of the length frequency counts towards the composition and growth. */
public enum Lengths {
  /** As far as the aged fish bear the mixture out. */
  AUTO,
  /** Not at all: the model is a smooth age-length key, right even if lengths are not normal. */
  CONDITIONAL,
  /** In full: the frequency is a mixture of the ages' distributions. */
  MIXTURE;

  /** The word used in analysis files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
