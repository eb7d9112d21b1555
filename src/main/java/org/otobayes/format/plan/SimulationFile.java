package org.otobayes.format.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otobayes.data.Design;
import org.otobayes.error.Limits;
import org.otobayes.format.Document;
import org.otobayes.study.Population;
import org.otobayes.study.SampleGroup;
import org.otobayes.study.SamplePlan;
import org.otobayes.study.Simulation;
import org.otobayes.study.Stage;

/** The file that {@code otobayes simulate} reads. */
public final class SimulationFile {
  private static final List<String> STAGE_KEYS =
      List.of("size", "design", "classWidth", "measure", "read", "subsample");
  private static final List<String> SAMPLE_KEYS =
      Stream.concat(
              Stream.of(
                  "file",
                  "tally",
                  "composition",
                  "proportions",
                  "year",
                  "group",
                  "growth",
                  "season"),
              STAGE_KEYS.stream())
          .toList();

  private SimulationFile() {}

  /** The simulation in a YAML or JSON file. */
  public static Simulation read(Path file) {
    Document root = Document.read(file).allow("population", "samples", "trueAge", "seed");
    Population population = PopulationSection.parse(root.require("population"));
    List<SamplePlan> samples = new ArrayList<>();
    Set<String> tallied = new HashSet<>();
    Set<String> taken = new HashSet<>(Set.of(Simulation.TRUTH));
    for (Document node : root.require("samples").items()) {
      SamplePlan sample = sample(node.allow(SAMPLE_KEYS), population);
      boolean anotherGroup =
          samples.stream()
              .anyMatch(s -> s.name().equals(sample.name()) && !s.group().equals(sample.group()));
      if (!taken.add(sample.name().toLowerCase(Locale.ROOT)) && !anotherGroup) {
        throw node.error("the file name " + sample.name() + " is taken. Choose another.");
      }
      if (node.get("tally").map(Document::flag).orElse(false)) {
        tallied.add(sample.name());
      }
      samples.add(sample);
    }
    if (samples.isEmpty()) {
      throw root.error("there are no samples. Add one, as in {file: fish.csv, size: 200}.");
    }
    return new Simulation(
        population,
        samples,
        tallied,
        root.get("trueAge").map(Document::flag).orElse(false),
        root.get("seed").map(Document::wholeNumber).orElse(1L));
  }

  private static SamplePlan sample(Document node, Population population) {
    String name = node.get("file").map(Document::text).orElse("fish.csv");
    if (!name.matches("\\w[\\w.-]{0,80}\\.csv")) {
      throw node.require("file")
          .error("give a plain name that ends in .csv, such as fish.csv. --out sets the folder.");
    }
    List<Stage> stages = new ArrayList<>();
    for (Optional<Document> next = Optional.of(node);
        next.isPresent();
        next = next.get().get("subsample").map(sub -> sub.allow(STAGE_KEYS))) {
      stages.add(stage(next.get(), population));
    }
    if (stages.get(0).measurements().isEmpty() && stages.get(0).readers().isEmpty()) {
      throw node.error(
          "nothing is recorded on these fish. Add \"measure\" with some of "
              + population.measurements()
              + ", or \"read\" with some of "
              + population.readers()
              + ".");
    }
    Optional<Document> proportions = node.get("proportions");
    proportions.ifPresent(own -> PopulationSection.withProportions(population, own));
    String label = node.get("composition").map(Document::text).orElse("");
    SampleGroup group = group(node);
    return PopulationSection.at(
        node,
        () ->
            new SamplePlan(
                name, stages, label, proportions.map(Document::numbers).orElse(null), group));
  }

  private static SampleGroup group(Document node) {
    Map<String, String> levels = new LinkedHashMap<>();
    node.get("group")
        .ifPresent(
            group -> group.entries().forEach((column, level) -> levels.put(column, level.text())));
    String year = node.get("year").map(n -> String.valueOf(n.integer(1, 9999))).orElse("");
    double growth = node.get("growth").map(Document::positive).orElse(1.0);
    List<Double> times = node.get("season").map(Document::numbers).orElse(List.of());
    List<Double> season = times.size() == 1 ? List.of(times.get(0), times.get(0)) : times;
    return PopulationSection.at(node, () -> new SampleGroup(year, levels, growth, season));
  }

  private static Stage stage(Document node, Population population) {
    return new Stage(
        node.require("size").integer(1, Limits.ROWS),
        node.get("design").map(SimulationFile::design).orElse(Design.RANDOM),
        node.get("classWidth").map(Document::positive).orElse(null),
        columns(node.items("measure"), population.measurements()),
        columns(node.items("read"), population.readers()));
  }

  public static List<String> columns(List<Document> names, List<String> known) {
    return names.stream()
        .map(name -> known.contains(name.text()) ? name.text() : name.choice(known))
        .distinct()
        .toList();
  }

  static Design design(Document node) {
    String key = node.choice(Arrays.stream(Design.values()).map(Design::key).toList());
    return Arrays.stream(Design.values()).filter(d -> d.key().equals(key)).findAny().orElseThrow();
  }
}
