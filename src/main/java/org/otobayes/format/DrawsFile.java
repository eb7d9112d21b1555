package org.otobayes.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.format.internal.draws.DrawsTable;
import org.otobayes.format.internal.draws.DrawsWriter;
import org.otobayes.format.internal.files.IoFaults;
import org.otobayes.math.Draws;

/**
 * Files of draws. Any table that {@link Tables} reads will do, with a row a draw and a column a
 * variable. A {@code .chain} column tells chains apart and {@code .iteration} orders them. Of
 * CmdStan's files, saved warm-up is left out and {@code theta.1.2} becomes {@code theta[1,2]}.
 */
public final class DrawsFile {
  private DrawsFile() {}

  /**
   * Draws, and what their files say about the run.
   *
   * @param draws every chain, in the order of the files
   * @param maxDepth the sampler's limit on tree depth, where a file gives it
   * @param warmupRows the rows of saved warm-up that were left out
   */
  public record Contents(Draws draws, OptionalInt maxDepth, int warmupRows) {}

  /**
   * Writes {@code draws.csv} to a stream, which stays open: {@code .chain}, {@code .iteration} and
   * {@code .draw}, the sampler's columns, and the variables, to at least six significant digits.
   */
  public static void write(Draws draws, OutputStream out) throws IOException {
    DrawsWriter.write(draws, out);
  }

  /**
   * Reads one file.
   *
   * @throws InputException if it is not a table of numbers in chains of equal length
   */
  public static Draws read(Path file) {
    return read(List.of(file), TableOptions.DETECT).draws();
  }

  /**
   * Reads one run from files that each hold one chain or more.
   *
   * @throws InputException if a file is faulty, or they differ in their columns or chain lengths
   */
  public static Contents read(List<Path> files, TableOptions options) {
    Contents first = DrawsTable.read(files.get(0), options);
    if (files.size() == 1) {
      return first;
    }
    List<Draws> parts = new ArrayList<>(List.of(first.draws()));
    int warmupRows = first.warmupRows();
    for (int i = 1; i < files.size(); i++) {
      Path file = files.get(i);
      if (isAmong(file, files.subList(0, i))) {
        throw InputException.at(
            file.toString(),
            "it is named twice, and a chain always agrees with itself. Name each file once.");
      }
      Contents next = DrawsTable.read(file, options);
      checkAlike(files.get(0), first.draws(), file, next.draws());
      parts.add(next.draws());
      warmupRows += next.warmupRows();
    }
    return new Contents(joined(parts), first.maxDepth(), warmupRows);
  }

  /** Whether {@code file} exists and is one of {@code others}, under whatever name. */
  public static boolean isAmong(Path file, List<Path> others) {
    try {
      for (Path other : others) {
        if (Files.exists(file) && Files.exists(other) && Files.isSameFile(file, other)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw IoFaults.reading(file, e);
    }
  }

  private static void checkAlike(Path firstFile, Draws first, Path file, Draws draws) {
    checkHasColumns(file, draws, firstFile, first);
    checkHasColumns(firstFile, first, file, draws);
    if (draws.iterations() != first.iterations()) {
      throw InputException.at(
          file.toString(),
          "it has "
              + draws.iterations()
              + " draws a chain, but "
              + firstFile
              + " has "
              + first.iterations()
              + ". Cut the chains to one length, or leave out one that did not finish.");
    }
  }

  private static void checkHasColumns(Path file, Draws draws, Path otherFile, Draws other) {
    for (String name : other.names()) {
      if (!draws.has(name)) {
        throw InputException.at(
            file.toString(),
            "it lacks the column \""
                + name
                + "\" that "
                + otherFile
                + " has. Give only the chains of one model.");
      }
    }
  }

  private static Draws joined(List<Draws> parts) {
    List<String> names = parts.get(0).names();
    int chains = parts.stream().mapToInt(Draws::chains).sum();
    double[][] columns = new double[names.size()][chains * parts.get(0).iterations()];
    int start = 0;
    for (Draws part : parts) {
      for (int i = 0; i < columns.length; i++) {
        System.arraycopy(part.column(names.get(i)), 0, columns[i], start, part.size());
      }
      start += part.size();
    }
    return Draws.wrap(names, chains, columns);
  }
}
