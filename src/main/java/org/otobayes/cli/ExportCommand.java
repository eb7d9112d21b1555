package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.SavedFits;
import org.otobayes.assessment.export.ExistingFile;
import org.otobayes.assessment.export.Exporter;
import org.otobayes.assessment.export.Lowestoft;
import org.otobayes.assessment.export.SavedFit;
import org.otobayes.assessment.export.Selection;
import org.otobayes.assessment.export.StockSynthesis;
import org.otobayes.assessment.export.SurveyIndex;
import org.otobayes.assessment.export.Thinned;
import org.otobayes.assessment.export.TidyTables;
import org.otobayes.data.Note.Topic;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.format.CsvOutput;
import org.otobayes.format.ExportFiles;
import org.otobayes.format.ExportFiles.Original;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otobayes export}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Writes a fit or a series as the input of a stock assessment.",
    footer = {
      "%nExamples:",
      "  otobayes export results --format ss3 --year 2024 --ages read --out ages.ss",
      "  otobayes export series --format ss3 --fleet 2 --conditional --into data.ss --out new.ss",
      "  otobayes export series --format lowestoft --table index --timing 0:0.25 --out survey.dat",
      "  otobayes export series --format lowestoft --draws 100 --out inputs"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The results of fit, ml or series.")
  private Path folder;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      required = true,
      description =
          "One of ss3 (Stock Synthesis 3.30), r4ss (the same rows as an R list), lowestoft (SAM, FLR) and csv.")
  private String format;

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "The file to write; with --draws, a folder. Default: the screen.")
  private @Nullable Path out;

  @Option(
      names = "--into",
      paramLabel = "FILE",
      description =
          "ss3, lowestoft: your own data file, of which the export is a copy with only these rows replaced.")
  private @Nullable Path into;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "N joint draws, each as its own input, in place of the posterior mean.")
  private @Nullable Integer draws;

  @Option(
      names = "--year",
      paramLabel = "YEAR",
      description = "The fit's year. Where there are several years, the one to export.")
  private @Nullable Integer year;

  @Option(
      names = "--composition",
      paramLabel = "LABEL",
      description = "Only compositions with this label, or this part of one. It repeats.")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--min-age",
      paramLabel = "AGE",
      description = "The first age bin, which takes in younger fish.")
  private @Nullable Integer youngest;

  @Option(
      names = "--plus-group",
      paramLabel = "AGE",
      description = "The last age bin, which takes in older fish. Default: the fit's.")
  private @Nullable Integer plusGroup;

  @Mixin private Ss3Flags ss3;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description =
          "ss3: ages or index. lowestoft: numbers, weights, index, index-weight or index-cov. csv: composition, catch,"
              + " covariance or ageing-error. Default: the first.")
  private @Nullable String table;

  @Option(
      names = "--total",
      paramLabel = "N",
      description = "lowestoft: the number of fish caught, if the fit was given no catch.")
  private @Nullable Double total;

  @Option(
      names = "--unit",
      paramLabel = "X",
      description =
          "ss3, lowestoft: divides the numbers, weights or index, as 1000 does for thousands of fish.")
  private double unit = 1;

  @Option(
      names = "--timing",
      paramLabel = "START:END",
      description = "lowestoft: when the survey is made, in fractions of the year, such as 0:0.25.")
  private @Nullable String timing;

  @Option(names = "--name", paramLabel = "NAME", description = "lowestoft: the survey's name.")
  private String surveyName = "Survey";

  @Option(
      names = "--with-lengths-only",
      description = "Also exports, marked so, the ages of years in which no fish was aged.")
  private boolean withLengthsOnly;

  @Option(
      names = "--allow-unconverged",
      description = "Exports a fit that failed its checks, marked so, with exit status 3.")
  private boolean allowUnconverged;

  @Override
  public Integer call() {
    String chosen = choice("--format", format, "ss3", "r4ss", "lowestoft", "csv");
    Ss3Flags.within("--year", year, 1, 9999);
    Selection selection = Selection.of(SavedFits.read(folder), year, labels, youngest, plusGroup);
    selection = withLengthsOnly ? selection.withLengthsOnly() : selection;
    if (!(unit >= 1e-12 && unit <= 1e12) || (total != null && !(total > 0 && total <= 1e18))) {
      throw new InputException("--total and --unit must be numbers above 0, such as 1000.");
    }
    List<String> failed =
        selection.fits().stream().filter(fit -> !fit.converged()).map(SavedFit::name).toList();
    if (!failed.isEmpty() && !allowUnconverged) {
      throw InputException.at(
          String.join(", ", failed),
          "the fit has NOT CONVERGED, so its numbers are not to be trusted. Follow the advice in"
              + " its report and fit again, or export it anyway with --allow-unconverged.");
    }
    if (draws != null) {
      selection.requireDraws(draws);
    }
    Original original = into == null || chosen.equals("csv") ? null : ExportFiles.read(into);
    ExistingFile existing =
        original == null ? null : new ExistingFile(original.file().toString(), original.text());
    Exporter exporter =
        switch (chosen) {
          case "ss3" -> stockSynthesis(selection, existing);
          case "r4ss" -> stockSynthesis(selection, existing).forR();
          case "lowestoft" -> lowestoft(selection, existing);
          default -> csv(selection);
        };
    write(exporter, original);
    PrintWriter err = commandLine().getErr();
    FitPrinter.printSentences(err, "Note: ", exporter.notes());
    FitPrinter.printSentences(err, "Note: ", unusedFlags(chosen.equals("r4ss") ? "ss3" : chosen));
    FitPrinter.printSentences(err, "Warning: ", exporter.warnings());
    return failed.isEmpty() ? Main.DONE : Main.NOT_CONVERGED;
  }

  private void write(Exporter exporter, @Nullable Original original) {
    PrintWriter screen = screen();
    if (out == null && draws != null && exporter instanceof Csv csv) {
      screen.print(CsvOutput.text(csv.tables().draws(thinned())));
    } else if (out == null) {
      thinned().forEach(draw -> screen.print(exporter.text(draw)));
    } else if (draws == null) {
      Path file =
          ExportFiles.write(out, exporter.fileName(), exporter.text(Thinned.MEAN), original);
      screen.println("Wrote " + file + ".");
    } else {
      List<Thinned> all = thinned();
      Path first =
          ExportFiles.writeNumbered(
              out,
              exporter.fileName(),
              all.size(),
              number -> exporter.text(all.get(number - 1)),
              original);
      screen.println("Wrote " + first + (draws > 1 ? " and " + (draws - 1) + " more." : "."));
    }
    screen.flush();
  }

  private List<Thinned> thinned() {
    int count = draws == null ? 0 : draws;
    return count == 0
        ? List.of(Thinned.MEAN)
        : IntStream.rangeClosed(1, count).mapToObj(number -> new Thinned(number, count)).toList();
  }

  private StockSynthesis stockSynthesis(Selection selection, @Nullable ExistingFile existing) {
    boolean index =
        choice("--table", table == null ? "ages" : table, "ages", "index").equals("index");
    return new StockSynthesis(selection, ss3.settings(), ss3.rows(index, unit), existing);
  }

  private Exporter lowestoft(Selection selection, @Nullable ExistingFile existing) {
    String usual = total == null && SurveyIndex.isIn(selection) ? "index" : "numbers";
    String name =
        choice(
            "--table",
            table == null ? usual : table,
            "numbers",
            "weights",
            "index",
            "index-weight",
            "index-cov");
    if (!name.startsWith("index")) {
      return new Lowestoft(selection, name.equals("weights"), total, unit, existing);
    }
    refuseDraws(name, "index");
    SurveyIndex.Table part =
        name.equals("index")
            ? SurveyIndex.Table.INDEX
            : name.equals("index-cov") ? SurveyIndex.Table.COVARIANCE : SurveyIndex.Table.WEIGHTS;
    return new SurveyIndex(selection, part, surveyName, timing(), unit, existing);
  }

  private SurveyIndex.@Nullable Timing timing() {
    if (timing == null) {
      return null;
    }
    double[] ends = Ss3Flags.numbers(timing, ":");
    if (ends.length < 1
        || ends.length > 2
        || ends[0] > ends[ends.length - 1]
        || ends[ends.length - 1] > 1) {
      throw InputException.at(
          "--timing",
          "\"" + timing + "\" is not a part of the year. For the first quarter, write 0:0.25.");
    }
    return new SurveyIndex.Timing(ends[0], ends[ends.length - 1]);
  }

  private void refuseDraws(String name, String... drawn) {
    if (draws != null && !List.of(drawn).contains(name)) {
      throw InputException.at("--table", name + " is a summary of all the draws. Drop --draws.");
    }
  }

  private Exporter csv(Selection selection) {
    String name =
        choice(
            "--table",
            table == null ? "composition" : table,
            "composition",
            "catch",
            "covariance",
            "ageing-error");
    refuseDraws(name, "composition", "catch");
    return new Csv(new TidyTables(selection), name, ss3.reader, draws != null);
  }

  private record Csv(TidyTables tables, String name, @Nullable String reader, boolean drawn)
      implements Exporter {
    @Override
    public String text(Thinned draw) {
      if (draw.number() > 0) {
        return CsvOutput.text(tables.draws(List.of(draw)));
      }
      return CsvOutput.text(
          switch (name) {
            case "catch" -> tables.catchAtAge();
            case "covariance" -> tables.covariance();
            case "ageing-error" -> tables.ageingError(reader);
            default -> tables.composition();
          });
    }

    @Override
    public String fileName() {
      return name + ".csv";
    }

    @Override
    public List<String> notes() {
      return List.of();
    }

    @Override
    public List<String> warnings() {
      return name.equals("ageing-error")
          ? tables.warnings(Topic.READING_ERROR)
          : name.equals("catch") || drawn
              ? tables.warnings(Topic.COMPOSITION, Topic.NUMBERS, Topic.GROWTH)
              : tables.warnings(Topic.COMPOSITION);
    }
  }

  /** A flag that belongs to some formats only has a description that starts with their names. */
  private List<String> unusedFlags(String chosen) {
    return commandLine().getParseResult().matchedOptionsSet().stream()
        .filter(flag -> flag.description()[0].matches("(ss3|lowestoft)\\b.*"))
        .filter(flag -> !flag.description()[0].matches(".*\\b" + chosen + "[:,].*"))
        .map(flag -> flag.longestName() + " has no effect on --format " + chosen + ".")
        .toList();
  }

  static String choice(String flag, String given, String... choices) {
    String word = given.toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(word)) {
      throw InputException.at(
          flag,
          "\"" + given + "\" is not a choice. " + Suggestions.remedy(given, List.of(choices)));
    }
    return word;
  }
}
