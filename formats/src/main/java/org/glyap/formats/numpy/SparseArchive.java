package org.glyap.formats.numpy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.Sparse;
import org.glyap.service.Text;

/** The one matrix that SciPy's {@code save_npz} writes, in any of its five layouts. */
final class SparseArchive {
  private final Map<String, Input> members;
  private final Contents contents;
  private final Array data;
  private final int[] shape;
  private final Sparse matrix;

  private SparseArchive(Map<String, Input> members, Contents contents) throws IOException {
    this.members = members;
    this.contents = contents;
    shape = indices("shape");
    boolean logical = NumpyFile.hasType(Objects.requireNonNull(members.get("data")), "b");
    matrix = new Sparse(Name.NONE, shape, logical, contents);
    data = member("data");
  }

  static boolean holds(Map<String, Input> members) throws IOException {
    Input format = members.get("format");
    return format != null
        && members.keySet().containsAll(List.of("shape", "data"))
        && NumpyFile.hasType(format, "US");
  }

  static Array read(Map<String, Input> members, Contents contents) throws IOException {
    String layout = Objects.requireNonNull(members.get("format")).head(1 << 10).replace("\0", "");
    SparseArchive archive = new SparseArchive(members, contents);
    try {
      switch (StringUtils.right(layout, 3)) {
        case "coo" -> archive.coordinates();
        case "dia" -> archive.diagonals();
        case "csr", "csc", "bsr" -> archive.compressed(layout.endsWith("csc"));
        default -> throw new IOException("its 'format' is none of SciPy's");
      }
    } catch (IndexOutOfBoundsException e) {
      throw new IOException("the parts of the sparse matrix do not agree", e);
    }
    return archive.matrix.array();
  }

  private Array member(String name) throws IOException {
    Input input = members.get(name);
    if (input == null) {
      throw new IOException("the sparse matrix lacks " + Text.quote(name));
    }
    Array array = NumpyFile.array(Name.of(name), input, contents);
    if (!array.problem().isEmpty()) {
      throw new IllegalArgumentException(array.problem());
    }
    return array;
  }

  private int[] indices(String name) throws IOException {
    Array array = member(name);
    return IntStream.range(0, (int) Array.size(array.shape()))
        .map(at -> (int) array.real(at))
        .toArray();
  }

  private void add(double row, double column, int position) {
    double real = data.values().applyAsDouble(position);
    matrix.add(row, column, real, data.imaginary().applyAsDouble(position));
  }

  private void coordinates() throws IOException {
    int[] rows = indices("row");
    int[] columns = indices("col");
    for (int at = 0; at < data.shape()[0]; at++) {
      add(rows[at], columns[at], at);
    }
  }

  /** Each diagonal is stored by the columns of its entries, and padded. */
  private void diagonals() throws IOException {
    int[] offsets = indices("offsets");
    for (int k = 0; k < offsets.length; k++) {
      for (int column = 0; column < Math.min(shape[1], data.shape()[1]); column++) {
        long row = (long) column - offsets[k];
        if (row >= 0 && row < shape[0]) {
          add(row, column, data.position(k, column, 0));
        }
      }
    }
  }

  /** By rows or by columns, of single entries or of blocks. */
  private void compressed(boolean byColumns) throws IOException {
    int[] starts = indices("indptr");
    int[] minors = indices("indices");
    boolean blocks = data.shape().length == 3;
    int height = blocks ? data.shape()[1] : 1;
    int width = blocks ? data.shape()[2] : 1;
    int at = 0;
    for (int major = 0; major + 1 < starts.length; major++) {
      for (; at < starts[major + 1]; at++) {
        long row = byColumns ? minors[at] : major;
        long column = byColumns ? major : minors[at];
        for (int e = 0; e < height * width; e++) {
          int position = blocks ? data.position(at, e / width, e % width) : at;
          add(row * height + e / width, column * width + e % width, position);
        }
      }
    }
  }
}
