/** The plain-text files of assessment programs, read and rewritten as text. */
@NullMarked
package org.otobayes.assessment.internal.layout;

import org.jspecify.annotations.NullMarked;
