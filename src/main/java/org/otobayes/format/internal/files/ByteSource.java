package org.otobayes.format.internal.files;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;

/** A file's bytes, unpacked if it is gzipped, which can be read more than once. */
public final class ByteSource {
  /** The most that is kept of a pipe, which can be read only once. */
  private static final int PIPED_BYTES = 100_000_000;

  private static final int BUFFER = 1 << 16;

  private final Path file;
  private final byte @Nullable [] piped;
  private final String magic;

  private ByteSource(Path file, byte @Nullable [] piped) throws IOException {
    this.file = file;
    this.piped = piped;
    try (InputStream in = raw()) {
      this.magic = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    }
  }

  public static ByteSource of(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      return new ByteSource(file, null);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] piped = in.readNBytes(PIPED_BYTES + 1);
      if (piped.length > PIPED_BYTES) {
        throw InputException.at(
            file.toString(), "more than the limit of 100 MB came through it. Save it as a file.");
      }
      return new ByteSource(file, piped);
    }
  }

  public Path file() {
    return file;
  }

  public boolean isZip() {
    return magic.equals("PK\3\4") || magic.equals("PK\5\6");
  }

  /** Whether it is an Office file of the kind before 2007, or a newer one with a password. */
  public boolean isOldOffice() {
    return magic.equals("\320\317\21\340");
  }

  public InputStream open() throws IOException {
    InputStream in = raw();
    try {
      return new BufferedInputStream(
          magic.startsWith("\37\213") ? new GZIPInputStream(in, BUFFER) : in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private InputStream raw() throws IOException {
    return piped == null ? Files.newInputStream(file) : new ByteArrayInputStream(piped);
  }
}
