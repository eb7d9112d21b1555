package org.otobayes.fit;

import java.util.Optional;
import org.otobayes.diagnostics.Verdict;

/**
 * Decides how far a run of no stated length goes on. It counts work and never time, so the same
 * seed gives the same draws on any machine.
 */
final class RunLength {
  /** About two minutes of one core, in the units of {@link org.otobayes.model.Space#work}. */
  private static final double PATIENCE = 1e11;

  /** Chains that disagree seldom come together, so they get this share of it. */
  private static final double IF_APART = 0.1;

  /** However costly a run is, it may grow this many times if that is all that it needs. */
  private static final double ALWAYS_AFFORDED = 3;

  private final int longest;
  private boolean wereApart;

  /** A run whose chains have room for {@code longest} draws each. */
  RunLength(int longest) {
    this.longest = longest;
  }

  /** Whether draws that have cost this much should be judged before more are made. */
  static boolean isCostly(double work) {
    return work > IF_APART * PATIENCE;
  }

  /** Why a failed run of this many draws a chain, which cost this much, should not go on. */
  Optional<String> reasonToStop(Verdict verdict, int draws, double work) {
    boolean apart = verdict.chainsDisagree();
    boolean stillApart = apart && wereApart;
    wereApart = apart;
    double growth = verdict.shortfall();
    if (stillApart || (apart && growth * work > IF_APART * PATIENCE)) {
      return Optional.of("the chains disagree");
    }
    if (draws >= longest) {
      return Optional.of("that is the cap");
    }
    if (growth > ALWAYS_AFFORDED && growth * work > PATIENCE) {
      return Optional.of(
          "passing the checks would take about " + Math.round(growth) + " times as many");
    }
    return Optional.empty();
  }

  /** The length to try after {@code draws} fell short. */
  int next(Verdict verdict, int draws) {
    double growth = Math.max(1.5, Math.min(4, verdict.shortfall()));
    return (int) Math.min(longest, 100 * Math.ceil(draws * growth / 100));
  }
}
