package org.otobayes.format.analysis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** Internal. What an input file is, by its name or else by how it starts. */
public enum FileKind {
  /** An analysis file. */
  ANALYSIS,
  /** A table of fish. */
  TABLE,
  /** AgeingError's {@code .dat}. */
  AGEING_ERROR_DATA,
  /** AgeingError's {@code .spc}. */
  AGEING_ERROR_SPECS;

  private static final int BYTES_SEEN = 1 << 14;
  private static final Pattern DATA =
      Pattern.compile("(?im)^[^\\w#\\r\\n]{0,80}(Range_of_ages|Data_set_1)(\\s|$)");
  private static final Pattern SAMPLES = Pattern.compile("(?m)^samples:|\"samples\"\\s*:");

  /** The kind of this file. One that cannot be read counts as a table, whose reader says why. */
  public static FileKind of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".yaml") || name.endsWith(".yml") || name.endsWith(".json")) {
      return ANALYSIS;
    }
    if (name.endsWith(".spc")) {
      return AGEING_ERROR_SPECS;
    }
    if (!Files.isRegularFile(file)) {
      return TABLE;
    }
    try (InputStream in = Files.newInputStream(file)) {
      // Without its zero bytes, UTF-16 shows the same key words.
      String start = new String(in.readNBytes(BYTES_SEEN), ISO_8859_1).replace("\0", "");
      if (DATA.matcher(start).find()) {
        return AGEING_ERROR_DATA;
      }
      return !name.endsWith(".csv") && SAMPLES.matcher(start).find() ? ANALYSIS : TABLE;
    } catch (IOException e) {
      return TABLE;
    }
  }
}
