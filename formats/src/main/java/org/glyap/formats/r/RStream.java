package org.glyap.formats.r;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.glyap.service.Text;

/** The integers, reals and strings of a serialisation, in any of R's three encodings. */
final class RStream {
  static final int NA = Integer.MIN_VALUE;
  private static final int LONGEST_WORD = 128;
  private static final int LONGEST_KEPT = 1000;

  private final DataInputStream in;
  private final char encoding;

  RStream(InputStream bytes) throws IOException {
    in = new DataInputStream(bytes);
    encoding = (char) in.readUnsignedByte();
    if ("XAB".indexOf(encoding) < 0) {
      throw new IOException("it has no encoding of R's");
    }
    if (encoding != 'A') {
      in.readByte();
    }
  }

  int integer() throws IOException {
    return switch (encoding) {
      case 'X' -> in.readInt();
      case 'B' -> Integer.reverseBytes(in.readInt());
      default -> (int) written(NA);
    };
  }

  double real() throws IOException {
    return switch (encoding) {
      case 'X' -> in.readDouble();
      case 'B' -> Double.longBitsToDouble(Long.reverseBytes(in.readLong()));
      default -> written(Double.NaN);
    };
  }

  private double written(double missing) throws IOException {
    String word = word();
    try {
      return word.equals("NA") ? missing : Double.parseDouble(word.replace("Inf", "Infinity"));
    } catch (NumberFormatException e) {
      throw new IOException(Text.quote(word) + " is not a number", e);
    }
  }

  /** Only the beginning of a long string is kept, since strings are labels here. */
  String string(int length) throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    for (int i = 0; i < length; i++) {
      int first = i == 0 && encoding == 'A' ? afterSpace() : in.readUnsignedByte();
      int c = encoding == 'A' ? escaped(first) : first;
      if (i < LONGEST_KEPT) {
        kept.write(c);
      }
    }
    String text = kept.toString(StandardCharsets.UTF_8);
    return text.contains("\ufffd") && length <= LONGEST_KEPT
        ? kept.toString(StandardCharsets.ISO_8859_1)
        : text;
  }

  void skipRaw(int length) throws IOException {
    if (encoding != 'A') {
      in.skipNBytes(length);
    }
    for (int i = 0; encoding == 'A' && i < length; i++) {
      word();
    }
  }

  /** Whether anything but white space follows. */
  boolean hasMore() throws IOException {
    return afterSpace() >= 0;
  }

  private int escaped(int first) throws IOException {
    int c = first == '\\' ? in.readUnsignedByte() : first;
    return first == '\\' && c >= '0' && c <= '7'
        ? 64 * (c - '0') + 8 * (in.readUnsignedByte() - '0') + in.readUnsignedByte() - '0'
        : c;
  }

  /** Negative at the end, where the next read fails. */
  private int afterSpace() throws IOException {
    int c = in.read();
    while (Character.isWhitespace(c)) {
      c = in.read();
    }
    return c;
  }

  private String word() throws IOException {
    StringBuilder word = new StringBuilder();
    for (int c = afterSpace(); !Character.isWhitespace(c); c = in.readUnsignedByte()) {
      if (word.append((char) c).length() > LONGEST_WORD) {
        throw new IOException("a number has no end");
      }
    }
    return word.toString();
  }
}
