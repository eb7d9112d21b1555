/** Internal. The inner loops of the likelihood, rows by ages, in a vector and a scalar form. */
@NullMarked
package org.otobayes.model.kernel;

import org.jspecify.annotations.NullMarked;
