package org.glyap.formats.r;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Margins;
import org.glyap.formats.data.Name;
import org.glyap.formats.text.Document;
import org.glyap.formats.text.Line;
import org.glyap.formats.text.Panels;

/** Reads what R prints of matrices, of arrays and of lists of them, at any width of console. */
public final class RPrint {
  private static final Pattern STEP =
      Pattern.compile("\\[\\[\\d++]]|\\$(?:`[^`]*+`|[^\\s$\\[,;]++)|attr\\(,\"[^\"]*+\"\\)");
  private static final Pattern ITEM = Pattern.compile("(?:" + STEP + ")++");
  private static final Pattern SLICE = Pattern.compile(", , \\S[^,]*+(?:, [^,]++)*+");
  private static final Pattern SPARSE =
      Pattern.compile("(\\d{1,9}) x (\\d{1,9}) .*[Mm]atrix of class \"\\w++\".*+");
  private static final Pattern COLUMN = Pattern.compile("\\[,(\\d++)]");
  private static final Pattern ROW = Pattern.compile("\\s*+\\[\\d++,]");
  private static final Pattern VECTOR = Pattern.compile("\\s*+\\[\\d++] ");

  private final Contents contents;
  private final Panels panels;
  private final List<String> rowLabels = new ArrayList<>();
  private final List<String> columnLabels = new ArrayList<>();
  private Name item = Name.NONE;
  private Name name = Name.NONE;
  private boolean sparse;
  private boolean numberedRows;

  /** The heading of the panel in hand, and of the matrix's first one; empty if there is none. */
  private String heading = "";

  private String firstHeading = "";

  /** How far the panel's rows are indented; negative before the first. */
  private int indent = -1;

  private int width;

  private RPrint(Contents contents) {
    this.contents = contents;
    panels = new Panels(contents);
  }

  /** Whether there is a mark of R's, or one set of named rows under two different headings. */
  public static boolean wrote(List<Line> sample) {
    Map<String, String> headings = new HashMap<>();
    String above = "";
    for (Line line : sample) {
      String text = line.text();
      String bare = text.strip();
      if (bare.startsWith("[,1]")
          || ROW.matcher(text).lookingAt()
          || SPARSE.matcher(bare).matches()
          || (isTitle(above.strip())
              && text.startsWith(" ")
              && !bare.isEmpty()
              && !bare.startsWith("["))) {
        return true;
      }
      if (above.startsWith(" ")
          && Cell.words(above).stream().noneMatch(word -> word.contains(".") && Cell.isNumber(word))
          && indent(text) == 0
          && !bare.isEmpty()
          && !text.matches(".*[,;\t].*+")
          && isNameAbove(text, above)) {
        String other =
            headings.putIfAbsent(Cell.words(text).get(0), above.strip().replaceAll("\\s++", " "));
        if (other != null && Collections.disjoint(Cell.words(other), Cell.words(above))) {
          return true;
        }
      }
      above = bare.isEmpty() && isTitle(above.strip()) ? above : text;
    }
    return false;
  }

  private static boolean isTitle(String bare) {
    return ITEM.matcher(bare).matches() || bare.matches(", , [^,]++");
  }

  /** Whether the row has a name, under the empty corner of a heading. */
  private static boolean isNameAbove(String row, String heading) {
    List<String> words = Cell.words(row);
    return words.get(0).length() < indent(heading)
        && words.size() > 1
        && (!Cell.isNumber(words.get(0))
            || (Cell.isWhole(words.get(0)) && !Document.isOnlyNumbers(heading)))
        && (!Document.isOnlyNumbers(heading)
            || words.stream().skip(1).filter(Cell::isEntry).count() == Cell.words(heading).size());
  }

  public static void decode(Document document, Contents contents) throws IOException {
    RPrint reader = new RPrint(contents);
    document.requireFewNumbers(0, false);
    document.forEach(contents, reader::read);
    reader.finish();
  }

  private static int indent(String text) {
    return text.length() - text.stripLeading().length();
  }

  private void read(Line line) {
    String text = line.text().stripTrailing().replaceFirst("\\s++\\\\$", "");
    String bare = text.strip();
    if (bare.isEmpty() || bare.startsWith("[[ suppressing")) {
      return;
    }
    if (bare.contains("getOption(\"max.print\")") || bare.startsWith("......")) {
      throw line.error("R left entries out here; save the matrices with saveRDS()");
    }
    if (ITEM.matcher(bare).matches()) {
      finish();
      item = path(bare);
      name = item;
    } else if (SLICE.matcher(bare).matches()) {
      finish();
      name = item.element("[" + bare + "]");
    } else if (SPARSE.matcher(bare).matches()) {
      finish();
      sparse = true;
    } else if (ROW.matcher(text).lookingAt()) {
      numberedRow(bare, line.number());
    } else if (VECTOR.matcher(text).lookingAt()
        || bare.startsWith(">")
        || (numberedRows && !COLUMN.matcher(text).find() && indent(text) == 0)) {
      title(line);
    } else if (isHeading(text)) {
      heading(text);
    } else {
      namedRow(text, line);
    }
  }

  private static Name path(String text) {
    Name path = Name.NONE;
    for (Matcher step = STEP.matcher(text); step.find(); ) {
      String field = step.group().replaceAll("^\\$`?|`$|^attr\\(,\"|\"\\)$", "");
      path = field.startsWith("[[") ? path.element(field) : path.field("$", field);
    }
    return path;
  }

  private boolean isHeading(String text) {
    if (COLUMN.matcher(text).find()) {
      return true;
    }
    if (indent < 0
        && Cell.words(heading).size() == 1
        && indent(text) == 0
        && !COLUMN.matcher(heading).find()) {
      // Dimensions with names take two lines, and the first has only the columns' own name.
      List<String> words = Cell.words(text);
      return !isEntry(words.get(words.size() - 1))
          || (words.size() > 2 && words.stream().skip(1).allMatch(Cell::isWhole));
    }
    return indent < 0 ? heading.isEmpty() && indent(text) > 0 : indent(text) > indent;
  }

  private void heading(String text) {
    // The name of the rows stands in the corner.
    int corner =
        indent(text) > 0 || COLUMN.matcher(text).find() ? 0 : Cell.words(text).get(0).length();
    heading = " ".repeat(corner) + text.substring(corner);
    indent = -1;
    width = 0;
    panels.wrap();
  }

  /** A heading that repeats the first begins another matrix. */
  private void beginPanel(int count, int line) {
    String usedHeading = heading;
    Matcher column = COLUMN.matcher(usedHeading);
    boolean numbered = column.find();
    boolean repeated = Cell.words(usedHeading).equals(Cell.words(firstHeading));
    if (numbered ? column.group(1).equals("1") : repeated) {
      boolean wasSparse = sparse;
      finish();
      sparse = wasSparse;
      heading = usedHeading;
    } else if (numbered && !column.group(1).equals(Integer.toString(panels.width() + 1))) {
      throw Cell.refusal(line, "the columns before " + column.group() + " are missing");
    }
    firstHeading = panels.count() == 0 ? usedHeading : firstHeading;
    width = numbered ? Cell.words(usedHeading.substring(column.start())).size() : count;
    columnLabels.addAll(numbered ? List.of() : Cell.words(usedHeading));
  }

  private void numberedRow(String bare, int line) {
    List<String> cells = Cell.words(bare.substring(bare.indexOf(']') + 1));
    if (bare.startsWith("[1,]") && indent >= 0) {
      // A sparse matrix has blank headings, also above its further panels.
      panels.wrap();
      heading = "";
      if (!sparse) {
        finish();
      }
    } else if (indent < 0 && !heading.isEmpty()) {
      beginPanel(cells.size(), line);
    }
    indent = 0;
    numberedRows = true;
    addRow(cells, line);
  }

  private void namedRow(String text, Line line) {
    List<String> words = Cell.words(text);
    int entries = 0;
    while (entries < words.size() - 1 && isEntry(words.get(words.size() - 1 - entries))) {
      entries++;
    }
    boolean first = indent < 0;
    if (first
        ? entries == 0 || (heading.isEmpty() && !sparse)
        : entries < width && words.size() <= width) {
      title(line);
      return;
    }
    if (first && heading.isEmpty()) {
      width = entries;
    } else if (first) {
      // A name may end in a number, but it ends before the heading begins.
      int under = Cell.words(StringUtils.substring(text, Math.max(0, indent(heading) - 1))).size();
      int named = Math.min(under, Cell.words(heading).size());
      beginPanel(Math.max(1, Math.min(entries, named)), line.number());
    }
    indent = first ? indent(text) : indent;
    int split = Math.max(1, words.size() - width);
    String label = String.join(" ", words.subList(0, split));
    if (sparse && heading.isEmpty() && !first && rowLabels.indexOf(label) == 0) {
      panels.wrap();
    }
    addRow(words.subList(split, words.size()), line.number());
    if (panels.count() == 1) {
      rowLabels.add(label);
    }
  }

  private boolean isEntry(String word) {
    return Cell.isEntry(word) || (sparse && word.equals("."));
  }

  private void addRow(List<String> cells, int line) {
    panels.addRow(
        cells.stream().map(cell -> sparse && cell.equals(".") ? "0" : cell).toList(), line);
  }

  private void title(Line line) {
    if (Document.isOnlyNumbers(line.text()) && !Cell.isWhole(line.text().strip())) {
      throw line.error("these numbers are no whole row under a heading");
    }
    finish();
    contents.skipLine(line.number(), VECTOR.matcher(line.text()).replaceFirst(""));
  }

  private void finish() {
    panels.finish(
        name, 1, Margins.labels(List.of(List.copyOf(rowLabels)), List.copyOf(columnLabels)));
    rowLabels.clear();
    columnLabels.clear();
    heading = "";
    firstHeading = "";
    indent = -1;
    sparse = false;
    numberedRows = false;
  }
}
