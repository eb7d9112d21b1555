/** Internal. The parts of the table reader. Callers use {@link org.otobayes.format.Tables}. */
@NullMarked
package org.otobayes.format.table;

import org.jspecify.annotations.NullMarked;
