package org.otobayes.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.files.Temporaries;

/** Whatever a file holds, reading it succeeds or gives an error that names it. */
class DamagedFilesTest {
  private static final String TEXT = "Cod\n\"\",length,age\n1,31.5,2\n2,\"40,5\",NA\n3,12,12+\n";
  private static final byte[] WORKBOOK =
      WorkbookTablesTest.bytes(book -> WorkbookTablesTest.fill(book.newWorksheet("Fish")));

  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("otobayes");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    Temporaries.delete(folder);
  }

  @Provide
  Arbitrary<String> jumbles() {
    return Arbitraries.of(
            "\n", "\n", "\r", ",", ";", "\t", " ", "  ", "\"", "#", "# ", "age", "x", "1", "2,5",
            "1.234", "NA", "-", "sep=", "e", "\u00a0", "---")
        .list()
        .ofMaxSize(40)
        .map(pieces -> String.join("", pieces));
  }

  @Property(seed = "1", tries = 2500)
  void jumbledText(@ForAll("jumbles") String text) throws IOException {
    readEveryCell(text.getBytes(UTF_8));
  }

  @Property(seed = "2", tries = 150)
  void damagedBytes(@ForAll Random random) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(TEXT.getBytes(UTF_8));
    }
    for (byte[] whole :
        List.of(TEXT.getBytes(UTF_8), TEXT.getBytes(UTF_16), packed.toByteArray(), WORKBOOK)) {
      readEveryCell(damage(whole, random));
    }
  }

  @Property(seed = "3", tries = 100)
  void damagedPartsOfAWorkbook(@ForAll Random random) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed);
        ZipFile zip = new ZipFile(Files.write(folder.resolve("whole"), WORKBOOK).toFile())) {
      for (ZipEntry part : zip.stream().toList()) {
        byte[] content = zip.getInputStream(part).readAllBytes();
        out.putNextEntry(new ZipEntry(part.getName()));
        out.write(random.nextInt(4) == 0 ? damage(content, random) : content);
      }
    }
    readEveryCell(packed.toByteArray());
  }

  @Property(seed = "4", tries = 200)
  void damagedResults(@ForAll Random random) throws IOException {
    Path out = folder.resolve("out");
    Temporaries.delete(out);
    ResultTable table = ResultTable.withColumns("name", "p").add("a,b", 0.25).build();
    ResultsFolder.write(
        out, Results.of("ml", Map.of("ages", List.of(1, 2.5)), Map.of("ml.csv", table)));
    Path file = out.resolve(random.nextBoolean() ? "fit.json" : "ml.csv");
    Files.write(file, damage(Files.readAllBytes(file), random));
    try {
      assertThat(ResultsFolder.read(out).kind()).isNotNull();
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(out.toString());
    }
  }

  private void readEveryCell(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("fish"), bytes);
    try {
      Table table = Tables.read(file);
      for (int row = 0; row < table.rows(); row++) {
        for (int column = 0; column < table.columns().size(); column++) {
          try {
            double value = table.number(row, column);
            assertThat(Double.isFinite(value)).isNotEqualTo(table.isMissing(row, column));
          } catch (InputException e) {
            assertThat(e).hasMessageContaining(", row " + table.rowNumber(row));
          }
        }
      }
      assertThat(table.require("age")).isLessThan(table.columns().size());
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith(file.toString());
    }
  }

  /** Changes, drops or repeats a few bytes, or cuts the end off. */
  private static byte[] damage(byte[] whole, Random random) {
    StringBuilder bytes = new StringBuilder(new String(whole, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
      int at = random.nextInt(bytes.length());
      int end = Math.min(bytes.length(), at + 1 + random.nextInt(8));
      switch (random.nextInt(5)) {
        case 0 -> bytes.setLength(at);
        case 1 -> bytes.delete(at, end);
        case 2 -> bytes.insert(at, bytes.substring(at, end));
        default -> bytes.setCharAt(at, (char) random.nextInt(256));
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }
}
