package org.otobayes.math.internal;

import org.otobayes.math.DifferentiableDensity;

/**
 * A density that knows its blocks, and in whose coordinates a step of 1 is a noticeable change. Its
 * curvature can be measured with a number of gradients that does not grow with the blocks.
 */
public interface BlockedDensity extends DifferentiableDensity {
  /** The blocks, of which there may be none. */
  Blocks blocks();
}
