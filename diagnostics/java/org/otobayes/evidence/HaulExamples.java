package org.otobayes.evidence;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.assessment.PatchySurvey;
import org.otobayes.assessment.PatchySurvey.Patches;
import org.otobayes.assessment.SimulatedSurvey;
import org.otobayes.assessment.SimulatedSurvey.Ageing;
import org.otobayes.data.Fish;
import org.otobayes.format.SafeFiles;
import org.otobayes.math.Streams;

/** Simulates the hauls, catch-curve, survey and landings examples, and prints their truth. */
public final class HaulExamples {
  private static final SimulatedSurvey MARKET = new SimulatedSurvey(0, 0.7, false, 0, Ageing.ALL);

  private HaulExamples() {}

  /** Writes the files under {@code examples}, from the repository's root. */
  public static void main(String[] args) throws IOException {
    StringBuilder hauls = new StringBuilder("stratum,haul,raising,length,kg,age\n");
    for (Fish fish : simulate("hauls", new SimulatedSurvey(12, 1, true, 0, Ageing.FIFTH))) {
      hauls.append(
          String.format(
              Locale.ROOT,
              "%s,%s,%.1f,%s",
              fish.haul().stratum(),
              fish.haul().cluster(),
              fish.haul().weight(),
              SimulatedSurvey.cells(fish, !fish.readings().isEmpty())));
    }
    SafeFiles.write(Path.of("examples", "hauls", "fish.csv"), hauls.toString());
    StringBuilder read = new StringBuilder("stratum,haul,read1,read2\n");
    for (Fish fish : simulate("catch-curve", new SimulatedSurvey(8, 1, false, 0, Ageing.READERS))) {
      read.append(fish.haul().stratum()).append(',').append(fish.haul().cluster());
      fish.readings().forEach(reading -> read.append(',').append(reading.age()));
      read.append('\n');
    }
    SafeFiles.write(Path.of("examples", "catch-curve", "fish.csv"), read.toString());
    new PatchySurvey(30, Patches.GAMMA, false)
        .write(Path.of("examples", "survey"), Streams.of(1, 0));
    System.out.println("survey: " + Arrays.toString(PatchySurvey.truth()));
    landings();
  }

  /** Two gears in three areas, of which one cell is not sampled. Gillnets take the older fish. */
  private static void landings() {
    UniformRandomProvider random = Streams.of(1, 0);
    int[][] tonnes = {{410, 260, 350}, {150, 95, 120}};
    StringBuilder fish = new StringBuilder("trip,gear,area,length,kg,age\n");
    StringBuilder landed = new StringBuilder("gear,area,tonnes\n");
    double[] truth = new double[SimulatedSurvey.AGES.size()];
    int trip = 0;
    for (int g = 0; g < 2; g++) {
      for (int area = 0; area < 3; area++) {
        String cell =
            List.of("trawl,", "gillnet,").get(g) + List.of("north", "east", "south").get(area);
        landed.append(cell).append(',').append(tonnes[g][area]).append('\n');
        for (int t = 0; t < (g == 1 && area == 2 ? 0 : 10); t++) {
          trip++;
          List<Fish> sample = MARKET.haul(g + 1, 24, random);
          for (int i = 0; i < sample.size(); i++) {
            fish.append(trip + "," + cell + "," + SimulatedSurvey.cells(sample.get(i), i < 8));
          }
        }
        double[] numbers = new double[truth.length];
        double kg = 0;
        for (int t = 0; t < 20_000; t++) {
          for (Fish one : MARKET.haul(g + 1, 10, random)) {
            numbers[one.readings().get(0).age() - 1]++;
            kg += one.bodyWeight();
          }
        }
        for (int a = 0; a < truth.length; a++) {
          truth[a] += numbers[a] * 1000 * tonnes[g][area] / kg;
        }
      }
    }
    SafeFiles.write(Path.of("examples", "landings", "fish.csv"), fish.toString());
    SafeFiles.write(Path.of("examples", "landings", "landings.csv"), landed.toString());
    System.out.println("landings: " + Arrays.toString(truth));
  }

  private static Iterable<Fish> simulate(String name, SimulatedSurvey survey) {
    System.out.println(name + ": " + Arrays.toString(survey.truth()));
    return survey.sample(Streams.of(1, 0)).get(0).fish();
  }
}
