package org.otobayes.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Stack;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.Lengths;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The input of every command that takes an analysis: a file, and flags that complete it. */
final class AnalysisInput {
  private static final Pattern RANGE =
      Pattern.compile("\\s*(\\d{1,9})\\s*(?::|-|\\.\\.)\\s*(\\d{1,9})\\s*");
  private static final Pattern NUMBER = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)");

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "An analysis file (YAML or JSON), a table of fish, or an AgeingError .dat.")
  private Path file = Path.of("");

  @Option(
      names = "--measure",
      paramLabel = "COLUMN",
      description = "A measurement, length first. Repeat it for several; log:COLUMN takes logs.")
  private List<String> measures = new ArrayList<>();

  @Option(
      names = "--age",
      paramLabel = "COLUMN",
      description = "A column of ages. One is exact; several are unbiased readers with one SD.")
  private List<String> ageColumns = new ArrayList<>();

  @Option(
      names = "--ages",
      paramLabel = "MIN:MAX",
      description = "The true ages modelled. Default: from the data.")
  private @Nullable String ages;

  @Option(
      names = "--plus-group",
      paramLabel = "AGE",
      description = "Also report this age and older ones summed.")
  private @Nullable String plusGroup;

  @Option(
      names = "--count",
      paramLabel = "COLUMN",
      description = "How many fish each row stands for.")
  private @Nullable String count;

  @Option(
      names = "--sample-size",
      paramLabel = "N",
      description = "The counts are raised numbers, from N measured fish. N may be a column.")
  private @Nullable String sampleSize;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Keep only these rows. Repeat it, or list values: year=2023,2024.")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--group",
      paramLabel = "COLUMN",
      description = "One composition for each value, such as each area. It repeats.")
  private List<String> groups = new ArrayList<>();

  @Mixin private RaisingFlags raising = new RaisingFlags();

  @Mixin private GroupFlags grouping = new GroupFlags();

  @Option(names = "--cluster", paramLabel = "COLUMN", description = "The haul of each fish.")
  private @Nullable String cluster;

  @Option(names = "--stratum", paramLabel = "COLUMN", description = "The stratum of each haul.")
  private @Nullable String stratum;

  @Option(
      names = "--weight",
      paramLabel = "COLUMN",
      description = "The raising factor of each fish (not its body weight).")
  private @Nullable String weight;

  @Option(
      names = "--body-weight",
      paramLabel = "COLUMN",
      description = "The weight of each fish, for mean weight at age.")
  private @Nullable String bodyWeight;

  @Option(names = "--id", paramLabel = "COLUMN", description = "The name of each fish.")
  private @Nullable String id;

  @Option(
      names = "--class-width",
      paramLabel = "[COLUMN=]WIDTH",
      description = "Lengths, or this measurement, are midpoints of classes so wide.")
  private List<String> classWidths = new ArrayList<>();

  @Option(
      names = "--student-t",
      arity = "0..1",
      paramLabel = "DF",
      parameterConsumer = DegreesOfFreedom.class,
      description = "Student t measurements, which outliers sway less. Default DF: 4.")
  private @Nullable Double studentDf;

  @Option(
      names = "--lengths",
      paramLabel = "HOW",
      description =
          "How far the shape of the length frequency counts: auto (as far as the aged fish"
              + " agree), conditional (not at all, as in a key) or mixture (in full). Default: auto"
              + " with smooth growth, else mixture.")
  private @Nullable Lengths lengths;

  @Option(
      names = "--specs",
      paramLabel = "FILE",
      description = "The .spc file that goes with an AgeingError .dat.")
  private @Nullable Path specs;

  @Option(
      names = "--priors",
      paramLabel = "FILE",
      description = "Priors for whatever the analysis does not declare itself.")
  private @Nullable Path priors;

  @Mixin private FishFlags table = new FishFlags();

  /** Takes the next argument only if it is a number, so that the file may follow the flag. */
  static final class DegreesOfFreedom implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      boolean given = !args.isEmpty() && NUMBER.matcher(args.peek()).matches();
      option.setValue(given ? Double.parseDouble(args.pop()) : AnalysisRequest.DEFAULT_STUDENT_DF);
    }
  }

  /** The file named on the command line. */
  Path file() {
    return file;
  }

  /** The analysis and its fish. */
  Loaded load() {
    return analysis().load();
  }

  /** The analysis that the file and the flags state, with no table read yet. */
  Analysis analysis() {
    AnalysisRequest request = AnalysisRequest.of(file).table(table.options());
    measures.forEach(request::measure);
    ageColumns.forEach(request::age);
    groups.forEach(request::group);
    grouping.addTo(request);
    filters.forEach(filter -> addFilter(request, filter));
    classWidths.forEach(width -> addClassWidth(request, width));
    Optional.ofNullable(ages).ifPresent(range -> setAges(request, range));
    Optional.ofNullable(plusGroup).map(AnalysisInput::plusAge).ifPresent(request::plusGroup);
    Optional.ofNullable(count).ifPresent(column -> request.column(Role.COUNT, column));
    Optional.ofNullable(sampleSize).ifPresent(request::sampleSize);
    Optional.ofNullable(cluster).ifPresent(column -> request.column(Role.CLUSTER, column));
    Optional.ofNullable(stratum).ifPresent(column -> request.column(Role.STRATUM, column));
    Optional.ofNullable(weight).ifPresent(column -> request.column(Role.WEIGHT, column));
    Optional.ofNullable(bodyWeight).ifPresent(column -> request.column(Role.BODY_WEIGHT, column));
    Optional.ofNullable(id).ifPresent(column -> request.column(Role.ID, column));
    Optional.ofNullable(studentDf).ifPresent(request::studentT);
    Optional.ofNullable(lengths).ifPresent(request::lengths);
    Optional.ofNullable(specs).ifPresent(request::specs);
    Optional.ofNullable(priors).ifPresent(request::priors);
    raising.addTo(request);
    return request.analysis();
  }

  private static void setAges(AnalysisRequest request, String typed) {
    Matcher range = RANGE.matcher(typed);
    if (!range.matches()) {
      throw InputException.at(
          "--ages " + typed,
          "give the youngest and oldest ages, as in --ages 1:12. A column of ages takes --age.");
    }
    request.ages(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)));
  }

  private static int plusAge(String typed) {
    if (!typed.matches("\\d{1,9}\\+?")) {
      throw InputException.at("--plus-group " + typed, "give an age, as in --plus-group 10.");
    }
    return Integer.parseInt(typed.replace("+", ""));
  }

  /** Applies one {@code --where} to the request, and returns the column that it names. */
  static String addFilter(AnalysisRequest request, String typed) {
    String[] parts = typed.split("==?", 2);
    if (parts.length < 2 || !parts[0].matches(".*[^\\s<>!]\\s*")) {
      throw InputException.at(
          "--where " + typed,
          "give a column and the values to keep, as in year=2024 or year=2023,2024.");
    }
    for (String value : parts[1].split(",", -1)) {
      request.where(parts[0].strip(), value);
    }
    return parts[0].strip();
  }

  private static void addClassWidth(AnalysisRequest request, String typed) {
    int equals = typed.lastIndexOf('=');
    String width = typed.substring(equals + 1).strip();
    if (!NUMBER.matcher(width).matches()) {
      throw InputException.at("--class-width " + typed, "give a width, as in 2.5 or length=2.5.");
    }
    request.classWidth(typed.substring(0, Math.max(0, equals)), Double.parseDouble(width));
  }
}
