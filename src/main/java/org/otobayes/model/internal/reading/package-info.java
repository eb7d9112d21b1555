/** Error matrices as the likelihood takes them: a column of ages for each reading. */
@NullMarked
package org.otobayes.model.internal.reading;

import org.jspecify.annotations.NullMarked;
