package org.otobayes.mcmc;

/**
 * A leapfrog step that is cut into halves, quarters and so on where the density is too steep for it
 * whole, so that one narrow corner need not shorten every step (the idea of WALNUTS,
 * arXiv:2506.18746). A cut step stands only if the way back would be cut just as finely. That keeps
 * the dynamics reversible, and so the draws exact.
 */
final class Subdivision {
  /** How a step ended. */
  enum Outcome {
    TAKEN,
    /** The way back would take another path, so the trajectory must end before this step. */
    IRREVERSIBLE,
    /** Even the finest cut cannot follow the density. */
    DIVERGED
  }

  /** The most that the energy may vary along one step. A well-tuned step is far within it. */
  private static final double TOLERANCE = 2;

  private static final int MOST_PARTS = 32;

  private final Leapfrog integrator;
  private final Point saved;

  Subdivision(Leapfrog integrator) {
    this.integrator = integrator;
    this.saved = new Point(integrator.dimension());
  }

  /** Moves {@code point} on by {@code time}. Unless the step is taken, the point is spoilt. */
  Outcome step(Point point, double time) {
    saved.set(point);
    int parts = 1;
    while (!follows(point, time, parts)) {
      if (parts == MOST_PARTS) {
        return Outcome.DIVERGED;
      }
      parts *= 2;
      point.set(saved);
    }
    for (int fewer = 1; fewer < parts; fewer *= 2) {
      saved.set(point);
      if (follows(saved, -time, fewer)) {
        return Outcome.IRREVERSIBLE;
      }
    }
    return Outcome.TAKEN;
  }

  private boolean follows(Point point, double time, int parts) {
    double least = point.energy();
    double greatest = least;
    for (int part = 0; part < parts && greatest - least <= TOLERANCE; part++) {
      integrator.step(point, time / parts);
      double energy = point.energy();
      least = Math.min(least, energy);
      greatest = Math.max(greatest, energy);
    }
    return greatest - least <= TOLERANCE;
  }
}
