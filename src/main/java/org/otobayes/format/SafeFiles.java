package org.otobayes.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.files.IoFaults;
import org.otobayes.format.internal.files.Temporaries;

/**
 * Internal. Writes single files so that each is replaced whole or not at all. A fault of the disk
 * or the path gives an {@link InputException}.
 */
public final class SafeFiles {
  private static final int BUFFER = 1 << 16;

  private SafeFiles() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes the bytes to a buffered stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes text as UTF-8, making the file's folder if need be. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Writes a file, making its folder if need be. A link is written through. */
  public static void write(Path file, Content content) {
    if (Files.isDirectory(file)) {
      throw InputException.at(file.toString(), "it is a folder. Name a file to write.");
    }
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A pipe or a device such as /dev/stdout, which must not be replaced.
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
          content.writeTo(out);
        }
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
      }
    } catch (IOException e) {
      throw IoFaults.writing(file, e);
    }
  }

  /** Whether anything is at this path, for a command that must not overwrite it. */
  public static boolean exists(Path file) {
    return Files.exists(file);
  }

  private static void replace(Path file, Content content) throws IOException {
    Path folder = Objects.requireNonNull(file.getParent());
    makeFolder(folder);
    Temporaries.discardStale(folder, file);
    Path temporary = Temporaries.name(folder, file);
    try {
      create(temporary, content);
      synchronized (Temporaries.PLACING) {
        Temporaries.checkIntact();
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        Temporaries.forceFolder(folder);
      }
    } finally {
      Temporaries.discard(temporary);
    }
  }

  /** Makes a folder and those above it, unless it is there already, perhaps as a link. */
  public static void makeFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  /** Writes a new file in place, and waits until it is on the disk. */
  static void create(Path file, Content content) throws IOException {
    Files.createFile(file);
    try (OutputStream out = new BufferedOutputStream(new FileOutputStream(file.toFile()), BUFFER)) {
      content.writeTo(out);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
      written.force(true);
    }
  }
}
