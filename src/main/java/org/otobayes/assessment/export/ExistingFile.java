package org.otobayes.assessment.export;

import org.otobayes.error.internal.Words;

/**
 * An assessment's own input file, of which an export makes a revised copy.
 *
 * @param name its path, as messages give it
 * @param text all of it, with its own line ends
 */
public record ExistingFile(String name, String text) {
  /** The name without its folders. */
  String fileName() {
    return Words.fileName(name);
  }
}
