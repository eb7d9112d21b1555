package org.otobayes.format.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otobayes.classical.Method;
import org.otobayes.data.Design;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.Document;
import org.otobayes.format.ModelSection;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.study.Costs;
import org.otobayes.study.Costs.Price;
import org.otobayes.study.Estimator;
import org.otobayes.study.Goal;
import org.otobayes.study.Plan;
import org.otobayes.study.Population;
import org.otobayes.study.Scenario;
import org.otobayes.study.Sizes;

/** The file that {@code otobayes design} reads. */
public final class PlanFile {
  /** The most replicates that a plan may ask for. */
  public static final int MOST_REPLICATES = 100_000;

  private static final int MOST_FISH = 1_000_000;
  private static final int MOST_SCENARIOS = 200;
  private static final int DEFAULT_REPLICATES = 500;
  private static final int DEFAULT_TRIAL_REPLICATES = 200;
  private static final int FEWEST_AGED_PER_AGE = 5;

  /** The keys that say how fish are chosen and read. */
  private static final List<String> HOW =
      List.of("design", "weighedDesign", "nested", "classWidth", "measure", "read", "reread");

  private static final List<String> SHARED = plus(HOW, "lengths", "weighed", "aged", "estimators");

  private final Document root;
  private final Population population;

  private PlanFile(Document root) {
    this.root =
        root.allow(
            "population",
            "model",
            "sampler",
            "costs",
            "defaults",
            "scenarios",
            "optimise",
            "replicates",
            "seed");
    root.get("defaults").ifPresent(defaults -> defaults.allow(SHARED));
    this.population = PopulationSection.parse(root.require("population"));
    if (population.readers().isEmpty()) {
      throw root.require("population").error("it has no reader. Add one, as in readers: [age].");
    }
  }

  /** The plan in a YAML or JSON file. */
  public static Plan read(Path file) {
    return new PlanFile(Document.read(file)).plan();
  }

  private static List<String> plus(List<String> keys, String... more) {
    return Stream.concat(keys.stream(), Stream.of(more)).toList();
  }

  private Plan plan() {
    List<Scenario> scenarios = new ArrayList<>();
    for (Document node : root.items("scenarios")) {
      if (scenarios.size() == MOST_SCENARIOS) {
        throw node.error("a plan can have " + MOST_SCENARIOS + " scenarios. Split it.");
      }
      scenarios.add(scenario(node.allow(plus(SHARED, "name")), scenarios.size() + 1));
    }
    ModelSpec model = root.get("model").map(this::model).orElse(population.model());
    RunSettings sampler = root.get("sampler").map(PlanFile::sampler).orElse(Plan.DEFAULT_SAMPLER);
    Costs costs = root.get("costs").map(this::costs).orElse(null);
    Goal goal = root.get("optimise").map(this::goal).orElse(null);
    int replicates =
        root.get("replicates").map(n -> n.integer(2, MOST_REPLICATES)).orElse(DEFAULT_REPLICATES);
    long seed = root.get("seed").map(Document::wholeNumber).orElse(1L);
    return PopulationSection.at(
        root, () -> new Plan(population, model, sampler, scenarios, costs, goal, replicates, seed));
  }

  private Optional<Document> setting(Document node, String key) {
    return node.get(key).or(() -> root.get("defaults").flatMap(defaults -> defaults.get(key)));
  }

  private int fish(Document node, String key) {
    return setting(node, key).map(n -> n.integer(0, MOST_FISH)).orElse(0);
  }

  private Scenario scenario(Document node, int number) {
    int lengths = fish(node, "lengths");
    int weighed = fish(node, "weighed");
    int aged = fish(node, "aged");
    if (lengths > 0 && population.measurements().isEmpty()) {
      throw node.error("the population has no measurements, so there can be no lengths.");
    }
    Sizes sizes = PopulationSection.at(node, () -> new Sizes(lengths, weighed, aged));
    String name = node.get("name").map(Document::text).orElse("scenario " + number);
    Scenario scenario = scenario(node, name, sizes, estimators(setting(node, "estimators")));
    Optional<String> problem = scenario.problem();
    if (problem.isPresent()) {
      throw node.error(problem.get());
    }
    return scenario;
  }

  private Scenario scenario(Document node, String name, Sizes sizes, List<Estimator> estimators) {
    Design design = setting(node, "design").map(SimulationFile::design).orElse(Design.RANDOM);
    Design weighedDesign =
        setting(node, "weighedDesign")
            .map(SimulationFile::design)
            .orElse(design == Design.RANDOM_AT_AGE ? Design.RANDOM : design);
    if (weighedDesign == Design.RANDOM_AT_AGE) {
      throw node.error("unaged fish cannot be chosen by age. Choose another weighedDesign.");
    }
    List<String> otolith = population.otolithMeasurements();
    List<String> readers =
        setting(node, "read")
            .map(n -> SimulationFile.columns(n.items(), population.readers()))
            .filter(named -> !named.isEmpty())
            .orElse(population.readers().subList(0, 1));
    double reread = setting(node, "reread").map(PlanFile::share).orElse(1.0);
    if (node.has("reread") && readers.size() < 2) {
      throw node.require("reread").error("name a second reader too, as in read: [first, second].");
    }
    return new Scenario(
        name,
        sizes,
        design,
        weighedDesign,
        setting(node, "nested").map(Document::flag).orElse(true),
        setting(node, "classWidth").map(Document::positive).orElseGet(population::classWidth),
        setting(node, "measure")
            .map(n -> SimulationFile.columns(n.items(), otolith))
            .orElse(otolith),
        readers,
        reread,
        estimators);
  }

  private static double share(Document node) {
    if (node.number() < 0 || node.number() > 1) {
      throw node.error("found " + node.text() + ". Give a share from 0 to 1, such as 0.2.");
    }
    return node.number();
  }

  private static List<Estimator> estimators(Optional<Document> node) {
    List<Estimator> estimators = new ArrayList<>();
    for (Document item : node.map(Document::items).orElse(List.of())) {
      String name = item.text();
      estimators.add(PopulationSection.at(item, () -> Estimator.named(name)));
    }
    return estimators.isEmpty()
        ? List.of(Estimator.Likelihood.MIXTURE)
        : estimators.stream().distinct().toList();
  }

  private Goal goal(Document node) {
    node.allow(plus(HOW, "budget", "target", "estimator", "fewestAged", "replicates"));
    if (node.has("budget") == node.has("target")) {
      throw node.error("give either a \"budget\" or a \"target\" rmsetot.");
    }
    List<Estimator> estimators = estimators(node.get("estimator"));
    if (estimators.size() > 1) {
      throw node.require("estimator").error("a design is optimised for one estimator. Name one.");
    }
    if (estimators.contains(new Estimator.Older(Method.PROPORTIONS))) {
      throw node.require("estimator")
          .error("proportions uses no measurement, so there is no split to choose. Name another.");
    }
    if (population.measurements().isEmpty()) {
      throw node.error("the population has no measurements, so there is no split to choose.");
    }
    return new Goal(
        node.has("budget") ? Goal.Kind.BUDGET : Goal.Kind.TARGET,
        node.require(node.has("budget") ? "budget" : "target").positive(),
        scenario(node, "", new Sizes(1, 0, 1), estimators),
        node.get("fewestAged")
            .map(n -> n.integer(2, MOST_REPLICATES))
            .orElse(FEWEST_AGED_PER_AGE * population.ages().size()),
        node.get("replicates")
            .map(n -> n.integer(2, MOST_REPLICATES))
            .orElse(DEFAULT_TRIAL_REPLICATES));
  }

  private Costs costs(Document node) {
    List<String> columns =
        Stream.concat(population.measurements().stream(), population.readers().stream()).toList();
    node.allow(plus(columns, "fixed", "otolith", "reading"));
    // A price that was forgotten would make that work look free, so each must be stated.
    population.measurements().forEach(node::require);
    if (!population.readers().stream().allMatch(node::has)) {
      node.require("reading");
    }
    if (!columns.contains("otolith") && !population.otolithMeasurements().isEmpty()) {
      node.require("otolith");
    }
    Map<String, Price> prices = new HashMap<>();
    columns.forEach(column -> node.get(column).ifPresent(n -> prices.put(column, price(n))));
    return new Costs(
        node.get("fixed").map(PlanFile::money).orElse(0.0),
        columns.contains("otolith")
            ? Price.FREE
            : node.get("otolith").map(PlanFile::price).orElse(Price.FREE),
        node.get("reading").map(PlanFile::price).orElse(Price.FREE),
        prices);
  }

  private static Price price(Document node) {
    if (!node.isMapping()) {
      return Price.each(money(node));
    }
    node.allow("each", "start", "covers");
    return new Price(
        money(node.require("each")),
        node.get("start").map(PlanFile::money).orElse(0.0),
        node.get("covers").map(n -> n.integer(0, MOST_FISH)).orElse(0));
  }

  private static double money(Document node) {
    return node.number() == 0 ? 0 : node.positive();
  }

  private ModelSpec model(Document node) {
    node.allow(ModelSection.KEYS.stream().filter(key -> !key.equals("ages")).toList());
    ModelSpec model = ModelSection.parse(node, population.model());
    List<String> measurements = model.measurements().stream().map(MeasurementSpec::column).toList();
    List<String> readers = model.readers().stream().map(ReaderSpec::column).toList();
    if (!measurements.equals(population.measurements())
        || !Set.copyOf(readers).equals(Set.copyOf(population.readers()))) {
      throw node.error(
          "the model must have the population's measurements, "
              + population.measurements()
              + ", and readers, "
              + population.readers()
              + ". A scenario chooses among them.");
    }
    return model;
  }

  private static RunSettings sampler(Document node) {
    node.allow("chains", "warmup", "draws");
    RunSettings usual = Plan.DEFAULT_SAMPLER;
    return new RunSettings(
        usual.method(),
        usual.gradient(),
        node.get("chains").map(n -> n.integer(1, 8)).orElse(usual.chains()),
        node.has("warmup")
            ? Integer.valueOf(node.require("warmup").integer(100, 10_000))
            : usual.warmup(),
        node.has("draws")
            ? Integer.valueOf(node.require("draws").integer(100, 10_000))
            : usual.draws(),
        null,
        null,
        usual.seed());
  }
}
