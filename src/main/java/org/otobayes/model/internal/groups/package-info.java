/** How growth and compositions differ among sexes, groups, years and times of year. */
@NullMarked
package org.otobayes.model.internal.groups;

import org.jspecify.annotations.NullMarked;
