package org.otobayes.assessment.raising;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.otobayes.model.Point;

/**
 * One bootstrap of the hauls.
 *
 * @param point the draw that it is paired with
 * @param multipliers how often each unit counts
 * @param random the source of whatever else varies
 * @param prior by composition and age, the prior as so many fish; null to leave it out
 */
@SuppressWarnings("ArrayRecordComponent") // Read only, and never compared.
record Replicate(
    Point point, double[] multipliers, UniformRandomProvider random, double @Nullable [][] prior) {}
