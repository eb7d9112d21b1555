package org.otobayes.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Runs a command in a second JVM with the Vector API, and stands in for it until it ends. */
final class Relaunch {
  private static final String PARENT = "otobayes.parent";
  private static final String WARNING = "WARNING: Using incubator modules";
  private static final int KILLED = 137;

  /** The launcher's options for Java's compilers, which the architecture note explains. */
  static final List<String> COMPILER =
      List.of(
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-C1ProfileBranches",
          "-XX:Tier3BackEdgeThreshold=5000",
          "-XX:Tier4InvocationThreshold=30000",
          "-XX:Tier4MinInvocationThreshold=4000",
          "-XX:Tier4CompileThreshold=100000",
          "-XX:Tier4BackEdgeThreshold=200000",
          "-XX:FreqInlineSize=35",
          "-XX:InlineSmallCode=300",
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=CompileThresholdScaling,org.otobayes.model.kernel.Vector*::*,0.2");

  private Relaunch() {}

  /** Returns the command's exit status. */
  static int run(String[] args) throws IOException, InterruptedException {
    List<String> command = command(ManagementFactory.getRuntimeMXBean().getInputArguments(), args);
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO().redirectError(Redirect.PIPE);
    // The options in these are among this JVM's input arguments already.
    for (String variable : List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
      builder.environment().remove(variable);
    }
    Process child = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(child)));
    try (InputStream messages = child.getErrorStream()) {
      copyWithoutWarning(messages, System.err);
    } catch (IOException e) {
      // The child is being stopped, and its status is still to come.
    }
    return child.waitFor();
  }

  /**
   * The second JVM's command line: the user's options, and the launcher's where those are silent.
   */
  static List<String> command(List<String> options, String[] args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--add-modules=" + Start.MODULE);
    command.add("-XX:-UsePerfData");
    command.addAll(COMPILER);
    command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
    String chosen = String.join(" ", options);
    if (!chosen.matches("(?s).*-XX:\\+Use\\w+GC\\b.*")) {
      command.add("-XX:+UseSerialGC");
    }
    if (!chosen.matches("(?s).*(-Xm[sxn]|HeapSize|HeapFree|MaxRAM).*")) {
      command.addAll(List.of("-Xms128m", "-XX:MaxRAMPercentage=75", "-XX:MinHeapFreeRatio=60"));
    }
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Start.class.getName()));
    command.addAll(List.of(args));
    return command;
  }

  /** Copies bytes as they come, holding back only what may turn out to be the warning's line. */
  static void copyWithoutWarning(InputStream in, OutputStream out) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0; next = in.read()) {
      line.write(next);
      if (next == '\n') {
        if (line.toString(ISO_8859_1).startsWith(WARNING)) {
          // A progress bar has no line ends, so from here on nothing may wait for one.
          in.transferTo(out);
          return;
        }
        line.writeTo(out);
        line.reset();
      } else if (next == '\r' && !line.toString(ISO_8859_1).startsWith(WARNING)) {
        line.writeTo(out);
        line.reset();
      }
    }
    line.writeTo(out);
  }

  /** In the second JVM: ends it if the first is killed, which leaves no time to pass that on. */
  static void endWithParent() {
    Long parent = Long.getLong(PARENT);
    if (parent != null) {
      Thread watch = new Thread(() -> outlive(parent), "parent-watch");
      watch.setDaemon(true);
      watch.start();
    }
  }

  private static void outlive(long parent) {
    while (ProcessHandle.current().parent().filter(now -> now.pid() == parent).isPresent()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
    System.exit(KILLED);
  }

  /** Gives the child time to remove its temporary files. */
  private static void stop(Process child) {
    try {
      // Ctrl-C reaches the child too, and on Windows destroying it would cut its tidying short.
      if (child.supportsNormalTermination() || !child.waitFor(2, TimeUnit.SECONDS)) {
        child.destroy();
      }
      child.waitFor(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
