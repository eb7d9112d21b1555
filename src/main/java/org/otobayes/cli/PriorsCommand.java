package org.otobayes.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.otobayes.Otobayes;
import org.otobayes.data.ResultTable;
import org.otobayes.fit.carry.PriorSummary;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Slot;
import org.otobayes.model.curve.Forms;
import org.otobayes.prior.PriorRule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code otobayes priors}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Shows each parameter's prior, where it came from, and the lengths and reading error at"
            + " age that the priors imply.",
    footer = {
      "%nExamples:",
      "  otobayes priors analysis.yaml --priors priors/experienced-readers.yaml",
      "  otobayes priors next-year.yaml --prior-from results --drift 0.03"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PriorsCommand extends Subcommand {
  @Mixin private AnalysisInput input;

  @Mixin private CarryFlags carry;

  @Override
  public Integer call() {
    PrintWriter out = screen();
    Otobayes analysis = carry.prepare(input.load());
    Model model = analysis.model();
    PriorSummary priors = PriorSummary.of(model);
    FitPrinter.printInput(out, analysis);
    out.println();
    printComposition(out, analysis);
    printParameters(out, analysis, priors.parameters(null));
    List<MeasurementSpec> measurements = model.spec().measurements();
    for (int m = 0; m < measurements.size(); m++) {
      out.println();
      out.println("Implied " + measurements.get(m).column() + " at age: medians and 90% intervals");
      TextTable.print(out, priors.measurementAtAge(m));
    }
    printReaders(out, model, priors);
    out.println();
    FitPrinter.printSentences(out, "Note: ", unusedRules(analysis));
    FitPrinter.printSentences(out, "Warning: ", analysis.warnings());
    return Main.DONE;
  }

  private static void printComposition(PrintWriter out, Otobayes analysis) {
    List<Double> weights = analysis.model().spec().priors().dirichlet();
    double total = weights.stream().mapToDouble(Double::doubleValue).sum();
    boolean even = weights.size() == 1;
    String sentence =
        "dirichlet, %s, worth %s fish in all: %s %s."
            .formatted(
                analysis.loaded().model().priors().dirichlet().isEmpty() ? "default" : "declared",
                TextTable.number(even ? total * analysis.model().ages().size() : total),
                weights.stream().map(TextTable::number).collect(Collectors.joining(", ")),
                even ? "at each age" : "by age");
    FitPrinter.printSentences(out, "p: ", List.of(sentence));
  }

  private static void printParameters(PrintWriter out, Otobayes analysis, ResultTable all) {
    Model model = analysis.model();
    boolean lkjDeclared = analysis.loaded().model().priors().lkj() != null;
    if (model.parameters().isEmpty()) {
      return;
    }
    ResultTable.Builder table =
        ResultTable.withColumns("parameter", "q5", "q50", "q95", "prior", "source");
    double[] low = all.numbers("prior_q5");
    double[] middle = all.numbers("prior_q50");
    double[] high = all.numbers("prior_q95");
    List<String> texts = all.texts("prior");
    for (int k = 0; k < low.length; k++) {
      Parameter parameter = model.parameters().get(k);
      String source =
          switch (parameter.source()) {
            case DECLARED -> "declared in " + parameter.origin();
            case CARRIED -> "carried from " + parameter.origin();
            case DEFAULT, SHRUNKEN -> "default";
            case LKJ -> lkjDeclared ? "declared" : "default";
          };
      table.add(parameter.name(), low[k], middle[k], high[k], texts.get(k), source);
    }
    out.println();
    TextTable.print(out, table.build());
  }

  private static void printReaders(PrintWriter out, Model model, PriorSummary priors) {
    List<ReaderSpec> readers = model.spec().readers();
    for (int r = 0; r < readers.size(); r++) {
      ReaderSpec reader = readers.get(r);
      out.println();
      String twin = twin(reader, readers);
      if (reader.isExact()) {
        out.println("The ages in " + reader.column() + " are taken as exact.");
      } else if (!twin.isEmpty()) {
        out.println("The reading error of " + reader.column() + " is that of " + twin + ".");
      } else {
        out.println(
            "Implied reading error of "
                + reader.column()
                + " at true age (correct is in %): medians and 90% intervals");
        TextTable.print(out, priors.readerAtAge(r));
      }
    }
  }

  /** The reader whose curves this one shares entirely, or the empty string. */
  private static String twin(ReaderSpec reader, List<ReaderSpec> readers) {
    for (ReaderSpec other : readers) {
      CurveSpec shared = CurveSpec.sharedWith(other.column());
      CurveSpec unbiased = CurveSpec.of(Forms.UNBIASED);
      if (shared.equals(reader.sd())
          && other.error().equals(reader.error())
          && other.gross() == reader.gross()
          && (shared.equals(reader.mean())
              || (unbiased.equals(reader.mean()) && unbiased.equals(other.mean())))) {
        return other.column();
      }
    }
    return "";
  }

  /** An optional declaration may match nothing, but whoever inspects the priors should know. */
  private static List<String> unusedRules(Otobayes analysis) {
    List<String> unused = new ArrayList<>();
    List<Slot> slots = analysis.model().parameters().stream().map(Parameter::slot).toList();
    for (PriorRule rule : analysis.loaded().model().priors().rules()) {
      if (slots.stream().noneMatch(slot -> rule.matches(slot.name()))) {
        unused.add(rule.pattern());
      }
    }
    return unused.isEmpty()
        ? List.of()
        : List.of("These optional priors match no parameter: " + String.join(", ", unused) + ".");
  }
}
