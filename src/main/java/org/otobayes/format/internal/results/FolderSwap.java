package org.otobayes.format.internal.results;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.otobayes.format.SafeFiles;
import org.otobayes.format.internal.files.Temporaries;

/**
 * Puts a complete set of results in place of an earlier one.
 *
 * <p>A new folder appears by one rename. An existing folder is never renamed, since it may be a
 * mount point or someone's working directory and may hold the user's files. The new set enters it
 * as one hidden folder, and from then on only renames remain: the old files out, {@code fit.json}
 * first, and the new files in, {@code fit.json} last. So two runs' files are never side by side,
 * and if the process is killed or the power fails meanwhile, the next one to come finishes the job:
 * each of these steps is on the disk before the next begins.
 */
public final class FolderSwap {
  /** The complete new results, inside the folder that they are for. */
  public static final String READY = Temporaries.PREFIX + "ready";

  /** In {@link #READY}: the process that is swapping. */
  public static final String OWNER = ".owner";

  /** In {@link #READY}: the old files. */
  public static final String OLD = ".old";

  /** In {@link #READY}: present once every old file is out. */
  public static final String CLEARED = ".cleared";

  private static final int POLLS = 500;
  private static final long POLL_NANOS = 20_000_000;

  private FolderSwap() {}

  /** Makes {@code staged}, which is on the same disk, the content of {@code target}. */
  public static void commit(Path staged, Path target) throws IOException {
    synchronized (Temporaries.PLACING) {
      Temporaries.checkIntact();
      if (!Files.exists(target) && moved(staged, target)) {
        Temporaries.forceFolder(Objects.requireNonNull(target.getParent()));
        return;
      }
      Files.writeString(staged.resolve(OWNER), Long.toString(ProcessHandle.current().pid()));
      Files.createDirectory(staged.resolve(OLD));
      Path ready = target.resolve(READY);
      Temporaries.forceFolder(staged);
      while (!moved(staged, ready)) {
        recover(target);
      }
      Temporaries.forceFolder(target);
      try {
        clear(target, ready);
      } catch (IOException e) {
        // As when a spreadsheet holds a file open on Windows.
        restore(target, ready);
        throw e;
      }
      fill(target, ready);
    }
  }

  /** Waits for a swap that another process is making, or finishes one that was cut short. */
  public static void recover(Path target) throws IOException {
    Path ready = target.resolve(READY);
    synchronized (Temporaries.PLACING) {
      for (int poll = 0; Files.exists(ready); poll++) {
        if (poll < POLLS && !isAbandoned(ready)) {
          LockSupport.parkNanos(POLL_NANOS);
        } else if (Files.exists(ready.resolve(Manifest.FILE))) {
          clear(target, ready);
          fill(target, ready);
        } else {
          retire(target, ready);
        }
      }
    }
  }

  private static boolean isAbandoned(Path ready) throws IOException {
    try {
      return !Temporaries.isAnotherProcess(Files.readString(ready.resolve(OWNER)));
    } catch (NoSuchFileException e) {
      // Its owner has just finished.
      return false;
    }
  }

  /** Renames a folder, unless another run has just taken the name. */
  private static boolean moved(Path from, Path to) throws IOException {
    for (int attempt = 0; ; attempt++) {
      try {
        Files.move(from, to, ATOMIC_MOVE);
        return true;
      } catch (FileSystemException e) {
        if (Files.exists(to)) {
          return false;
        }
        if (attempt > 0) {
          throw e;
        }
      }
    }
  }

  private static void clear(Path target, Path ready) throws IOException {
    if (Files.exists(ready.resolve(CLEARED))) {
      return;
    }
    Path old = ready.resolve(OLD);
    moveIfPresent(target, old, Manifest.FILE);
    for (Manifest.Entry entry : entries(old)) {
      if (!Files.isDirectory(target.resolve(entry.name()))) {
        moveIfPresent(target, old, entry.name());
      }
    }
    Temporaries.forceFolder(target);
    Files.createFile(ready.resolve(CLEARED));
    Temporaries.forceFolder(ready);
  }

  private static void restore(Path target, Path ready) throws IOException {
    Path old = ready.resolve(OLD);
    for (Manifest.Entry entry : entries(old)) {
      moveIfPresent(old, target, entry.name());
    }
    moveIfPresent(old, target, Manifest.FILE);
    retire(target, ready);
  }

  private static void fill(Path target, Path ready) throws IOException {
    for (Manifest.Entry entry : entries(ready)) {
      if (Files.exists(ready.resolve(entry.name()))) {
        setAside(target.resolve(entry.name()));
        moveIfPresent(ready, target, entry.name());
      }
    }
    Manifest.in(ready).ifPresent(manifest -> manifest.forceFolders(target));
    moveIfPresent(ready, target, Manifest.FILE);
    Temporaries.forceFolder(target);
    retire(target, ready);
  }

  /** Frees the name at once for the next run, and then deletes what is left. */
  private static void retire(Path target, Path ready) throws IOException {
    Path spent = Temporaries.name(target, target);
    Files.move(ready, spent, ATOMIC_MOVE);
    Temporaries.discard(spent);
  }

  /** Keeps a file of the user's that has the name of one of ours, as {@code kept-1-NAME}. */
  public static void setAside(Path file) throws IOException {
    for (int number = 1; Files.exists(file, NOFOLLOW_LINKS); number++) {
      Path kept = file.resolveSibling("kept-" + number + "-" + file.getFileName());
      if (!Files.exists(kept, NOFOLLOW_LINKS)) {
        Files.move(file, kept);
      }
    }
  }

  private static List<Manifest.Entry> entries(Path folder) {
    return Manifest.in(folder).map(Manifest::files).orElse(List.of());
  }

  private static void moveIfPresent(Path from, Path to, String name) throws IOException {
    if (Files.exists(from.resolve(name), NOFOLLOW_LINKS)) {
      SafeFiles.makeFolder(Objects.requireNonNull(to.resolve(name).getParent()));
      Files.move(from.resolve(name), to.resolve(name), ATOMIC_MOVE);
    }
  }
}
