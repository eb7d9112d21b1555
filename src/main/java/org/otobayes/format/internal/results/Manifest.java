package org.otobayes.format.internal.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otobayes.error.InputException;
import org.otobayes.format.JsonOutput;
import org.otobayes.format.Program;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.internal.files.Temporaries;

/**
 * The content of {@code fit.json}, which marks a folder as ours and complete.
 *
 * @param kind the command that wrote the folder
 * @param files the other files that it wrote
 * @param facts all else
 */
public record Manifest(String kind, List<Entry> files, Map<String, Object> facts) {
  public static final String FILE = "fit.json";
  public static final String TABLE = "table";
  public static final String DOCUMENT = "document";
  public static final String DRAWS = "draws";
  public static final String TEXT = "text";

  private static final String PROGRAM = "otobayes";
  private static final Set<String> OWN_KEYS =
      Set.of("formatVersion", "program", "programVersion", "kind", "files");

  /**
   * One file of a results folder.
   *
   * @param name its path within the folder
   * @param holds a table, a document, draws or text
   * @param textColumns a table's columns that are text even where they look like numbers
   */
  public record Entry(String name, String holds, List<String> textColumns) {}

  /** Whether a name stays inside the folder and clear of our hidden files. */
  public static boolean isSafeName(String name) {
    for (String part : name.split("[/\\\\]", -1)) {
      if (part.isEmpty() || part.startsWith(".") || part.contains(":") || part.contains("\0")) {
        return false;
      }
    }
    return !name.equals(FILE);
  }

  /**
   * The manifest of a folder, if it is one of ours.
   *
   * @throws InputException if it is damaged or in a newer format
   */
  public static Optional<Manifest> in(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    Map<String, Object> json = JsonOutput.read(file);
    if (!PROGRAM.equals(json.get("program"))) {
      return Optional.empty();
    }
    if (!(json.get("formatVersion") instanceof Number version) || !(version.doubleValue() >= 1)) {
      throw damaged(file, "formatVersion");
    }
    if (version.doubleValue() > ResultsFolder.FORMAT_VERSION) {
      throw InputException.at(
          folder.toString(),
          "these results are in format version "
              + version
              + ", from a newer otobayes; this one knows versions up to "
              + ResultsFolder.FORMAT_VERSION
              + ". Upgrade otobayes, or use another folder.");
    }
    if (!(json.get("kind") instanceof String kind)) {
      throw damaged(file, "kind");
    }
    if (!(json.get("files") instanceof List<?> listed)) {
      throw damaged(file, "files");
    }
    List<Entry> files = new ArrayList<>();
    for (Object item : listed) {
      if (!(item instanceof Map<?, ?> entry
          && entry.get("name") instanceof String name
          && entry.get("holds") instanceof String holds
          && isSafeName(name))) {
        throw damaged(file, "files");
      }
      List<?> text = entry.get("textColumns") instanceof List<?> columns ? columns : List.of();
      files.add(new Entry(name, holds, text.stream().map(String::valueOf).toList()));
    }
    json.keySet().removeAll(OWN_KEYS);
    return Optional.of(new Manifest(kind, files, json));
  }

  /** Forces to the disk the names of its files, which are in or below {@code folder}. */
  public void forceFolders(Path folder) {
    files.stream()
        .map(entry -> folder.resolve(entry.name()).getParent())
        .filter(parent -> parent != null && !parent.equals(folder))
        .distinct()
        .forEach(Temporaries::forceFolder);
    Temporaries.forceFolder(folder);
  }

  public boolean lists(String name) {
    return files.stream().anyMatch(entry -> entry.name().equals(name));
  }

  public String json() {
    List<Object> listed = new ArrayList<>();
    for (Entry entry : files) {
      Map<String, Object> item = new LinkedHashMap<>();
      item.put("name", entry.name());
      item.put("holds", entry.holds());
      if (!entry.textColumns().isEmpty()) {
        item.put("textColumns", entry.textColumns());
      }
      listed.add(item);
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("formatVersion", ResultsFolder.FORMAT_VERSION);
    json.put("program", PROGRAM);
    json.put("programVersion", Program.version());
    json.put("kind", kind);
    json.put("files", listed);
    for (Map.Entry<String, Object> fact : facts.entrySet()) {
      if (json.putIfAbsent(fact.getKey(), fact.getValue()) != null) {
        throw new IllegalArgumentException(
            FILE + " keeps the key " + fact.getKey() + " for itself");
      }
    }
    return JsonOutput.text(json);
  }

  private static InputException damaged(Path file, String key) {
    return InputException.at(
        file.toString(),
        "its \"" + key + "\" is damaged. Restore the file, or run again into another folder.");
  }
}
