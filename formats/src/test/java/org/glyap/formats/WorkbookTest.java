package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.glyap.formats.interpret.MatrixSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks written by hand from ECMA-376. */
class WorkbookTest {
  private static final String DATE = "<c s='1'><v>37043</v></c>";

  private static String number(Object value) {
    return "<c><v>" + value + "</v></c>";
  }

  /** Style 1 has this format. */
  private static MatrixSet read(String format, String settings, String... rows) throws IOException {
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml", "<Types/>",
            "xl/workbook.xml",
                "<workbook xmlns:r='r'><sheets><sheet name='S' r:id='a'/></sheets>"
                    + settings
                    + "</workbook>",
            "xl/_rels/workbook.xml.rels",
                "<R><Relationship Id='a' Type='t/worksheet' Target='/xl/s.xml'/><Relationship"
                    + " Id='b' Type='t/styles' Target='styles.xml'/></R>",
            "xl/styles.xml",
                "<s><numFmt numFmtId='164' formatCode='"
                    + format
                    + "'/><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf"
                    + " numFmtId='0'/><xf numFmtId='164'/></cellXfs></s>",
            "xl/s.xml",
                "<sheetData><row>" + String.join("</row><row>", rows) + "</row></sheetData>");
    return read(parts);
  }

  private static MatrixSet read(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return Sets.of(bytes.toByteArray(), null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"yyyy-mm-dd", "[$-409]mmm\\ yy;@", "[h]", "h:mm AM/PM"})
  void datesAreSkippedAndNamed(String format) throws IOException {
    MatrixSet set =
        read(
            format,
            "",
            number(1) + number(2) + DATE,
            number(3) + number(4) + "<c t='d'><v>2001-06-01</v></c>");
    assertThat(set.entries()).containsExactly(1, 2, 3, 4);
    assertThat(set.skipped()).singleElement().asString().contains("column 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"General", "0.0 \"days\"", "[Red]0.00E+00", "0\\m", "_-* #,##0_-"})
  void otherFormatsLeaveNumbers(String format) throws IOException {
    assertThat(read(format, "", DATE + number(2), number(3) + number(4)).entries())
        .containsExactly(37043, 2, 3, 4);
  }

  @Test
  void oneDateAmongTheEntriesIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                read(
                    "d-mmm",
                    "",
                    number(1) + number(2),
                    number(3) + DATE,
                    number(5) + number(6),
                    number(7) + number(8)))
        .withMessageContainingAll("row 2", "2001-06-01");
  }

  @Test
  void datesMayBeTitles() throws IOException {
    assertThat(
            read(
                    "d-mmm",
                    "",
                    DATE,
                    number(1) + number(2),
                    number(3) + number(4),
                    DATE,
                    number(5) + number(6),
                    number(7) + number(8))
                .entries())
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
  }

  @Test
  void zeroIsBelievedOnlyIfItWasCalculated() throws IOException {
    String[] rows = {"<c><f>rate</f><v>0</v></c>" + number(2), number(3) + number(4)};
    assertThat(read("0", "<calcPr calcId='1'/>", rows).entries()).containsExactly(0, 2, 3, 4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("0", "<calcPr fullCalcOnLoad='true'/>", rows))
        .withMessageContainingAll("row 1", "never calculated", "hard recalculation");
    rows[0] = "<c><f>1/2</f><v/></c>" + number(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("0", "", rows))
        .withMessageContaining("never calculated");
  }

  /** Cells of text, between bars. A tilde ends a row. */
  private static String sheet(String rows) {
    String cells = rows.replaceAll("[^|~]++", "<c t='str'><v>$0</v></c>").replace("|", "");
    return "<sheetData><row>" + cells.replace("~", "</row><row>") + "</row></sheetData>";
  }

  /** The second sheet lies in the part of this name, and its relation has this target. */
  private static MatrixSet readTwo(String rows, String part, String target) throws IOException {
    return readTwo(rows, part, target, "visible");
  }

  private static MatrixSet readTwo(String rows, String part, String target, String state)
      throws IOException {
    return read(
        Map.of(
            "[content_types].xml",
            "<Types/>",
            "_rels/.rels",
            "<R><Relationship Id='w' Type='t/officeDocument' Target='book/main.xml'/></R>",
            "Book/Main.xml",
            "<w xmlns:r='r'><sheet name='S' r:id='a'/><sheet name='T' r:id='b' state='"
                + state
                + "'/></w>",
            "book/_rels/main.xml.rels",
            "<R><Relationship Id='a' Target='s.xml'/><Relationship Id='b' Target='"
                + target
                + "'/></R>",
            "book/s.xml",
            sheet("1|2~3|4"),
            part,
            sheet(rows)));
  }

  @ParameterizedTest
  @CsvSource({
    "BOOK/T.xml, t.xml",
    "t.xml, /T.xml",
    "x/t.xml, ../x/./t.xml",
    "book/a b+é.xml, a%20b+%C3%A9.xml",
    "book/a%20b.xml, a%20b.xml"
  })
  void partsAreFoundThroughTheirRelations(String part, String target) throws IOException {
    assertThat(readTwo("5|6~7|8", part, target).entries()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
  }

  @Test
  void aSheetWithNoPartIsAFault() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> readTwo("5|6~7|8", "book/t.xml", "gone.xml"))
        .withMessageContaining("gone.xml");
  }

  @Test
  void aHiddenSheetMattersIfItIsLikeAVisibleOne() throws IOException {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> readTwo("5|6~7|8", "t.xml", "/t.xml", "hidden"))
        .withMessageContainingAll("'T'", "unhide", "--variables");
    assertThat(readTwo("5|6~7|8~9|1", "t.xml", "/t.xml", "hidden").count()).isEqualTo(1);
    assertThat(readTwo("5|6~7|8", "t.xml", "/gone.xml", "hidden").count()).isEqualTo(1);
  }

  @Test
  void numbersMayBeText() throws IOException {
    assertThat(readTwo("0,5\u00a0|6 ~7|8", "t.xml", "/t.xml").entries()).endsWith(0.5, 6, 7, 8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5%|6%~7%|8%",
        "0.5 0.6~0.7 0.8",
        "a|.5 (1)|.6 (1)~b|.7 (2)|.8 (1)",
        "TRUE|FALSE~TRUE|TRUE",
        "5|6|7|8"
      })
  void aSheetThatMayBeAMatrixIsNeverDropped(String rows) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> readTwo(rows, "t.xml", "/t.xml"))
        .withMessageContainingAll("'T'", "--variables");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Data from 2001 to 2003~See pages 12 and 14",
        "seed|0-5 cm~adult|5-10 cm",
        "1st|2nd|3rd",
        "Year|2004~Plots|12~Sites|3~Visits|2"
      })
  void aSheetOfNotesIsNamed(String rows) throws IOException {
    MatrixSet set = readTwo(rows, "t.xml", "/t.xml");
    assertThat(set.entries()).containsExactly(1, 2, 3, 4);
    assertThat(set.skipped()).singleElement().asString().contains("'T'");
  }
}
