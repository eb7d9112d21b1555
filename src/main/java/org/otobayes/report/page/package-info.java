/** Internal. What a report is made of, as its templates see it. */
@NullMarked
package org.otobayes.report.page;

import org.jspecify.annotations.NullMarked;
