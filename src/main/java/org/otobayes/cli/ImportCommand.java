package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.datras.Choice;
import org.otobayes.format.internal.datras.DatrasImport;
import org.otobayes.format.internal.datras.SpeciesList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otobayes import}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Turn ICES DATRAS exchange data into plain tables and an analysis file.",
    footer = {
      "%nExamples:",
      "  otobayes import datras exchange.zip",
      "  otobayes import datras exchange.zip --species 126437 --quarter 1 --out haddock",
      "%ndocs/datras.md goes from the download to an assessment's input."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ImportCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FORMAT", description = "datras.")
  private String format;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "FILE",
      description = "The zip as downloaded, files of HH, HL and CA records, or a folder of them.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--species",
      paramLabel = "APHIA_ID",
      description = "The species. Without it, those that have ages are listed.")
  private @Nullable String species;

  @Option(names = "--quarter", paramLabel = "Q", description = "The quarter, if there are several.")
  private @Nullable Integer quarter;

  @Option(names = "--out", paramLabel = "DIR", description = "The folder to write.")
  private @Nullable Path out;

  @Option(
      names = "--areas",
      paramLabel = "FILE",
      description = "A table of rectangles and their areas. Other rectangles are left out.")
  private @Nullable Path areas;

  @Option(
      names = "--survey",
      paramLabel = "CODE",
      description = "The survey, if there are several.")
  private @Nullable String survey;

  @Option(
      names = "--gear",
      split = ",",
      paramLabel = "CODE",
      description = "The gears whose hauls make the index. Default: all.")
  private List<String> gears = new ArrayList<>();

  @Option(
      names = "--validity",
      split = ",",
      paramLabel = "CODE",
      defaultValue = "V",
      description = "The hauls that count, by HaulVal. Default: V.")
  private List<String> validities;

  @Option(names = "--overwrite", description = "Replace the files of an earlier import.")
  private boolean overwrite;

  @Override
  public Integer call() {
    if (!format.equalsIgnoreCase("datras") || files.isEmpty()) {
      throw new InputException(
          "name the format, datras, and then the files, as in \"otobayes import datras exchange.zip\".");
    }
    PrintWriter screen = screen();
    Choice choice = new Choice(survey, quarter, gears, validities);
    if (species == null) {
      TextTable.of(SpeciesList.of(files, choice)).print(screen);
      screen.println();
      screen.println("To import one, add --species APHIA_ID --quarter Q --out DIR.");
      return Main.DONE;
    }
    if (!species.matches("\\d{1,12}")) {
      throw InputException.at(
          "--species " + species,
          "give an AphiaID, such as 126437 for haddock. Leave out --species to list them.");
    }
    if (out == null) {
      throw new InputException("name the folder to write, with --out DIR.");
    }
    if (!overwrite) {
      DatrasImport.requireNew(out);
    }
    DatrasImport imported = new DatrasImport(files, Long.parseLong(species), choice, areas);
    imported.save(out);
    screen.println(imported.title());
    TextTable.of(imported.summary()).decimals(2, "fish an hour").print(screen);
    screen.println();
    imported.notes().forEach(screen::println);
    String analysis = Output.quoted(out.resolve(DatrasImport.ANALYSIS).toString());
    screen.println(
        "Wrote hauls.csv, lengths.csv, ages.csv and "
            + DatrasImport.ANALYSIS
            + " in "
            + out
            + ". Now run");
    screen.println(
        imported.isSeries()
            ? "  otobayes series " + analysis + " --by year --out series"
            : "  otobayes fit " + analysis + " --out results");
    return Main.DONE;
  }
}
