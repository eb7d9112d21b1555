package org.otobayes.format.table;

import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;

/**
 * A data frame as the R package writes it: {@link #MARK} on a line, and then CSV. Nothing of its
 * layout is guessed, no row is left out, and rows are numbered as in R, from 1 below the header.
 */
final class DataFrames {
  static final String MARK = "#otobayes data frame";

  private DataFrames() {}

  /** Reads the text that follows the mark. Options on layout are for files, and do not apply. */
  static Table read(String source, Reader text, TableOptions options) throws IOException {
    RowSource rows = new DelimitedRows(source, text, ',', false);
    Row header = rows.next();
    if (header == null) {
      throw InputException.at(source, "it has no columns.");
    }
    Map<Integer, String> columns = new LinkedHashMap<>();
    header.cells().forEach(name -> columns.put(columns.size(), name));
    CellStore store = new CellStore();
    // As in a sheet, a number with a point was stored as a number, while text may have commas.
    DecimalMarks marks = new DecimalMarks(true);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      for (int column = 0; column < row.width(); column++) {
        marks.observe(column, row.cell(column));
      }
      store.add(store.rows() + 1, row.cells());
    }
    store.seal();
    TableOptions marksOnly = new TableOptions(null, null, null, null, null, options.missing());
    return new StoredTable(source, 0, columns, store, marks, marksOnly, List.of());
  }
}
