/** The parts of a results folder: its manifest, its tables, and its safe replacement. */
@NullMarked
package org.otobayes.format.internal.results;

import org.jspecify.annotations.NullMarked;
