/** Internal. Raising sampled fish to the catch, with the variation between hauls. */
@NullMarked
package org.otobayes.assessment.raising;

import org.jspecify.annotations.NullMarked;
