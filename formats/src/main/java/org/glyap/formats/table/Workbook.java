package org.glyap.formats.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Name;

/** Reads each sheet of an {@code .xlsx} as a table. A formula gives the value that was stored. */
public final class Workbook {
  private static final int SAMPLE = 2000;

  private Workbook() {}

  public static void decode(byte[] bytes, Contents contents) throws IOException {
    contents.refuseAmbiguity();
    try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
      for (Sheet sheet : book.getSheets().toList()) {
        Name name = Name.NONE.field("", sheet.getName());
        if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
          contents.skip("the hidden sheet " + name);
          continue;
        }
        try (Stream<Row> rows = sheet.openStream()) {
          read(name, rows.map(Workbook::fields).iterator(), contents);
        } catch (IllegalArgumentException e) {
          // A sheet with a fault matters only if it is wanted.
          String problem = String.valueOf(e.getMessage()).replaceAll("\\bline(?= \\d)", "row");
          contents.add(Array.unusable(name, new int[0], "sheet " + name + ": " + problem));
        }
      }
    } catch (IllegalArgumentException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("the workbook's XML is not valid", e);
    }
  }

  private static void read(Name name, Iterator<Fields> rows, Contents contents) {
    List<Fields> sample = new ArrayList<>();
    while (sample.size() < SAMPLE && rows.hasNext()) {
      sample.add(rows.next());
    }
    if (sample.stream().flatMap(row -> row.cells().stream()).anyMatch(MatrixCells::isMatrix)) {
      MatrixCells cells = new MatrixCells(name, contents);
      sample.forEach(cells::add);
      rows.forEachRemaining(cells::add);
      cells.finish();
      return;
    }
    Optional<Columns> columns = Columns.of(sample);
    if (columns.isEmpty()) {
      if (!sample.isEmpty()) {
        contents.skip("the sheet " + name);
      }
      return;
    }
    TableReader table = new TableReader(columns.get(), contents);
    int[] last = {0};
    Consumer<Fields> reader =
        row -> {
          // A sheet leaves its empty rows out.
          if (row.line() > last[0] + 1) {
            table.add(new Fields(row.line() - 1, List.of(), false, '\t'));
          }
          last[0] = row.line();
          table.add(row);
        };
    sample.forEach(reader);
    rows.forEachRemaining(reader);
    contents.add(table.finish(name));
  }

  private static Fields fields(Row row) {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < row.getCellCount(); i++) {
      cells.add(row.getOptionalCell(i).map(Workbook::text).orElse(""));
    }
    return new Fields(row.getRowNum(), cells, false, '\t');
  }

  private static String text(org.dhatim.fastexcel.reader.Cell cell) {
    String text = cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getText();
    if (text == null || text.isEmpty()) {
      // A program that cannot calculate stores a formula with no value.
      return cell.getType() == CellType.FORMULA || cell.getType() == CellType.ERROR ? "#N/A" : "";
    }
    return text.strip().replace('\u2212', '-');
  }
}
