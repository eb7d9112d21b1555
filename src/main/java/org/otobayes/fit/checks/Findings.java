package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.otobayes.data.Facts;
import org.otobayes.data.Note;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.error.internal.Words;
import org.otobayes.model.Model;

/** Collects what some checks find, on one thread. */
final class Findings {
  private final ResultTable.Builder summary =
      ResultTable.withColumns(
          "check", "subject", "fish", "chi_squared", "df", "p_value", "misplaced", "finding");
  private final List<UnaryOperator<Results>> changes = new ArrayList<>();

  void table(String file, ResultTable table) {
    changes.add(results -> results.withTable(file, table));
  }

  void fact(String name, Object value) {
    changes.add(results -> results.withFact(name, value));
  }

  void note(Note.Kind kind, String sentence) {
    changes.add(results -> results.withNote(kind.note(sentence)));
  }

  void warn(Note.Kind kind, String sentence) {
    changes.add(results -> results.withNote(kind.warning(sentence)));
  }

  /** Adds a sentence to the verdict's headline, so that it cannot be read without it. */
  void qualifyVerdict(String sentence) {
    changes.add(
        results -> {
          Facts verdict = results.fact("verdict");
          if (!verdict.exists()) {
            return results;
          }
          Map<String, Object> qualified = verdict.toMap();
          qualified.put("headline", verdict.get("headline").text() + " " + sentence);
          return results.withFact("verdict", qualified);
        });
  }

  /** Adds a row to {@code checks.csv}. */
  void judged(String check, String subject, Misfit misfit, boolean matters) {
    summary.add(
        check,
        subject,
        misfit.fish(),
        misfit.chiSquared(),
        misfit.df(),
        misfit.pValue(),
        misfit.misplaced(),
        matters ? "misfit" : misfit.isClear() ? "minor misfit" : "ok");
  }

  /** The content of {@code checks.csv}. */
  ResultTable judgements() {
    return summary.build();
  }

  Results addTo(Results results) {
    Results all = results;
    for (UnaryOperator<Results> change : changes) {
      all = change.apply(all);
    }
    return all;
  }

  /** A sample's file, with its composition when the analysis has several. */
  static String sample(Model model, int index) {
    Sample sample = model.data().samples().get(index);
    return Words.fileName(sample.source())
        + (sample.composition().isEmpty() ? "" : " (" + sample.composition() + ")");
  }
}
