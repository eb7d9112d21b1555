/** What the hand-off to assessments shares with other packages. */
@NullMarked
package org.otobayes.assessment.internal;

import org.jspecify.annotations.NullMarked;
