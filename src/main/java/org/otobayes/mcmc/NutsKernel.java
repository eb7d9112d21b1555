package org.otobayes.mcmc;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.mcmc.Subdivision.Outcome;

/**
 * The no-U-turn transition. The trajectory doubles, forward or backward at random, until it turns
 * back on itself, and the next state is drawn from it in proportion to exp(-energy), favouring the
 * newest half. Trees are built by a loop over a stack of spans, with no recursion or allocation.
 */
final class NutsKernel extends HamiltonianKernel {
  private static final int EXPLORING_DEPTH = 6;

  /** Keeps weights finite when a chain falls in from far out in the tails. */
  private static final double GREATEST_LOG_WEIGHT = 600;

  private final int maxDepth;
  private final Point front;
  private final Point back;
  private final Point candidate;
  private final Subdivision subdivision;
  private final Span trajectory;
  private final Span[] stack;

  private double firstEnergy;
  private double acceptance;
  private int visited;
  private boolean subdividing;
  private boolean divergent;

  NutsKernel(Leapfrog integrator, UniformRandomProvider random, int maxDepth) {
    super(integrator, random);
    int dimension = integrator.dimension();
    this.maxDepth = maxDepth;
    front = new Point(dimension);
    back = new Point(dimension);
    candidate = new Point(dimension);
    subdivision = new Subdivision(integrator);
    trajectory = new Span(dimension);
    stack = new Span[maxDepth];
    Arrays.setAll(stack, i -> new Span(dimension));
  }

  @Override
  public Transition advance(double stepSize, Stage stage) {
    firstEnergy = refreshMomentum();
    acceptance = 0;
    visited = 0;
    // Warm-up must feel a step that is too long, in order to shorten it.
    subdividing = stage == Stage.SAMPLING;
    long before = integrator.gradients();
    divergent = false;
    front.set(current);
    back.set(current);
    trajectory.reset(current.momentum);
    int deepest = stage == Stage.EXPLORING ? Math.min(maxDepth, EXPLORING_DEPTH) : maxDepth;
    double weight = 1;
    boolean forward = true;
    int depth = 0;
    while (depth < deepest) {
      if (random.nextBoolean()) {
        forward = !forward;
        trajectory.reverse();
      }
      double added = grow(forward ? front : back, forward ? stepSize : -stepSize, 1 << depth);
      if (added < 0) {
        break;
      }
      depth++;
      if (random.nextDouble() * weight < added) {
        current.set(candidate);
      }
      weight += added;
      if (!trajectory.append(stack[0])) {
        break;
      }
    }
    return new Transition(
        current.logDensity,
        acceptance / visited,
        stepSize,
        depth,
        (int) (integrator.gradients() - before),
        divergent,
        current.energy());
  }

  /**
   * Builds a subtree from {@code end}, leaving its span at the foot of the stack and a draw from it
   * in {@code candidate}. Returns its weight, or -1 if it diverged or turned back within itself.
   */
  private double grow(Point end, double time, int leaves) {
    double total = 0;
    int height = 0;
    for (int leaf = 0; leaf < leaves; leaf++) {
      visited++;
      Outcome outcome = step(end, time);
      double error = end.energy() - firstEnergy;
      if (outcome != Outcome.TAKEN || error > DIVERGENCE) {
        divergent = outcome != Outcome.IRREVERSIBLE;
        return -1;
      }
      double weight = Math.exp(Math.min(-error, GREATEST_LOG_WEIGHT));
      acceptance += Math.min(1, weight);
      total += weight;
      if (random.nextDouble() * total <= weight) {
        candidate.set(end);
      }
      stack[height++].reset(end.momentum);
      // Each trailing 1 in the leaf's number completes one level of the binary tree.
      for (int bits = leaf; (bits & 1) == 1; bits >>= 1) {
        height--;
        if (!stack[height - 1].append(stack[height])) {
          return -1;
        }
      }
    }
    return total;
  }

  private Outcome step(Point point, double time) {
    if (subdividing) {
      return subdivision.step(point, time);
    }
    integrator.step(point, time);
    return Outcome.TAKEN;
  }
}
