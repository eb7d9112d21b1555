/** The joint log-likelihood and its gradient. */
@NullMarked
package org.otobayes.model.internal.likelihood;

import org.jspecify.annotations.NullMarked;
