package org.glyap.formats.text;

import java.io.IOException;
import java.io.InputStream;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;

/** Counts the numbers of a text without parsing them. */
final class Census {
  // Kinds of byte. The low bit begins a number, and the next one ends a word; letters are 0.
  private static final byte NUMERIC = 1;
  private static final byte GAP = 2;
  private static final byte COMMENT = 4;
  private static final byte END = 6;

  private final byte[] kinds = new byte[256];
  private final int width;
  private long total;
  private int inLine;
  private int previous = END;
  private boolean inComment;

  private Census(int width, boolean decimalCommas) {
    this.width = width;
    "0123456789+-.".chars().forEach(c -> kinds[c] = NUMERIC);
    (decimalCommas ? " \t;|[]\"" : " \t;|[]\",").chars().forEach(c -> kinds[c] = GAP);
    "#%".chars().forEach(c -> kinds[c] = COMMENT);
    "\n\r".chars().forEach(c -> kinds[c] = END);
  }

  /**
   * Refuses a text that is over the limit.
   *
   * @param width the entries of a row, so that labels and titles do not count; 0 to count all
   */
  static void take(Input input, int width, boolean decimalCommas) throws IOException {
    Census census = new Census(width, decimalCommas);
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = Lines.narrow(input)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        for (int at = 0; at < read; ) {
          at = census.line(buffer, at, read);
        }
        Limits.requireEntries(census.total + (width == 0 ? census.inLine : 0));
      }
    }
  }

  /** Counts up to the next comment or end of a line, and returns the place after it. */
  private int line(byte[] buffer, int from, int to) {
    int count = 0;
    int before = previous;
    int at = from;
    while (at < to) {
      int kind = kinds[buffer[at++] & 255];
      count += kind & (before >> 1) & 1;
      before = kind;
      if (kind >= COMMENT) {
        break;
      }
    }
    previous = before;
    inLine += inComment ? 0 : count;
    inComment |= before == COMMENT;
    if (before == END) {
      total += width == 0 ? inLine : inLine >= width ? width : 0;
      inLine = 0;
      inComment = false;
    }
    return at;
  }
}
