package org.glyap.formats.text;

import org.glyap.formats.data.Cell;
import org.jspecify.annotations.Nullable;

/**
 * A line without its comment.
 *
 * @param comment what follows the mark, if the line has nothing else; null otherwise
 */
public record Line(int number, String text, @Nullable String comment) {
  public Line {
    text = Cell.joinSpaced(text);
  }

  public boolean isComment() {
    return comment != null;
  }

  public IllegalArgumentException error(String problem) {
    return Cell.refusal(number, problem);
  }
}
