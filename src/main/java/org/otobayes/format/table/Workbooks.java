package org.otobayes.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;

/** Tables in .xlsx workbooks. */
public final class Workbooks {

  private Workbooks() {}

  /** Reads the sheet that the options name, or else the only visible one that holds anything. */
  public static Table read(String source, Path file, TableOptions options) {
    try {
      checkParts(source, file);
      Restated parts = new Restated(file);
      ReadingOptions reading = new ReadingOptions(parts.hasStyles(), true);
      try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), reading)) {
        return read(source, book, options, cell -> parts.isUncalculated(cell, false));
      } catch (IllegalStateException e) {
        try (ReadableWorkbook book = new ReadableWorkbook(parts.copy(), reading)) {
          return read(source, book, options, cell -> parts.isUncalculated(cell, true));
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports damage with unchecked exceptions of many kinds.
      throw new InputException(
          source + ": the workbook is damaged. Save it again from Excel, as .xlsx or CSV.", e);
    }
  }

  private static Table read(
      String source, ReadableWorkbook book, TableOptions options, Predicate<Cell> uncalculated)
      throws IOException {
    List<Sheet> sheets = book.getSheets().toList();
    String wanted = options.sheet();
    Sheet sheet = wanted == null ? only(source, sheets) : named(source, sheets, wanted);
    String place = sheets.size() == 1 ? source : source + ", sheet \"" + sheet.getName() + '"';
    try (var rows = sheet.openStream()) {
      RowSource cells = new SheetRows(rows.iterator(), ",".equals(options.decimal()), uncalculated);
      return TableBuilder.build(place, cells, options, true);
    }
  }

  /** Unpacks every part once, unkept, because the sizes that an archive declares can be wrong. */
  private static void checkParts(String source, Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> parts = Collections.list(zip.entries());
      if (parts.stream().noneMatch(part -> part.getName().matches("(?i).*workbook\\d*\\.xml"))) {
        throw InputException.at(
            source,
            "it is a zip archive but not an .xlsx workbook. Unpack it, or save the table as .xlsx"
                + " or CSV.");
      }
      long total = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry part : parts) {
        boolean held = part.getName().matches("(?i).*(sharedStrings|styles|workbook)[^/]*");
        long room = TableLimits.UNPACKED_BYTES - total;
        long allowed = held ? Math.min(room, TableLimits.WORKBOOK_TEXT_BYTES) : room;
        long size = 0;
        try (InputStream in = zip.getInputStream(part)) {
          for (int count = 0; count >= 0; count = in.read(buffer)) {
            size += count;
            if (Math.max(size, part.getSize()) > allowed) {
              throw InputException.at(
                  source,
                  String.format(
                      Locale.ROOT,
                      "the workbook unpacks to more than the limit of %,d MB, or %,d MB of text."
                          + " Save the sheet as CSV.",
                      TableLimits.UNPACKED_BYTES / 1_000_000,
                      TableLimits.WORKBOOK_TEXT_BYTES / 1_000_000));
            }
          }
        }
        total += size;
      }
    }
  }

  private static Sheet only(String source, List<Sheet> sheets) throws IOException {
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheets.size() > 1 && sheet.getVisibility() == SheetVisibility.VISIBLE) {
        try (var rows = sheet.openStream()) {
          List<Row> start =
              new SheetRows(rows.iterator(), false, cell -> false).take(TableBuilder.SAMPLE_ROWS);
          if (start.size() > 1
              && start.stream().anyMatch(r -> r.cells().stream().anyMatch(Cells::looksNumeric))) {
            filled.add(sheet);
          }
        }
      }
    }
    if (filled.size() > 1) {
      throw InputException.at(
          source,
          "several sheets hold data: "
              + String.join(", ", filled.stream().map(s -> Cells.shown(s.getName())).toList())
              + ". Choose one with --sheet (sheet in an analysis file).");
    }
    return filled.isEmpty() ? sheets.get(0) : filled.get(0);
  }

  private static Sheet named(String source, List<Sheet> sheets, String wanted) {
    for (Sheet sheet : sheets) {
      if (Cells.key(sheet.getName()).equals(Cells.key(wanted))) {
        return sheet;
      }
    }
    int number = wanted.matches("[0-9]{1,4}") ? Integer.parseInt(wanted) : 0;
    if (number >= 1 && number <= sheets.size()) {
      return sheets.get(number - 1);
    }
    throw InputException.at(
        source,
        "there is no sheet "
            + Cells.shown(wanted)
            + ". "
            + Suggestions.remedy(wanted, sheets.stream().map(Sheet::getName).toList()));
  }
}
