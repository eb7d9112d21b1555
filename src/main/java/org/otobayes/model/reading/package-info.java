/** Internal. Ageing-error matrices, with their derivatives. */
@NullMarked
package org.otobayes.model.reading;

import org.jspecify.annotations.NullMarked;
