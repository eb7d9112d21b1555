package org.otobayes.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.files.IoFaults;
import org.otobayes.format.internal.files.Temporaries;
import org.otobayes.format.internal.results.FolderSwap;
import org.otobayes.format.internal.results.InputPaths;
import org.otobayes.format.internal.results.Manifest;
import org.otobayes.format.internal.results.SavedTables;
import org.otobayes.math.Draws;

/**
 * Saves a run's results in a folder and reads them back.
 *
 * <p>Everything is written under a hidden name, forced to the disk and then swapped in, so that an
 * interruption, a power cut or a full disk leaves earlier results whole. A rewrite replaces the
 * files that {@code fit.json} lists and no others. Every fault of the disk, the path or the content
 * is an {@link InputException}.
 */
public final class ResultsFolder {
  /** The {@code formatVersion} that is written, and the newest that is read. */
  public static final int FORMAT_VERSION = 1;

  private static final int LOOKS = 10;
  private static final int LINKS_FOLLOWED = 16;
  private static final String DRAWS_FILE = "draws.csv";

  /** What a file manager or git leaves in a folder that its owner would call empty. */
  private static final Set<String> LITTER =
      Set.of(".DS_Store", "Thumbs.db", "desktop.ini", "lost+found", ".gitkeep");

  private ResultsFolder() {}

  /**
   * Fails now if saving to {@code folder} would fail after a long run. The folder may be absent,
   * empty, one of our results folders, or hold nothing but such folders.
   */
  public static void checkWritable(Path folder) {
    try {
      Path target = claim(folder);
      Path nearest = target;
      while (!Files.exists(nearest)) {
        nearest = Objects.requireNonNull(nearest.getParent());
      }
      Temporaries.discard(Files.createDirectory(Temporaries.name(nearest, target)));
    } catch (IOException e) {
      throw IoFaults.writing(folder, e);
    }
  }

  /** Saves the results, replacing any that were in the folder. */
  public static void write(Path folder, Results results) {
    write(folder, results, Map.of());
  }

  /**
   * Saves the results, replacing any that were in the folder.
   *
   * @param extraTextFiles further files' text by name, such as {@code report.html} or {@code
   *     exports/ages.dat}
   */
  public static void write(Path folder, Results results, Map<String, String> extraTextFiles) {
    try {
      Path staged = stage(claim(folder));
      try {
        fill(staged, InputPaths.addTo(results, folder), extraTextFiles);
        FolderSwap.commit(staged, claim(folder));
      } finally {
        Temporaries.discard(staged);
      }
    } catch (IOException e) {
      throw IoFaults.writing(folder, e);
    }
  }

  /** Adds or replaces one text file, such as {@code report.html}, in a results folder. */
  public static void replaceFile(Path folder, String name, String text) {
    Manifest manifest = manifest(folder);
    if (!manifest.lists(checkedName(name))) {
      try {
        FolderSwap.setAside(folder.resolve(name));
      } catch (IOException e) {
        throw IoFaults.writing(folder.resolve(name), e);
      }
    }
    SafeFiles.write(folder.resolve(name), text);
    if (!manifest.lists(name)) {
      List<Manifest.Entry> files = new ArrayList<>(manifest.files());
      files.add(new Manifest.Entry(name, Manifest.TEXT, List.of()));
      SafeFiles.write(
          folder.resolve(Manifest.FILE),
          new Manifest(manifest.kind(), files, manifest.facts()).json());
    }
  }

  /**
   * Everything that was saved, but for the extra text files. A whole number in a table comes back
   * as an Integer, so take cells as {@link Number}.
   */
  public static Results read(Path folder) {
    Results results = readWithoutDraws(folder);
    if (!manifest(folder).files().contains(drawsEntry())) {
      return results;
    }
    return results.withDraws(DrawsFile.read(folder.resolve(DRAWS_FILE)));
  }

  /** As {@link #read}, but quicker for leaving out the draws. */
  public static Results readWithoutDraws(Path folder) {
    Manifest manifest = manifest(folder);
    Map<String, ResultTable> tables = new LinkedHashMap<>();
    Map<String, Map<String, Object>> documents = new LinkedHashMap<>();
    for (Manifest.Entry entry : manifest.files()) {
      Path file = folder.resolve(entry.name());
      if (entry.holds().equals(Manifest.TABLE)) {
        tables.put(entry.name(), SavedTables.read(file, entry.textColumns()));
      } else if (entry.holds().equals(Manifest.DOCUMENT)) {
        documents.put(entry.name(), JsonOutput.read(file));
      }
    }
    return new Results(manifest.kind(), manifest.facts(), tables, documents, null);
  }

  /** The kind and the facts alone, with no tables, documents or draws. */
  public static Results readFacts(Path folder) {
    Manifest manifest = manifest(folder);
    return Results.of(manifest.kind(), manifest.facts(), Map.of());
  }

  /** One of the saved JSON documents. */
  public static Map<String, Object> readDocument(Path folder, String name) {
    Manifest manifest = manifest(folder);
    if (!manifest.lists(name)) {
      throw InputException.at(
          folder.toString(),
          "these results of \"otobayes " + manifest.kind() + "\" have no " + name + ".");
    }
    return JsonOutput.read(folder.resolve(name));
  }

  /** Whether this is a folder with complete results of ours. */
  public static boolean isResults(Path folder) {
    return Files.isDirectory(folder.resolve(FolderSwap.READY)) || Manifest.in(folder).isPresent();
  }

  private static Manifest manifest(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw InputException.at(
          folder.toString(),
          (Files.exists(folder) ? "it is a file, not a folder." : "there is no such folder.")
              + " Name the folder that an earlier run's --out wrote.");
    }
    try {
      FolderSwap.recover(folder);
    } catch (IOException e) {
      throw IoFaults.writing(folder, e);
    }
    return Manifest.in(folder)
        .orElseThrow(
            () ->
                InputException.at(
                    folder.toString(),
                    "it is not a results folder, for it has no fit.json from otobayes. Name the"
                        + " folder that an earlier run's --out wrote."));
  }

  /** The real path of a folder that may be written to. */
  private static Path claim(Path folder) throws IOException {
    Path target = resolved(folder.toAbsolutePath(), LINKS_FOLLOWED);
    if (!Files.exists(target)) {
      return target;
    }
    if (!Files.isDirectory(target)) {
      throw InputException.at(
          folder.toString(), "it is a file, and results need a folder. Give --out another name.");
    }
    for (int look = 1; ; look++) {
      FileTime seen = Files.getLastModifiedTime(target);
      FolderSwap.recover(target);
      try {
        checkOurs(Files.exists(folder) ? folder : target);
        return target;
      } catch (InputException e) {
        // A refusal stands unless another run was swapping its results in as we looked.
        boolean moving =
            Files.exists(target.resolve(FolderSwap.READY))
                || !seen.equals(Files.getLastModifiedTime(target));
        if (!moving || look == LOOKS) {
          throw e;
        }
      }
    }
  }

  private static void checkOurs(Path folder) throws IOException {
    if (isResults(folder)) {
      return;
    }
    for (Path entry : Temporaries.list(folder)) {
      String name = String.valueOf(entry.getFileName());
      if (!name.startsWith(Temporaries.PREFIX) && !LITTER.contains(name) && !isResults(entry)) {
        throw InputException.at(
            folder.toString(),
            "it is not an otobayes results folder and is not empty (it holds "
                + name
                + "), so it will not be overwritten. Give --out a new or empty folder.");
      }
    }
  }

  /** An absolute path without links or dots, though its last parts may be yet to be made. */
  private static Path resolved(Path path, int links) throws IOException {
    Path parent = path.getParent();
    if (parent == null || Files.exists(path)) {
      return path.toRealPath();
    }
    Path plain = resolved(parent, links).resolve(path.getFileName()).normalize();
    if (!Files.isSymbolicLink(plain)) {
      return plain;
    }
    if (links == 0) {
      throw new IOException("its links lead round in a circle");
    }
    return resolved(plain.resolveSibling(Files.readSymbolicLink(plain)), links - 1);
  }

  /** An empty hidden folder beside the target or, where no rename leads from there, inside it. */
  private static Path stage(Path target) throws IOException {
    Path parent = target.getParent();
    if (parent != null) {
      SafeFiles.makeFolder(parent);
      Temporaries.discardStale(parent, target);
    }
    if (!Files.exists(target)) {
      return Files.createDirectory(Temporaries.name(Objects.requireNonNull(parent), target));
    }
    Temporaries.discardStale(target, target);
    Path inside = Files.createDirectory(Temporaries.name(target, target));
    if (parent == null) {
      return inside;
    }
    Path beside = Temporaries.name(parent, target);
    try {
      Files.move(inside, beside, StandardCopyOption.ATOMIC_MOVE);
      Temporaries.discard(inside);
      return beside;
    } catch (IOException e) {
      // The target is a mount point, or its parent is not ours to write in.
      Temporaries.discard(beside);
      return inside;
    }
  }

  private static void fill(Path staged, Results results, Map<String, String> extraTextFiles)
      throws IOException {
    List<Manifest.Entry> files = new ArrayList<>();
    for (Map.Entry<String, ResultTable> table : results.tables().entrySet()) {
      List<String> text = new ArrayList<>();
      create(staged, table.getKey(), out -> text.addAll(CsvOutput.write(table.getValue(), out)));
      files.add(new Manifest.Entry(table.getKey(), Manifest.TABLE, text));
    }
    for (Map.Entry<String, Map<String, Object>> document : results.documents().entrySet()) {
      create(staged, document.getKey(), utf8(JsonOutput.text(document.getValue())));
      files.add(new Manifest.Entry(document.getKey(), Manifest.DOCUMENT, List.of()));
    }
    Draws draws = results.draws();
    if (draws != null) {
      create(staged, DRAWS_FILE, out -> DrawsFile.write(draws, out));
      files.add(drawsEntry());
    }
    for (Map.Entry<String, String> extra : new TreeMap<>(extraTextFiles).entrySet()) {
      create(staged, extra.getKey(), utf8(extra.getValue()));
      files.add(new Manifest.Entry(extra.getKey(), Manifest.TEXT, List.of()));
    }
    Manifest manifest = new Manifest(results.kind(), files, results.facts());
    SafeFiles.create(staged.resolve(Manifest.FILE), utf8(manifest.json()));
    manifest.forceFolders(staged);
  }

  private static Manifest.Entry drawsEntry() {
    return new Manifest.Entry(DRAWS_FILE, Manifest.DRAWS, List.of());
  }

  private static SafeFiles.Content utf8(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }

  private static void create(Path staged, String name, SafeFiles.Content content)
      throws IOException {
    Path file = staged.resolve(checkedName(name));
    Temporaries.checkIntact();
    SafeFiles.makeFolder(Objects.requireNonNull(file.getParent()));
    SafeFiles.create(file, content);
  }

  private static String checkedName(String name) {
    if (!Manifest.isSafeName(name)) {
      throw new IllegalArgumentException("not a name for a result file: " + name);
    }
    return name;
  }
}
