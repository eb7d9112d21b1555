package org.otobayes.data;

import java.util.Locale;

/** What a plus sign after an age means. */
public enum PlusSign {
  /** This age or older. */
  OLDER,
  /** This age, with growth beyond the last ring. */
  EDGE;

  /** The word used in analysis files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
