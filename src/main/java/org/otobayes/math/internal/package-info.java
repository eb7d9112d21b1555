/** Summaries of measured values that several packages share. */
@NullMarked
package org.otobayes.math.internal;

import org.jspecify.annotations.NullMarked;
