/** Pilot estimates, the default priors that they scale, and the log prior. */
@NullMarked
package org.otobayes.model.internal.priors;

import org.jspecify.annotations.NullMarked;
