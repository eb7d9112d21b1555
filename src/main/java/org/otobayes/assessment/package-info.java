/**
 * Internal. What a stock assessment needs from a fit: raised compositions, catch at age and sample
 * sizes.
 */
@NullMarked
package org.otobayes.assessment;

import org.jspecify.annotations.NullMarked;
