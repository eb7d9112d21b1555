package org.otobayes.format.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.otobayes.data.FishData;
import org.otobayes.error.InputException;
import org.otobayes.format.Document;
import org.otobayes.format.ModelSection;
import org.otobayes.model.ModelSpec;
import org.otobayes.study.Population;

/** The {@code population} of a simulation file or a plan. */
final class PopulationSection {
  private PopulationSection() {}

  /** The population stated here, or in the file that is named here. */
  static Population parse(Document node) {
    if (node.isValue()) {
      Document file = Document.read(node.path());
      return parseMapping(file.get("population").orElse(file));
    }
    return parseMapping(node);
  }

  private static Population parseMapping(Document node) {
    Population population =
        node.has("fit")
            ? FittedPopulation.of(node)
            : node.has("resample") ? resampled(node) : stated(node);
    if (node.has("proportions")) {
      population = withProportions(population, node.require("proportions"));
    }
    for (Map.Entry<String, Document> step : entries(node, "round").entrySet()) {
      Population unrounded = population;
      double size = step.getValue().positive();
      population = at(step.getValue(), () -> unrounded.withRounding(step.getKey(), size));
    }
    return population;
  }

  static Population withProportions(Population population, Document node) {
    List<Double> numbers = node.numbers();
    return at(node, () -> population.withComposition(numbers));
  }

  /** Gives the place of {@code node} to any complaint of {@code step}. */
  static <T> T at(Document node, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw node.error(Objects.requireNonNull(e.getMessage()));
    }
  }

  private static Map<String, Document> entries(Document node, String key) {
    return node.get(key).map(Document::entries).orElse(Map.of());
  }

  private static void allow(Document node) {
    Stream<String> own =
        Stream.of("proportions", "parameters", "round", "resample", "fit", "sexes");
    node.allow(Stream.concat(ModelSection.KEYS.stream(), own).toList());
  }

  private static Population stated(Document node) {
    allow(node);
    node.require("ages");
    node.require("proportions");
    ModelSpec model = ModelSection.parse(node);
    Map<String, Double> parameters = parameters(node, model);
    Population females =
        at(node.get("parameters").orElse(node), () -> Population.stated(model, parameters));
    return node.get("sexes").map(sexes -> withMales(females, sexes, parameters)).orElse(females);
  }

  private static Population withMales(
      Population females, Document node, Map<String, Double> shared) {
    node.allow("femaleShare", "maleParameters", "unsexedBelow");
    Map<String, Double> parameters = new LinkedHashMap<>(shared);
    parameters.putAll(values(entries(node, "maleParameters"), females.model()));
    List<Double> share = node.get("femaleShare").map(Document::numbers).orElse(List.of(0.5));
    double unsexedBelow =
        node.get("unsexedBelow").map(Document::number).orElse(Double.NEGATIVE_INFINITY);
    return at(
        node,
        () ->
            females.withMales(Population.stated(females.model(), parameters), share, unsexedBelow));
  }

  private static Population resampled(Document node) {
    allow(node);
    if (node.has("sexes")) {
      throw node.require("sexes")
          .error(
              "resampled fish have no sexes. State the population, or take it from a fit by sex.");
    }
    Document sample = node.require("resample");
    if (!sample.isMapping()) {
      throw sample.error("name the file and its column of ages, as in {file: cod.csv, age: age}.");
    }
    FishData data = ModelSection.load(node, sample);
    ModelSpec model = ModelSection.parseWithReader(node, sample.require("age"));
    Map<String, Double> parameters = parameters(node, model);
    return at(node, () -> Population.resampled(data, model, parameters));
  }

  private static Map<String, Double> parameters(Document node, ModelSpec model) {
    return values(entries(node, "parameters"), model);
  }

  /** A list stands for a free curve's values, from the youngest age on. */
  private static Map<String, Double> values(Map<String, Document> stated, ModelSpec model) {
    Map<String, Double> values = new LinkedHashMap<>();
    stated.forEach(
        (name, value) -> {
          if (!value.isList()) {
            values.put(name, value.number());
            return;
          }
          if (model.ages() == null || value.items().size() != model.ages().size()) {
            throw value.error("a list needs one value for each of the population's \"ages\".");
          }
          int age = model.ages().min();
          for (double number : value.numbers()) {
            values.put(name + "[" + age++ + "]", number);
          }
        });
    return values;
  }
}
