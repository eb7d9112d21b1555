package org.otobayes.format;

import java.nio.file.Path;
import org.otobayes.error.InputException;

/**
 * Internal. Reads the files that people write by hand: analyses, priors, matrices, specifications.
 */
public final class SmallFiles {
  /** The longest such file, in characters. */
  static final int LARGEST = 16_000_000;

  private SmallFiles() {}

  /** The file's text, whatever its encoding, or an {@link InputException} that names the file. */
  public static String text(Path file) {
    String text = TextDecoding.read(file);
    if (text.length() > LARGEST) {
      throw InputException.at(
          file.toString(),
          "it is larger than the limit of "
              + LARGEST / 1_000_000
              + " MB. Check that it is the file you meant.");
    }
    return text;
  }
}
