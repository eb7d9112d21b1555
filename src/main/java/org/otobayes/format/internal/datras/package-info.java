/** ICES DATRAS exchange files, turned into plain tables and an analysis. */
@NullMarked
package org.otobayes.format.internal.datras;

import org.jspecify.annotations.NullMarked;
