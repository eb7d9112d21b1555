package org.otobayes.format.internal.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otobayes.data.ResultTable;
import org.otobayes.error.InputException;
import org.otobayes.format.CsvOutput;
import org.otobayes.format.TextDecoding;

/** Reads back what {@link CsvOutput} wrote. */
public final class SavedTables {
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?");

  private SavedTables() {}

  /** The table in a file. Outside {@code textColumns}, a cell is a number if it looks like one. */
  public static ResultTable read(Path file, List<String> textColumns) {
    try (CSVParser parser = CSVFormat.DEFAULT.parse(TextDecoding.open(file))) {
      Iterator<CSVRecord> records = parser.iterator();
      if (!records.hasNext()) {
        throw damaged(file.toString());
      }
      List<String> columns = records.next().stream().map(CsvOutput::unguard).toList();
      ResultTable.Builder table = ResultTable.withColumns(columns);
      while (records.hasNext()) {
        CSVRecord record = records.next();
        if (record.size() != columns.size()) {
          throw damaged(file + ", row " + record.getRecordNumber());
        }
        Object[] cells = new Object[columns.size()];
        for (int i = 0; i < cells.length; i++) {
          boolean text = textColumns.contains(columns.get(i));
          cells[i] = text ? CsvOutput.unguard(record.get(i)) : value(record.get(i));
        }
        table.add(cells);
      }
      return table.build();
    } catch (IOException | UncheckedIOException e) {
      throw damaged(file.toString());
    }
  }

  private static Object value(String cell) {
    return switch (cell) {
      case "" -> Double.NaN;
      case "Inf" -> Double.POSITIVE_INFINITY;
      case "-Inf" -> Double.NEGATIVE_INFINITY;
      case "true" -> true;
      case "false" -> false;
      default -> NUMBER.matcher(cell).matches() ? number(cell) : CsvOutput.unguard(cell);
    };
  }

  private static Object number(String cell) {
    double value = Double.parseDouble(cell);
    if (value == (int) value) {
      return (int) value;
    }
    return value;
  }

  private static InputException damaged(String place) {
    return InputException.at(
        place,
        "the file is no longer as otobayes wrote it. Restore it, or run the analysis again.");
  }
}
