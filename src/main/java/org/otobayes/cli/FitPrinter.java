package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.otobayes.Otobayes;
import org.otobayes.Outcome;
import org.otobayes.data.Note;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.internal.LastAge;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.Fit;
import org.otobayes.fit.FitTables;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.model.Model;
import org.otobayes.model.Variable;
import org.otobayes.results.internal.AgeEnds;
import org.otobayes.results.internal.LengthsOnly;

/** What {@code fit} and {@code ml} say on the screen. */
final class FitPrinter {
  private static final int WIDTH = 100;
  private static final int MOST_PARAMETERS = 40;

  /** Such a warning may be the cause of whatever else went wrong, and so comes first. */
  private static final Set<Note.Kind> ON_THE_DATA =
      Set.of(Note.Kind.INPUT, Note.Kind.DESIGN, Note.Kind.OUTLIERS, Note.Kind.BEYOND_THE_AGED);

  private FitPrinter() {}

  /** The data and the design, before any fitting. */
  static void printInput(PrintWriter out, Otobayes analysis) {
    analysis.loaded().summaries().forEach(sample -> out.println(sample.describe()));
    Model model = analysis.model();
    AgeEnds ends = new AgeEnds(model);
    out.println("Ages " + model.ages().min() + " to " + ends.last() + ".");
    printSentences(out, "Note: ", analysis.loaded().notes());
    printSentences(out, "Note: ", findings(analysis.loaded(), false));
    printSentences(out, "Note: ", model.notes());
    printSentences(
        out, "Note: ", Note.texts(ends.notes().stream().filter(n -> !n.isWarning()).toList()));
    out.flush();
  }

  /** The screening's warnings, or its other notes. */
  static List<String> findings(Loaded loaded, boolean warnings) {
    return Note.texts(loaded.findings().stream().filter(n -> n.isWarning() == warnings).toList());
  }

  /** All that the screening found. */
  static void printFindings(PrintWriter out, Loaded loaded) {
    printSentences(out, "Note: ", findings(loaded, false));
    printSentences(out, "Warning: ", findings(loaded, true));
  }

  /** The answer, then whether to trust it. */
  static void printOutcome(PrintWriter out, Otobayes analysis, Outcome outcome, Path folder) {
    Fit fit = outcome.fit();
    Results results = outcome.results();
    out.println();
    printComposition(out, fit, results);
    GroupPrinter.printTotals(out, results);
    GroupPrinter.printSexRatios(out, results);
    RaisingPrinter.printOutcome(out, results);
    printParameters(out, fit);
    MaximumLikelihood ml = fit.ml();
    if (ml.converged()) {
      out.printf(
          Locale.ROOT,
          "%nML: log-likelihood %.3f, AIC %.1f, BIC %.1f%n",
          ml.logLikelihood(),
          ml.aic(),
          ml.bic());
    }
    List<String> notes = new ArrayList<>(results.sentences("notes"));
    notes.removeAll(analysis.loaded().notes());
    notes.removeAll(findings(analysis.loaded(), false));
    notes.removeAll(fit.model().notes());
    List<Note> onData =
        results.notes().stream().filter(n -> ON_THE_DATA.contains(n.kind())).toList();
    notes.removeAll(
        Note.texts(onData.stream().filter(n -> n.kind() == Note.Kind.BEYOND_THE_AGED).toList()));
    List<String> causes = Note.texts(onData.stream().filter(Note::isWarning).toList());
    List<String> warnings = new ArrayList<>(results.sentences("warnings"));
    warnings.removeAll(causes);
    out.println();
    printSentences(out, "Note: ", notes);
    printSentences(out, "Warning: ", causes);
    Posterior posterior = fit.posterior();
    // Hauls and the checks of fit may have qualified the sampler's own verdict.
    String headline = results.fact("verdict", "headline").text();
    if (posterior != null
        && (!posterior.verdict().passed() || headline.equals(posterior.verdict().headline()))) {
      out.println(posterior.verdict().text());
    } else {
      printSentences(out, "", List.of(headline));
    }
    printSentences(out, "Warning: ", warnings);
    out.println("Results are in " + folder + "; open " + folder.resolve("report.html") + " first.");
  }

  /** Prints each sentence after a label, folded to the width of a terminal. */
  static void printSentences(PrintWriter out, String label, List<String> sentences) {
    for (String sentence : sentences) {
      StringBuilder line = new StringBuilder(label.strip());
      for (String word : sentence.split(" ", -1)) {
        if (line.length() + 1 + word.length() > WIDTH && line.length() > label.length()) {
          out.println(line);
          line = new StringBuilder(" ");
        }
        line.append(line.length() == 0 ? "" : " ").append(word);
      }
      out.println(line);
    }
  }

  private static void printComposition(PrintWriter out, Fit fit, Results results) {
    ResultTable table = results.table("composition.csv");
    List<String> numbers = new ArrayList<>();
    if (fit.posterior() != null) {
      numbers.addAll(List.of("mean", "sd", "q5", "q95"));
    }
    numbers.addAll(List.of("ml", "ml_se"));
    List<String> columns = new ArrayList<>();
    if (table.texts("composition").stream().distinct().count() > 1) {
      columns.add("composition");
    }
    columns.add("age");
    columns.addAll(numbers);
    if (table.columns().contains(LengthsOnly.COLUMN)) {
      columns.add(LengthsOnly.COLUMN);
    }
    List<String> variables = results.table("ml.csv").texts("variable");
    List<String> mlNotes = results.table("ml.csv").texts("note");
    List<String> remarks =
        FitTables.compositionRows(fit.model()).stream()
            .filter(
                row -> LastAge.of(results).stream().noneMatch(age -> row.age().equals(age + "+")))
            .map(row -> mlNotes.get(variables.indexOf(row.variable())))
            .toList();
    if (remarks.stream().anyMatch(remark -> !remark.isEmpty())) {
      columns.add("ml_note");
    }
    out.println(
        fit.posterior() == null
            ? "Proportions at age"
            : "Proportions at age: posterior, and maximum likelihood (ml)");
    TextTable.of(table.withColumn("ml_note", remarks))
        .columns(columns)
        .decimals(4, numbers.toArray(String[]::new))
        .print(out);
  }

  private static void printParameters(PrintWriter out, Fit fit) {
    List<String> names = new ArrayList<>();
    fit.model().parameters().stream()
        .filter(parameter -> !parameter.slot().isShrunken())
        .forEach(parameter -> names.add(parameter.name()));
    Posterior posterior = fit.posterior();
    fit.model().variables().stream()
        .filter(variable -> variable.kind() == Variable.Kind.GROWTH)
        .filter(variable -> posterior == null || posterior.draws().has(variable.name()))
        .forEach(variable -> names.add(variable.name()));
    if (names.isEmpty()) {
      return;
    }
    ResultTable.Builder table =
        posterior == null
            ? ResultTable.withColumns("parameter", "ml", "ml_se", "ml_note")
            : ResultTable.withColumns(
                "parameter", "mean", "sd", "q5", "q95", "ml", "ml_se", "ml_note");
    for (String name : names) {
      Estimate ml = fit.ml().estimate(name);
      if (posterior == null) {
        table.add(name, ml.value(), ml.se(), ml.status().words());
      } else {
        Summary s = posterior.summary(name);
        table.add(
            name, s.mean(), s.sd(), s.q5(), s.q95(), ml.value(), ml.se(), ml.status().words());
      }
    }
    out.println();
    TextTable.of(table.build()).limit(MOST_PARAMETERS).print(out);
  }
}
