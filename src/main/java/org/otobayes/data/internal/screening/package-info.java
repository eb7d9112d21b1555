/** Finds codes and slips among the fish, and designs that the data belie, before any fitting. */
@NullMarked
package org.otobayes.data.internal.screening;

import org.jspecify.annotations.NullMarked;
