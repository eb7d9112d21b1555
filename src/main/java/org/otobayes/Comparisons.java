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
    List<Candidate> saved = new ArrayList<>();
    for (Path folder : folders) {
      if (!seen.add(folder.toAbsolutePath().normalize())) {
        throw InputException.at(folder.toString(), "the folder is given twice. Give each once.");
      }
      saved.add(new Candidate(folder.toString(), ResultsFolder.readFacts(folder), Map.of()));
    }
    boolean givenLength = saved.stream().anyMatch(Candidate::isKey);
    List<Candidate> candidates = new ArrayList<>();
    for (Candidate one : saved) {
      boolean asKey = givenLength && !one.isKey();
      boolean hasLoo =
          one.results().kind().equals("fit")
              && one.results().fact(asKey ? "looGivenLength" : "loo").exists();
      Path table =
          folders.get(candidates.size()).resolve(asKey ? "loo-given-length.csv" : "loo.csv");
      candidates.add(
          new Candidate(one.name(), one.results(), hasLoo ? pointwise(table) : Map.of()));
    }
    return Comparison.of(candidates);
  }

  /** Reads the one table, since others may have a row for each of a million fish. */
  private static Map<String, Candidate.LeftOut> pointwise(Path file) {
    Table table = Tables.read(file);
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
