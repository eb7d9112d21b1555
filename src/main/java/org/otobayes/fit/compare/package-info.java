/** Internal. Ranks saved fits of the same fish, and tests those that are nested. */
@NullMarked
package org.otobayes.fit.compare;

import org.jspecify.annotations.NullMarked;
