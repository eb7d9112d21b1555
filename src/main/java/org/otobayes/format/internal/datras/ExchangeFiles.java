package org.otobayes.format.internal.datras;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.format.TextDecoding;
import org.otobayes.format.internal.datras.ExchangeRecord.Header;
import org.otobayes.format.internal.files.ByteSource;
import org.otobayes.format.internal.files.IoFaults;

/**
 * Reads exchange data one record at a time, keeping none. A text holds one or more sections, each a
 * header and its records; it may stand alone, be gzipped, or lie in a zip among other files.
 */
public final class ExchangeFiles {
  private static final int START = 4096;

  /** The first header, and in it the delimiter. */
  private static final Pattern HEADER =
      Pattern.compile("(?im)^(?=.*Record_?(?:Type|Header))(?=.*Haul_?N).*?([,;\t]).*");

  private static final String AGAIN = "Download it again.";

  private final Consumer<ExchangeRecord> consumer;
  private final Set<RecordType> seen = EnumSet.noneOf(RecordType.class);

  private ExchangeFiles(Consumer<ExchangeRecord> consumer) {
    this.consumer = consumer;
  }

  /** Points to {@code import} if the file holds exchange data. */
  public static void refuse(Path file) {
    if (!firstHeader(file).isEmpty()) {
      throw InputException.at(
          file.toString(),
          "this is ICES DATRAS exchange data, and not yet a table of fish. \"otobayes import datras\""
              + " with this file lists its species; add --species APHIA_ID --quarter Q --out DIR to"
              + " write the tables and their analysis file.");
    }
  }

  /** The same, but lets HL or CA records alone pass, since they can be read as a table. */
  public static void refuseUnlessFish(Path file) {
    List<String> header = List.of(firstHeader(file).split("[,;\t]"));
    if (Field.LENGTH.in(header) < 0 || file.toString().endsWith(".zip")) {
      refuse(file);
    }
  }

  /** The first header line in a file or its zipped files; empty if it has none or is unreadable. */
  private static String firstHeader(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try {
      ByteSource bytes = ByteSource.of(file);
      try (InputStream in = bytes.open()) {
        if (!bytes.isZip()) {
          return firstHeader(in);
        }
        ZipInputStream zip = new ZipInputStream(in, ISO_8859_1);
        String header = "";
        for (ZipEntry entry = zip.getNextEntry();
            // A workbook need not be unpacked to its end.
            entry != null && header.isEmpty() && !entry.getName().matches(".*\\.(xml|rels)");
            entry = zip.getNextEntry()) {
          header = firstHeader(zip);
        }
        return header;
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      return "";
    }
  }

  private static String firstHeader(InputStream in) throws IOException {
    // Without its zero bytes, UTF-16 shows the same words.
    Matcher header = HEADER.matcher(new String(in.readNBytes(START), ISO_8859_1).replace("\0", ""));
    return header.find() ? header.group() : "";
  }

  /**
   * Passes on every HH, HL and CA record of some files, and of the exchange files in some folders.
   *
   * @throws InputException if a file is damaged or of another kind, or a needed record is in none
   */
  static void read(List<Path> inputs, Set<RecordType> needed, Consumer<ExchangeRecord> consumer) {
    ExchangeFiles files = new ExchangeFiles(consumer);
    for (Path input : inputs) {
      for (Path file : Files.isDirectory(input) ? within(input) : List.of(input)) {
        files.read(file);
      }
    }
    List<String> lacking =
        Arrays.stream(RecordType.values())
            .filter(type -> needed.contains(type) && !files.seen.contains(type))
            .map(type -> type + " records (" + type.content + ")")
            .toList();
    if (!lacking.isEmpty()) {
      throw InputException.at(
          names(inputs),
          "there are no "
              + String.join(" and no ", lacking)
              + ". If they are in files of their own, name those too. Otherwise the download left"
              + " them out or was cut short: ask DATRAS for HH, HL and CA.");
    }
  }

  /** The inputs as messages give them. */
  static String names(List<Path> inputs) {
    return inputs.stream().map(Path::toString).collect(Collectors.joining(", "));
  }

  private static List<Path> within(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".zip") || !firstHeader(file).isEmpty())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw IoFaults.reading(folder, e);
    }
  }

  private void read(Path file) {
    boolean any = false;
    try {
      ByteSource bytes = ByteSource.of(file);
      if (bytes.isZip()) {
        try (ZipInputStream zip = new ZipInputStream(bytes.open(), ISO_8859_1)) {
          for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            String source = file + " (" + entry.getName() + ")";
            any |= read(source, new BufferedReader(new InputStreamReader(zip, ISO_8859_1)));
          }
        }
      } else {
        try (BufferedReader text = TextDecoding.open(bytes, null)) {
          any = read(file.toString(), text);
        }
      }
    } catch (IOException e) {
      throw IoFaults.reading(file, e);
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof CSVException
          ? new InputException(
              file + ": it is cut short, or has a stray quotation mark. " + AGAIN, e)
          : IoFaults.reading(file, Objects.requireNonNull(e.getCause()));
    }
    if (!any) {
      throw InputException.at(
          file.toString(),
          "this is not DATRAS exchange data, which starts with a header line such as"
              + " \"RecordType,Survey,Quarter,...\". Download the product \"Exchange Data\", and"
              + " give the zip or its CSV files as they are.");
    }
  }

  /** Reads a text to its end and leaves it open. Returns false if it is not exchange data. */
  private boolean read(String source, BufferedReader text) throws IOException {
    char[] start = new char[START];
    text.mark(START);
    Matcher first = HEADER.matcher(new String(start, 0, Math.max(0, text.read(start))));
    text.reset();
    if (!first.find()) {
      return false;
    }
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(first.group(1)).setTrailingData(true).get();
    LastCharacter watched = new LastCharacter(text);
    CSVParser parser = format.parse(watched);
    Section section = null;
    for (CSVRecord line : parser) {
      List<String> cells = Arrays.asList(line.values());
      if (isHeader(cells)) {
        section = new Section(Header.of(source, parser.getCurrentLineNumber(), cells));
      } else if (section != null && !cells.stream().allMatch(String::isBlank)) {
        section.add(parser.getCurrentLineNumber(), cells);
      }
    }
    if (section != null && watched.last != '\n' && watched.last != '\r' && section.lastCellShrank) {
      throw InputException.at(
          source + ", line " + parser.getCurrentLineNumber(),
          "the file seems to be cut short within this record. "
              + AGAIN
              + " If the record is whole, end it with a line break.");
    }
    return true;
  }

  private static boolean isHeader(List<String> cells) {
    for (String cell : cells) {
      // The length spares the records the slower test.
      if (cell.length() >= "RecordType".length()
          && !Character.isDigit(cell.charAt(cell.length() - 1))
          && Field.TYPE.in(List.of(cell)) == 0) {
        return true;
      }
    }
    return false;
  }

  /** The records under one header. */
  private final class Section {
    private final Header header;
    private final int reach;
    private @Nullable RecordType checked;
    private int width;
    private int lastCell = Integer.MAX_VALUE;
    boolean lastCellShrank;

    Section(Header header) {
      this.header = header;
      this.reach = 1 + header.positions().values().stream().mapToInt(i -> i).max().orElseThrow();
    }

    void add(long line, List<String> cells) {
      width = width == 0 ? cells.size() : width;
      if (cells.size() != width || width < reach) {
        int expected = width < reach ? header.names().size() : width;
        throw InputException.at(
            header.source() + ", line " + line,
            "this record has %d fields where %d are expected, so the file is %s. %s"
                .formatted(
                    cells.size(),
                    expected,
                    cells.size() < expected ? "cut short or damaged" : "damaged",
                    AGAIN));
      }
      lastCellShrank = cells.get(width - 1).length() < lastCell;
      lastCell = cells.get(width - 1).length();
      String name = cells.get(header.position(Field.TYPE)).strip();
      for (RecordType type : RecordType.values()) {
        if (type.name().equalsIgnoreCase(name)) {
          if (type != checked) {
            requireFields(type, line);
            checked = type;
            seen.add(type);
          }
          consumer.accept(new ExchangeRecord(type, header, line, cells));
        }
      }
    }

    private void requireFields(RecordType type, long line) {
      List<Field> fields = new ArrayList<>(type.required);
      if (type != RecordType.HH && header.position(Field.CODE) < 0) {
        fields.add(Field.APHIA);
      }
      for (Field field : fields) {
        if (header.position(field) < 0) {
          throw InputException.at(
              header.source() + ", line " + line,
              "this %s record needs the field %s, which its header (line %d) lacks. Give the file as it was downloaded."
                  .formatted(type, String.join(" or ", field.names), header.line()));
        }
      }
    }
  }

  /** Remembers how a text ended. */
  private static final class LastCharacter extends FilterReader {
    char last;

    LastCharacter(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int from, int most) throws IOException {
      int count = super.read(buffer, from, most);
      last = count > 0 ? buffer[from + count - 1] : last;
      return count;
    }
  }
}
