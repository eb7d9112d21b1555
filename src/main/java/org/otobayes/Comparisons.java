package org.otobayes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otobayes.data.Results;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.fit.compare.Candidate;
import org.otobayes.fit.compare.Comparison;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.Tables;

/** Compares fits that were saved in results folders, as {@code otobayes compare} does. */
public final class Comparisons {
  private Comparisons() {}

  /**
   * The {@linkplain Comparison#of comparison} of the fits in these folders.
   *
   * @throws InputException if a folder holds no fit, or the fits are not of the same data
   */
  public static Results of(List<Path> folders) {
    Set<Path> seen = new HashSet<>();
    List<Candidate> candidates = new ArrayList<>();
    for (Path folder : folders) {
      if (!seen.add(folder.toAbsolutePath().normalize())) {
        throw InputException.at(folder.toString(), "the folder is given twice. Give each once.");
      }
      Results results = ResultsFolder.readFacts(folder);
      boolean hasLoo = results.kind().equals("fit") && results.fact("loo").exists();
      candidates.add(
          new Candidate(folder.toString(), results, hasLoo ? pointwise(folder) : Map.of()));
    }
    return Comparison.of(candidates);
  }

  /** Reads the one table, since others may have a row for each of a million fish. */
  private static Map<String, Candidate.LeftOut> pointwise(Path folder) {
    Table table = Tables.read(folder.resolve("loo.csv"));
    int key = table.require("key");
    int count = table.require("count");
    int elpd = table.require("elpd");
    Map<String, Candidate.LeftOut> fish = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      double copies = table.number(row, count);
      fish.merge(
          table.text(row, key),
          new Candidate.LeftOut(copies, copies * table.number(row, elpd)),
          Candidate.LeftOut::plus);
    }
    return fish;
  }
}
