/**
 * Internal. Whether a fitted model suits its fish, and whether the data or the priors settle its
 * answer.
 */
@NullMarked
package org.otobayes.fit.checks;

import org.jspecify.annotations.NullMarked;
