/** Draws in CSV, ours and Stan's. */
@NullMarked
package org.otobayes.format.internal.draws;

import org.jspecify.annotations.NullMarked;
