package org.glyap.formats.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.Unpackers;

/** Reads each sheet of an {@code .xlsx} as a table. A formula gives the value that was stored. */
public final class Workbook {
  private static final int SAMPLE = 2000;

  /** Those of a 2×2 matrix. A sheet with fewer figures holds notes. */
  private static final int FEWEST_ENTRIES = 4;

  private Workbook() {}

  /** Reads an archive that has been checked. */
  public static void decode(byte[] bytes, Contents contents) throws IOException {
    contents.refuseAmbiguity();
    try (ZipFile archive = Unpackers.open(bytes)) {
      Parts parts = new Parts(archive);
      Sheets sheets = new Sheets(parts);
      Contents hidden = new Contents();
      for (Sheets.Sheet sheet : sheets.all()) {
        Name name = Name.NONE.field("", sheet.name());
        Contents target = sheet.visible() ? contents : hidden;
        if (!sheet.visible()) {
          contents.skip("the hidden sheet " + name);
        }
        try {
          if (sheet.visible() || parts.has(sheet.path())) {
            read(name, sheets, parts.open(sheet.path()), target);
          }
        } catch (IllegalArgumentException e) {
          // A sheet with a fault matters only if it is wanted.
          String problem = String.valueOf(e.getMessage()).replaceAll("\\bline(?= \\d)", "row");
          target.add(Array.unusable(name, new int[0], "sheet " + name + ": " + problem));
        }
      }
      hidden.arrays().forEach(array -> refuseIfAlike(array, contents));
    } catch (XMLStreamException e) {
      throw new IOException("the workbook's XML is not valid; save it again as .xlsx", e);
    }
  }

  /** A hidden table of a visible one's shape may belong to the set, unlike a look-up list. */
  private static void refuseIfAlike(Array hidden, Contents contents) {
    int[] shape = hidden.shape();
    boolean alike = contents.arrays().stream().anyMatch(one -> Arrays.equals(one.shape(), shape));
    if (alike && Arrays.stream(shape).min().orElse(0) > 1) {
      String problem = " is hidden, but could hold matrices of the set; unhide it, or delete it";
      contents.add(Array.unusable(hidden.name(), new int[0], "sheet " + hidden.name() + problem));
    }
  }

  private static void read(Name name, Sheets sheets, OpenXml rows, Contents contents)
      throws IOException, XMLStreamException {
    List<Fields> sample = new ArrayList<>();
    Fields row = sheets.nextRow(rows, 0);
    for (; row != null && sample.size() < SAMPLE; row = sheets.nextRow(rows, row.line())) {
      if (!row.isBlank()) {
        sample.add(row);
      }
    }
    Optional<Columns> columns = Columns.of(sample);
    Consumer<Fields> reader;
    Runnable finish;
    if (sample.stream().anyMatch(line -> line.cells().stream().anyMatch(MatrixCells::isMatrix))) {
      MatrixCells cells = new MatrixCells(name, contents);
      reader = cells::add;
      finish = cells::finish;
    } else if (columns.isPresent()) {
      TableReader table = new TableReader(columns.get(), contents);
      reader = table::addFromSheet;
      finish = () -> contents.add(table.finish(name));
    } else {
      List<Fields> unread = sample.stream().filter(line -> line.figures() > 1).toList();
      if (unread.stream().mapToInt(Fields::figures).sum() >= FEWEST_ENTRIES) {
        throw unread.get(0).unread();
      }
      if (!sample.isEmpty()) {
        contents.skip("the sheet " + name);
      }
      return;
    }
    sample.forEach(reader);
    for (; row != null; row = sheets.nextRow(rows, row.line())) {
      reader.accept(row);
    }
    finish.run();
  }
}
