package org.otobayes.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.files.IoFaults;
import org.otobayes.format.internal.files.Temporaries;

/** Internal. Finds the results that the jobs of an array saved. */
public final class ShardFolders {
  private ShardFolders() {}

  /**
   * The results of this kind in the folders given or directly inside them, by folder.
   *
   * @throws InputException if one of the folders has none
   */
  public static Map<String, Results> read(List<Path> folders, String kind) {
    Map<String, Results> shards = new LinkedHashMap<>();
    for (Path folder : folders) {
      List<Path> found = holds(folder, kind) ? List.of(folder) : inside(folder, kind);
      if (found.isEmpty()) {
        throw InputException.at(
            folder.toString(), "there is no shard here. Name the folder that --shard wrote to.");
      }
      found.forEach(shard -> shards.put(shard.toString(), ResultsFolder.readWithoutDraws(shard)));
    }
    return shards;
  }

  private static boolean holds(Path folder, String kind) {
    return !String.valueOf(folder.getFileName()).startsWith(Temporaries.PREFIX)
        && Files.isDirectory(folder)
        && ResultsFolder.isResults(folder)
        && ResultsFolder.readFacts(folder).kind().equals(kind);
  }

  private static List<Path> inside(Path folder, String kind) {
    try {
      return Files.isDirectory(folder)
          ? Temporaries.list(folder).stream().filter(entry -> holds(entry, kind)).sorted().toList()
          : List.of();
    } catch (IOException e) {
      throw IoFaults.reading(folder, e);
    }
  }
}
