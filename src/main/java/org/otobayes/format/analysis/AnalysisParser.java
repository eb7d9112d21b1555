package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.TotalCatch;
import org.otobayes.data.TotalCatch.LengthWeight;
import org.otobayes.error.Limits;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.Document;
import org.otobayes.model.Correlation;
import org.otobayes.model.Lengths;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.prior.Priors;

/** The top level of an analysis file. */
final class AnalysisParser {
  static final List<String> KEYS =
      List.of(
          "ages",
          "plusGroup",
          "measurements",
          "lengthColumn",
          "lengths",
          "correlation",
          "distribution",
          "readers",
          "samples",
          "growth",
          "pool",
          "birthday",
          "tails",
          "catch",
          "hauls",
          "strata",
          "landings",
          "priors",
          "sampler",
          "$schema");
  static final List<String> SAMPLER_KEYS =
      List.of(
          "method", "gradient", "chains", "warmup", "draws", "targetAccept", "maxDepth", "seed");
  static final List<String> CATCH_KEYS = List.of("numbers", "weight", "lengthWeight");
  static final List<String> METHODS = List.of("nuts", "hmc", "metropolis");
  static final List<String> GRADIENTS = List.of("exact", "finite-difference");
  static final List<String> CORRELATIONS =
      Arrays.stream(Correlation.values()).map(c -> c.name().toLowerCase(Locale.ROOT)).toList();

  private static final int MOST_ITERATIONS = 100_000_000;
  private static final int DEEPEST_TREE = 20;

  private AnalysisParser() {}

  static Analysis parse(Document root, String source) {
    if (!root.isMapping()) {
      throw root.error(
          "this is not an analysis, which has keys such as \"samples\" and \"measurements\"."
              + " \"otobayes init fish.csv\" writes one.");
    }
    root.allow(KEYS);
    List<SampleSource> samples = root.items("samples").stream().map(SampleParser::parse).toList();
    if (samples.isEmpty()) {
      throw root.error("there are no samples. Add some, as in samples: [{file: fish.csv}].");
    }
    AgeRange ages = root.get("ages").map(AnalysisParser::ages).orElse(null);
    ColumnsParser columns = new ColumnsParser(root, samples, ages);
    List<MeasurementSpec> measurements = columns.measurements();
    List<Path> documents = new ArrayList<>();
    Priors priors =
        root.get("priors")
            .map(node -> PriorsFile.inAnalysis(node, documents::add))
            .orElse(Priors.DEFAULTS);
    ModelSpec model =
        ModelSpec.builder()
            .ages(ages)
            .plusGroup(root.get("plusGroup").map(node -> ageWithin(node, ages)).orElse(null))
            .measurements(measurements)
            .lengthColumn(
                root.get("lengthColumn").map(node -> lengthColumn(node, measurements)).orElse(null))
            .lengths(root.get("lengths").map(AnalysisParser::lengths).orElse(null))
            .correlation(
                root.get("correlation")
                    .map(AnalysisParser::correlation)
                    .orElse(Correlation.CONSTANT))
            .studentDf(root.get("distribution").map(AnalysisParser::degreesOfFreedom).orElse(null))
            .readers(columns.readers())
            .tails(root.get("tails").map(node -> tails(node, ages)).orElse(Map.of()))
            .priors(priors)
            .groups(GroupKeys.parse(root))
            .build();
    for (int i = 0; i < samples.size(); i++) {
      if (samples.get(i).design() == Design.LENGTH_STRATIFIED && measurements.isEmpty()) {
        throw root.items("samples")
            .get(i)
            .error("a length-stratified sample needs lengths. Add them under \"measurements\".");
      }
    }
    return new Analysis(
        source,
        model,
        samples,
        columns.readerIds(),
        root.get("sampler").map(AnalysisParser::sampler).orElse(RunSettings.DEFAULTS),
        root.get("catch").map(AnalysisParser::catches).orElse(Map.of()),
        documents,
        List.of(),
        SideTableParser.parse(root));
  }

  private static AgeRange ages(Document node) {
    if (node.isList() && node.items().size() == 2) {
      return range(node, age(node.items().get(0)), age(node.items().get(1)));
    }
    if (!node.isMapping()) {
      throw node.error("give the youngest and oldest ages, as in {min: 1, max: 12}.");
    }
    node.allow("min", "max");
    return range(node, age(node.require("min")), age(node.require("max")));
  }

  private static AgeRange range(Document node, int min, int max) {
    if (min > max) {
      throw node.error("min, " + min + ", is above max, " + max + ". Swap them.");
    }
    return new AgeRange(min, max);
  }

  static int age(Document node) {
    return node.integer(0, Limits.OLDEST_AGE);
  }

  private static int ageWithin(Document node, @Nullable AgeRange ages) {
    return ages == null ? age(node) : node.integer(ages.min(), ages.max());
  }

  private static String lengthColumn(Document node, List<MeasurementSpec> measurements) {
    if (measurements.isEmpty()) {
      throw node.error("there are no measurements. Add this column under \"measurements\".");
    }
    List<String> names = measurements.stream().map(MeasurementSpec::column).toList();
    return names.contains(node.text()) ? node.text() : node.choice(names);
  }

  private static Lengths lengths(Document node) {
    List<String> words = Arrays.stream(Lengths.values()).map(Lengths::key).toList();
    return Lengths.valueOf(node.choice(words).toUpperCase(Locale.ROOT));
  }

  private static Correlation correlation(Document node) {
    return Correlation.valueOf(node.choice(CORRELATIONS).toUpperCase(Locale.ROOT));
  }

  private static @Nullable Double degreesOfFreedom(Document node) {
    if (!node.isMapping()) {
      boolean normal =
          !isStudentT(node.text()) && node.choice(List.of("normal", "studentT")).equals("normal");
      return normal ? null : AnalysisRequest.DEFAULT_STUDENT_DF;
    }
    List<String> keys = List.copyOf(node.entries().keySet());
    if (keys.size() != 1 || !isStudentT(keys.get(0))) {
      throw node.error("write normal, studentT or {studentT: {df: 4}}.");
    }
    return node.get(keys.get(0))
        .flatMap(t -> t.isMapping() ? t.allow("df").get("df") : Optional.of(t))
        .map(Document::positive)
        .orElse(AnalysisRequest.DEFAULT_STUDENT_DF);
  }

  static boolean isStudentT(String word) {
    return List.of("studentT", "t", "student").stream().anyMatch(t -> Document.sameWord(t, word));
  }

  private static Map<String, AgeRange> tails(Document node, @Nullable AgeRange ages) {
    if (node.entries().isEmpty()) {
      return Map.of();
    }
    if (node.entries().values().stream().noneMatch(Document::isMapping)) {
      return Map.of(Analysis.EVERY_COMPOSITION, freeAges(node, ages));
    }
    Map<String, AgeRange> tails = new LinkedHashMap<>();
    node.entries().forEach((label, free) -> tails.put(label, freeAges(free, ages)));
    return tails;
  }

  /** An end that is left out has no tail. */
  private static AgeRange freeAges(Document node, @Nullable AgeRange ages) {
    node.allow("min", "max");
    return range(
        node,
        node.get("min").map(AnalysisParser::age).orElse(ages == null ? 0 : ages.min()),
        node.get("max")
            .map(AnalysisParser::age)
            .orElse(ages == null ? Limits.OLDEST_AGE : ages.max()));
  }

  private static Map<String, TotalCatch> catches(Document node) {
    Map<String, Document> byLabel = new LinkedHashMap<>(node.entries());
    byLabel.remove("lengthWeight");
    if (byLabel.values().stream().noneMatch(Document::isMapping)) {
      return Map.of(Analysis.EVERY_COMPOSITION, totalCatch(node, null));
    }
    LengthWeight shared = node.get("lengthWeight").map(AnalysisParser::lengthWeight).orElse(null);
    Map<String, TotalCatch> catches = new LinkedHashMap<>();
    byLabel.forEach(
        (label, total) -> {
          if (!total.isMapping() || CATCH_KEYS.contains(label)) {
            throw total.error(
                "give one total, as in catch: {numbers: 5000}, or one for each composition, as in"
                    + " catch: {F: {numbers: 3000}, M: {numbers: 2000}}.");
          }
          catches.put(label, totalCatch(total, shared));
        });
    return catches;
  }

  private static TotalCatch totalCatch(Document node, @Nullable LengthWeight shared) {
    node.allow(CATCH_KEYS);
    boolean inWeight = node.has("weight");
    if (inWeight == node.has("numbers")) {
      throw node.error("give the catch either as \"numbers\" or as \"weight\".");
    }
    return new TotalCatch(
        node.require(inWeight ? "weight" : "numbers").positive(),
        inWeight,
        node.get("lengthWeight").map(AnalysisParser::lengthWeight).orElse(shared));
  }

  static LengthWeight lengthWeight(Document node) {
    node.allow("a", "b");
    return new LengthWeight(node.require("a").positive(), node.require("b").positive());
  }

  private static RunSettings sampler(Document node) {
    RunSettings defaults = RunSettings.DEFAULTS;
    if (node.isValue()) {
      return defaults.withMethod(node.choice(METHODS), defaults.gradient());
    }
    node.allow(SAMPLER_KEYS);
    return new RunSettings(
        node.get("method").map(n -> n.choice(METHODS)).orElse(defaults.method()),
        node.get("gradient").map(n -> n.choice(GRADIENTS)).orElse(defaults.gradient()),
        node.get("chains").map(n -> n.integer(1, Limits.CHAINS)).orElse(defaults.chains()),
        node.get("warmup").map(n -> n.integer(0, MOST_ITERATIONS)).orElse(null),
        node.get("draws").map(n -> n.integer(1, MOST_ITERATIONS)).orElse(null),
        node.get("targetAccept").map(AnalysisParser::acceptanceRate).orElse(null),
        node.get("maxDepth").map(n -> n.integer(1, DEEPEST_TREE)).orElse(null),
        node.get("seed").map(Document::wholeNumber).orElse(defaults.seed()));
  }

  private static double acceptanceRate(Document node) {
    if (node.number() <= 0 || node.number() >= 1) {
      throw node.error("found " + node.text() + ". Give a rate between 0 and 1, such as 0.9.");
    }
    return node.number();
  }
}
