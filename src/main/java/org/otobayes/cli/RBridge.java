package org.otobayes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.otobayes.error.InputException;
import org.otobayes.format.CsvOutput;
import org.otobayes.format.JsonOutput;
import picocli.CommandLine;

/**
 * Internal. The entry point of the R package, which writes an {@link RCall} as JSON and reads this
 * process's output through a pipe.
 *
 * <p>Each line is UTF-8, and is a tag, a tab and a text: {@code out} and {@code err} for a line
 * that the command printed, {@code progress} ten times a second, and lastly {@code exit} with the
 * status. The steady lines let R notice an interrupt. It then closes the pipe, and the next line
 * that cannot be written ends this process, as it does if R has died.
 */
public final class RBridge {
  private static final int INTERRUPTED = 130;

  /** In place of a command's name, asks for all the commands' arguments as CSV. */
  private static final String LIST_ARGUMENTS = "arguments";

  private final PrintStream pipe = new PrintStream(System.out, false, UTF_8);
  private volatile String progress = "";

  private RBridge() {}

  /** Runs the call in the file {@code args[0]}. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    RBridge bridge = new RBridge();
    Thread pulse = new Thread(bridge::pulse, "pulse");
    pulse.setDaemon(true);
    pulse.start();
    Progress.showOn((task, total) -> bridge.new Task(task, total));
    int status = bridge.run(Path.of(args[0]));
    bridge.send("exit", Integer.toString(status));
    System.exit(status);
  }

  private int run(Path file) {
    PrintWriter err = new PrintWriter(new Lines("err"));
    try {
      RCall call = new RCall(JsonOutput.read(file));
      PrintWriter out = new PrintWriter(new Lines("out"));
      if (call.command().equals(LIST_ARGUMENTS)) {
        out.print(CsvOutput.text(RCall.described()));
        return Main.DONE;
      }
      CommandLine commands = Main.commandLine(call.command());
      CommandLine command = commands.getSubcommands().get(call.command());
      if (command == null) {
        throw new InputException("this otobayes has no command " + call.command() + ".");
      }
      commands.setOut(out).setErr(err);
      return Main.execute(commands, call.commandLine(command.getCommandSpec()));
    } catch (InputException e) {
      return Main.failed(e, err);
    }
  }

  private void pulse() {
    while (!System.out.checkError()) {
      send("progress", progress);
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
    System.exit(INTERRUPTED);
  }

  private synchronized void send(String tag, String text) {
    pipe.print(tag + '\t' + text + '\n');
    pipe.flush();
  }

  /** Sends each line that is written to it. */
  private final class Lines extends Writer {
    private final String tag;
    private final StringBuilder line = new StringBuilder();

    Lines(String tag) {
      this.tag = tag;
    }

    @Override
    public void write(char[] text, int from, int length) {
      for (int i = from; i < from + length; i++) {
        if (text[i] == '\n') {
          send(tag, line.toString());
          line.setLength(0);
        } else if (text[i] != '\r') {
          line.append(text[i]);
        }
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  /** Keeps the text of the next progress line: the task, the percentage done and any words. */
  private final class Task implements Progress.Display {
    private final String name;
    private long done;
    private long total;
    private String words = "";

    Task(String name, long total) {
      this.name = name;
      this.total = total;
    }

    @Override
    public synchronized void say(String words) {
      this.words = words;
      update(done, total);
    }

    @Override
    public synchronized void step(long steps) {
      update(done + steps, total);
    }

    @Override
    public synchronized void update(long done, long total) {
      this.done = done;
      this.total = total;
      progress = name + '\t' + 100 * done / Math.max(1, total) + '\t' + words;
    }

    @Override
    public void close() {
      progress = "";
    }
  }
}
