/** Reads bytes, names what went wrong with a file, and keeps track of temporary ones. */
@NullMarked
package org.otobayes.format.internal.files;

import org.jspecify.annotations.NullMarked;
