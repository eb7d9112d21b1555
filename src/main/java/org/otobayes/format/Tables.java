package org.otobayes.format;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Locale;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.files.ByteSource;
import org.otobayes.format.internal.files.IoFaults;
import org.otobayes.format.table.TextTables;
import org.otobayes.format.table.Workbooks;

/**
 * The one reader of users' tables: delimited or space-aligned text, gzipped or not, and .xlsx
 * workbooks. The form is told from the content, not from the file's name.
 *
 * <p>Titles, comments, empty rows, empty columns and R's row names are left out. A row of marks for
 * missing values stays a row.
 */
public final class Tables {
  private Tables() {}

  /** Reads a table, working out its form from the file alone. */
  public static Table read(Path file) {
    return read(file, TableOptions.DETECT);
  }

  /**
   * Reads a table. It may have no rows below its header.
   *
   * @throws InputException if the file cannot be read, is no table, or is beyond the limits
   */
  public static Table read(Path file, TableOptions options) {
    String source = file.toString();
    TableOptions checked = checked(source, options);
    try {
      ByteSource bytes = ByteSource.of(file);
      if (bytes.isZip()) {
        return Workbooks.read(source, file, checked);
      }
      try (Reader text = TextDecoding.open(bytes, options.encoding())) {
        return TextTables.read(source, text, checked);
      }
    } catch (IOException e) {
      throw IoFaults.reading(file, e);
    }
  }

  private static TableOptions checked(String source, TableOptions options) {
    Integer headerRow = options.headerRow();
    if (headerRow != null && headerRow < 1) {
      throw InputException.at(
          source, "the header cannot be row " + headerRow + ". Rows are counted from 1.");
    }
    String decimal = options.decimal();
    if (decimal == null) {
      return options;
    }
    String mark =
        switch (decimal.toLowerCase(Locale.ROOT)) {
          case ".", "point", "dot" -> ".";
          case ",", "comma" -> ",";
          default ->
              throw InputException.at(
                  source, '"' + decimal + "\" cannot be the decimal mark. Give \".\" or \",\".");
        };
    return new TableOptions(
        options.sheet(),
        options.delimiter(),
        mark,
        options.encoding(),
        headerRow,
        options.missing());
  }
}
