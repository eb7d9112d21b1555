package org.otobayes.format.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.TableOptions;
import org.otobayes.format.JsonOutput;
import org.otobayes.format.starter.Starter;
import org.otobayes.prior.Family;
import org.otobayes.testing.Shared;

class SchemaTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(Starter.schema());

  private static List<String> faults(String yaml) {
    return SCHEMA.validate(yaml, InputFormat.YAML).stream().map(Object::toString).toList();
  }

  @Test
  void acceptsTheReferenceCases() throws IOException {
    try (Stream<Path> cases = Files.list(Shared.path("cases"))) {
      List<Path> files = cases.map(folder -> folder.resolve("analysis.json")).toList();
      assertThat(files).hasSizeGreaterThan(5);
      for (Path file : files) {
        assertThat(faults(Files.readString(file))).as("%s", file).isEmpty();
        assertThat(faults(JsonOutput.text(Analysis.read(file).toMap()))).isEmpty();
      }
    }
  }

  @Test
  void acceptsEveryKeyAndWhatWeWrite(@TempDir Path path) throws IOException {
    Folder folder = new Folder(path);
    folder.write("q.csv", AnalysisFileTest.MATRIX);
    assertThat(faults(AnalysisFileTest.EVERYTHING)).isEmpty();
    assertThat(faults(JsonOutput.text(folder.read(AnalysisFileTest.EVERYTHING).toMap()))).isEmpty();
    Path drafted = path.resolve("drafted.yaml");
    Starter.write(
        folder.write("fish.csv", AnalysisFileTest.TABLE),
        TableOptions.DETECT,
        List.of(),
        List.of(),
        drafted);
    assertThat(faults(Files.readString(drafted))).isEmpty();
  }

  @Test
  void refusesSlips() {
    for (String slip :
        List.of(
            "plusgroup: 3",
            "measurements: [{column: a, mean: unbiased}]",
            "readers: [{column: a, sd: {sameAs: b, cv: true}}]",
            "priors: {a: {normal: {mean: 1, sd: 0}}}",
            "sampler: {chains: 0}")) {
      assertThat(faults("samples: [a.csv]\n" + slip)).as(slip).isNotEmpty();
    }
  }

  @Test
  void hasExactlyTheParsersKeysAndChoices() throws IOException {
    JsonNode root = new ObjectMapper().readTree(Starter.schema());
    Map.of(
            "", AnalysisParser.KEYS,
            "/definitions/sample", SampleParser.KEYS,
            "/definitions/measurement", ColumnsParser.MEASUREMENT_KEYS,
            "/definitions/reader", ColumnsParser.READER_KEYS,
            "/definitions/curveOptions", CurveParser.KEYS,
            "/definitions/sampler", AnalysisParser.SAMPLER_KEYS,
            "/definitions/totalCatch", AnalysisParser.CATCH_KEYS,
            "/definitions/prior", PriorRules.KEYS)
        .forEach(
            (at, keys) ->
                assertThat(root.at(at + "/properties").fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrderElementsOf(keys));
    Map.of(
            "sample/properties/design", SampleParser.DESIGNS,
            "sampler/properties/method", AnalysisParser.METHODS,
            "sampler/properties/gradient", AnalysisParser.GRADIENTS,
            "reader/properties/error", ColumnsParser.ERRORS,
            "measurement/properties/transform", ColumnsParser.TRANSFORMS,
            "measurement/properties/mean/anyOf/0", CurveParser.MEASUREMENT_MEAN.forms(),
            "measurement/properties/sd/anyOf/0", CurveParser.MEASUREMENT_SD.forms(),
            "reader/properties/mean/anyOf/0", CurveParser.READER_MEAN.forms(),
            "reader/properties/sd/anyOf/0", CurveParser.READER_SD.forms())
        .forEach(
            (at, choices) ->
                assertThat(root.at("/definitions/" + at + "/enum"))
                    .map(JsonNode::asText)
                    .containsExactlyInAnyOrderElementsOf(choices));
    for (SideTable.Kind kind : SideTable.Kind.values()) {
      assertThat(root.at("/definitions/" + kind.key() + "/properties").fieldNames())
          .toIterable()
          .containsExactlyInAnyOrderElementsOf(SideTableParser.keys(kind));
    }
    for (Family family : Family.values()) {
      assertThat(root.at("/definitions/prior/properties/" + family.key() + "/anyOf/0/required"))
          .map(JsonNode::asText)
          .isEqualTo(family.arguments());
    }
  }

  @Test
  void theManualNamesEveryKey() throws IOException {
    String page = Files.readString(Path.of("docs", "analysis-file.md"));
    Stream.of(
            AnalysisParser.KEYS,
            AnalysisParser.SAMPLER_KEYS,
            SideTableParser.keys(SideTable.Kind.HAULS),
            SideTableParser.keys(SideTable.Kind.STRATA),
            SampleParser.KEYS,
            ColumnsParser.MEASUREMENT_KEYS,
            ColumnsParser.READER_KEYS,
            CurveParser.KEYS,
            CurveParser.READER_MEAN.forms())
        .flatMap(List::stream)
        .forEach(key -> assertThat(page).contains("`" + key + "`"));
  }
}
