package org.glyap.formats.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Input;
import org.jspecify.annotations.Nullable;

/** Streams the lines of a text, evening out encodings, line ends and look-alike characters. */
public final class Lines implements Closeable {
  private static final int CHUNK = 1 << 16;
  private static final int LONGEST = 64 << 20;
  private static final Pattern NESTED = Pattern.compile("^[^\"#%]*?\\[\\s*+\\[");

  private final InputStream in;
  private byte[] buffer = new byte[CHUNK];
  private int start;
  private int end;
  private int number;

  /** Whether the last text was only a piece of its line. */
  private boolean cut;

  public Lines(Input input) throws IOException {
    in = narrow(input);
  }

  /** The text in an encoding in which ASCII takes one byte. */
  private static InputStream narrow(Input input) throws IOException {
    Charset wide = wideCharset(input.head(4));
    return wide == null ? input.open() : Wide.asUtf8(input.open(), wide);
  }

  /** The first characters, to tell a format by. */
  public static String head(Input input, int length) throws IOException {
    try (InputStream in = narrow(input)) {
      return new String(in.readNBytes(length), StandardCharsets.UTF_8).replace("\ufeff", "");
    }
  }

  /** The whole text, or enough to show that it is longer than this. */
  public static String text(Input input, int longest) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Lines lines = new Lines(input)) {
      for (String line = lines.next();
          line != null && text.length() <= longest;
          line = lines.next()) {
        text.append(line).append(lines.cut ? "" : "\n");
      }
    }
    return text.toString();
  }

  private static @Nullable Charset wideCharset(String head) {
    if (head.length() < 4) {
      return null;
    }
    if (head.equals("\u00ff\u00fe\0\0") || head.equals("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\u00ff\u00fe") || head.matches("(?s)[^\0]\0.\0")) {
      return StandardCharsets.UTF_16LE;
    }
    return head.startsWith("\u00fe\u00ff") || head.matches("(?s)\0[^\0]\0.")
        ? StandardCharsets.UTF_16BE
        : null;
  }

  /** Whether the line opens or closes a block of Markdown. */
  public static boolean isFence(String line) {
    String bare = line.stripLeading();
    return bare.startsWith("```") || bare.startsWith("~~~");
  }

  /** The first line of a format that has a mark, past any title. Null if there is none. */
  public @Nullable String skipTo(Predicate<String> mark, Contents contents) throws IOException {
    String line = next();
    for (; line != null && !mark.test(line); line = next()) {
      if (Document.isOnlyNumbers(line)) {
        throw error("these numbers come before the header of the file's format");
      }
      contents.skipLine(number, line.startsWith("#") ? "" : line);
    }
    return line;
  }

  /** The number of the last line, from 1. */
  public int number() {
    return number;
  }

  /** The next line; null at the end. A huge line of nested brackets comes in pieces. */
  public @Nullable String next() throws IOException {
    if (peek(0) < 0) {
      return null;
    }
    number += cut ? 0 : 1;
    boolean nested = cut;
    boolean ascii = true;
    int length = 0;
    cut = false;
    for (int c = peek(0); c >= 0 && c != '\n' && c != '\r' && !cut; c = peek(++length)) {
      if (c == 0) {
        throw error("this is neither text nor a format that glyap reads (it has a zero byte)");
      }
      ascii &= c < 128;
      nested = nested || (length == CHUNK && NESTED.matcher(text(1000, true)).find());
      cut = nested && length > CHUNK && c == ']';
    }
    String line = text(length, ascii);
    start += length;
    if (peek(0) == '\r') {
      // Looking ahead may move the start, so it comes first.
      int mark = peek(1) == '\n' ? 2 : peek(1) == '\r' && peek(2) == '\n' ? 3 : 1;
      start += mark;
      cut = false;
    } else if (peek(0) == '\n') {
      start++;
      cut = false;
    }
    return line;
  }

  private int peek(int ahead) throws IOException {
    return start + ahead < end || fill(ahead) ? buffer[start + ahead] & 255 : -1;
  }

  private boolean fill(int ahead) throws IOException {
    if (ahead >= LONGEST) {
      throw error("the line is longer than the limit of " + (LONGEST >> 20) + " MB");
    }
    byte[] target = 2 * ahead > buffer.length ? new byte[2 * buffer.length] : buffer;
    System.arraycopy(buffer, start, target, 0, end - start);
    buffer = target;
    end -= start;
    start = 0;
    end += in.readNBytes(buffer, end, buffer.length - end);
    return ahead < end;
  }

  private String text(int length, boolean ascii) {
    if (ascii) {
      return new String(buffer, start, length, StandardCharsets.ISO_8859_1);
    }
    String text = new String(buffer, start, length, StandardCharsets.UTF_8);
    // Numbers are ASCII in every 8-bit encoding, so a wrong guess can only garble a title.
    return Cell.plain(text.contains("\ufffd") ? text(length, true) : text);
  }

  public IllegalArgumentException error(String problem) {
    return new IllegalArgumentException("line " + number + ": " + problem);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Apart, so that its library is loaded only for such a file. */
  private static final class Wide {
    static InputStream asUtf8(InputStream wide, Charset charset) throws IOException {
      return ReaderInputStream.builder()
          .setReader(new InputStreamReader(wide, charset.newDecoder()))
          .setCharset(StandardCharsets.UTF_8)
          .get();
    }
  }
}
