package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.error.Suggestions;
import org.otobayes.format.Tables;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.format.internal.datras.ExchangeFiles;
import org.otobayes.model.Lengths;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;

/**
 * Builds an {@link Analysis} as the command line does: from an analysis file, a table or an
 * AgeingError data file, and settings named after the flags. A setting overrides what an analysis
 * file says, and one that has no meaning for the file is refused.
 *
 * <pre>{@code
 * Loaded cod = AnalysisRequest.of(Path.of("cod.csv")).measure("length").age("age").load();
 * }</pre>
 */
public final class AnalysisRequest {
  /** The degrees of freedom of Student t measurements, when none are given. */
  public static final double DEFAULT_STUDENT_DF = 4;

  private static final String LOG = "log:";

  private final Path file;
  private final List<MeasurementSpec> measurements = new ArrayList<>();
  private final List<String> ageColumns = new ArrayList<>();
  private final Map<String, Double> classWidths = new LinkedHashMap<>();
  private final SampleSettings samples;
  private final GroupSettings grouping = new GroupSettings();
  private final SideTableRequest sideTables = new SideTableRequest();
  private @Nullable AgeRange ages;
  private @Nullable Integer plusGroup;
  private @Nullable Double studentDf;
  private @Nullable Lengths lengths;
  private @Nullable Path specs;
  private @Nullable Path priors;

  private AnalysisRequest(Path file) {
    this.file = file;
    this.samples = new SampleSettings(file);
  }

  /** Starts from an analysis file, a table or an AgeingError data file. */
  public static AnalysisRequest of(Path file) {
    return new AnalysisRequest(file);
  }

  /** Adds a measurement of a table; {@code log:weight} models the logarithm of {@code weight}. */
  public AnalysisRequest measure(String column) {
    boolean log = column.regionMatches(true, 0, LOG, 0, LOG.length());
    measurements.add(
        new MeasurementSpec(column.substring(log ? LOG.length() : 0).strip(), log, null, null, 0));
    return this;
  }

  /** Adds a table's column of ages. One alone is exact; several are unbiased and share an SD. */
  public AnalysisRequest age(String column) {
    ageColumns.add(column.strip());
    return this;
  }

  /** Sets the true ages modelled. */
  public AnalysisRequest ages(int min, int max) {
    if (min < 0 || min > max || max > Limits.OLDEST_AGE) {
      throw InputException.at(
          "--ages " + min + ":" + max,
          "give the youngest age and then the oldest, from 0 to " + Limits.OLDEST_AGE + ".");
    }
    ages = new AgeRange(min, max);
    return this;
  }

  /** Also reports this age and all older ones summed. */
  public AnalysisRequest plusGroup(int age) {
    plusGroup = age;
    return this;
  }

  /** Names the column that has this role, such as the counts, the hauls or the sexes. */
  public AnalysisRequest column(Role role, String column) {
    samples.columns.put(role, column.strip());
    return this;
  }

  /** Names a table of hauls, strata or landings. */
  public AnalysisRequest sideTable(SideTable.Kind kind, Path tableFile) {
    sideTables.file(kind, tableFile);
    return this;
  }

  /** Names a column of such a table. */
  public AnalysisRequest column(SideTable.Kind kind, SideTable.Column role, String column) {
    sideTables.column(kind, role, column);
    return this;
  }

  /** Says that the random samples' counts are raised from so many measured fish, or a column's. */
  public AnalysisRequest sampleSize(String numberOrColumn) {
    samples.sampleSize = numberOrColumn.strip();
    return this;
  }

  /** Keeps the rows with this value, or with any other given for the same column. */
  public AnalysisRequest where(String column, String value) {
    String name =
        samples.where.keySet().stream().filter(column::equalsIgnoreCase).findFirst().orElse(column);
    samples.where.computeIfAbsent(name, c -> new ArrayList<>()).add(value.strip());
    return this;
  }

  /** Estimates a composition for each value of this column, and of any others given. */
  public AnalysisRequest group(String column) {
    samples.groups.add(column.strip());
    return this;
  }

  /** Says what a code in the column of sexes means, as in {@code F=2}. */
  public AnalysisRequest sexCode(String sexAndCode) {
    grouping.addSexCode(sexAndCode);
    return this;
  }

  /** Lets growth vary by this column, and by any others given. */
  public AnalysisRequest growthBy(String column) {
    grouping.growthBy.add(column.strip());
    return this;
  }

  /** Lets growth vary by year class. */
  public AnalysisRequest cohortEffects() {
    grouping.cohorts = true;
    return this;
  }

  /** Lets the compositions of one year borrow from each other. */
  public AnalysisRequest pool() {
    grouping.pooled = true;
    return this;
  }

  /** Sets the day on which every fish becomes a year older, as in {@code 07-01} for 1 July. */
  public AnalysisRequest birthday(String monthAndDay) {
    grouping.setBirthday(monthAndDay);
    return this;
  }

  /** Says that lengths were recorded in classes of this width. */
  public AnalysisRequest classWidth(double width) {
    return classWidth("", width);
  }

  /** Says that a measurement was recorded in classes of this width. */
  public AnalysisRequest classWidth(String column, double width) {
    if (!(width >= 0) || Double.isInfinite(width)) {
      throw InputException.at(
          "--class-width", "a width cannot be " + width + ". Give one above 0.");
    }
    classWidths.put(column.strip(), width);
    return this;
  }

  /** Makes the measurements Student t with these degrees of freedom. */
  public AnalysisRequest studentT(double df) {
    if (!(df > 0) || Double.isInfinite(df)) {
      throw InputException.at("--student-t", "give degrees of freedom above 0, such as 4.");
    }
    studentDf = df;
    return this;
  }

  /** Sets how far the length frequency counts. */
  public AnalysisRequest lengths(Lengths choice) {
    lengths = choice;
    return this;
  }

  /** Names the specifications that go with an AgeingError data file. */
  public AnalysisRequest specs(Path specifications) {
    specs = specifications;
    return this;
  }

  /** Takes from this file the priors that the analysis does not declare itself. */
  public AnalysisRequest priors(Path declarations) {
    priors = declarations;
    return this;
  }

  /** Settles how tables are read. */
  public AnalysisRequest table(TableOptions options) {
    samples.table = options;
    return this;
  }

  /** The analysis and its fish. */
  public Loaded load() {
    return analysis().load();
  }

  /** The analysis, with no table read yet. */
  public Analysis analysis() {
    Analysis stated =
        switch (FileKind.of(file)) {
          case ANALYSIS -> fromAnalysisFile();
          case TABLE -> fromTable();
          case AGEING_ERROR_DATA -> fromAgeingError();
          case AGEING_ERROR_SPECS ->
              throw error("these are specifications. Give the .dat file, and this with --specs.");
        };
    if (sideTables.hasHauls(stated) && samples.columns.containsKey(Role.STRATUM)) {
      sideTables.column(
          SideTable.Kind.HAULS, SideTable.Column.STRATUM, samples.columns.remove(Role.STRATUM));
    }
    Analysis analysis =
        stated
            .withTables(sideTables.over(stated))
            .withModel(overridden(stated.model()))
            .withSamples(samples.over(stated.samples(), grouping));
    return priors == null ? analysis : analysis.withPriorsFile(priors);
  }

  private Analysis fromAnalysisFile() {
    String kind = "an analysis file";
    refuse(!measurements.isEmpty(), "--measure", kind, "List it under \"measurements\" there.");
    refuse(!ageColumns.isEmpty(), "--age", kind, "List it under \"readers\" there.");
    refuse(specs != null, "--specs", kind, "It goes with an AgeingError .dat file.");
    return Analysis.read(file);
  }

  private Analysis fromAgeingError() {
    String kind = "an AgeingError data file";
    String remedy = "Leave it out, or give the readings as a table.";
    refuse(!measurements.isEmpty(), "--measure", kind, remedy);
    refuse(!ageColumns.isEmpty(), "--age", kind, remedy);
    refuse(ages != null, "--ages", kind, "Change its Range_of_ages.");
    refuse(!samples.where.isEmpty(), "--where", kind, remedy);
    refuse(!samples.groups.isEmpty(), "--group", kind, remedy);
    refuse(
        !samples.columns.isEmpty(), "a flag that names a column, such as --count,", kind, remedy);
    TableOptions vouching =
        new TableOptions(
            null, null, null, null, null, List.of(), samples.table.real(), null, Map.of());
    refuse(!samples.table.equals(vouching), "a table's flag, such as --sheet,", kind, remedy);
    return AgeingErrorFiles.read(file, specs);
  }

  private Analysis fromTable() {
    boolean named = !measurements.isEmpty() || !ageColumns.isEmpty();
    if (specs != null && !named) {
      // It was meant as AgeingError's data, whose reader says what the file lacks.
      return fromAgeingError();
    }
    refuse(specs != null, "--specs", "a table", "It goes with an AgeingError .dat file.");
    if (!named) {
      ExchangeFiles.refuse(file);
      throw error(
          "say which columns to use, as in --measure length --age age, or let \"otobayes init\""
              + " write an analysis file. The columns are "
              + Cells.some(Tables.read(file, samples.table).columns())
              + ".");
    }
    if (measurements.size() > Limits.MEASUREMENTS || ageColumns.size() > Limits.READERS) {
      throw error(
          "the limits are %s measurements and %s readers. Use fewer."
              .formatted(Limits.MEASUREMENTS, Limits.READERS));
    }
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Stream.concat(measurements.stream().map(MeasurementSpec::column), ageColumns.stream())
        .filter(column -> !seen.add(column))
        .findFirst()
        .ifPresent(
            column -> {
              throw error("the column \"" + column + "\" is named twice. Use it once.");
            });
    String family = ageColumns.size() == 1 ? "exact" : "normal";
    List<ReaderSpec> readers =
        SharedCurves.ofReaders(
            ageColumns.stream()
                .map(column -> new ReaderSpec(column, family, null, null, null, false, null, 0))
                .toList(),
            (column, problem) -> error(problem));
    return Analysis.of(
        file.toString(), ModelSpec.of(measurements, readers), List.of(SampleSource.of(file)));
  }

  private ModelSpec overridden(ModelSpec model) {
    String kind = "an analysis with no measurement";
    boolean unmeasured = model.measurements().isEmpty();
    refuse(unmeasured && studentDf != null, "--student-t", kind, "Leave it out.");
    refuse(unmeasured && lengths != null, "--lengths", kind, "Leave it out.");
    refuse(unmeasured && !classWidths.isEmpty(), "--class-width", kind, "Leave it out.");
    AgeRange range = ages != null ? ages : model.ages();
    Integer plus = plusGroup != null ? plusGroup : model.plusGroup();
    AgeRange allowed = range != null ? range : new AgeRange(0, Limits.OLDEST_AGE);
    if (plus != null && !allowed.contains(plus)) {
      throw error(
          "the plus group, %s, is outside the ages, %s to %s. Change --plus-group or --ages."
              .formatted(plus, allowed.min(), allowed.max()));
    }
    return model.toBuilder()
        .ages(range)
        .groups(grouping.over(model.groups()))
        .plusGroup(plus)
        .measurements(withClassWidths(model))
        .studentDf(studentDf != null ? studentDf : model.studentDf())
        .lengths(lengths != null ? lengths : model.lengths())
        .build();
  }

  private List<MeasurementSpec> withClassWidths(ModelSpec model) {
    List<MeasurementSpec> all = new ArrayList<>(model.measurements());
    List<String> names = all.stream().map(MeasurementSpec::column).toList();
    classWidths.forEach(
        (typed, width) -> {
          String length = model.lengthColumn() != null ? model.lengthColumn() : names.get(0);
          int at =
              names.indexOf(
                  typed.isEmpty()
                      ? length
                      : names.stream().filter(typed::equalsIgnoreCase).findFirst().orElse(typed));
          if (at < 0) {
            throw InputException.at(
                "--class-width",
                "\"" + typed + "\" is not a measurement. " + Suggestions.remedy(typed, names));
          }
          MeasurementSpec m = all.get(at);
          all.set(at, m.withClassWidth(width));
        });
    return all;
  }

  private void refuse(boolean given, String flag, String kind, String remedy) {
    if (given) {
      throw error(flag + " does not apply to " + kind + ". " + remedy);
    }
  }

  private InputException error(String problemAndRemedy) {
    return InputException.at(file.toString(), problemAndRemedy);
  }
}
