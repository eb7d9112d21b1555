package org.otobayes.data;

import java.util.List;
import java.util.OptionalInt;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;

/** A user's table as read from a file. Rows and columns are counted from 0, below the header. */
public interface Table {
  /** The file's name as messages give it. */
  String source();

  /** The headers, trimmed. */
  List<String> columns();

  /** The number of rows of data. */
  int rows();

  /** The row's number as the user sees it in an editor or a spreadsheet. */
  int rowNumber(int row);

  /**
   * The column of this name, ignoring case and stray spaces.
   *
   * @throws InputException if several columns fit
   */
  OptionalInt find(String column);

  /** Whether the cell is empty or holds a mark for a missing value. */
  boolean isMissing(int row, int column);

  /** The cell, trimmed. */
  String text(int row, int column);

  /**
   * The cell as a finite number, or NaN when it is missing.
   *
   * @throws InputException if it is anything else
   */
  double number(int row, int column);

  /** Sentences that count the file's rows that were left out, such as comments and totals. */
  default List<String> notes() {
    return List.of();
  }

  /** The column of this name, or an {@link InputException} that suggests the nearest. */
  default int require(String column) {
    return find(column)
        .orElseThrow(
            () ->
                InputException.at(
                    source(),
                    "there is no column \""
                        + column
                        + "\". "
                        + Suggestions.remedy(column, columns())));
  }

  /** An error about one cell, which names the file, the row and the column. */
  default InputException error(int row, int column, String problemAndRemedy) {
    return InputException.at(
        source() + ", row " + rowNumber(row) + ", column \"" + columns().get(column) + "\"",
        problemAndRemedy);
  }
}
