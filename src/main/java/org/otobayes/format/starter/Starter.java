package org.otobayes.format.starter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.format.Document;
import org.otobayes.format.SafeFiles;
import org.otobayes.format.Tables;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.FileKind;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.format.analysis.SampleSource;
import org.otobayes.format.internal.datras.ExchangeFiles;

/**
 * A first analysis file that has been written for a table.
 *
 * @param loaded what the file loads
 * @param advice the choices that were made for the user, as whole sentences
 */
public record Starter(Loaded loaded, List<String> advice) {
  /** The name of the JSON Schema, which is put beside the analysis file for editors to find. */
  public static final String SCHEMA = "analysis.schema.json";

  /** Copies the list. */
  public Starter {
    advice = List.copyOf(advice);
  }

  /**
   * Writes a commented analysis of {@code table} to {@code out}, once it is known to load. No file
   * is overwritten.
   *
   * @param measurements the measurements' columns, as {@code --measure} takes them; none to guess
   * @param ages the columns of ages; none to guess
   */
  public static Starter write(
      Path table, TableOptions options, List<String> measurements, List<String> ages, Path out) {
    if (Files.exists(out, LinkOption.NOFOLLOW_LINKS)) {
      throw InputException.at(
          out.toString(), "it exists, and init never overwrites. Name another file with --out.");
    }
    if (!out.toString().matches("(?is).*\\.ya?ml")) {
      throw InputException.at(out.toString(), "init writes YAML. End the name in .yaml.");
    }
    ExchangeFiles.refuse(table);
    if (FileKind.of(table) != FileKind.TABLE) {
      throw InputException.at(
          table.toString(),
          "this is not a table of fish. \"otobayes fit\" takes an analysis file, or an AgeingError"
              + " .dat with --specs, as it is.");
    }
    Table read = Tables.read(table, options);
    Survey survey = new Survey(read, measurements, ages);
    if (survey.measurements.isEmpty() && survey.readings.isEmpty()) {
      throw InputException.at(
          read.source(),
          "no column is plainly a length or an age, with values in it. Name them, as in --measure"
              + " length --age age. The columns are "
              + String.join(", ", read.columns().stream().limit(30).toList())
              + ".");
    }
    StarterText text = new StarterText(survey, relative(table, out), options, out.toString());
    Analysis draft = Analysis.parse(Document.parse(text.text(), out.toString(), Path.of("")));
    // The folder of the new file may not exist yet, so the table is reached by its own path.
    List<SampleSource> samples = List.of(draft.samples().get(0).withFile(table));
    Loaded loaded = draft.withSamples(samples).load();
    SafeFiles.write(out, text.text());
    if (!Files.exists(out.resolveSibling(SCHEMA), LinkOption.NOFOLLOW_LINKS)) {
      SafeFiles.write(out.resolveSibling(SCHEMA), schema());
    }
    return new Starter(loaded, text.advice());
  }

  /** The JSON Schema of analysis files. */
  public static String schema() {
    try (InputStream in = Starter.class.getResourceAsStream("/schema/" + SCHEMA)) {
      return new String(Objects.requireNonNull(in, SCHEMA).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The way from the new file to the table, or the table's whole path if they share no folder. */
  private static String relative(Path table, Path out) {
    Path target = real(table.toAbsolutePath().getParent()).resolve(table.getFileName());
    Path folder = real(out.toAbsolutePath().getParent());
    boolean near =
        Objects.equals(folder.getRoot(), target.getRoot())
            && (folder.getNameCount() == 0 || folder.getName(0).equals(target.getName(0)));
    return (near ? folder.relativize(target) : target).toString().replace(File.separatorChar, '/');
  }

  /** A folder without links, since ".." leads out of a link's target and not back along it. */
  private static Path real(@Nullable Path folder) {
    Objects.requireNonNull(folder);
    try {
      return folder.toRealPath();
    } catch (IOException notYetMade) {
      return folder.getParent() == null
          ? folder
          : real(folder.getParent()).resolve(folder.getFileName()).normalize();
    }
  }
}
