package org.otobayes.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.files.IoFaults;

/** The files and folders of {@code otobayes export}. */
public final class ExportFiles {
  private static final int LARGEST = 64_000_000;

  private ExportFiles() {}

  /**
   * An assessment's own file, which an export revises and never writes over.
   *
   * @param text with its own line ends
   * @param charset one in which the text turns back into the same bytes
   */
  public record Original(Path file, String text, Charset charset) {}

  /** Reads the file that an export is to go into. */
  public static Original read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST) {
        throw InputException.at(
            file.toString(),
            "it is larger than the limit of 64 MB. Check that it is the file you meant.");
      }
      Charset charset =
          Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes) ? UTF_8 : ISO_8859_1;
      String text = new String(bytes, charset);
      if (text.indexOf(0) >= 0) {
        throw InputException.at(
            file.toString(),
            "it is UTF-16 or not text, which no assessment program reads. Save it as plain text.");
      }
      return new Original(file, text, charset);
    } catch (IOException e) {
      throw IoFaults.reading(file, e);
    }
  }

  /** Writes to {@code out}, or to the file {@code name} in it if it is a folder. Returns which. */
  public static Path write(Path out, String name, String text) {
    return write(out, name, text, null);
  }

  /** As {@link #write(Path, String, String)}, for a revision of {@code original}, if not null. */
  public static Path write(Path out, String name, String text, @Nullable Original original) {
    Path file = Files.isDirectory(out) ? out.resolve(name) : out;
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && Files.exists(file) && ResultsFolder.isResults(folder)) {
      Results saved = ResultsFolder.readWithoutDraws(folder);
      String own = String.valueOf(file.getFileName());
      if (List.of("fit.json", "draws.csv", "report.html").contains(own)
          || saved.tables().containsKey(own)
          || saved.documents().containsKey(own)) {
        throw InputException.at(
            file.toString(), "this is one of a fit's result files. Choose another name for --out.");
      }
    }
    save(file, text, original);
    return file;
  }

  private static void save(Path file, String text, @Nullable Original original) {
    if (original != null && DrawsFile.isAmong(file, List.of(original.file()))) {
      throw InputException.at(
          file.toString(),
          "this is the file given to --into, which is never written over. Give --out another name.");
    }
    SafeFiles.write(
        file, out -> out.write(text.getBytes(original == null ? UTF_8 : original.charset())));
  }

  /**
   * Writes texts 1 to {@code count} into a folder, numbered as {@code cn-0001.dat} is for the name
   * {@code cn.dat}. Returns the first file.
   */
  public static Path writeNumbered(Path folder, String name, int count, IntFunction<String> text) {
    return writeNumbered(folder, name, count, text, null);
  }

  /** As the other {@code writeNumbered}, for revisions of {@code original}, if not null. */
  public static Path writeNumbered(
      Path folder, String name, int count, IntFunction<String> text, @Nullable Original original) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw InputException.at(
          folder.toString(), "this is a file, and --draws writes a folder. Choose another --out.");
    }
    if (Files.exists(numbered(folder, name, count + 1))) {
      throw InputException.at(
          folder.toString(),
          "an earlier export left more than "
              + count
              + " draws here, which would be mixed with these. Delete them, or choose another"
              + " --out.");
    }
    for (int number = 1; number <= count; number++) {
      save(numbered(folder, name, number), text.apply(number), original);
    }
    return numbered(folder, name, 1);
  }

  private static Path numbered(Path folder, String name, int number) {
    int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
    return folder.resolve(
        String.format(
            Locale.ROOT, "%s-%04d%s", name.substring(0, dot), number, name.substring(dot)));
  }
}
