package org.glyap.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Limits;
import org.glyap.formats.text.Document;
import org.glyap.service.Text;

/**
 * The cells of one line of a text, or of one row of a sheet.
 *
 * @param quotedFirst whether the first cell is in quotes and some number is not, as R writes a name
 * @param separator a space stands for any run of white space
 */
record Fields(int line, List<String> cells, boolean quotedFirst, char separator) {
  /** What begins with a digit of any script, a truth value, or a small number shown as a date. */
  private static final Pattern FIGURE =
      Pattern.compile("(?si)[^\\p{L}\\p{Nd}]*+\\p{Nd}.*+|TRUE|FALSE|date 1(899|90\\d).*+");

  static final Fields NONE = new Fields(0, List.of(), false, '\t');

  static Fields split(int line, String whole, char separator) {
    String text = separator == ' ' || separator == '|' ? whole.strip() : whole;
    if (separator == '|') {
      text = text.replaceAll("^\\||\\|$|\\*\\*|`", "");
    }
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    boolean opensQuoted = text.stripLeading().startsWith("\"");
    boolean bareNumber = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      boolean last = i == text.length();
      char c = last ? separator : text.charAt(i);
      quoted ^= c == '"';
      boolean blank = c <= ' ' || (c > 127 && Character.isWhitespace(c));
      if (last || (!quoted && (separator == ' ' ? blank : c == separator))) {
        if (separator != ' ' || i > start || cells.isEmpty()) {
          String cell = text.substring(start, i).strip();
          bareNumber = bareNumber || (opensQuoted && Cell.isValue(cell));
          cells.add(cell.indexOf('"') < 0 ? cell : cell.replace("\"", "").strip());
          Limits.requireObjects(cells.size());
        }
        start = i + 1;
      }
    }
    return new Fields(line, cells, bareNumber, separator);
  }

  /** Between spaces, a label or a note of several words is one cell. */
  Fields joined() {
    if (separator != ' ' || size() <= 1 || entries() >= size() - 1) {
      return this;
    }
    List<String> joined = new ArrayList<>();
    for (int from = 0; from < size(); ) {
      int to = from + 1;
      while (!Cell.isEntry(get(from)) && to < size() && !Cell.isEntry(get(to))) {
        to++;
      }
      joined.add(String.join(" ", cells.subList(from, to)));
      from = to;
    }
    return new Fields(line, joined, quotedFirst, separator);
  }

  int size() {
    return cells.size();
  }

  /** Empty before the first cell and beyond the last. */
  String get(int index) {
    return index >= 0 && index < cells.size() ? cells.get(index) : "";
  }

  String text() {
    return String.join(" ", cells).strip();
  }

  boolean isBlank() {
    return get(0).isEmpty() && (size() <= 1 || String.join("", cells).isEmpty());
  }

  /** The number of cells that are in the place of numbers. */
  int entries() {
    int count = 0;
    for (String cell : cells) {
      count += Cell.isEntry(cell) ? 1 : 0;
    }
    return count;
  }

  /** How many numbers the row seems to hold, whether or not they can be read. */
  int figures() {
    return cells.stream()
        .filter(FIGURE.asMatchPredicate())
        .mapToInt(cell -> Document.isOnlyNumbers(cell) ? cell.split("[\\s,;]++").length : 1)
        .sum();
  }

  IllegalArgumentException refusal(int place, String problem) {
    return Cell.refusal(line, place + 1, Text.quote(get(place)) + " " + problem);
  }

  /** For a line that would be passed over, although it is too much like a row for that. */
  IllegalArgumentException unread() {
    return Cell.refusal(
        line,
        Text.quote(text())
            + " looks like entries, but cannot be read as such; give every matrix plain numbers, in"
            + " the same columns");
  }

  /** The empty cells in the corner of a heading, which then has names or a count; otherwise 0. */
  int corner() {
    int empties = (int) cells.stream().takeWhile(String::isEmpty).count();
    if (empties == 0 || empties == size()) {
      return 0;
    }
    List<String> rest =
        cells.subList(empties, size()).stream().filter(cell -> !cell.isEmpty()).toList();
    return entries() == 0
            || counts(rest)
            || rest.equals(List.of("0"))
            || (rest.size() > 1 && rest.stream().allMatch(Fields::isYear))
        ? empties
        : 0;
  }

  private static boolean isYear(String cell) {
    return cell.matches("(1[89]|20)\\d\\d");
  }

  /** Whether the cells count up from 0, 1 or a year, perhaps more than once. */
  static boolean counts(List<String> cells) {
    if (cells.size() < 2 || !Cell.isWhole(cells.get(0))) {
      return false;
    }
    int first = Integer.parseInt(cells.get(0));
    int period = cells.subList(1, cells.size()).indexOf(cells.get(0)) + 1;
    int run = period == 0 ? cells.size() : period;
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).equals(Integer.toString(first + i % run))) {
        return false;
      }
    }
    return run > 1 && cells.size() % run == 0 && (first <= 1 || isYear(cells.get(0)));
  }
}
