/** Internal. The tables that a fit saves so that its figures can be drawn without the data. */
@NullMarked
package org.otobayes.report.tables;

import org.jspecify.annotations.NullMarked;
