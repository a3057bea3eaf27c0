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
  private static final byte COMMENT = 3;
  private static final byte END = 4;

  private Census() {}

  /**
   * Refuses a text that is over the limit.
   *
   * @param width the entries of a row, so that labels and titles do not count; 0 to count all
   */
  static void take(Input input, int width, boolean decimalCommas) throws IOException {
    byte[] kinds = new byte[256];
    "0123456789+-.".chars().forEach(c -> kinds[c] = NUMERIC);
    (decimalCommas ? " \t;|[]\"" : " \t;|[]\",").chars().forEach(c -> kinds[c] = GAP);
    kinds['#'] = COMMENT;
    kinds['%'] = COMMENT;
    kinds['\n'] = END;
    kinds['\r'] = END;
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    int inLine = 0;
    int afterGap = 1;
    int counts = 1;
    try (InputStream in = Lines.narrow(input)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        for (int i = 0; i < read; i++) {
          int kind = kinds[buffer[i] & 255];
          if (kind < COMMENT) {
            inLine += kind & afterGap & counts;
            afterGap = kind >> 1;
          } else if (kind == COMMENT) {
            counts = 0;
          } else {
            total += width == 0 ? inLine : inLine >= width ? width : 0;
            inLine = 0;
            afterGap = 1;
            counts = 1;
          }
        }
        Limits.requireEntries(total + (width == 0 ? inLine : 0));
      }
    }
  }
}
