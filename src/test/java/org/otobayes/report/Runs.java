package org.otobayes.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.otobayes.format.ResultsFolder;
import org.otobayes.testing.Run;

/** One small run of each kind, on simulated fish whose names would do harm if taken for markup. */
final class Runs {
  static final String LENGTH = "</script><b>x";
  static final String READER = "<b>R&D {a|\"1\"}";
  static final String FILE = "a&lt;b 'fish'.csv";

  private static final Path ROOT = Path.of("target", "report-test");
  private static final Map<String, Path> FOLDERS = new LinkedHashMap<>();

  private Runs() {}

  /** The results folders by name, made on first use. */
  static synchronized Map<String, Path> folders() {
    if (FOLDERS.isEmpty()) {
      try {
        runAll(Files.createTempDirectory(Files.createDirectories(ROOT), "runs"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return FOLDERS;
  }

  static Path folder(String name) {
    return folders().get(name);
  }

  static String html(String name) throws IOException {
    return Files.readString(folder(name).resolve(Report.FILE));
  }

  private static void runAll(Path root) throws IOException {
    Path fish = Files.writeString(root.resolve(FILE), fish());
    List<Object> readers = List.of(fish, "--age", "first", "--age", READER);
    List<Object> input = with(readers, "--measure", LENGTH, "--measure", "otolith");
    List<Object> exact = List.of(fish, "--measure", LENGTH, "--age", "first");
    run(root, "fit", 0, "fit", input);
    run(root, "failed", 3, "fit", with(exact, "--chains", 2, "--warmup", 50, "--draws", 30));
    run(root, "ml", 0, "ml", input);
    run(root, "compare", 0, "compare", List.of(root.resolve("fit"), root.resolve("ml")));
    run(root, "series", 0, "series", with(exact, "--by", "year"));
    run(root, "readers", 0, "readers", with(readers, "--select"));
    run(root, "estimate", 0, "estimate", with(exact, "--method", "alk", "--method", "mixture"));
    run(root, "design", 0, "design", List.of("examples/planning/plan.yaml", "--replicates", 10));
    run(root, "simulate", 0, "simulate", List.of("examples/first-fit/simulation.yaml"));
    List<Object> simulated = List.of("--simulate", "linear", "--per-age", 4);
    run(root, "backcalc", 0, "backcalc", with(simulated, "--method", 2, "--method", 13));
  }

  private static List<Object> with(List<Object> some, Object... more) {
    List<Object> all = new ArrayList<>(some);
    all.addAll(List.of(more));
    return all;
  }

  private static void run(Path root, String name, int status, String command, List<Object> args) {
    List<Object> all = with(List.of(command), with(args, "--out", root.resolve(name)).toArray());
    Run run = Run.of(all.toArray());
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
    FOLDERS.put(name, root.resolve(name));
  }

  /** Three years of 100 fish of ages 1 to 4, of which every second is read twice. */
  private static String fish() {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("year," + LENGTH + ",otolith,first,");
    csv.append('"').append(READER.replace("\"", "\"\"")).append("\"\n");
    for (int i = 0; i < 300; i++) {
      int age = 1 + random.nextInt(4);
      double size = random.nextGaussian();
      csv.append(2020 + i / 100).append(',');
      csv.append(Math.round(10 * (70 - 60 * Math.exp(-0.3 * age) + 2 * size))).append(',');
      csv.append(Math.round(100 * age + 8 * size + 10 * random.nextGaussian()));
      for (int reader = 0; reader < 2; reader++) {
        long reading = Math.max(1, Math.min(4, Math.round(age + 0.3 * random.nextGaussian())));
        csv.append(',').append(i % 2 == 0 ? Long.toString(reading) : "");
      }
      csv.append('\n');
    }
    return csv.toString();
  }

  /** Whole facts, for results whose tables a test makes up. */
  static Map<String, Object> facts() {
    return ResultsFolder.readFacts(folders().get("fit")).facts();
  }
}
