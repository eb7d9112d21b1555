package org.otobayes.format.table;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;

/** Tables in text, delimited or aligned with spaces. */
public final class TextTables {
  /** The characters from which the delimiter is worked out. */
  private static final int SAMPLE_LENGTH = 1 << 17;

  private static final String EXCEL_HINT = "sep=";

  private TextTables() {}

  /** Reads all of {@code text}, which messages call {@code source}. */
  public static Table read(String source, Reader text, TableOptions options) throws IOException {
    char[] sample = new char[SAMPLE_LENGTH];
    int length = 0;
    int count = 0;
    while (count >= 0 && length < sample.length) {
      length += count;
      count = text.read(sample, length, sample.length - length);
    }
    PushbackReader whole = new PushbackReader(text, SAMPLE_LENGTH);
    int mark = DataFrames.MARK.length();
    if (length >= mark && new String(sample, 0, mark).equals(DataFrames.MARK)) {
      whole.unread(sample, mark, length - mark);
      return DataFrames.read(source, whole, options);
    }
    if (options.sheet() != null) {
      throw InputException.at(
          source, "it is text and has no sheets. Leave out --sheet (sheet in an analysis file).");
    }
    String start = withQuietComments(new String(sample, 0, length));
    String firstLine = start.lines().findFirst().orElse("");
    String hint = firstLine.replace("\"", "");
    String declared = options.delimiter();
    if (hint.length() == EXCEL_HINT.length() + 1
        && hint.regionMatches(true, 0, EXCEL_HINT, 0, EXCEL_HINT.length())) {
      // The line's end stays, so that rows keep their numbers.
      start = start.substring(firstLine.length());
      declared = declared == null ? hint.substring(EXCEL_HINT.length()) : declared;
    }
    char delimiter =
        declared == null
            ? Delimiters.detect(source, start, options.headerRow())
            : Delimiters.named(source, declared);
    whole.unread(start.toCharArray());
    return TableBuilder.build(
        source, Delimiters.rows(source, whole, delimiter, false), options, false);
  }

  /** Takes unpaired quotes out of the opening comments, where they would swallow the table. */
  private static String withQuietComments(String start) {
    StringBuilder comments = new StringBuilder();
    int at = 0;
    while (at < start.length() && "#\r\n".indexOf(start.charAt(at)) >= 0) {
      int end = at;
      int quotes = 0;
      while (end < start.length() && start.charAt(end) != '\n' && start.charAt(end) != '\r') {
        quotes += start.charAt(end++) == '"' ? 1 : 0;
      }
      String line = start.substring(at, Math.min(end + 1, start.length()));
      comments.append(quotes % 2 == 0 ? line : line.replace('"', ' '));
      at += line.length();
    }
    return comments.append(start, at, start.length()).toString();
  }
}
