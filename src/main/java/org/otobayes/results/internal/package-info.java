/** Assembles the tables, facts and notes that a run saves. */
@NullMarked
package org.otobayes.results.internal;

import org.jspecify.annotations.NullMarked;
