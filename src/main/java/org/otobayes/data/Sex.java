package org.otobayes.data;

/** A fish's sex, as recorded. */
public enum Sex {
  /** Female. */
  FEMALE("F"),
  /** Male. */
  MALE("M"),
  /** Not examined, or too young to tell. Such a fish is one of the other two. */
  UNSEXED("U");

  private final String label;

  Sex(String label) {
    this.label = label;
  }

  /** The letter that stands for it in labels and tables. */
  public String label() {
    return label;
  }
}
