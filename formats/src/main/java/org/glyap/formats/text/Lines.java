package org.glyap.formats.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;
import org.jspecify.annotations.Nullable;

/** Streams the lines of a text, evening out encodings, line ends and look-alike characters. */
public final class Lines implements Closeable {
  /** A quote that is still open after so many lines was a stray one. */
  private static final int MOST_QUOTED_LINES = 1000;

  /** A line of CSV. The group is a last field whose quote is still open. */
  private static final Pattern FIELDS =
      Pattern.compile(
          "(?s)(?:[ ,;\t]|\"(?:[^\"]|\"\")*+\"(?![^ ,;\t])|[^\"][^,;\t]*+)*+(\"(?:[^\"]|\"\")*+)?");

  /** The start of a line that may be cut, since only its brackets end its rows. */
  private static final Pattern NESTED = Pattern.compile("[^\"#%,;\t\\[]*+\\[\\s*+\\[[^#%]*+");

  private static final int CHUNK = 1 << 16;

  private final InputStream in;
  private final Deque<String> ahead = new ArrayDeque<>();
  private byte[] buffer = new byte[CHUNK];
  private int start;
  private int end;
  private int taken;
  private int number;

  /** Whether the last text was only a piece of its line. */
  private boolean cut;

  public Lines(Input input) throws IOException {
    in = narrow(input);
  }

  /** The text in an encoding in which ASCII takes one byte. */
  private static InputStream narrow(Input input) throws IOException {
    String head = input.head(4);
    if (head.equals("\u00ff\u00fe\0\0") || head.equals("\0\0\u00fe\u00ff")) {
      return Wide.asUtf8(input.open(), Charset.forName("UTF-32"));
    }
    if (head.matches("(?s)\u00ff\u00fe..|[^\0]\0.\0")) {
      return Wide.asUtf8(input.open(), StandardCharsets.UTF_16LE);
    }
    boolean wide = head.matches("(?s)\u00fe\u00ff..|\0[^\0]\0.");
    return wide ? Wide.asUtf8(input.open(), StandardCharsets.UTF_16BE) : input.open();
  }

  /** The first characters, to tell a format by. */
  public static String head(Input input, int length) throws IOException {
    try (InputStream in = narrow(input)) {
      return Cell.plain(new String(in.readNBytes(length), StandardCharsets.UTF_8));
    }
  }

  /** The whole text, or enough to show that it is longer than this. */
  public static String text(Input input, int longest) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Lines lines = new Lines(input)) {
      for (String line; text.length() <= longest && (line = lines.next()) != null; ) {
        text.append(line).append(lines.cut ? "" : "\n");
      }
    }
    return text.toString();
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

  /** Where the last line or record began, from 1. */
  public int number() {
    return number;
  }

  /** The next line; null at the end. A huge line of nested brackets comes in pieces. */
  public @Nullable String next() throws IOException {
    number = cut || (ahead.isEmpty() && peek(0) < 0) ? taken : ++taken;
    if (!ahead.isEmpty() || peek(0) < 0) {
      return ahead.pollFirst();
    }
    boolean nested = cut;
    int length = 0;
    cut = false;
    for (int c = peek(0); c >= 0 && c != '\n' && c != '\r' && !cut; c = peek(++length)) {
      if (c == 0) {
        throw error("this is neither text nor a format that glyap reads (it has a zero byte)");
      }
      nested = length == CHUNK && !nested ? NESTED.matcher(decoded(length)).matches() : nested;
      nested &= c != '#' && c != '%';
      cut = nested && length > CHUNK && c == '[';
    }
    String line = decoded(length);
    start += length;
    // Python on Windows may end a line with CR CR LF, which is one end and not two.
    int mark =
        peek(0) != '\r' ? 1 : peek(1) == '\n' ? 2 : peek(1) == '\r' && peek(2) == '\n' ? 3 : 1;
    start += cut ? 0 : Math.min(mark, end - start);
    return line;
  }

  /** The byte so far past the start, which this may move; negative at the end. */
  private int peek(int far) throws IOException {
    if (start + far >= end) {
      byte[] target = 2 * far > buffer.length ? new byte[2 * buffer.length] : buffer;
      System.arraycopy(buffer, start, target, 0, end - start);
      buffer = target;
      end -= start;
      start = 0;
      end += in.readNBytes(buffer, end, buffer.length - end);
    }
    return start + far < end ? buffer[start + far] & 255 : -1;
  }

  /** Numbers are ASCII in every 8-bit encoding, so a wrong guess can only garble a title. */
  private String decoded(int length) {
    String text = new String(buffer, start, length, StandardCharsets.UTF_8);
    Charset narrow = StandardCharsets.ISO_8859_1;
    return Cell.plain(text.contains("\ufffd") ? new String(buffer, start, length, narrow) : text);
  }

  /** Counts the words that begin as numbers do. With a width, only so many of a full row count. */
  void requireFewNumbers(int width, boolean decimalCommas) throws IOException {
    long total = 0;
    int inLine = 0;
    boolean gap = true;
    boolean comment = false;
    for (int c; total <= Limits.ENTRIES && (c = peek(0)) >= 0; start++) {
      inLine += gap && !comment && c >= '-' && c <= '9' ? 1 : 0;
      gap = c <= '"' || c == ';' || c == '|' || c == '[' || (c == ',' && !decimalCommas);
      comment |= c == '#' || c == '%';
      if (c == '\n' || c == '\r') {
        total += width == 0 ? inLine : inLine >= width ? width : 0;
        inLine = 0;
        comment = false;
      }
    }
    Limits.requireEntries(total + (width == 0 ? inLine : 0));
  }

  /** The next line, with those that a quoted field runs on to, as RFC 4180 allows. */
  public @Nullable String nextRecord() throws IOException {
    String first = next();
    if (first == null || first.indexOf('"') < 0 || first.matches("\\s*+[#%].*+")) {
      return first;
    }
    List<String> parts = new ArrayList<>(List.of(first));
    Matcher fields = FIELDS.matcher(first);
    while (fields.matches() && fields.group(1) != null && parts.size() <= MOST_QUOTED_LINES) {
      String line = next();
      if (line == null) {
        break;
      }
      parts.add(line);
      fields.reset('"' + line);
    }
    number -= parts.size() - 1;
    boolean stray = !fields.matches() || fields.group(1) != null;
    for (; stray && parts.size() > 1; taken--) {
      ahead.addFirst(parts.remove(parts.size() - 1));
    }
    return String.join(" ", parts);
  }

  public IllegalArgumentException error(String problem) {
    return Cell.refusal(number, problem);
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
