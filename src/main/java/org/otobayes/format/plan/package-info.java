/** The files that describe a simulation or a sampling plan. */
@NullMarked
package org.otobayes.format.plan;

import org.jspecify.annotations.NullMarked;
