/**
 * Internal. What a fit says of its readers and of the age of each fish, after Richards et al. and
 * Punt et al.
 */
@NullMarked
package org.otobayes.fit.ageing;

import org.jspecify.annotations.NullMarked;
