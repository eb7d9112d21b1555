/** Internal. The command line: parse, call the library, print. */
@NullMarked
package org.otobayes.cli;

import org.jspecify.annotations.NullMarked;
