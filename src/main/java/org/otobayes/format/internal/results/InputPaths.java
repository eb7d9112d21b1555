package org.otobayes.format.internal.results;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otobayes.data.Results;
import org.otobayes.format.Checksums;
import org.otobayes.format.Document;
import org.otobayes.format.JsonOutput;

/**
 * The {@code inputs} of {@code fit.json}: each file that its analysis names, with the way to it
 * from the results folder. So the fit can be repeated when the folder moves with its data, or
 * without.
 */
public final class InputPaths {
  private static final String INPUTS = "inputs";
  private static final String FILE = "file";
  private static final String RELATIVE = "relative";
  private static final String CHECKSUM = "sha256";

  private InputPaths() {}

  /** The results as they are to be saved in {@code folder}. */
  public static Results addTo(Results results, Path folder) {
    Set<String> files = new LinkedHashSet<>();
    renamed(
        results.facts().getOrDefault("analysis", ""),
        file -> {
          files.add(file);
          return file;
        });
    Map<Path, Object> checksums = new LinkedHashMap<>();
    if (results.facts().get("checksums") instanceof Map<?, ?> byName) {
      byName.forEach((name, sum) -> checksums.put(absolute(Path.of(name.toString())), sum));
    }
    List<Map<String, Object>> inputs = new ArrayList<>();
    for (String file : files) {
      Path path = absolute(Path.of(file));
      Object checksum = checksums.get(path);
      if (checksum != null && Objects.equals(path.getRoot(), absolute(folder).getRoot())) {
        Map<String, Object> input = new LinkedHashMap<>();
        input.put(FILE, file);
        input.put(
            RELATIVE,
            absolute(folder).relativize(path).toString().replace(File.separatorChar, '/'));
        input.put(CHECKSUM, checksum);
        inputs.add(input);
      }
    }
    return inputs.isEmpty() ? results : results.withFact(INPUTS, inputs);
  }

  /**
   * The analysis in a {@code fit.json}, with each input where it now is: beside the folder, or else
   * where it was. If both places have a file, the one that was fitted is preferred.
   *
   * @param notes takes a sentence on each input whose content has changed
   */
  public static Document analysis(Document saved, Path file, Consumer<String> notes) {
    Path folder = Objects.requireNonNull(absolute(file).getParent());
    Map<String, String> moved = new LinkedHashMap<>();
    for (Document input : saved.items(INPUTS)) {
      String was = input.require(FILE).text();
      String checksum = input.require(CHECKSUM).text();
      String beside = absolute(input.require(RELATIVE).path()).toString();
      List<String> found = Stream.of(beside, was).filter(InputPaths::isFile).distinct().toList();
      List<String> same =
          found.stream().filter(one -> Checksums.sha256(Path.of(one)).equals(checksum)).toList();
      String now = !same.isEmpty() ? same.get(0) : found.isEmpty() ? beside : found.get(0);
      if (same.isEmpty() && !found.isEmpty()) {
        notes.accept(now + " differs from the file that " + file + " was fitted to.");
      }
      if (!now.replace(File.separatorChar, '/').equals(was)) {
        moved.put(was, now);
      }
    }
    if (moved.isEmpty()) {
      return saved.require("analysis");
    }
    Object analysis = JsonOutput.read(file).getOrDefault("analysis", "");
    return Document.of(
        renamed(analysis, was -> moved.getOrDefault(was, was)), file.toString(), folder);
  }

  private static boolean isFile(String name) {
    try {
      return Files.isRegularFile(Path.of(name));
    } catch (InvalidPathException e) {
      // It was written on another kind of computer.
      return false;
    }
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** A tree of lists and maps with another value for each key {@code file}. */
  private static Object renamed(Object tree, UnaryOperator<String> name) {
    if (tree instanceof List<?> items) {
      return items.stream().map(item -> renamed(item, name)).toList();
    }
    if (!(tree instanceof Map<?, ?> entries)) {
      return tree;
    }
    Map<Object, Object> copy = new LinkedHashMap<>();
    entries.forEach(
        (key, value) ->
            copy.put(
                key,
                key.equals(FILE) && value instanceof String file
                    ? name.apply(file)
                    : key.equals("where") ? value : renamed(value, name)));
    return copy;
  }
}
