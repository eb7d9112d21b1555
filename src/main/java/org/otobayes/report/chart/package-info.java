/** Internal. Descriptions of figures, which the page's script lays out and draws. */
@NullMarked
package org.otobayes.report.chart;

import org.jspecify.annotations.NullMarked;
