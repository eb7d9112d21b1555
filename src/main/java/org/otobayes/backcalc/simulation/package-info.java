/**
 * Internal. Simulated fish whose past lengths are known, and the scoring of methods against them.
 */
@NullMarked
package org.otobayes.backcalc.simulation;

import org.jspecify.annotations.NullMarked;
