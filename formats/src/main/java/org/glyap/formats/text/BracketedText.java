package org.glyap.formats.text;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Habit;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.RowBuffer;

/**
 * Reads JSON arrays, NumPy's printed arrays and MATLAB's literals. In MATLAB's single brackets a
 * semicolon or a new line ends a row; in nested brackets only a bracket does.
 */
public final class BracketedText {
  /** What may stand before brackets and leaves their numbers as they are. */
  static final String WRAPPER =
      "(?:\\w++\\.)*+(?i:(?:as)?array|(?:cs[rc]_)?matrix|tensor|stack|sparse|double)\\(|cat\\( ?3,";

  private static final String FIRST_ENTRY = "\\[\\s*+(?:[-+.\\d\\[]|$|(?i:nan|inf))";
  private static final String TWO_ENTRIES = "\\[[\\s\\[]*+[-+.\\d][^\\s,;\\]]*+[\\s,;]++[-+.\\d]";
  private static final String CONTINUED = "(?:\\.{3}|\\\\)$";
  private static final String TARGET =
      "(\\p{Alpha}(?:[\\w.]|[({][\\d:, ]++[)}])*+) *+=|\"([^\"]++)\" *+:";

  /** A bracket that begins a line, perhaps after "A =" or a function; or one that ends a line. */
  private static final Pattern OPENING =
      Pattern.compile(
          "^\\s*+(?:[\\w.(),:{}]++\\s*+=\\s*+)?+(?:[\\w.]++\\((?:3,)?+\\s*+|\\{\\s*+)?+%s|\\[\\s*+$|=[^\\[]*+%s"
              .formatted(FIRST_ENTRY, TWO_ENTRIES));

  /** All that may lead up to a matrix: a name, and wrappers. The brackets may come below. */
  private static final Pattern LEAD =
      Pattern.compile(
          "(?!\\{$)(?:%s)?+(?:\\s*+(?:%s|[({]))*+\\s*+(?:(?=%s)|%s|(?<=[({,])$)"
              .formatted(TARGET, WRAPPER, FIRST_ENTRY, CONTINUED));

  /** All that may follow one. A type of whole numbers is captured, since it would round. */
  private static final Pattern TAIL =
      Pattern.compile(
          "[\\s,;)}]++(?<!\\)(?=\\[))|(?:dtype=)?+'?+(?:\\w++\\.)?+(?:float|complex|(u?int))\\d*+'?+");

  /** Entries in brackets, or a statement that goes on below. */
  private static final Pattern ENTRIES =
      Pattern.compile(TWO_ENTRIES + "|\\[\\[|[(\\[]$|[-+*/^@]\\s*+" + CONTINUED);

  private static final int DEEPEST = 3;
  private static final String PUNCTUATION = "[];,";

  private final Contents contents;
  private final Statements statements;
  private RowBuffer rows;
  private Name name = Name.NONE;
  private int line;
  private int rowLine;
  private int depth;

  /** The wrappers that are open around the brackets. */
  private int wrappers;

  /** Whether a statement has begun that has a matrix in it, and whether that has a fraction. */
  private boolean inStatement;

  private boolean fractions;

  /** Whether sparse() has had its matrix. Any more brackets in it would make them all indices. */
  private boolean inSparse;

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
    statements = new Statements(contents);
  }

  public static boolean opens(String text) {
    return text.contains("[") && OPENING.matcher(text).find();
  }

  public static void decode(Document document, Contents contents) throws IOException {
    BracketedText reader = new BracketedText(contents);
    document.requireFewNumbers(0, false);
    document.forEach(contents, reader::read);
    if (reader.depth > 0) {
      throw reader.error("the file ends before its last ']'");
    }
    reader.endArray();
    reader.statements.finish();
  }

  private void read(Line next) {
    line = next.number();
    String text = Cell.joinPadded(next.text()).stripTrailing();
    for (int at = 0; at < text.length(); ) {
      at = depth > 0 ? scan(text, at) : outside(text, at);
    }
    if (depth == 1 && numberDepth == 1 && !next.isComment() && !text.endsWith("...")) {
      endRow();
    }
    inStatement &= depth > 0 || wrappers > 0 || text.endsWith("...") || text.endsWith("\\");
  }

  /** Takes the next piece of what lies outside the brackets, and returns the place after it. */
  private int outside(String text, int from) {
    Matcher tail = TAIL.matcher(text).region(from, text.length());
    if (tail.lookingAt() && (inStatement || tail.group().matches("[\\s,;]++"))) {
      if (tail.group(1) != null && fractions) {
        throw Statements.code(new Line(line, tail.group(), null));
      }
      wrappers += opened(tail.group());
      inSparse &= !tail.group().contains(")");
      inStatement &= wrappers != 0 || !tail.group().matches(".*[,;].*");
      return tail.end();
    }
    Matcher lead = LEAD.matcher(text).region(from, text.length());
    if (lead.lookingAt() && wrappers >= 0 && !inSparse) {
      String target = lead.group(lead.group(1) == null ? 2 : 1);
      if (target != null || !inStatement) {
        Name next = target == null ? Name.NONE : statements.assign(target.replace(" ", ""), line);
        if (!next.equals(name)) {
          endArray();
          name = next;
        }
      }
      fractions &= inStatement;
      inStatement = true;
      wrappers += opened(lead.group());
      inSparse = lead.end() < text.length() && lead.group().matches(".*(sparse|_matrix)[(\\s]++");
      return lead.end() == text.length() ? lead.end() : scan(text, lead.end());
    }
    String rest = text.substring(from);
    String statement = rest.replaceFirst("^((?:[^;'\"]|'[^']*+'|\"[^\"]*+\")++);.*+", "$1");
    String doubtful = statement.contains("[") ? rest : statement;
    if (inStatement || ENTRIES.matcher(doubtful).find() || Document.isOnlyNumbers(rest)) {
      throw Statements.code(new Line(line, rest, null));
    }
    statements.other(new Line(line, statement.strip(), null));
    return from + statement.length();
  }

  /** How many more wrappers a text opens than it closes. */
  private static int opened(String text) {
    return text.chars().map(c -> c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0).sum();
  }

  private void endArray() {
    if (height > 0) {
      contents.add(rows.array(name, Habit.FIRST_AXIS, rows.rows() / height, height, rows.width()));
    } else if (rows.rows() > 0) {
      contents.add(rows.table(name, enclosed ? Habit.FIRST_AXIS : Habit.TABLE));
    }
    rows = new RowBuffer(contents);
    height = 0;
    enclosed = false;
  }

  /** Reads up to the bracket that closes the outermost, or to the end of the line. */
  private int scan(String text, int from) {
    int i = from;
    do {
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
        if (!(word.equals("...") && end == text.length() && depth == 1 && numberDepth <= 1)) {
          word(word);
        }
      }
      i = end;
    } while (depth > 0 && i < text.length());
    return i;
  }

  private void word(String word) {
    fractions = fractions || !Cell.isWhole(word.substring(word.startsWith("-") ? 1 : 0));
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
    if (c == ',' && depth >= numberDepth && (afterComma || rows.filled() == 0)) {
      Cell.parse("", line, rows.filled() + 1);
    }
    afterComma = c == ',';
    if (c == '[') {
      if (++depth > (numberDepth == 0 ? DEEPEST : numberDepth)) {
        throw error("the brackets are nested unevenly, or more than three deep");
      }
    } else if (c == ']') {
      close();
    } else if (c == ';') {
      if (numberDepth > 1) {
        throw error("a semicolon inside nested brackets is ambiguous");
      }
      semicolons = true;
      endRow();
    }
  }

  private void close() {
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
      statements.countMatrix(name, rowsInBrackets, line);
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
    return Cell.refusal(line, problem);
  }
}
