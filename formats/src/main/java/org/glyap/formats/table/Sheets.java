package org.glyap.formats.table;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Limits;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;

/** The sheets of a workbook, and their cells as text. A formula's own text is never looked at. */
final class Sheets {
  /** The built-in formats of dates, in ECMA-376, part 1, 18.8.30. */
  private static final Pattern BUILT_IN =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

  /** The parts of a format that are shown as they are, or set a colour or a locale. */
  private static final Pattern LITERAL =
      Pattern.compile("(?i)\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|General|Standard");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmyhs]");
  private static final double SECONDS_IN_DAY = 86_400;

  /** The serial number of 31 December 9999, the last date that a sheet can show. */
  private static final double LAST_DAY = 2_958_465;

  /** The columns of a sheet run from A to XFD. */
  private static final int MOST_COLUMNS = 16_384;

  record Sheet(String name, boolean visible, String path) {}

  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final Map<String, Boolean> custom = new HashMap<>();

  /** Which styles show a number as a date or a time. */
  private final BitSet dates = new BitSet();

  private boolean from1904;

  /** A program that cannot calculate stores 0 for a formula, and asks for this. */
  private boolean calculatesOnLoad;

  Sheets(Parts parts) throws IOException, XMLStreamException {
    String workbook = parts.relations("/").getOrDefault("/officeDocument", "/xl/workbook.xml");
    Map<String, String> paths = parts.relations(workbook);
    for (String type : List.of("/styles", "/sharedStrings")) {
      String path = paths.getOrDefault(type, "");
      for (OpenXml xml = parts.has(path) ? parts.open(path) : null; xml != null && xml.next(); ) {
        takeStyle(xml);
        if (xml.is("si")) {
          strings.add(xml.runs());
          Limits.requireObjects(strings.size());
        }
      }
    }
    for (OpenXml xml = parts.open(workbook); xml.next(); ) {
      from1904 |= xml.is("workbookPr") && xml.flag("date1904");
      calculatesOnLoad |= xml.is("calcPr") && xml.flag("fullCalcOnLoad");
      if (xml.is("sheet")) {
        String name = xml.attribute("name");
        String path = Objects.requireNonNullElse(paths.remove(xml.attribute("id")), name);
        sheets.add(new Sheet(name, !xml.attribute("state").matches("(?i).*hidden"), path));
      }
    }
  }

  List<Sheet> all() {
    return sheets;
  }

  /** The row after this one; null at the end. */
  @Nullable Fields nextRow(OpenXml sheet, int previous) throws IOException, XMLStreamException {
    while (sheet.next()) {
      if (sheet.is("row")) {
        String place = sheet.attribute("r");
        int number = Cell.isWhole(place) ? Integer.parseInt(place) : previous + 1;
        List<String> cells = new ArrayList<>();
        while (sheet.nextWithin("row")) {
          if (sheet.is("c")) {
            int column = column(sheet.attribute("r"), cells.size());
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
            cells.set(column, Cell.plain(cell(sheet)).strip());
          }
        }
        return new Fields(number, cells, false, '\t');
      }
    }
    return null;
  }

  /** From 0, for a reference such as AB12. A cell with none follows the last. */
  static int column(String reference, int next) throws IOException {
    int column = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
    }
    column = column == 0 ? next : column - 1;
    if (column >= MOST_COLUMNS) {
      throw new IOException(
          "the cell " + Text.quote(reference) + " lies beyond a sheet's last column");
    }
    return column;
  }

  private String cell(OpenXml sheet) throws IOException, XMLStreamException {
    String type = sheet.attribute("t");
    String style = sheet.attribute("s");
    boolean date = Cell.isWhole(style) && dates.get(Integer.parseInt(style));
    boolean formula = false;
    String value = null;
    while (sheet.nextWithin("c")) {
      formula |= sheet.is("f");
      value = sheet.is("v") ? sheet.text() : sheet.is("is") ? sheet.runs() : value;
    }
    if (value == null
        || (value.isEmpty() && !type.equals("str"))
        || (formula && calculatesOnLoad && value.equals("0"))) {
      return formula ? Cell.UNCALCULATED : "";
    }
    return switch (type) {
      case "s" -> shared(value);
      case "b" -> value.equals("0") ? "FALSE" : "TRUE";
      case "e" -> Cell.isUnusable(value) ? value : "#N/A";
      case "d" -> Cell.date(value);
      case "", "n" ->
          date && Cell.isNumber(value) ? Cell.date(iso(Cell.parse(value, 0, 0))) : value;
      default -> value;
    };
  }

  private String shared(String index) throws IOException {
    if (!Cell.isWhole(index) || Integer.parseInt(index) >= strings.size()) {
      throw new IOException("a cell refers to a text that the workbook lacks");
    }
    return strings.get(Integer.parseInt(index));
  }

  /** Takes the element in hand, if it is a format or the list of the cells' styles. */
  private void takeStyle(OpenXml xml) throws XMLStreamException {
    if (xml.is("numFmt")) {
      String codes = LITERAL.matcher(xml.attribute("formatCode")).replaceAll("");
      custom.put(xml.attribute("numFmtId"), DATE_CODE.matcher(codes).find());
      Limits.requireObjects(custom.size());
    } else if (xml.is("cellXfs")) {
      for (int style = 0; xml.nextWithin("cellXfs"); ) {
        if (xml.is("xf")) {
          String id = xml.attribute("numFmtId");
          dates.set(style++, custom.getOrDefault(id, BUILT_IN.matcher(id).matches()));
        }
      }
    }
  }

  /** A serial number in ISO form. A workbook counts its days from 1900, or from 1904. */
  private String iso(double serial) {
    LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    long seconds = Math.round(SECONDS_IN_DAY * Math.max(0, Math.min(LAST_DAY, serial)));
    return origin.atStartOfDay().plusSeconds(seconds).toString().replaceFirst("T00:00$", "");
  }
}
