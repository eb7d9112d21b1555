package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.classical.readers.Agreement;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.Tables;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.FileKind;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.math.Parallel;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.results.internal.AgreementResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otobayes readers}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Compares age readers: agreement, APE, CV, age bias and tests of symmetry.",
    footer = {
      "%nFor a row per reading, or ages with reader IDs, give an analysis file.",
      "%nExamples:",
      "  otobayes readers readings.csv --age read1 --age read2",
      "  otobayes readers readings.csv --count n --select --out results"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReadersCommand extends Subcommand {

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A table of readings, an analysis file or an AgeingError .dat.")
  private Path file;

  @Option(
      names = {"--age", "--reader"},
      paramLabel = "COLUMN",
      description =
          "A reader's column, the reference first. It repeats. Default: every column of a table"
              + " that holds only readings.")
  private List<String> ageColumns = new ArrayList<>();

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "COLUMN",
      description = "The readers' columns as one list.")
  private List<String> listed = new ArrayList<>();

  @Option(
      names = "--count",
      paramLabel = "COLUMN",
      description = "How many fish each row stands for.")
  private @Nullable String count;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Keep only these rows. Repeat it, or list values: year=2023,2024.")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--select",
      description = "Also fit the usual models of bias and precision, and rank them by BIC.")
  private boolean select;

  @Option(
      names = "--reference",
      paramLabel = "READER",
      description = "For --select, the reader taken as unbiased. Default: the first.")
  private @Nullable String reference;

  @Option(names = "--known", paramLabel = "COLUMN", description = "A column of known ages.")
  private @Nullable String known;

  @Option(
      names = "--specs",
      paramLabel = "FILE",
      description = "The .spc file that goes with an AgeingError .dat.")
  private @Nullable Path specs;

  @Option(names = "--out", paramLabel = "DIR", description = "A folder for the tables.")
  private @Nullable Path out;

  @Mixin private FishFlags table = new FishFlags();

  @Override
  public Integer call() {
    if (reference != null && !select) {
      throw InputException.at(
          "--reference", "it goes with --select. For the tables, name the reference reader first.");
    }
    if (out != null) {
      ResultsFolder.checkWritable(out);
    }
    PrintWriter screen = screen();
    List<String> notes = new ArrayList<>();
    Loaded loaded = request(notes).load();
    ModelSpec model = withKnownAges(loaded.model());
    Agreement agreement = Agreement.of(loaded.data());
    if (agreement.isEmpty()) {
      throw InputException.at(
          file.toString(),
          "no fish has two readings to compare. Name two columns of ages or more, as in --age read1"
              + " --age read2, or list them under \"readers\" in an analysis file.");
    }
    Results results = AgreementResults.of(loaded, agreement, notes);
    loaded.summaries().forEach(sample -> screen.println(sample.describe()));
    FitPrinter.printSentences(screen, "Note: ", results.sentences("notes"));
    FitPrinter.printSentences(screen, "Warning: ", FitPrinter.findings(loaded, true));
    ReadersPrinter.printAgreement(screen, results, agreement.pairs());
    screen.flush();
    if (select) {
      results = AgreementResults.withSelection(results, loaded, model, reference, Parallel.cores());
      ReadersPrinter.printModels(screen, results.table("reader-models.csv"));
    }
    screen.println();
    boolean chosen = results.documents().containsKey(AgreementResults.BEST);
    if (select && !chosen) {
      screen.println("NOT CONVERGED: no model reached a proper maximum of the likelihood.");
    }
    if (out == null) {
      screen.println("Add --out DIR to save every table" + (chosen ? " and the best model." : "."));
    } else {
      Output.save(out, results);
      screen.println("The tables are in " + out + ".");
      if (chosen) {
        screen.println(
            "To fit the best model: otobayes fit "
                + out.resolve(AgreementResults.BEST)
                + " --out DIR");
      }
    }
    return select && !chosen ? Main.NOT_CONVERGED : Main.DONE;
  }

  private AnalysisRequest request(List<String> notes) {
    AnalysisRequest request = AnalysisRequest.of(file).table(table.options());
    List<String> filtered = new ArrayList<>();
    for (String filter : filters) {
      filtered.add(AnalysisInput.addFilter(request, filter));
    }
    List<String> columns =
        new ArrayList<>(Stream.concat(ageColumns.stream(), listed.stream()).toList());
    String tally = count;
    if (specs == null && FileKind.of(file) == FileKind.TABLE) {
      if (columns.isEmpty()) {
        ReadingColumns found =
            ReadingColumns.of(Tables.read(file, table.options()), count, filtered);
        columns.addAll(found.readers());
        tally = found.count();
      }
      if (count == null && tally != null) {
        notes.add("The column \"" + tally + "\" is taken as the number of fish in each row.");
      }
      if (known != null && columns.stream().noneMatch(known::equalsIgnoreCase)) {
        columns.add(0, known);
      }
    }
    columns.forEach(request::age);
    Optional.ofNullable(tally).ifPresent(column -> request.column(Role.COUNT, column));
    Optional.ofNullable(specs).ifPresent(request::specs);
    return request;
  }

  private ModelSpec withKnownAges(ModelSpec model) {
    String column = known;
    if (column == null) {
      return model;
    }
    List<String> names = model.readers().stream().map(ReaderSpec::column).toList();
    if (names.stream().noneMatch(column::equalsIgnoreCase)) {
      throw InputException.at(
          "--known " + column, "there is no such reader. " + Suggestions.remedy(column, names));
    }
    return model.withReaders(
        model.readers().stream()
            .map(r -> r.column().equalsIgnoreCase(column) ? ReaderSpec.exact(r.column()) : r)
            .toList());
  }
}
