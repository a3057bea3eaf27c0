package org.glyap.formats.text;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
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

  /** Adds the matrix to the contents, if it has begun. */
  public void finish(Name name, double factor, Margins labels) {
    if (panels.isEmpty()) {
      return;
    }
    IntList lines = panels.get(0).table(name, Habit.LAST_AXIS).margins().lines();
    int rows = lines.size();
    DoubleArrayList real = new DoubleArrayList();
    DoubleArrayList imaginary = new DoubleArrayList();
    for (RowBuffer panel : panels) {
      Array part = panel.table(name, Habit.LAST_AXIS);
      if (panel.rows() != rows) {
        String problem = "these columns have %s rows, but the first have %s";
        throw Cell.refusal(part.margins().lines().getInt(0), problem.formatted(panel.rows(), rows));
      }
      for (int e = 0; e < rows * panel.width(); e++) {
        int position = part.position(e % rows, e / rows, 0);
        real.add(factor * part.values().applyAsDouble(position));
        imaginary.add(factor * part.imaginary().applyAsDouble(position));
      }
    }
    Array array =
        new Array(name, new int[] {rows, width()}, true, real::getDouble, Habit.LAST_AXIS);
    contents.add(
        array.withImaginary(imaginary::getDouble).with(labels.firmlyAt(lines, IntList.of())));
    panels.clear();
    open = false;
  }
}
