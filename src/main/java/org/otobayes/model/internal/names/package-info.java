/** What the names of parameters and variables stand for. */
@NullMarked
package org.otobayes.model.internal.names;

import org.jspecify.annotations.NullMarked;
