/** How a stated model and its fish become parameters, rows and reported variables. */
@NullMarked
package org.otobayes.model.internal.structure;

import org.jspecify.annotations.NullMarked;
