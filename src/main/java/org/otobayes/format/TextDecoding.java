package org.otobayes.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.files.ByteSource;
import org.otobayes.format.internal.files.IoFaults;

/**
 * Internal. Turns a file into text. The encoding is that of the byte-order mark; without one it is
 * UTF-16 if every other byte is zero, UTF-8 if that is valid, and otherwise Windows-1252. A gzipped
 * file is unpacked. A file that is absent, unreadable, a folder or binary gives an {@link
 * InputException}.
 */
public final class TextDecoding {
  /** Characters in a text file, once unpacked. */
  private static final long LONGEST = 2_000_000_000L;

  /** Characters in a text that is read whole. */
  private static final long LONGEST_WHOLE = 64_000_000L;

  private static final int BUFFER = 1 << 14;
  private static final char UNDECODABLE = 0xFFFD;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private TextDecoding() {}

  /** The whole text, without a byte-order mark and with {@code \n} for every line end. */
  public static String read(Path file) {
    return read(file, null);
  }

  /** As {@link #read(Path)}, in the encoding named, unless that is null. */
  public static String read(Path file, @Nullable String encoding) {
    try (Reader reader = open(ByteSource.of(file), encoding, LONGEST_WHOLE)) {
      StringBuilder text = new StringBuilder();
      char[] buffer = new char[BUFFER];
      for (int count = 0; count >= 0; count = reader.read(buffer)) {
        text.append(buffer, 0, count);
      }
      return text.toString().replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw IoFaults.reading(file, e);
    }
  }

  /** A reader of a long text, placed after any byte-order mark. The caller closes it. */
  public static BufferedReader open(Path file) {
    try {
      return open(ByteSource.of(file), null);
    } catch (IOException e) {
      throw IoFaults.reading(file, e);
    }
  }

  /** The same for bytes in a given encoding, or else a detected one. */
  public static BufferedReader open(ByteSource bytes, @Nullable String encoding)
      throws IOException {
    return open(bytes, encoding, LONGEST);
  }

  private static BufferedReader open(ByteSource bytes, @Nullable String encoding, long longest)
      throws IOException {
    if (bytes.isOldOffice()) {
      throw InputException.at(
          bytes.file().toString(),
          "it is an old .xls workbook, or has a password. Save it as plain .xlsx or as CSV.");
    }
    Charset charset = encoding == null ? marked(bytes) : named(bytes.file(), encoding);
    if (charset == null) {
      try {
        check(bytes, UTF_8, longest);
        charset = UTF_8;
      } catch (CharacterCodingException e) {
        charset = Charset.forName("windows-1252");
        check(bytes, charset, longest);
        if (isMostlyUtf8(bytes)) {
          throw e;
        }
      }
    } else {
      check(bytes, charset, longest);
    }
    BufferedReader reader = new BufferedReader(new InputStreamReader(bytes.open(), charset));
    do {
      reader.mark(1);
    } while (reader.read() == BYTE_ORDER_MARK);
    reader.reset();
    return reader;
  }

  private static Charset named(Path file, String encoding) {
    try {
      return Charset.forName(encoding.strip().replaceFirst("(?i)-(bom|sig)$", ""));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          file
              + ": \""
              + encoding
              + "\" is not a known encoding. Try UTF-8, UTF-16, windows-1252 or ISO-8859-1.",
          e);
    }
  }

  /** The encoding that the first bytes give away, if they do. */
  private static @Nullable Charset marked(ByteSource bytes) throws IOException {
    String start;
    try (InputStream in = bytes.open()) {
      start = new String(in.readNBytes(512), ISO_8859_1);
    }
    if (start.startsWith("\357\273\277")) {
      return UTF_8;
    }
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return Charset.forName(start.charAt(0) == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
    }
    if (start.startsWith("\377\376") || zeros[1] - zeros[0] > start.length() / 4) {
      return UTF_16LE;
    }
    return start.startsWith("\376\377") || zeros[0] - zeros[1] > start.length() / 4
        ? UTF_16BE
        : null;
  }

  /** Whether it is UTF-8 with stray bytes, which Windows-1252 would garble without a word. */
  private static boolean isMostlyUtf8(ByteSource bytes) throws IOException {
    long lead = 0;
    try (Reader reader = new InputStreamReader(bytes.open(), UTF_8)) {
      char[] buffer = new char[BUFFER];
      for (int count = 0; count >= 0; count = reader.read(buffer)) {
        for (int i = 0; i < count; i++) {
          lead += buffer[i] == UNDECODABLE ? -1 : buffer[i] > 127 ? 1 : 0;
        }
      }
    }
    return lead >= 0;
  }

  /** Decodes everything once and keeps nothing, so that faults come before memory is spent. */
  private static void check(ByteSource bytes, Charset charset, long longest) throws IOException {
    try (Reader reader = new InputStreamReader(bytes.open(), charset.newDecoder())) {
      char[] buffer = new char[BUFFER];
      long length = 0;
      for (int count = 0; count >= 0; count = reader.read(buffer)) {
        length += count;
        if (length > longest) {
          throw InputException.at(
              bytes.file().toString(),
              "it holds more than the limit of "
                  + longest / 1_000_000
                  + " MB of text. Check that it is the file you meant.");
        }
        for (int i = 0; i < count; i++) {
          if (buffer[i] < '\b') {
            throw InputException.at(
                bytes.file().toString(),
                "it is binary or damaged, and not text. Save a table as CSV or .xlsx, and any other"
                    + " file as plain text.");
          }
        }
      }
    }
  }
}
