/** Helpers on fish and tables that other packages share. Not part of the public API. */
@NullMarked
package org.otobayes.data.internal;

import org.jspecify.annotations.NullMarked;
