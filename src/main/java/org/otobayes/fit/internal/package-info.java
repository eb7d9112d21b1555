/** Steps of a fit that other packages of the library share. Not for callers. */
@NullMarked
package org.otobayes.fit.internal;

import org.jspecify.annotations.NullMarked;
