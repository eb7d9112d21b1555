/** Unconstrained coordinates on which the posterior is nearly normal. */
@NullMarked
package org.otobayes.model.internal.coordinates;

import org.jspecify.annotations.NullMarked;
