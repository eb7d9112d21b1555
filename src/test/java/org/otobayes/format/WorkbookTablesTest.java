package org.otobayes.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.otobayes.format.TablesTest.assertClean;
import static org.otobayes.format.TablesTest.numbers;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.testing.Shared;

class WorkbookTablesTest {
  @TempDir Path folder;

  @Test
  void theOnlySheetWithDataIsRead() throws IOException {
    Table table =
        Tables.read(
            file(
                book -> {
                  book.newWorksheet("Notes").value(0, 0, "Measured by Ann");
                  fill(book.newWorksheet("Fish"));
                }));
    assertClean(table);
    assertThat(table.rowNumber(0)).isEqualTo(4);
    assertThat(table.source()).endsWith("sheet \"Fish\"");
  }

  @Test
  void amongSeveralSheetsTheUserChooses() throws IOException {
    Path file =
        file(
            book -> {
              Worksheet other = book.newWorksheet("Hauls");
              other.value(0, 0, "depth");
              other.value(1, 0, 80);
              fill(book.newWorksheet("Fish"));
            });
    assertThatThrownBy(() -> Tables.read(file)).hasMessageContainingAll("Hauls", "Fish", "--sheet");
    assertClean(Tables.read(file, sheet("fish")));
    assertClean(Tables.read(file, sheet("2")));
    assertThatThrownBy(() -> Tables.read(file, sheet("Fsh"))).hasMessageContaining("\"Fish\"?");
  }

  @Test
  void aStoredNumberIsNeverAmbiguousAndADateIsNoNumber() throws IOException {
    Table table =
        Tables.read(
            file(
                book -> {
                  Worksheet sheet = book.newWorksheet("Fish");
                  sheet.value(0, 0, "weight");
                  sheet.value(1, 0, 1.234);
                  sheet.value(2, 0, "2,5");
                  sheet.value(0, 1, "age");
                  sheet.value(1, 1, 45355);
                  sheet.style(1, 1).format("d-mmm").set();
                }));
    assertThat(numbers(table, "weight")).containsExactly(1.234, 2.5);
    assertThatThrownBy(() -> numbers(table, "age")).hasMessageContaining("2024-03-04");
  }

  @Test
  void aWorkbookThatUnpacksToTooMuchIsRefused() throws IOException {
    Path file = folder.resolve("big.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1_000_000];
      for (int i = 0; i < 101; i++) {
        zip.write(megabyte);
      }
    }
    assertThatThrownBy(() -> Tables.read(file)).hasMessageContaining("unpacks to more than");
  }

  @Test
  void aFormulaWithNoSavedValueIsRefusedButEmptyTextIsMissing() throws IOException {
    for (String cell :
        List.of("<c><f>A2</f><v/></c>", "<c><f>A2</f></c>", "<c t='str'><f>A2</f></c>")) {
      Table table = Tables.read(stored(cell, "", null));
      assertThat(table.number(0, 0)).isEqualTo(7);
      assertThatThrownBy(() -> table.isMissing(0, 1))
          .hasMessageContainingAll("row 2", "=A2", "no saved value");
    }
    String zero = "<c><f>A2</f><v>0</v></c>";
    assertThat(Tables.read(stored(zero, "", null)).number(0, 1)).isZero();
    Table placeholder = Tables.read(stored(zero, "<calcPr fullCalcOnLoad=\"1\"/>", null));
    assertThatThrownBy(() -> placeholder.number(0, 1)).hasMessageContaining("no saved value");
    for (String value : List.of("<v/>", "<v></v>")) {
      assertThat(
              Tables.read(stored("<c t='str'><f>T(A2)</f>" + value + "</c>", "", null))
                  .isMissing(0, 1))
          .isTrue();
    }
  }

  @Test
  void datesOfEveryKindKeepTheirTimeAndAreNoNumbers() throws IOException {
    String cell = "<c s='1'><v>45413.26041666666</v></c>";
    for (int format : new int[] {14, 22, 27, 31, 36, 50, 56, 58, 71, 81}) {
      Table table = Tables.read(stored(cell, "", format));
      assertThat(table.text(0, 1)).isEqualTo("2024-05-01 06:15:00");
      assertThatThrownBy(() -> table.number(0, 1)).hasMessageContaining("is a date");
    }
    assertThat(Tables.read(stored(cell, "", 2)).number(0, 1)).isBetween(45413.26, 45413.27);
    assertThat(Tables.read(stored("<c s='1'><v>0.75</v></c>", "", 20)).text(0, 1))
        .isEqualTo("18:00:00");
    assertThat(
            Tables.read(stored("<c t='d'><v>2024-05-01T06:15:00.000Z</v></c>", "", null))
                .text(0, 1))
        .isEqualTo("2024-05-01 06:15:00");
    assertThat(Tables.read(stored("<c t=\"d\"><v>2024-05-01</v></c>", "", 14)).text(0, 1))
        .isEqualTo("2024-05-01");
  }

  @Test
  void theSharedWorkbooksGiveTheFishOfTheirCsvFilesOrSayWhyNot() {
    for (String name : List.of("tags", "towtime")) {
      Table sheet = Tables.read(Shared.path("faults/workbooks/" + name + ".xlsx"));
      Table text = Tables.read(Shared.path("faults/workbooks/" + name + ".csv"));
      assertThat(sheet.rows()).isEqualTo(text.rows()).isGreaterThan(1400);
      assertThat(texts(sheet, 0)).isEqualTo(texts(text, 0));
      assertThat(numbers(sheet, "length")).isEqualTo(numbers(text, "length"));
    }
    assertThat(numbers(Tables.read(Shared.path("faults/workbooks/isodate.xlsx")), "length"))
        .hasSize(1500);
    Path formula = Shared.path("faults/workbooks/formula.xlsx");
    assertThatThrownBy(() -> numbers(Tables.read(formula), "age"))
        .hasMessageContaining("no saved value");
    Path builtin56 = Shared.path("faults/workbooks/builtin56.xlsx");
    assertThatThrownBy(() -> numbers(Tables.read(builtin56), "length"))
        .hasMessageContainingAll("row 5", "is a date");
  }

  /** Random tables with tags, times, gaps, comments and totals, each saved in both forms. */
  @Test
  void aTableGivesTheSameFishAsTextAndAsAWorkbookAndCountsEveryRow() throws IOException {
    Random random = new Random(19);
    for (int trial = 0; trial < 60; trial++) {
      List<List<Object>> rows =
          new ArrayList<>(List.of(List.of("tag", "length", "tow", "age", "note")));
      List<List<Object>> fish = new ArrayList<>();
      for (int row = 3 + random.nextInt(12); row > 0; row--) {
        String tag = List.of("#A", "#", "#box ", "B", "Ø-").get(random.nextInt(5)) + row;
        LocalDateTime tow =
            LocalDateTime.of(2024, 5, 1, 0, 0, 1).plusSeconds(random.nextInt(80_000));
        fish.add(
            List.of(
                tag,
                (100 + random.nextInt(900)) / 10.0,
                random.nextInt(4) == 0 ? "" : tow,
                random.nextBoolean() ? "" : random.nextInt(12),
                random.nextInt(4) > 0 ? "" : "torn tail"));
        rows.add(fish.get(fish.size() - 1));
        switch (random.nextInt(10)) {
          case 0 -> rows.add(List.of("# checked", 2));
          case 1 -> rows.add(rows.get(0));
          default -> {}
        }
      }
      if (random.nextBoolean()) {
        rows.add(List.of("Total", 999));
      }
      for (Path file : List.of(asWorkbook(rows), asText(rows, random.nextBoolean()))) {
        Table table = Tables.read(file);
        for (int column = 0; column < 5; column++) {
          int at = column;
          assertThat(texts(table, column))
              .as("%s of %s", file, rows)
              .isEqualTo(fish.stream().map(row -> written(row.get(at))).toList());
        }
        int counted =
            Pattern.compile("[:;] (\\d+) row")
                .matcher(String.join("", table.notes()))
                .results()
                .mapToInt(count -> Integer.parseInt(count.group(1)))
                .sum();
        assertThat(1 + table.rows() + counted).isEqualTo(rows.size());
      }
    }
  }

  private static List<String> texts(Table table, int column) {
    return IntStream.range(0, table.rows()).mapToObj(row -> table.text(row, column)).toList();
  }

  private static String written(Object cell) {
    return cell instanceof LocalDateTime time
        ? time.format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss"))
        : cell.toString().replaceFirst("\\.0$", "");
  }

  private Path asText(List<List<Object>> rows, boolean ragged) throws IOException {
    return Files.write(
        folder.resolve("fish.csv"),
        rows.stream()
            .map(row -> String.join(",", row.stream().map(WorkbookTablesTest::written).toList()))
            .map(line -> ragged ? line.replaceFirst(",+$", "") : line)
            .toList());
  }

  private Path asWorkbook(List<List<Object>> rows) throws IOException {
    return file(
        book -> {
          Worksheet sheet = book.newWorksheet("Fish");
          for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
              Object cell = rows.get(row).get(column);
              if (cell instanceof LocalDateTime time) {
                sheet.value(row, column, time);
                sheet.style(row, column).format("yyyy-mm-dd h:mm:ss").set();
              } else if (cell instanceof Number number) {
                sheet.value(row, column, number);
                sheet.style(row, column).format("0.0 \"days\"").set();
              } else if (!cell.equals("")) {
                sheet.value(row, column, cell.toString());
              }
            }
          }
        });
  }

  /** The least workbook, whose B2 is {@code cell}. It has styles only if given a number format. */
  private Path stored(String cell, String settings, @Nullable Integer format) throws IOException {
    String office = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    String styles = "<Override PartName='/xl/styles.xml' ContentType='" + office + "styles+xml'/>";
    String head = "<c t='inlineStr'><is><t>%s</t></is></c>";
    Map<String, String> parts = new HashMap<>();
    parts.put("[Content_Types].xml", "<Types>" + (format == null ? "" : styles) + "</Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='A' sheetId='1' r:id='s'/></sheets>"
            + settings
            + "</workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='s' Target='sheet.xml'/></Relationships>");
    parts.put(
        "xl/sheet.xml",
        "<worksheet><sheetData><row r='1'>"
            + head.formatted("a")
            + head.formatted("b")
            + "</row><row r='2'><c><v>7</v></c>"
            + cell
            + "</row></sheetData></worksheet>");
    if (format != null) {
      parts.put(
          "xl/styles.xml",
          "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='"
              + format
              + "'/></cellXfs></styleSheet>");
    }
    Path file = folder.resolve("stored.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  /** The clean table under a title, away from the corner. */
  static void fill(Worksheet sheet) {
    sheet.value(0, 0, "Cod survey");
    sheet.value(2, 1, "Length ");
    sheet.value(2, 2, "age");
    sheet.value(3, 1, 31.5);
    sheet.value(3, 2, "2");
    sheet.value(4, 1, 40.00000000000001);
    sheet.value(6, 1, 12.25);
    sheet.value(6, 2, 0);
  }

  static byte[] bytes(Consumer<Workbook> content) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "test", "1.0")) {
      content.accept(book);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private Path file(Consumer<Workbook> content) throws IOException {
    return Files.write(folder.resolve("fish.xlsx"), bytes(content));
  }

  private static TableOptions sheet(String name) {
    return new TableOptions(name, null, null, null, null, List.of());
  }
}
