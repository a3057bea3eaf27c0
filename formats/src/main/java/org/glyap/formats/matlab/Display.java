package org.glyap.formats.matlab;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Margins;
import org.glyap.formats.data.Name;
import org.glyap.formats.text.Document;
import org.glyap.formats.text.Line;
import org.glyap.formats.text.Panels;
import org.jspecify.annotations.Nullable;

/** Reads what MATLAB and Octave show of variables, with common factors and wrapped columns. */
public final class Display {
  private static final Pattern VARIABLE =
      Pattern.compile(
          "([A-Za-z][\\w.]*+|\\[\\d++,\\d++])((?:[({][\\d:,]++[)}][\\w.]*+)*+) ?+=(?:"
              + " ?+(\\S.*+))?+");
  private static final Pattern AROUND_FACTOR = Pattern.compile("^Common scale factor is | ?\\*$");
  private static final Pattern COLUMNS =
      Pattern.compile("Columns? (\\d++)(?: (?:through|and) (\\d{1,9}))?:?");
  private static final Pattern SHAPE =
      Pattern.compile("[{}]|\\d++(?:[×x]\\d++)++ .*+|(?:Diagonal|Permutation) Matrix");

  private final Contents contents;
  private final Panels panels;
  private Name variable = Name.NONE;
  private Name name = Name.NONE;
  private double factor = 1;

  /** The last column that a heading promised, and the line of that heading; 0 for none. */
  private int promised;

  private int promiseLine;
  private boolean blank;

  private Display(Contents contents) {
    this.contents = contents;
    panels = new Panels(contents);
  }

  /** Whether there is a factor or a wrap; or else names above rows that have only numbers. */
  public static boolean wrote(List<Line> sample) {
    boolean named = false;
    boolean plain = true;
    for (Line line : sample) {
      String bare = line.text().strip();
      Matcher variable = VARIABLE.matcher(bare);
      if (factor(bare) != null || COLUMNS.matcher(bare).matches()) {
        return true;
      } else if (variable.matches() && !bare.matches(".*=.*[\\[;].*+")) {
        named |= variable.group(3) == null;
      } else if (!bare.isEmpty() && !bare.startsWith(">>") && !SHAPE.matcher(bare).matches()) {
        plain =
            plain
                && bare.chars().noneMatch(c -> c == ',' || c == ';' || c == '\t')
                && Cell.words(bare).stream().allMatch(Cell::isEntry);
      }
    }
    return named && plain;
  }

  private static @Nullable String factor(String bare) {
    String text = AROUND_FACTOR.matcher(bare).replaceAll("").strip();
    return text.length() < bare.length() && Cell.isNumber(text) ? text : null;
  }

  public static void decode(Document document, Contents contents) throws IOException {
    Display reader = new Display(contents);
    document.requireFewNumbers(0, false);
    document.forEach(contents, reader::read);
    reader.finish();
  }

  private void read(Line line) {
    String bare = line.text().strip();
    if (bare.isEmpty()) {
      blank |= !line.isComment();
      return;
    }
    Matcher assigned = VARIABLE.matcher(bare);
    Matcher columns = COLUMNS.matcher(bare);
    String scale = factor(bare);
    List<String> words = Cell.words(bare);
    if (assigned.matches()) {
      finish();
      begin(assigned, line);
    } else if (scale != null) {
      finish();
      factor = Cell.parse(scale, line.number(), 1);
    } else if (columns.matches()) {
      wrap(columns, line);
    } else if (SHAPE.matcher(bare).matches()) {
      return;
    } else if (Cell.isEntry(words.get(0))
        || bare.startsWith("(")
        || 2 * words.stream().filter(Cell::isNumber).count() > words.size() + 1) {
      // Without a name above it, only a blank line after a square shows the next matrix.
      if (blank && panels.isSquare() && (promised == 0 || promised == panels.width())) {
        finish();
      }
      panels.addRow(words, line.number());
    } else {
      finish();
      if (!variable.label().isEmpty()
          && bare.matches(">> *+" + Pattern.quote(variable.label()) + "\\b.*=.*+")) {
        throw line.error(variable + " is assigned again; keep only its last display");
      }
      contents.skipLine(line.number(), bare);
    }
    blank = false;
  }

  private void begin(Matcher assigned, Line line) {
    String head = assigned.group(1);
    if (head.startsWith("[")) {
      name = variable.element("{" + head.substring(1, head.length() - 1) + "}");
    } else {
      variable = head.equals("ans") && !assigned.group(2).isEmpty() ? variable : Name.of(head);
      name = assigned.group(2).isEmpty() ? variable : variable.element(assigned.group(2));
    }
    String value = assigned.group(3);
    if (value != null && Cell.isNumber(value)) {
      panels.addRow(List.of(value), line.number());
      finish();
    } else if (value != null && factor(value) != null) {
      factor = Cell.parse(String.valueOf(factor(value)), line.number(), 1);
    } else if (value != null) {
      contents.skipLine(line.number(), line.text());
    }
  }

  private void wrap(Matcher columns, Line line) {
    if (columns.group(1).equals("1") && panels.count() > 0) {
      finish();
    }
    if (!columns.group(1).equals(Integer.toString(panels.width() + 1))) {
      throw line.error("these columns do not follow the " + panels.width() + " before them");
    }
    promised = columns.group(2) == null ? panels.width() + 1 : Integer.parseInt(columns.group(2));
    promiseLine = line.number();
    panels.wrap();
  }

  private void finish() {
    if (promised > 0 && promised != panels.width()) {
      throw Cell.refusal(promiseLine, "the rows below do not end at column " + promised);
    }
    if (panels.count() > 0) {
      panels.finish(name, factor, Margins.NONE);
      factor = 1;
    }
    promised = 0;
  }
}
