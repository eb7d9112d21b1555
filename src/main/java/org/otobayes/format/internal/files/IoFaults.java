package org.otobayes.format.internal.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.otobayes.error.InputException;

/** Puts the operating system's complaints into words that a user can act on. */
public final class IoFaults {
  private IoFaults() {}

  public static InputException reading(Path file, IOException fault) {
    String problem;
    if (Files.isDirectory(file)) {
      problem = "it is a folder. Name a file in it.";
    } else if (fault instanceof NoSuchFileException) {
      problem =
          "there is no such file. Check the path (" + file.toAbsolutePath().normalize() + ").";
    } else if (fault instanceof CharacterCodingException) {
      problem =
          "its encoding is mixed, or not the one expected. Save it as UTF-8, or name the encoding with"
              + " --encoding (encoding in an analysis file).";
    } else if (fault instanceof ZipException || fault instanceof EOFException) {
      problem = "the compressed file is damaged or cut short. Copy or compress it again.";
    } else {
      problem = "it cannot be read (" + reason(fault) + "). Check the path and its permissions.";
    }
    return new InputException(file + ": " + problem, fault);
  }

  public static InputException writing(Path target, IOException fault) {
    if (fault instanceof InterruptedIOException) {
      return new InputException(target + ": the run was interrupted, so nothing was saved.", fault);
    }
    return new InputException(
        target
            + ": it cannot be written ("
            + reason(fault)
            + "). Check the path, its permissions and the space on the disk, and that no other"
            + " program has it open.",
        fault);
  }

  private static String reason(IOException fault) {
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fault instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    }
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason =
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
    return reason == null ? "the system refused" : reason;
  }
}
