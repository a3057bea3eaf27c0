package org.glyap.formats.text;

import java.io.BufferedReader;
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
import org.jspecify.annotations.Nullable;

/** Streams the lines of a text, evening out encodings, line ends and look-alike characters. */
public final class Lines implements Closeable {
  /** A quote that is still open after so many lines was a stray one. */
  private static final int MOST_QUOTED_LINES = 1000;

  /** A line of CSV. The group is a last field whose quote is still open. */
  private static final Pattern FIELDS =
      Pattern.compile(
          "(?s)(?:[ ,;\t]|\"(?:[^\"]|\"\")*+\"(?![^ ,;\t])|[^\"][^,;\t]*+)*+(\"(?:[^\"]|\"\")*+)?");

  private final BufferedReader in;
  private final Deque<String> ahead = new ArrayDeque<>();

  /** Python on Windows may end each line with CR CR LF, which is one end and not two. */
  private final boolean doubled;

  private int taken;
  private int number;

  public Lines(Input input) throws IOException {
    doubled = head(input, 1 << 16).matches("[^\n]*\r\r\n(?s).*+");
    in = new BufferedReader(new InputStreamReader(narrow(input), StandardCharsets.ISO_8859_1));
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

  /** Numbers are ASCII in every 8-bit encoding, so a wrong guess can only garble a title. */
  private static String decoded(String bytes) {
    String text = new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    return Cell.plain(text.contains("\ufffd") ? bytes : text);
  }

  /** The whole text, or enough to show that it is longer than this. */
  public static String text(Input input, int longest) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Lines lines = new Lines(input)) {
      for (String line; text.length() <= longest && (line = lines.next()) != null; ) {
        text.append(line).append('\n');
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

  /** The next line; null at the end. */
  public @Nullable String next() throws IOException {
    for (int i = !ahead.isEmpty() ? 0 : doubled ? 2 : 1; i > 0; i--) {
      String bytes = in.readLine();
      if (bytes != null && (ahead.isEmpty() || !bytes.isEmpty())) {
        ahead.add(decoded(bytes));
      }
    }
    String line = ahead.pollFirst();
    number = line == null ? number : ++taken;
    if (line != null && line.indexOf(0) >= 0) {
      throw error("this is neither text nor a format that glyap reads (it has a zero byte)");
    }
    return line;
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
