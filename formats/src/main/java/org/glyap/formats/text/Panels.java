package org.glyap.formats.text;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Habit;
import org.glyap.formats.data.Margins;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.RowBuffer;
import org.glyap.service.Text;

/** A printed matrix, whose columns may be wrapped into panels, one below another. */
public final class Panels {
  private final Contents contents;
  private final List<RowBuffer> panels = new ArrayList<>();
  private boolean open;

  public Panels(Contents contents) {
    this.contents = contents;
  }

  public void addRow(List<String> cells, int line) {
    if (cells.isEmpty()) {
      throw Cell.refusal(line, 1, "the row has no entries");
    }
    if (!open) {
      panels.add(new RowBuffer(contents));
      open = true;
    }
    RowBuffer panel = panels.get(panels.size() - 1);
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).contains(",")) {
        throw Cell.refusal(line, i + 1, Text.quote(cells.get(i)) + " is not a number");
      }
      panel.add(cells.get(i), line, i + 1);
    }
    panel.endRow(line);
  }

  /** The next row is the top of further columns. */
  public void wrap() {
    open = false;
  }

  public int count() {
    return panels.size();
  }

  public boolean isSquare() {
    return !panels.isEmpty() && panels.get(panels.size() - 1).rows() == width();
  }

  public int width() {
    return panels.stream().mapToInt(RowBuffer::width).sum();
  }

  /** Adds the matrix to the contents, if it has begun. Labels that do not fit it are left out. */
  public void finish(Name name, double factor, List<String> rowLabels, List<String> columnLabels) {
    if (panels.isEmpty()) {
      return;
    }
    RowBuffer first = panels.get(0);
    int rows = first.rows();
    int width = width();
    double[] values =
        new double[panels.stream().mapToInt(part -> part.rows() * part.width()).sum()];
    double[] imaginary = new double[values.length];
    int at = 0;
    for (RowBuffer panel : panels) {
      if (panel.rows() != rows) {
        throw new IllegalArgumentException(
            "line %s: these columns have %s rows, but those on line %s have %s"
                .formatted(panel.lines().getInt(0), panel.rows(), first.lines().getInt(0), rows));
      }
      Array part = panel.array(name, Habit.LAST_AXIS, rows, panel.width());
      for (int e = 0; e < rows * panel.width(); e++) {
        int position = part.position(e % rows, e / rows, 0);
        values[at] = factor * part.values().applyAsDouble(position);
        imaginary[at++] = factor * part.imaginary().applyAsDouble(position);
      }
    }
    Margins labels =
        Margins.labels(
            rowLabels.size() == rows ? List.copyOf(rowLabels) : List.of(),
            columnLabels.size() == width ? List.copyOf(columnLabels) : List.of(),
            List.of());
    contents.add(
        Array.ofColumns(name, new int[] {rows, width}, values)
            .withImaginary(position -> imaginary[position])
            .with(labels.firmlyAt(first.lines(), IntList.of())));
    panels.clear();
    open = false;
  }
}
