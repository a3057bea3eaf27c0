package org.glyap.cli.batch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Splits a stream into lines of bytes, so that a damaged line cannot harm the next. */
final class Lines {
  /** Room for the largest file in Base64. */
  private static final int LONGEST = 400 << 20;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int end;

  Lines(InputStream in) {
    this.in = in;
  }

  /**
   * The next line, or null at the end.
   *
   * @throws IllegalArgumentException once it has passed a line that is too long
   */
  byte @Nullable [] next() throws IOException {
    if (!fill()) {
      return null;
    }
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    boolean fits = true;
    boolean whole = false;
    while (!whole && fill()) {
      int from = position;
      while (position < end && buffer[position] != '\n') {
        position++;
      }
      fits = fits && append(line, from);
      whole = position++ < end;
    }
    if (!fits) {
      throw new IllegalArgumentException(
          "the request is longer than " + (LONGEST >> 20) + " MB, or than the heap allows");
    }
    return line.toByteArray();
  }

  private boolean append(ByteArrayOutputStream line, int from) {
    try {
      line.write(buffer, from, position - from);
      return line.size() <= LONGEST;
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  private boolean fill() throws IOException {
    if (position >= end) {
      position = 0;
      end = in.read(buffer);
    }
    return end > 0;
  }
}
