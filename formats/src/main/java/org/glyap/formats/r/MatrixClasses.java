package org.glyap.formats.r;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.Sparse;
import org.glyap.service.Text;

/** The sparse, packed and dense classes of R's package Matrix. */
final class MatrixClasses {
  /** The type of the entries, the structure, and the storage. */
  private static final Pattern CLASS = Pattern.compile("[dlni]([gstdp])([eCTRyprio])Matrix");

  private MatrixClasses() {}

  static Array array(Name name, RValue object, Contents contents) {
    String className = object.attribute("class").string();
    Matcher letters = CLASS.matcher(className);
    int[] shape = object.attribute("Dim").integers();
    if (!letters.matches()) {
      String problem = " has the class " + Text.quote(className) + "; convert it with as.matrix()";
      return Array.unusable(name, shape, name + problem);
    }
    boolean symmetric = "sp".contains(letters.group(1));
    // A dense triangle is stored with whatever lies on its other side.
    int side =
        letters.group(1).equals("g") ? 0 : object.attribute("uplo").string().equals("L") ? 1 : -1;
    boolean unit = object.attribute("diag").string().equals("U");
    Sparse matrix = new Sparse(name, shape, className.matches("[nl].*"), contents);
    double[] values = object.attribute("x").numbers();
    boolean pattern = !object.attributes().containsKey("x") && className.startsWith("n");
    Place place =
        (row, column, position) -> {
          if ((row - column) * side >= 0 && !(unit && row == column)) {
            matrix.add(row, column, pattern ? 1 : values[position], 0);
            if (symmetric && row != column) {
              matrix.add(column, row, pattern ? 1 : values[position], 0);
            }
          }
        };
    try {
      visit(letters.group(2).charAt(0), object, shape, side, place);
      for (int i = 0; unit && i < shape[0]; i++) {
        matrix.add(i, i, 1, 0);
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new IllegalArgumentException(name + " is damaged: its slots do not agree", e);
    }
    return matrix.array().with(RArrays.labels(object.attribute("Dimnames")));
  }

  private interface Place {
    void take(int row, int column, int position);
  }

  private static void visit(char storage, RValue object, int[] shape, int side, Place place) {
    int[] rows = object.attribute("i").integers();
    int[] columns = object.attribute("j").integers();
    int[] starts = object.attribute("p").integers();
    switch (storage) {
      case 'C', 'R' -> {
        boolean byColumn = storage == 'C';
        int position = 0;
        for (int major = 0; major < shape[byColumn ? 1 : 0]; major++) {
          for (; position < starts[major + 1]; position++) {
            int minor = (byColumn ? rows : columns)[position];
            place.take(byColumn ? minor : major, byColumn ? major : minor, position);
          }
        }
        Objects.checkIndex((byColumn ? rows : columns).length, position + 1);
      }
      case 'T' -> {
        for (int position = 0; position < rows.length; position++) {
          place.take(rows[position], columns[position], position);
        }
      }
      case 'i' -> {
        for (int i = 0; i < shape[0] && !object.attribute("diag").string().equals("U"); i++) {
          place.take(i, i, i);
        }
      }
      default -> {
        int position = 0;
        for (int e = 0; e < shape[0] * shape[1]; e++) {
          if (storage != 'p' || (e % shape[0] - e / shape[0]) * side >= 0) {
            place.take(e % shape[0], e / shape[0], position++);
          }
        }
      }
    }
  }
}
