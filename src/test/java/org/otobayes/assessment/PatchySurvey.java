package org.otobayes.assessment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.otobayes.assessment.SimulatedSurvey.Catch;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.math.Streams;

/**
 * A simulated trawl survey of three strata, written as an agency's three tables. Many hauls are
 * empty, each has its own ages and growth, and the dense ones are of young fish. Up to 40 fish a
 * haul are measured, and the first five of those are aged and weighed.
 *
 * @param hauls the hauls in each stratum
 * @param patches how density varies between hauls
 * @param paired whether each stratum is cut into strata of two hauls, as a grid of rectangles is
 */
public record PatchySurvey(int hauls, Patches patches, boolean paired) {
  /** The analysis of the tables. */
  public static final String ANALYSIS =
      """
      ages: {min: 1, max: 8}
      measurements: [length]
      readers: [age]
      samples:
        - {file: fish.csv, cluster: haul, bodyWeight: kg}
      hauls: {file: hauls.csv, stratum: stratum, effort: swept_km2, numbers: caught}
      strata: {file: strata.csv, area: km2}
      """;

  private static final String[] STRATA = {"shallow", "middle", "deep"};
  private static final double[] AREAS = {1200, 2600, 1700};
  private static final double[] DENSITIES = {900, 600, 300};
  private static final SimulatedSurvey FISH =
      new SimulatedSurvey(0, 1, true, 0.03, SimulatedSurvey.Ageing.ALL);

  /** A factor on density, of mean 1. */
  public enum Patches {
    /** Gamma of shape 0.25, which makes the catches negative binomial. */
    GAMMA,
    /** 0 in half of the hauls, and otherwise lognormal with a log SD of 0.8. */
    LOGNORMAL,
    /** The same with a log SD of 1.4. */
    EXTREME;

    double draw(UniformRandomProvider random) {
      if (this == GAMMA) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, 0.25, 4).sample();
      }
      double sd = this == LOGNORMAL ? 0.8 : 1.4;
      return random.nextBoolean()
          ? 2 * Math.exp(sd * SimulatedSurvey.normal(random) - sd * sd / 2)
          : 0;
    }
  }

  /** The numbers at age in the whole area, from 150,000 hauls. */
  public static double[] truth() {
    UniformRandomProvider random = Streams.of(0, 0);
    double[] numbers = new double[SimulatedSurvey.AGES.size()];
    int each = 50_000;
    for (int h = 0; h < STRATA.length * each; h++) {
      int s = h % STRATA.length;
      Catch one = FISH.tow(s, random);
      double fish = AREAS[s] * density(s, one) / each;
      Arrays.setAll(numbers, a -> numbers[a] + fish * one.proportions()[a]);
    }
    return numbers;
  }

  private static double density(int stratum, Catch one) {
    return DENSITIES[stratum] * one.size() / 400;
  }

  /** Writes one survey's tables and their analysis, and returns the analysis file. */
  public Path write(Path folder, UniformRandomProvider random) throws IOException {
    StringBuilder fish = new StringBuilder("haul,length,kg,age\n");
    StringBuilder tows = new StringBuilder("haul,stratum,swept_km2,caught\n");
    StringBuilder strata = new StringBuilder("stratum,km2\n");
    for (int h = 0; h < STRATA.length * hauls; h++) {
      int s = h / hauls;
      String stratum = STRATA[s] + (paired ? h / 2 : "");
      Catch one = FISH.tow(s, random);
      double swept = (30 + random.nextInt(21)) / 1000.0;
      double expected = swept * density(s, one) * patches.draw(random);
      int caught = expected > 0 ? PoissonSampler.of(random, expected).sample() : 0;
      tows.append(String.format(Locale.ROOT, "%d,%s,%.3f,%d\n", h + 1, stratum, swept, caught));
      if (h % (paired ? 2 : hauls) == 0) {
        strata
            .append(stratum)
            .append(',')
            .append(paired ? 2 * AREAS[s] / hauls + "" : Math.round(AREAS[s]))
            .append('\n');
      }
      for (int i = 0; i < Math.min(40, caught); i++) {
        Fish own = FISH.fish(one, Haul.NONE, true, random);
        fish.append(h + 1).append(',').append(SimulatedSurvey.cells(own, i < 5));
      }
    }
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("fish.csv"), fish);
    Files.writeString(folder.resolve("hauls.csv"), tows);
    Files.writeString(folder.resolve("strata.csv"), strata);
    return Files.writeString(folder.resolve("analysis.yaml"), ANALYSIS);
  }
}
