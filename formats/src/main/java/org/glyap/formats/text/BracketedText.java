package org.glyap.formats.text;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Habit;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.RowBuffer;
import org.glyap.service.Text;

/**
 * Reads JSON arrays, NumPy's printed arrays and MATLAB's literals. In MATLAB's single brackets a
 * semicolon or a new line ends a row; in nested brackets only a bracket does.
 */
public final class BracketedText {
  /** An opening bracket at the start of a line, perhaps after "A =" or "array(". */
  private static final Pattern OPENING =
      Pattern.compile(
          "\\s*+(?:([\\w.(),:{}]++)\\s*+=\\s*+)?+(?:[\\w.]++\\((?:3,)?+\\s*+|\\{\\s*+)?+\\[\\s*+(?:[-+.\\d\\[]|$|(?i:nan|inf))");

  private static final Pattern ENTRIES = Pattern.compile("\\[\\s*+[-+.\\d]++[\\s,;]++[-+.\\d]");
  private static final int DEEPEST = 3;
  private static final String PUNCTUATION = "[];,";

  private final Contents contents;
  private RowBuffer rows;
  private Name name = Name.NONE;
  private int line;
  private int rowLine;
  private int depth;

  /** The depth of the numbers in the present outermost brackets; 0 before the first. */
  private int numberDepth;

  private int rowsInBrackets;

  /** The rows of each matrix, once brackets three deep have shown it. */
  private int height;

  private boolean enclosed;
  private boolean afterComma;
  private boolean semicolons;

  private BracketedText(Contents contents) {
    this.contents = contents;
    rows = new RowBuffer(contents);
  }

  public static boolean opens(String text) {
    return text.contains("[") && OPENING.matcher(text).lookingAt();
  }

  public static void decode(Document document, Contents contents) throws IOException {
    document.requireFewNumbers(0, false);
    BracketedText reader = new BracketedText(contents);
    document.forEach(contents, reader::read);
    if (reader.depth > 0) {
      throw reader.error("the file ends before its last ']'");
    }
    reader.endArray();
  }

  private void read(Line next) {
    line = next.number();
    String text = Cell.joinPadded(next.text());
    if (next.isComment()) {
      return;
    }
    Matcher opening = OPENING.matcher(text);
    if (depth > 0) {
      scan(text, 0);
    } else if (opening.lookingAt()) {
      if (opening.group(1) != null) {
        rename(opening.group(1));
      }
      scan(text, text.indexOf('['));
    } else if (Document.isOnlyNumbers(text)) {
      throw error("these numbers are outside the brackets");
    } else if (text.contains("=") && ENTRIES.matcher(text).find()) {
      throw error(
          Text.quote(text.strip()) + " is code, and glyap runs none; write the entries out");
    } else {
      contents.skipLine(line, text);
    }
  }

  /** "A{1} =" and "A{2} =" fill one variable. */
  private void rename(String target) {
    Name variable = Name.of(target.replaceFirst("[({].*[)}]", ""));
    if (!variable.equals(name)) {
      endArray();
      name = variable;
    }
  }

  private void endArray() {
    if (height > 0) {
      contents.add(rows.array(name, Habit.FIRST_AXIS, rows.rows() / height, height, rows.width()));
    } else if (rows.rows() > 0) {
      contents.add(rows.array(name, enclosed ? Habit.FIRST_AXIS : Habit.TABLE, true));
    }
    rows = new RowBuffer(contents);
    height = 0;
    enclosed = false;
  }

  private void scan(String text, int from) {
    boolean continued = false;
    int i = from;
    while (i < text.length()) {
      char c = text.charAt(i);
      int end = i + 1;
      if (PUNCTUATION.indexOf(c) >= 0) {
        punctuation(c);
      } else if (!Character.isWhitespace(c)) {
        while (end < text.length()
            && PUNCTUATION.indexOf(text.charAt(end)) < 0
            && !Character.isWhitespace(text.charAt(end))) {
          end++;
        }
        String word = text.substring(i, end);
        continued =
            depth == 1 && numberDepth <= 1 && word.equals("...") && text.substring(end).isBlank();
        if (!continued) {
          word(word);
        }
      }
      i = end;
    }
    if (depth == 1 && numberDepth == 1 && !continued) {
      endRow();
    }
  }

  private void word(String word) {
    if (depth == 0) {
      // A transpose or a factor after the brackets would change the matrix.
      if (!word.matches("[)}]++|[A-Za-z_][\\w.()=]*+|=|\\d++\\)++")) {
        throw error(Text.quote(word) + " outside the brackets is not understood");
      }
      return;
    }
    if (numberDepth == 0 && depth == DEEPEST && height == 0) {
      endArray();
    }
    numberDepth = numberDepth == 0 ? depth : numberDepth;
    rowLine = rows.filled() == 0 ? line : rowLine;
    rows.add(word, line, rows.filled() + 1);
    if (depth != numberDepth) {
      throw error("the brackets are nested unevenly");
    }
    afterComma = false;
  }

  private void punctuation(char c) {
    if (c == ',' && depth > 0 && depth >= numberDepth && (afterComma || rows.filled() == 0)) {
      Cell.parse("", line, rows.filled() + 1);
    }
    afterComma = c == ',';
    if (c == '[') {
      if (++depth > (numberDepth == 0 ? DEEPEST : numberDepth)) {
        throw error(
            numberDepth == 0
                ? "the brackets are nested more than three deep"
                : "the brackets are nested unevenly");
      }
    } else if (c == ']') {
      close();
    } else if (c == ';' && depth > 0) {
      if (numberDepth > 1) {
        throw error("a semicolon inside nested brackets is ambiguous");
      }
      semicolons = true;
      endRow();
    }
  }

  private void close() {
    if (depth == 0) {
      throw error("a ']' has no '['");
    }
    if (numberDepth == 0
        || (depth == numberDepth && depth > 1 && rows.filled() == 0)
        || (depth == 2 && numberDepth == DEEPEST && rowsInBrackets == 0)) {
      throw error("a pair of brackets is empty");
    }
    endRow();
    if (depth == 2 && numberDepth == DEEPEST) {
      if (height > 0 && rowsInBrackets != height) {
        throw error("this matrix has " + rowsInBrackets + " rows, but the first has " + height);
      }
      height = rowsInBrackets;
      rowsInBrackets = 0;
    } else if (depth == 1 && numberDepth == DEEPEST) {
      endArray();
    } else if (depth == 1 && (numberDepth > 1 || semicolons || rowsInBrackets > 1)) {
      // A flat list on each line is one row, so only more than that is a block.
      rows.endBlock();
      enclosed = true;
    }
    if (--depth == 0) {
      numberDepth = 0;
      rowsInBrackets = 0;
      semicolons = false;
    }
  }

  private void endRow() {
    rowsInBrackets += rows.filled() > 0 ? 1 : 0;
    rows.endRow(rowLine);
  }

  private IllegalArgumentException error(String problem) {
    return new IllegalArgumentException("line " + line + ": " + problem);
  }
}
