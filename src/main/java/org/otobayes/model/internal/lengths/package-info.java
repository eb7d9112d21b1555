/** How far the length frequency counts, and the composition that follows from the fish. */
@NullMarked
package org.otobayes.model.internal.lengths;

import org.jspecify.annotations.NullMarked;
