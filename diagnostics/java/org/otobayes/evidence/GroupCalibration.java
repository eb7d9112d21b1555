package org.otobayes.evidence;

import static java.util.Objects.requireNonNull;

import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DirichletSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.Traits;
import org.otobayes.evidence.Calibration.Ranks;
import org.otobayes.math.Parallel;
import org.otobayes.math.Streams;
import org.otobayes.model.GroupSpec;
import org.otobayes.model.Lengths;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.Parameter;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.internal.groups.EffectBlock;
import org.otobayes.model.internal.groups.GrowthEffects;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.prior.Density;
import org.otobayes.prior.Link;
import org.otobayes.prior.Prior;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;

/**
 * Simulation-based calibration with two sexes, unsexed fish, growth by area, pooled compositions
 * and a season. The fish are simulated from the model's definition, with none of its arithmetic.
 * See group-calibration.md.
 */
public final class GroupCalibration {
  private static final int AGES = 5;
  private static final List<String> AREAS = List.of("a", "b", "c");

  /** Of each area's fish, the first so many are aged. */
  private static final int[] AGED = {90, 30, 0};

  private static final int FISH = 120;
  private static final double UNSEXED_BELOW = 28;
  private static final double DIRICHLET = 4;

  private static final Map<String, Prior> PRIORS =
      new TreeMap<>(
          Map.of(
              "length.mean.first", Prior.normal(22, 1),
              "length.mean.last", Prior.normal(62, 2),
              "length.mean.shape", Prior.normal(0.3, 0.03),
              "length.sd.value", Prior.lognormal(2.5, 0.1),
              "length.mean.spread[sex]", Prior.lognormal(2, 0.4),
              "length.sd.spread[sex]", Prior.lognormal(0.15, 0.4),
              "length.mean.spread[area]", Prior.lognormal(1, 0.4),
              "sex.spread", Prior.lognormal(0.25, 0.4),
              "p.spread", Prior.lognormal(0.4, 0.4)));

  private static final ModelSpec SPEC =
      ModelSpec.builder()
          .ages(new AgeRange(1, AGES))
          .measurements(List.of(MeasurementSpec.of("length", "curvilinear", "constant")))
          .readers(List.of(ReaderSpec.exact("age")))
          .groups(new GroupSpec(true, List.of("area"), false, true, MonthDay.of(1, 1)))
          .lengths(Lengths.MIXTURE)
          .priors(
              new Priors(
                  PRIORS.entrySet().stream()
                      .map(p -> PriorRule.of(p.getKey(), p.getValue(), "study"))
                      .toList(),
                  List.of(DIRICHLET),
                  null,
                  null))
          .build();

  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final Map<String, Double> truth = new LinkedHashMap<>();

  /** By area, sex and age. */
  private final double[][][] joint = new double[AREAS.size()][2][AGES];

  /** Draws the parameters, with the effects' covariances of {@code reference}, or none if null. */
  private GroupCalibration(@Nullable Model reference, long seed) {
    random = Streams.of(seed, 0);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    PRIORS.forEach(
        (name, prior) ->
            truth.put(
                name,
                Density.of(prior)
                    .quantile(
                        reference == null ? 0.5 : random.nextDouble(), Link.IDENTITY.support())));
    for (EffectBlock block :
        reference == null ? List.<EffectBlock>of() : reference.shrunkenEffects()) {
      List<Parameter> parameters = requireNonNull(reference).parameters();
      double spread = value(parameters.get(block.spreadAt()).name());
      double[] theta = new double[parameters.size()];
      block.effects(normal.samples(block.size()).map(z -> spread * z).toArray(), theta);
      IntStream.range(block.at(), block.at() + block.size())
          .forEach(k -> truth.put(parameters.get(k).name(), theta[k]));
    }
    double[] centre = DirichletSampler.symmetric(random, AGES, DIRICHLET).sample();
    for (int g = 0; g < AREAS.size(); g++) {
      compose(g, centre);
    }
  }

  private void compose(int g, double[] centre) {
    String area = AREAS.get(g);
    double[] p = new double[AGES];
    Arrays.setAll(p, a -> centre[a] * Math.exp(value("p.effect[" + area + "," + (a + 1) + "]")));
    double total = Arrays.stream(p).sum();
    for (int a = 0; a < AGES; a++) {
      double female = 1 / (1 + Math.exp(-value("sex.effect[" + area + "," + (a + 1) + "]")));
      joint[g][0][a] = p[a] / total * female;
      joint[g][1][a] = p[a] / total * (1 - female);
    }
    double females = Arrays.stream(joint[g][0]).sum();
    truth.put("sex_ratio[" + area + "]", females);
    for (int a = 0; a < AGES; a++) {
      truth.put("p[" + area + "_F," + (a + 1) + "]", joint[g][0][a] / females);
      truth.put("p[" + area + "_M," + (a + 1) + "]", joint[g][1][a] / (1 - females));
    }
  }

  private double value(String name) {
    return truth.getOrDefault(name, 0.0);
  }

  private FishData simulate() {
    List<Sample> samples = new ArrayList<>();
    for (int g = 0; g < AREAS.size(); g++) {
      List<Fish> fish = new ArrayList<>();
      for (int i = 0; i < FISH; i++) {
        fish.add(fish(g, i));
      }
      samples.add(new Sample("simulated", Design.RANDOM, AREAS.get(g), fish));
    }
    return new FishData(List.of("length"), List.of("age"), samples);
  }

  /** Fish are caught in turn a fifth of a year before and after midsummer. */
  private Fish fish(int g, int row) {
    int cell = 0;
    for (double u = random.nextDouble();
        cell < 2 * AGES - 1 && u > joint[g][cell / AGES][cell % AGES];
        cell++) {
      u -= joint[g][cell / AGES][cell % AGES];
    }
    int age = 1 + cell % AGES;
    double half = cell < AGES ? 0.5 : -0.5;
    double late = row % 2 == 0 ? -0.2 : 0.2;
    double first = value("length.mean.first");
    double k = value("length.mean.shape");
    double mean =
        first
            + (value("length.mean.last") - first)
                * Math.expm1(-k * (age - 1 + late))
                / Math.expm1(-k * (AGES - 1))
            + half * value("length.mean.effect[sex," + age + "]")
            + value("length.mean.effect[area=" + AREAS.get(g) + "," + age + "]");
    double sd =
        value("length.sd.value") * Math.exp(half * value("length.sd.effect[sex," + age + "]"));
    double length = mean + sd * normal.sample();
    Sex sex =
        length < UNSEXED_BELOW || row % 7 == 0 ? Sex.UNSEXED : half > 0 ? Sex.FEMALE : Sex.MALE;
    return Fish.of(
            row, 1, new double[] {length}, row < AGED[g] ? List.of(Reading.of(0, age)) : List.of())
        .withTraits(new Traits(sex, Map.of("area", AREAS.get(g)), 0.5 + late));
  }

  static Ranks run(int replicates) {
    Model reference = Model.of(SPEC, new GroupCalibration(null, 0).simulate());
    return Calibration.gather(
        Parallel.map(
            replicates,
            Parallel.cores(),
            replicate -> {
              GroupCalibration world =
                  new GroupCalibration(reference, Streams.derive(1, replicate));
              return Calibration.ranks(
                  Model.of(SPEC, world.simulate()),
                  "nuts",
                  world.truth,
                  Streams.derive(2, replicate));
            }));
  }

  /** Takes the number of replicates, 200 by default. Exits with status 1 on a failure. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Ranks ranks = run(args.length > 0 ? Integer.parseInt(args[0]) : 200);
    Map<String, List<String>> families = new LinkedHashMap<>();
    for (String name : ranks.byQuantity().keySet()) {
      QuantityId id = QuantityId.parse(name);
      String family =
          id.hasAge()
              ? id.in(id.isMeanOrSd() ? GrowthEffects.columnOf(id.group()) : "")
                  .at(QuantityId.NO_AGE)
                  .name()
              : name;
      families.computeIfAbsent(family, key -> new ArrayList<>()).add(name);
    }
    System.out.printf("%-28s%12s%12s%12s%n", "quantities", "number", "least p", "90% cover");
    families.forEach(
        (family, names) ->
            System.out.printf(
                "%-28s%12d%12.2g%12.3f%n",
                family,
                names.size(),
                names.stream().mapToDouble(ranks::pValue).min().orElseThrow(),
                names.stream()
                    .map(ranks.byQuantity()::get)
                    .flatMapToInt(Arrays::stream)
                    .mapToDouble(rank -> rank >= 5 && rank < 95 ? 1 : 0)
                    .average()
                    .orElseThrow()));
    System.out.printf(
        "All %d (Bonferroni): p = %.2g%n", ranks.byQuantity().size(), ranks.overall());
    if (!ranks.uniform()) {
      System.exit(1);
    }
  }
}
