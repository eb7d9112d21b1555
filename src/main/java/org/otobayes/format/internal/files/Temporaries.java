package org.otobayes.format.internal.files;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Hidden files and folders in which output is made ready. Each is named for its target and for the
 * process that owns it, so that one left by a killed run can be told from one in use.
 */
public final class Temporaries {
  /** Held while output is put in place, which Ctrl-C therefore does not interrupt. */
  public static final Object PLACING = new Object();

  public static final String PREFIX = ".otobayes-";

  private static final String SUFFIX = ".tmp";
  private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();
  private static volatile boolean exiting;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Temporaries::exit));
    } catch (IllegalStateException e) {
      // A caller is saving from a shutdown hook of its own, so there is no later exit to guard.
    }
  }

  private Temporaries() {}

  /** A fresh name in {@code folder}, whose file is removed at exit unless discarded earlier. */
  public static Path name(Path folder, Path target) {
    String owner = ProcessHandle.current().pid() + "-" + Long.toHexString(System.nanoTime());
    Path temporary = folder.resolve(prefix(target) + owner + SUFFIX);
    LIVE.add(temporary);
    return temporary;
  }

  /** Fails once exit has begun to remove temporaries. Call it while holding {@link #PLACING}. */
  public static void checkIntact() throws IOException {
    if (exiting) {
      throw new InterruptedIOException();
    }
  }

  /** Waits until the names in a folder, new and renamed ones included, are on the disk. */
  public static void forceFolder(Path folder) {
    try (FileChannel names = FileChannel.open(folder)) {
      names.force(true);
    } catch (IOException e) {
      // Windows and some network disks cannot force a folder. Its files are forced all the same.
    }
  }

  /** Removes a temporary if it is there. */
  public static void discard(Path temporary) {
    try {
      delete(temporary);
      LIVE.remove(temporary);
    } catch (IOException e) {
      // It stays hidden, and the next run to this target removes it.
    }
  }

  /** Removes what runs that no longer exist left in {@code folder} for {@code target}. */
  public static void discardStale(Path folder, Path target) {
    String prefix = prefix(target);
    try {
      for (Path entry : list(folder)) {
        String name = String.valueOf(entry.getFileName());
        if (name.startsWith(prefix) && name.endsWith(SUFFIX) && !LIVE.contains(entry)) {
          if (!isAnotherProcess(name.substring(prefix.length()).split("-", 2)[0])) {
            discard(entry);
          }
        }
      }
    } catch (IOException e) {
      // A folder that cannot be listed may still be written to.
    }
  }

  /** Whether {@code pid} is that of a running process other than this one. */
  public static boolean isAnotherProcess(String pid) {
    return pid.matches("[0-9]{1,18}")
        && Long.parseLong(pid) != ProcessHandle.current().pid()
        && ProcessHandle.of(Long.parseLong(pid)).isPresent();
  }

  public static List<Path> list(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        entries.add(entry);
      }
    }
    return entries;
  }

  /** Deletes a file, or a folder with its content. Links are not followed. */
  public static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : list(path)) {
        delete(entry);
      }
    }
    Files.deleteIfExists(path);
  }

  private static String prefix(Path target) {
    return PREFIX + Integer.toHexString(String.valueOf(target.getFileName()).hashCode()) + "-";
  }

  private static void exit() {
    synchronized (PLACING) {
      exiting = true;
    }
    // The writer is still running and may add a file to a folder while it is being emptied.
    for (int attempt = 0; attempt < 3; attempt++) {
      LIVE.forEach(Temporaries::discard);
    }
  }
}
