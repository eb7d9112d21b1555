/** Internal. Finds the maximum of a log density, and the curvature there. */
@NullMarked
package org.otobayes.optim;

import org.jspecify.annotations.NullMarked;
