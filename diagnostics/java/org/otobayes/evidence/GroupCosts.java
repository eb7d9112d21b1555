package org.otobayes.evidence;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.otobayes.Otobayes;
import org.otobayes.Series;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.format.Tables;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.math.Streams;

/**
 * The time that whole runs with many groups take, at the defaults, and the haddock's total against
 * its area keys.
 *
 * <p>Arguments: a folder to write in, then, each optional, the folder of reference material
 * (default ../shared) and a pattern for the rows to run.
 */
public final class GroupCosts {
  private static final int AGES = 20;

  private final Path out;
  private final Path shared;
  private final String wanted;

  private GroupCosts(Path out, Path shared, String wanted) {
    this.out = out;
    this.shared = shared;
    this.wanted = wanted;
  }

  /** Prints the tables. */
  public static void main(String[] args) throws IOException {
    if (args.length == 0) {
      System.err.println("Usage: GroupCosts EMPTY_FOLDER [SHARED [PATTERN]]");
      System.exit(2);
    }
    GroupCosts study =
        new GroupCosts(
            Files.createDirectories(Path.of(args[0])),
            Path.of(args.length > 1 ? args[1] : "../shared"),
            args.length > 2 ? args[2] : ".*");
    System.out.println("| Case | Seconds | CPU seconds | Converged |");
    System.out.println("| --- | ---: | ---: | --- |");
    study.joint("Lingcod, 17 years", study.shared.resolve("data/surveys/lingcod-fish.csv"));
    for (int years : new int[] {10, 20, 40}) {
      study.joint("Simulated, " + years + " years", study.simulated(years));
    }
    study.haddock();
  }

  private void joint(String name, Path file) {
    if (name.matches(wanted)) {
      AnalysisRequest request =
          AnalysisRequest.of(file).measure("length").age("age").column(Role.SEX, "sex");
      Path folder = out.resolve(name.replaceAll("\\W+", "-"));
      timed(name, () -> Series.of(request.analysis(), "year").jointly().run(folder));
    }
  }

  private void haddock() {
    String name = "Haddock, 7 areas";
    if (!name.matches(wanted)) {
      return;
    }
    AnalysisRequest request =
        AnalysisRequest.of(shared.resolve("data/surveys/haddock-2005.csv"))
            .measure("length")
            .age("age")
            .column(Role.COUNT, "n")
            .column(Role.CLUSTER, "haul")
            .column(Role.WEIGHT, "raising")
            .group("rfa")
            .growthBy("rfa")
            .pool()
            .plusGroup(6);
    ResultTable total =
        timed(name, () -> Otobayes.of(request.load()).fit().results())
            .table("composition-total.csv");
    Table key = Tables.read(shared.resolve("expected/haddock-2005-key.csv"), TableOptions.DETECT);
    System.out.println("\n| Age | Total (SD) | Area keys (SE) |\n| --- | --- | --- |");
    for (int row = 0; row < key.rows(); row++) {
      String age = key.text(row, key.require("age")).replace("6", "6+");
      int at = total.texts("age").indexOf(age);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.3f (%.3f) | %.3f (%.3f) |%n",
          age,
          total.numbers("mean")[at],
          total.numbers("sd")[at],
          key.number(row, key.require("area_key")),
          key.number(row, key.require("se")));
    }
  }

  private static Results timed(String name, Supplier<Results> run) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long start = System.nanoTime();
    long cpu = system.getProcessCpuTime();
    Results results = run.get();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.0f | %s |%n",
        name,
        (System.nanoTime() - start) / 1e9,
        (system.getProcessCpuTime() - cpu) / 1e9,
        results.converged() ? "yes" : "NO");
    return results;
  }

  /**
   * Each year 1,500 lognormal lengths and 200 ages, of two sexes and 20 ages. Year classes differ
   * in strength and in size, and years in size. Fish under 20 cm are unsexed.
   */
  private Path simulated(int years) throws IOException {
    UniformRandomProvider random = Streams.of(1, 0);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] strength = normal.samples(years + AGES).toArray();
    double[] size = normal.samples(years + AGES).toArray();
    List<String> rows = new ArrayList<>(List.of("year,sex,length,age"));
    for (int year = 0; year < years; year++) {
      double[] numbers = new double[AGES];
      for (int a = 0; a < AGES; a++) {
        numbers[a] =
            -Math.expm1(-0.7 * (a + 1)) * Math.exp(0.6 * strength[year - a + AGES] - 0.2 * a);
      }
      var ages = GuideTableDiscreteSampler.of(random, numbers);
      double ofYear = normal.sample();
      for (int fish = 0; fish < 1500; fish++) {
        int a = ages.sample();
        boolean female = random.nextBoolean();
        double median =
            female ? -90 * Math.expm1(-0.16 * (a + 1.3)) : -72 * Math.expm1(-0.21 * (a + 1.3));
        double shift = 0.02 * (size[year - a + AGES] + ofYear);
        long length = Math.round(median * Math.exp(shift + 0.08 * normal.sample()));
        String sex = length < 20 ? "U" : female ? "F" : "M";
        rows.add((1980 + year) + "," + sex + "," + length + "," + (fish < 200 ? a + 1 : ""));
      }
    }
    return Files.write(out.resolve("simulated-" + years + ".csv"), rows);
  }
}
