/** Internal. A first analysis file, drafted from a look at the user's table. */
@NullMarked
package org.otobayes.format.starter;

import org.jspecify.annotations.NullMarked;
