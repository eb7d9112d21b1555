/** Failures that the library's own packages tell apart. */
@NullMarked
package org.otobayes.error.internal;

import org.jspecify.annotations.NullMarked;
