package org.glyap.formats.text;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text, joined where a quoted field has a line break in it, as RFC 4180 allows. */
public final class Records {
  /** A quote that is still open after so many lines was a stray one. */
  private static final int MOST_LINES = 1000;

  /** A line of CSV. The group is a last field whose quote is still open. */
  private static final Pattern FIELDS =
      Pattern.compile(
          "(?s)(?:[ ,;\t]|\"(?:[^\"]|\"\")*+\"(?![^ ,;\t])|[^\"][^,;\t]*+)*+(\"(?:[^\"]|\"\")*+)?");

  private final Lines lines;
  private final Deque<String> ahead = new ArrayDeque<>();
  private int number;

  public Records(Lines lines) {
    this.lines = lines;
  }

  /** The line on which the last record began. */
  public int number() {
    return number;
  }

  /** Null at the end. */
  public @Nullable String next() throws IOException {
    String first = line();
    number = lines.number() - ahead.size();
    if (first == null || first.indexOf('"') < 0 || first.matches("\\s*+[#%].*+")) {
      return first;
    }
    List<String> parts = new ArrayList<>(List.of(first));
    Matcher fields = FIELDS.matcher(first);
    while (fields.matches() && parts.size() <= MOST_LINES) {
      if (fields.group(1) == null) {
        return String.join(" ", parts);
      }
      String line = line();
      if (line == null) {
        break;
      }
      parts.add(line);
      fields.reset('"' + line);
    }
    for (int i = parts.size() - 1; i > 0; i--) {
      ahead.addFirst(parts.get(i));
    }
    return first;
  }

  private @Nullable String line() throws IOException {
    return ahead.isEmpty() ? lines.next() : ahead.removeFirst();
  }
}
