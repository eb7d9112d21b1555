package org.otobayes.assessment;

import org.otobayes.model.internal.names.QuantityId;

/** What is reported for each age of a composition. */
public enum Quantity {
  /** The proportion, raised if the fish have hauls, strata or raising factors. */
  PROPORTION("p"),
  /** The proportion that the model gives a raised composition before raising. */
  UNRAISED("p_unraised"),
  /** The number of fish in the catch. */
  NUMBERS("numbers"),
  /** The mean length of the fish. */
  LENGTH("mean_length"),
  /** The mean body weight of the fish. */
  WEIGHT("mean_weight"),
  /** A survey's index of abundance. */
  INDEX("index");

  private final String word;

  Quantity(String word) {
    this.word = word;
  }

  /** Its name in tables and variables. */
  public String word() {
    return word;
  }

  /** Its variable for the age and composition of a proportion's, such as {@code p[2012,3]}. */
  public String beside(String proportion) {
    QuantityId id = QuantityId.parse(proportion);
    return QuantityId.named(word).in(id.group()).at(id.age(), id.plus()).name();
  }
}
