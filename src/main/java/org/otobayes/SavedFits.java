package org.otobayes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.export.SavedFit;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.format.ResultsFolder;
import org.otobayes.results.internal.JointYears;
import org.otobayes.results.internal.SavedReaders;

/** Reads results folders for export, with no need of the files that they were fitted to. */
public final class SavedFits {

  private SavedFits() {}

  /** The fit in a results folder, or each year's fit in the folder of a series. */
  public static List<SavedFit> read(Path folder) {
    Results top = ResultsFolder.readFacts(folder);
    if (!top.kind().equals("series")) {
      return List.of(one(folder, null, ResultsFolder.read(folder)));
    }
    ResultTable steps = ResultsFolder.readWithoutDraws(folder).tables().get("years.csv");
    if (steps == null || !steps.columns().contains("folder")) {
      throw InputException.at(folder.toString(), "years.csv is damaged. Run the series again.");
    }
    List<String> years = steps.texts(steps.columns().get(0));
    List<String> folders = steps.texts("folder");
    List<SavedFit> fits = new ArrayList<>();
    JointYears joint =
        top.fact("joint").exists()
            ? new JointYears(
                ResultsFolder.read(folder.resolve(JointYears.FOLDER)), top.fact("joint").text())
            : null;
    for (int i = 0; i < years.size(); i++) {
      Path own = folder.resolve(folders.get(i));
      if (!years.get(i).matches("\\d{1,4}")) {
        throw InputException.at(
            folder.toString(),
            "\"" + years.get(i) + "\" is not a year. Export " + own + " by itself, with --year.");
      }
      Results results = joint == null ? ResultsFolder.read(own) : joint.of(years.get(i));
      fits.add(one(own, Integer.valueOf(years.get(i)), results));
    }
    return fits;
  }

  private static SavedFit one(Path folder, @Nullable Integer year, Results results) {
    if (!List.of("fit", "ml").contains(results.kind())) {
      throw InputException.at(
          folder.toString(),
          "these are the results of \""
              + results.kind()
              + "\". Export those of \"fit\", \"ml\" or \"series\".");
    }
    return new SavedFit(folder.toString(), year, results, () -> SavedReaders.read(folder, results));
  }
}
