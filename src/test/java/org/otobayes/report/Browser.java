package org.otobayes.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.format.JsonOutput;

/** Opens pages one after another in a headless Chromium, and tells what probe.js saw in each. */
final class Browser {
  private static final int MINUTES = 10;

  /**
   * One page as the browser had it.
   *
   * @param seen the probe's findings
   * @param console all else in the console, where errors and refused requests appear
   */
  record Visit(Facts seen, List<String> console) {}

  private final Path program;

  private Browser(Path program) {
    this.program = program;
  }

  /** The Chromium on the PATH. Without one the test is skipped, or in CI fails. */
  static Browser find() {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> new File(folder, name)))
            .filter(File::canExecute)
            .map(File::toPath)
            .findFirst();
    assumeTrue(found.isPresent() || "true".equals(System.getenv("CI")), "there is no Chromium");
    return new Browser(
        found.orElseThrow(() -> new AssertionError("CI needs Chromium on the PATH")));
  }

  /** Visits each page, given as HTML under a name, working in an empty folder. */
  Map<String, Visit> visit(Map<String, String> pages, Path folder) throws IOException {
    List<String> names = List.copyOf(pages.keySet());
    String probe;
    try (InputStream in = Objects.requireNonNull(Browser.class.getResourceAsStream("probe.js"))) {
      probe = new String(in.readAllBytes(), UTF_8);
    }
    for (int i = 0; i < names.size(); i++) {
      String next = i + 1 < names.size() ? "window.nextPage = '" + (i + 1) + ".html';\n" : "";
      Files.writeString(
          folder.resolve(i + ".html"),
          pages.get(names.get(i)) + "<script>" + next + probe + "</script>");
    }
    Process chromium = new ProcessBuilder(command(folder)).redirectErrorStream(true).start();
    CompletableFuture<Void> watchdog =
        CompletableFuture.runAsync(
            () -> stop(chromium), CompletableFuture.delayedExecutor(MINUTES, TimeUnit.MINUTES));
    try (BufferedReader log = chromium.inputReader(UTF_8)) {
      return read(log, names);
    } finally {
      watchdog.cancel(false);
      stop(chromium);
    }
  }

  private List<String> command(Path folder) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox"); // Chromium will not start as root with its sandbox.
    }
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--disable-dev-shm-usage",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--enable-logging=stderr",
            "--window-size=1200,900",
            "--user-data-dir=" + folder.resolve("profile"),
            folder.resolve("0.html").toUri().toString()));
    return command;
  }

  private static Map<String, Visit> read(BufferedReader log, List<String> names)
      throws IOException {
    Map<String, Visit> visits = new LinkedHashMap<>();
    List<String> lines = new ArrayList<>();
    while (visits.size() < names.size()) {
      String line = log.readLine();
      if (line == null) {
        throw new AssertionError("Chromium stopped at " + names.get(visits.size()) + ": " + lines);
      }
      int at = line.indexOf("\"SEEN ");
      if (at < 0) {
        lines.add(line);
        continue;
      }
      String json = URLDecoder.decode(line.substring(at + 6, line.lastIndexOf(" END")), UTF_8);
      List<String> console = lines.stream().filter(one -> one.contains(":CONSOLE")).toList();
      visits.put(
          names.get(visits.size()),
          new Visit(
              Results.of("probe", JsonOutput.parse(json, "probe"), Map.of()).fact(), console));
      lines.clear();
    }
    return visits;
  }

  private static void stop(Process chromium) {
    List<ProcessHandle> helpers = chromium.descendants().toList();
    chromium.destroyForcibly();
    helpers.forEach(ProcessHandle::destroyForcibly);
    chromium.onExit().join();
  }
}
