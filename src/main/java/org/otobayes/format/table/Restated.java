package org.otobayes.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;

/**
 * What the workbook library does not tell. It fails on a date stored as ISO text, and shows a
 * formula whose result is the empty text just as one that has no result. A workbook with either is
 * read from a copy in memory, in which those cells are restated.
 */
final class Restated {
  /** Starts the value of a date that was stored as ISO text. */
  static final String ISO_DATE = "\u2063";

  private static final Pattern TEXT_CELL =
      Pattern.compile("(?s)(<(?:\\w+:)?c\\s.*?\\bt=[\"'])(d|str)([\"'].*)");
  private static final Pattern VALUE = Pattern.compile("<((?:\\w+:)?v)(?:\\s[^/]*)?(/?)>");
  private static final Pattern CELL = Pattern.compile("(?s)<(?:\\w+:)?c[\\s/>].*");

  private final Path file;
  private boolean hasStyles;

  /** Set by programs that cannot calculate, some of which save 0 as the value of every formula. */
  private boolean awaitsCalculation;

  Restated(Path file) throws IOException {
    this.file = file;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry part : Collections.list(zip.entries())) {
        hasStyles |= part.getName().matches("(?i)(.*/)?styles\\d*\\.xml");
        if (part.getName().matches("(?i).*workbook\\d*\\.xml")) {
          try (InputStream in = zip.getInputStream(part)) {
            awaitsCalculation |=
                new String(in.readAllBytes(), ISO_8859_1).matches("(?s).*fullCalcOnLoad=.[1t].*");
          }
        }
      }
    }
  }

  /** Whether the workbook has number formats, which it need not. */
  boolean hasStyles() {
    return hasStyles;
  }

  /**
   * Whether a formula lacks its value.
   *
   * @throws IllegalStateException if only the {@link #copy} can tell, as the library does for a
   *     date
   */
  boolean isUncalculated(Cell formula, boolean inCopy) {
    String saved = formula.getRawValue();
    if ("".equals(saved) && !inCopy) {
      throw new IllegalStateException("a formula's value is empty");
    }
    return saved == null || saved.isEmpty() || (awaitsCalculation && saved.equals("0"));
  }

  /** The workbook with each ISO date as marked text, and a space for each empty text. */
  InputStream copy() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(file.toFile());
        ZipOutputStream copy = new ZipOutputStream(bytes)) {
      copy.setLevel(Deflater.BEST_SPEED);
      OutputStream out = new BufferedOutputStream(copy);
      for (ZipEntry part : Collections.list(zip.entries())) {
        copy.putNextEntry(new ZipEntry(part.getName()));
        try (InputStream in = new BufferedInputStream(zip.getInputStream(part))) {
          restate(in, out);
        }
        out.flush();
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private static void restate(InputStream in, OutputStream out) throws IOException {
    StringBuilder tag = new StringBuilder();
    String type = "";
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (tag.isEmpty() && next != '<') {
        out.write(next);
        continue;
      }
      tag.append((char) next);
      if (next != '>' && tag.length() < TableLimits.CELL_LENGTH) {
        continue;
      }
      String text = tag.toString();
      tag.setLength(0);
      if (CELL.matcher(text).matches()) {
        Matcher cell = TEXT_CELL.matcher(text);
        type = cell.matches() ? cell.group(2) : "";
        text = type.isEmpty() ? text : cell.replaceFirst("$1str$3");
      } else if (!type.isEmpty()) {
        String start = type.equals("d") ? "&#" + (int) ISO_DATE.charAt(0) + ";" : " ";
        Matcher value = VALUE.matcher(text);
        if (value.matches()) {
          text =
              "<"
                  + value.group(1)
                  + ">"
                  + start
                  + (value.group(2).isEmpty() ? "" : "</" + value.group(1) + ">");
        }
      }
      out.write(text.getBytes(ISO_8859_1));
    }
    out.write(tag.toString().getBytes(ISO_8859_1));
  }
}
