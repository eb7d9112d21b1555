package org.otobayes.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.Otobayes;
import org.otobayes.data.ResultTable;
import org.otobayes.fit.carry.DataSummary;
import org.otobayes.model.Composition;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.ReaderSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code otobayes check}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Validates and summarises the data and the model, without sampling.",
    footer = {
      "%nExamples:",
      "  otobayes check analysis.yaml",
      "  otobayes check fish.csv --measure length --age age"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand extends Subcommand {
  @Mixin private AnalysisInput input;

  @Mixin private CarryFlags carry;

  @Override
  public Integer call() {
    PrintWriter out = screen();
    Otobayes analysis = carry.prepare(input.load());
    Model model = analysis.model();
    DataSummary data = DataSummary.of(model);
    data.requirePossible();
    FitPrinter.printInput(out, analysis);
    if (!model.spec().measurements().isEmpty()) {
      out.println();
      TextTable.print(out, withForms(data.measurements(), model.spec().measurements()));
    }
    if (!model.spec().readers().isEmpty()) {
      out.println();
      TextTable.print(out, withErrors(data.readers(), model.spec().readers()));
      out.println();
      out.println("Aged fish, by their first reading");
      TextTable.print(out, data.byAge());
    }
    GroupPrinter.printInput(out, model);
    RaisingPrinter.printInput(out, analysis.loaded().frame());
    out.println();
    printModel(out, model);
    List<String> warnings = analysis.warnings();
    FitPrinter.printSentences(out, "Warning: ", warnings);
    out.println(
        warnings.isEmpty()
            ? "The analysis is ready to fit."
            : "The analysis can be fitted, but see the warnings first.");
    return Main.DONE;
  }

  private static ResultTable withForms(ResultTable table, List<MeasurementSpec> specs) {
    return table
        .withColumn("transform", specs.stream().map(m -> m.log() ? "log" : "none").toList())
        .withColumn("mean_curve", specs.stream().map(m -> form(m.mean())).toList())
        .withColumn("sd_curve", specs.stream().map(m -> form(m.sd())).toList());
  }

  private static ResultTable withErrors(ResultTable table, List<ReaderSpec> specs) {
    return table
        .withColumn("error", specs.stream().map(ReaderSpec::error).toList())
        .withColumn("mean_curve", specs.stream().map(r -> form(r.mean())).toList())
        .withColumn("sd_curve", specs.stream().map(r -> form(r.sd())).toList());
  }

  private static String form(@Nullable CurveSpec curve) {
    if (curve == null) {
      return "";
    }
    return curve.sameAs() == null ? curve.form() : "same as " + curve.sameAs();
  }

  private static void printModel(PrintWriter out, Model model) {
    List<String> labels =
        model.compositions().stream().filter(c -> !c.nuisance()).map(Composition::label).toList();
    FitPrinter.printSentences(out, "Compositions: ", List.of(String.join(", ", labels) + "."));
    Map<String, Long> sources =
        model.parameters().stream()
            .collect(
                Collectors.groupingBy(CheckCommand::source, TreeMap::new, Collectors.counting()));
    List<String> counts = new ArrayList<>();
    sources.forEach((source, count) -> counts.add(count + " " + source));
    out.println(
        counts.isEmpty()
            ? "Parameters besides p: none."
            : "Parameters besides p, by their priors: "
                + String.join(", ", counts)
                + ". \"otobayes priors\" lists them.");
  }

  private static String source(Parameter parameter) {
    return switch (parameter.source()) {
      case DECLARED -> parameter.isFixed() ? "fixed" : "declared";
      case SHRUNKEN -> "default";
      default -> parameter.source().name().toLowerCase(Locale.ROOT);
    };
  }
}
