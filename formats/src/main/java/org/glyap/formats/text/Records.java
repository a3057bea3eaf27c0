package org.glyap.formats.text;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text, joined where a quoted field has a line break in it, as RFC 4180 allows. */
final class Records {
  /** A quote that is still open after so many lines was a stray one. */
  private static final int MOST_LINES = 1000;

  private static final String SEPARATORS = ",;\t";

  private enum Ending {
    CLOSED,
    OPEN,
    /** A quote closed in the middle of a field, so this is no CSV. */
    MALFORMED
  }

  private final Lines lines;
  private final Deque<String> ahead = new ArrayDeque<>();
  private int number;

  Records(Lines lines) {
    this.lines = lines;
  }

  /** The line on which the last record began. */
  int number() {
    return number;
  }

  /** Null at the end. */
  @Nullable String next() throws IOException {
    String first = line();
    number = lines.number() - ahead.size();
    if (first == null
        || first.indexOf('"') < 0
        || first.matches("\\s*+[#%].*+")
        || ending(first, false) != Ending.OPEN) {
      return first;
    }
    List<String> more = new ArrayList<>();
    Ending ending = Ending.OPEN;
    while (ending == Ending.OPEN && more.size() < MOST_LINES) {
      String line = line();
      if (line == null) {
        break;
      }
      more.add(line);
      ending = ending(line, true);
    }
    if (ending == Ending.CLOSED) {
      return first + " " + String.join(" ", more);
    }
    for (int i = more.size() - 1; i >= 0; i--) {
      ahead.addFirst(more.get(i));
    }
    return first;
  }

  private @Nullable String line() throws IOException {
    return ahead.isEmpty() ? lines.next() : ahead.removeFirst();
  }

  private static Ending ending(String line, boolean beginsQuoted) {
    boolean quoted = beginsQuoted;
    boolean atField = true;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      char after = i + 1 < line.length() ? line.charAt(i + 1) : ',';
      if (!quoted) {
        quoted = atField && c == '"';
        atField = SEPARATORS.indexOf(c) >= 0 || (atField && c == ' ');
      } else if (c == '"' && after == '"') {
        i++;
      } else if (c == '"') {
        if (after != ' ' && SEPARATORS.indexOf(after) < 0) {
          return Ending.MALFORMED;
        }
        quoted = false;
        atField = after == ' ';
      }
    }
    return quoted ? Ending.OPEN : Ending.CLOSED;
  }
}
