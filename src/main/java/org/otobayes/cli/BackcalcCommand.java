package org.otobayes.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.backcalc.AnnulusColumns;
import org.otobayes.backcalc.GrowthPosterior;
import org.otobayes.backcalc.GrowthResults;
import org.otobayes.backcalc.Method;
import org.otobayes.backcalc.Otoliths;
import org.otobayes.backcalc.PosteriorSettings;
import org.otobayes.backcalc.simulation.GrowthSimulator;
import org.otobayes.backcalc.simulation.Shape;
import org.otobayes.backcalc.simulation.SimulatedFish;
import org.otobayes.backcalc.simulation.SimulationTables;
import org.otobayes.data.Results;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.format.Checksums;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.SummaryTables;
import org.otobayes.format.Tables;
import org.otobayes.math.Parallel;
import org.otobayes.mcmc.Sampler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The {@code backcalc} command. */
@Command(
    sortOptions = false,
    customSynopsis = {
      "otobayes backcalc FILE --length COL --radius COL --age COL",
      "                  --annuli PATTERN --out DIR [OPTIONS]",
      "   or: otobayes backcalc --simulate SHAPE --out DIR [OPTIONS]"
    },
    description = "Back-calculates length at earlier ages from the radii of annuli.",
    footer = {
      "%nMethods (add 10, or -last to the name, for the last annulus only):",
      "   1 dahl-lea                 6 log-log",
      "   2 linear                   7 monastyrsky",
      "   3 fraser-lee               8 weibull",
      "   4 functional               9 cubic",
      "   5 functional-fraser-lee   10 weibull-corrected",
      "%nExample:",
      "  otobayes backcalc bass.csv --length lencap --radius radcap --age agecap \\",
      "      --annuli 'anu*' --method all --out results/growth"
    })
final class BackcalcCommand extends Subcommand {
  private static final int USUAL_PER_AGE = 100;
  private static final int MOST_PER_AGE = 10_000;
  private static final List<String> FILE_OPTIONS =
      List.of(
          "--real",
          "--length",
          "--radius",
          "--age",
          "--annuli",
          "--fish",
          "--annulus-number",
          "--reading",
          "--drop-bad-fish",
          "--radii",
          "--increments");

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A table with a row for each fish, or for each annulus.")
  private @Nullable Path file;

  @Option(names = "--length", paramLabel = "COL", description = "Length at capture.")
  private @Nullable String length;

  @Option(names = "--radius", paramLabel = "COL", description = "Radius at capture.")
  private @Nullable String radius;

  @Option(names = "--age", paramLabel = "COL", description = "Age at capture.")
  private @Nullable String age;

  @Option(
      names = "--annuli",
      paramLabel = "PATTERN",
      description =
          "The annulus columns, as 'anu*' or a,b,c. With a row for each annulus, the one column of"
              + " measurements.")
  private @Nullable String annuli;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      split = ",",
      description = "A number from 1 to 20, a name, or all (the default).")
  private List<String> methods = new ArrayList<>();

  @SuppressWarnings("NullAway.Init") // picocli requires it.
  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The results folder.")
  private Path out;

  @Option(
      names = "--fish",
      paramLabel = "COL",
      description = "The fish's name (default: a column called fish or id).")
  private @Nullable String fish;

  @Option(
      names = "--annulus-number",
      paramLabel = "COL",
      description =
          "With a row for each annulus, its number (default: a column called annulus, or else the"
              + " order of the rows).")
  private @Nullable String number;

  @Option(
      names = "--reading",
      paramLabel = "COL",
      description =
          "Tells a fish's repeated readings apart (default: a column called reading or reader).")
  private @Nullable String reading;

  @Option(
      names = "--drop-bad-fish",
      description = "Leave out, and name, the fish whose measurements cannot be right.")
  private boolean dropBadFish;

  @Option(names = "--radii", description = "The annuli are measured from the centre.")
  private boolean radii;

  @Option(
      names = "--increments",
      description =
          "Each annulus is measured from the one before. With neither flag, the values must show"
              + " which.")
  private boolean increments;

  @Option(names = "--weibull-intercept", description = "Give the Weibull curve an intercept.")
  private boolean weibullIntercept;

  @Option(
      names = "--simulate",
      paramLabel = "SHAPE",
      description =
          "Instead of FILE, simulate fish and score the methods on them: sigmoid, linear,"
              + " exponential or asymptotic.")
  private @Nullable Shape shape;

  @Option(
      names = "--per-age",
      paramLabel = "N",
      description = "Simulated fish at each age from 1 to 14 (default: 100).")
  private @Nullable Integer perAge;

  @Option(names = "--no-intervals", description = "Give the estimates alone, without sampling.")
  private boolean noIntervals;

  @Option(
      names = "--sampler",
      paramLabel = "NAME",
      description = "nuts (the default), hmc or metropolis.")
  private String sampler = "nuts";

  @Option(names = "--chains", paramLabel = "N", description = "Chains (default: 4).")
  private int chains = 4;

  @Option(names = "--warmup", paramLabel = "N", description = "Warm-up iterations in each chain.")
  private @Nullable Integer warmup;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws from each chain (default: 1000, and more if needed).")
  private @Nullable Integer draws;

  @Option(
      names = "--target-accept",
      paramLabel = "P",
      description = "The acceptance rate that the sampler is tuned to.")
  private @Nullable Double targetAccept;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 1).")
  private long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Threads (default: every core).")
  private int threads = Parallel.cores();

  @Option(names = "--real", paramLabel = "COLUMN", description = FishFlags.REAL)
  private List<String> real = new ArrayList<>();

  @Mixin private TableFlags tableFlags = new TableFlags();

  @Override
  public Integer call() {
    long start = System.nanoTime();
    List<Method> asked = methods.isEmpty() ? Method.ALL : Method.parse(methods);
    PosteriorSettings settings =
        new PosteriorSettings(sampler(), targetAccept, chains, warmup, draws, seed, threads);
    ResultsFolder.checkWritable(out);
    Map<String, Object> input = new LinkedHashMap<>();
    List<SimulatedFish> simulated = shape == null ? List.of() : simulate(shape, input);
    Otoliths otoliths = shape == null ? read(input) : sampleOf(simulated);

    GrowthResults growth;
    try (Progress bar = Progress.start("Sampling", 1)) {
      growth =
          GrowthResults.of(
              otoliths,
              asked,
              weibullIntercept,
              noIntervals ? null : settings,
              (phase, done, total) -> bar.update(done, total));
    }
    Results results =
        growth.results().withFact("input", input).withFact("weibullIntercept", weibullIntercept);
    GrowthPosterior posterior = growth.posterior();
    if (posterior != null) {
      results = results.withTable("summary.csv", SummaryTables.of(posterior.summaries()));
    }
    if (shape != null) {
      results = SimulationTables.addTo(results, simulated, growth);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Output.save(out, results.withFact("timings", Map.of("totalSeconds", seconds)));
    new BackcalcPrinter(screen(), growth, results).print(out);
    return posterior == null || posterior.verdict().passed() ? Main.DONE : Main.NOT_CONVERGED;
  }

  private Sampler sampler() {
    List<Sampler> all =
        List.of(Sampler.Nuts.DEFAULTS, Sampler.Hmc.DEFAULTS, Sampler.Metropolis.DEFAULTS);
    return all.stream()
        .filter(one -> one.name().equalsIgnoreCase(sampler))
        .findFirst()
        .orElseThrow(
            () ->
                usage(
                    "there is no sampler \""
                        + sampler
                        + "\". "
                        + Suggestions.remedy(sampler, all.stream().map(Sampler::name).toList())));
  }

  /** Reads FILE, and records in {@code input} where the fish came from. */
  private Otoliths read(Map<String, Object> input) {
    if (file == null) {
      throw usage("name a FILE of fish, or make some with --simulate SHAPE.");
    }
    if (perAge != null) {
      throw usage("--per-age goes with --simulate, not with a FILE.");
    }
    if (radii && increments) {
      throw usage("give --radii or --increments, not both.");
    }
    AnnulusColumns columns =
        new AnnulusColumns(
            required(length, "--length", "the column of length at capture"),
            required(radius, "--radius", "the column of radius at capture"),
            required(age, "--age", "the column of age at capture"),
            required(annuli, "--annuli", "the annulus columns, such as 'anu*'"),
            fish,
            number,
            radii
                ? AnnulusColumns.Measured.RADII
                : increments ? AnnulusColumns.Measured.INCREMENTS : null,
            reading);
    Table table = Tables.read(file, tableFlags.options());
    Otoliths otoliths =
        dropBadFish ? Otoliths.readSound(table, columns) : Otoliths.read(table, columns);
    input.put("file", file.toString());
    input.put("sha256", Checksums.sha256(file));
    input.put("length", columns.length());
    input.put("radius", columns.radius());
    input.put("age", columns.age());
    input.put("annuli", columns.annuli());
    return otoliths.screened(columns, real);
  }

  private List<SimulatedFish> simulate(Shape chosen, Map<String, Object> input) {
    if (file != null) {
      throw usage("give a FILE or --simulate, not both.");
    }
    for (String option : FILE_OPTIONS) {
      if (commandLine().getParseResult().hasMatchedOption(option)) {
        throw usage(option + " goes with a FILE, not with --simulate.");
      }
    }
    int count = perAge == null ? USUAL_PER_AGE : perAge;
    if (count < 1 || count > MOST_PER_AGE) {
      throw InputException.at("--per-age", "use 1 to " + MOST_PER_AGE + " fish.");
    }
    input.put("simulate", chosen.name().toLowerCase(Locale.ROOT));
    input.put("perAge", count);
    input.put("seed", seed);
    return GrowthSimulator.simulate(chosen, count, seed);
  }

  private static Otoliths sampleOf(List<SimulatedFish> simulated) {
    return new Otoliths(
        "simulated-fish.csv",
        simulated.stream().map(SimulatedFish::otolith).toList(),
        List.of("These fish are simulated."),
        List.of());
  }

  private String required(@Nullable String value, String option, String what) {
    if (value == null) {
      throw usage(option + " is missing. Name " + what + ".");
    }
    return value;
  }

  private ParameterException usage(String message) {
    return new ParameterException(commandLine(), message);
  }
}
