/** Internal. Functions of age, with their derivatives. */
@NullMarked
package org.otobayes.model.curve;

import org.jspecify.annotations.NullMarked;
