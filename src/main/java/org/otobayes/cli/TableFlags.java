package org.otobayes.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.TableOptions;
import picocli.CommandLine.Option;

/** The flags of every command that reads a table. Each is worked out from the file if not given. */
final class TableFlags {
  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, by name or by number from 1.")
  private @Nullable String sheet;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What stands between cells: a character, tab, space or none.")
  private @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: . or ,")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as UTF-8 or windows-1250.")
  private @Nullable String encoding;

  @Option(
      names = "--header-row",
      paramLabel = "N",
      description = "The row that holds the column names, counted from 1.")
  private @Nullable Integer headerRow;

  @Option(
      names = "--missing",
      paramLabel = "[COLUMN=]MARK",
      description = "A further mark for a missing value; age=99 in one column alone. It repeats.")
  private List<String> missing = new ArrayList<>();

  /** What the flags say. */
  TableOptions options() {
    return new TableOptions(sheet, delimiter, decimal, encoding, headerRow, missing);
  }
}
