package org.otobayes.error.internal;

import org.otobayes.error.InputException;

/** The cause of a refusal when a method suited the data, and its computation did not settle. */
public final class NotConverged extends Exception {
  private static final long serialVersionUID = 1L;

  private NotConverged() {}

  /** A refusal with this cause. */
  public static InputException refusal(String reason) {
    return new InputException(reason, new NotConverged());
  }

  /** Whether a refusal has this cause. */
  public static boolean caused(InputException refusal) {
    return refusal.getCause() instanceof NotConverged;
  }
}
