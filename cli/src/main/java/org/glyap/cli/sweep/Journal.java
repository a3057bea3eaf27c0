package org.glyap.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The file to which one run adds its points. Nothing in it is ever rewritten. Not thread-safe. */
final class Journal implements Closeable {
  /** A write survives the process at once, and a power cut once it is synchronised. */
  private static final long SYNC_NANOS = 1_000_000_000;

  private final Path file;
  private @Nullable FileOutputStream out;
  private long synced = System.nanoTime() - SYNC_NANOS;

  Journal(Path file) {
    this.file = file;
  }

  void add(String line) {
    try {
      // An earlier run may have left half a line.
      String text = (out == null && Files.exists(file) ? "\n" : "") + line + "\n";
      if (out == null) {
        out = new FileOutputStream(file.toFile(), true);
      }
      out.write(text.getBytes(UTF_8));
      if (System.nanoTime() - synced >= SYNC_NANOS) {
        out.getFD().sync();
        synced = System.nanoTime();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException(
              "cannot write "
                  + file
                  + ": "
                  + e.getMessage()
                  + "; the points so far are safe, and the same command resumes",
              e));
    }
  }

  @Override
  public void close() throws IOException {
    if (out != null) {
      try (FileOutputStream closing = out) {
        closing.getFD().sync();
      }
    }
  }
}
