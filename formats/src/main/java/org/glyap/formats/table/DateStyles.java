package org.glyap.formats.table;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Limits;

/** Which styles of a workbook show a number as a date or a time. */
final class DateStyles {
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

  private final BitSet dates = new BitSet();
  private final Map<String, Boolean> custom = new HashMap<>();

  /** Takes the element in hand, if it is a format or the list of the cells' styles. */
  void take(OpenXml xml) throws XMLStreamException {
    if (xml.is("numFmt")) {
      custom.put(xml.attribute("numFmtId"), showsDate(xml.attribute("formatCode")));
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

  static boolean showsDate(String format) {
    return DATE_CODE.matcher(LITERAL.matcher(format).replaceAll("")).find();
  }

  boolean isDate(String style) {
    return Cell.isWhole(style) && dates.get(Integer.parseInt(style));
  }

  /** A serial number in ISO form. A workbook counts its days from 1900, or from 1904. */
  static String iso(double serial, boolean from1904) {
    LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    long seconds = Math.round(SECONDS_IN_DAY * Math.max(0, Math.min(LAST_DAY, serial)));
    return origin.atStartOfDay().plusSeconds(seconds).toString().replaceFirst("T00:00$", "");
  }
}
