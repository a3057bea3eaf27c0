package org.glyap.formats.r;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;
import org.glyap.formats.text.Lines;

/** The words and marks of R's source, one at a time. */
final class RTokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          "0x[\\da-fA-F.]++(?:p[-+]?\\d++)?+i?+|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+[Li]?+"
              + "|[\\p{L}.][\\p{L}\\w.]*+|`[^`]*+`|\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|<-|<pointer[^>]*+>|\\S");

  private final Lines lines;
  private final Matcher matcher = TOKEN.matcher("");
  private String token = "";
  private int line;

  RTokens(Lines lines, String first) throws IOException {
    this.lines = lines;
    matcher.reset(first);
    take();
  }

  /** Empty at the end. */
  String peek() {
    return token;
  }

  /** Whether the last token that was taken ended its line. */
  boolean isAtLineEnd() {
    return token.isEmpty() || lines.number() > line;
  }

  String take() throws IOException {
    String taken = token;
    line = lines.number();
    while (!matcher.find() || matcher.group().equals("#")) {
      String next = lines.next();
      // A copy from the console has its prompts.
      matcher.reset(next == null || Lines.isFence(next) || next.startsWith(">") ? "" : next);
      if (next == null) {
        token = "";
        return taken;
      }
    }
    token = matcher.group();
    return taken;
  }

  boolean takeIf(String wanted) throws IOException {
    return token.equals(wanted) && !take().isEmpty();
  }

  /** A refusal at the last token that was taken. */
  IllegalArgumentException error(String problem) {
    return Cell.refusal(line, problem);
  }
}
