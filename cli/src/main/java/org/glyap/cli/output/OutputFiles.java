package org.glyap.cli.output;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/** Writes files so that a failure leaves the old contents whole. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Refuses a path that plainly cannot be written. */
  public static void requireWritable(String option, Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file) || folder == null) {
      throw new IllegalArgumentException(option + ": " + file + " is a folder");
    }
    // Replacing a device or a pipe would destroy it.
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IllegalArgumentException(option + ": " + file + " is no ordinary file");
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new IllegalArgumentException(
          option + ": the folder " + folder + " does not exist or cannot be written");
    }
  }

  /** Makes a folder and its parents, or refuses the path. */
  public static void createFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot make the folder " + describe(e), e);
    }
  }

  /** Puts the whole contents in place in one step, once they are on the disk. */
  public static void replace(Path file, byte[] contents) throws IOException {
    write(file, contents, draft -> Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE));
  }

  /** The same, unless another process is first. A hard link decides that with no lock. */
  public static void createOnce(Path file, byte[] contents) throws IOException {
    write(
        file,
        contents,
        draft -> {
          try {
            return Files.createLink(file, draft);
          } catch (IOException | UnsupportedOperationException e) {
            return Files.exists(file)
                ? file
                : Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
          }
        });
  }

  private interface Placing {
    Path place(Path draft) throws IOException;
  }

  private static void write(Path file, byte[] contents, Placing placing) throws IOException {
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write(contents);
        out.getFD().sync();
      }
      placing.place(draft);
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": " + describe(e), e);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A failure with its cause, which some of Java's file exceptions leave to their class's name. */
  public static String describe(Exception error) {
    if (error instanceof UncheckedIOException unchecked) {
      return describe(Objects.requireNonNull(unchecked.getCause()));
    }
    String cause =
        error instanceof NoSuchFileException
            ? ": no such file"
            : error instanceof AccessDeniedException
                ? ": permission denied"
                : error instanceof FileAlreadyExistsException ? ": a file of that name exists" : "";
    return error.getMessage() + cause;
  }
}
