/** Adjusts an analysis to the fish that were read for it. */
@NullMarked
package org.otobayes.format.internal.analysis;

import org.jspecify.annotations.NullMarked;
