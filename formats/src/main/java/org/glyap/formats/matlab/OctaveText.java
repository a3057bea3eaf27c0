package org.glyap.formats.matlab;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Habit;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.Sparse;
import org.glyap.formats.text.Lines;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;

/** Reads what Octave's {@code save} writes by default. */
public final class OctaveText {
  private static final Pattern KEY = Pattern.compile("[#%] (\\w++): ?+(.*+)");
  private static final Pattern BEGINNING =
      Pattern.compile("(?m)^[#%] name: .*+[\r\n]++[#%] type: [a-z]");

  private final Lines lines;

  /** The file's; or a scratch one, within a function. */
  private Contents contents;

  /** The next line that is neither blank nor a remark; null at the end. */
  private @Nullable String next;

  private OctaveText(Lines lines, Contents contents) {
    this.lines = lines;
    this.contents = contents;
  }

  public static boolean begins(String head) {
    return BEGINNING.matcher(head).find();
  }

  public static void decode(Input input, Contents contents) throws IOException {
    try (Lines lines = new Lines(input)) {
      OctaveText reader = new OctaveText(lines, contents);
      reader.next = lines.skipTo(line -> line.startsWith("name:", 2), contents);
      while (reader.next != null) {
        reader.value(contents.variable(reader.key("name")), 0);
      }
    }
  }

  private void advance() throws IOException {
    do {
      next = lines.next();
    } while (next != null
        && (next.isBlank()
            || Lines.isFence(next)
            || (isRemark(next) && !KEY.matcher(next).matches())));
  }

  private static boolean isRemark(String line) {
    return line.startsWith("#") || line.startsWith("%");
  }

  private boolean isAt(String key) {
    return next != null && isRemark(next) && next.startsWith(key + ":", 2);
  }

  private String key(String key) throws IOException {
    if (next == null || !isAt(key)) {
      String expected = "expected '# " + key + ":', not ";
      throw lines.error(next == null ? "the file is cut short" : expected + Text.quote(next));
    }
    String value = next.substring(key.length() + 3).strip();
    advance();
    return value;
  }

  private int count(String key) throws IOException {
    int line = lines.number();
    return whole(key(key), line);
  }

  private static int whole(String text, int line) {
    if (!Cell.isWhole(text)) {
      throw Cell.refusal(line, Text.quote(text) + " is not a size within the limit");
    }
    return Integer.parseInt(text);
  }

  private int[] shape() throws IOException {
    if (!isAt("ndims")) {
      return new int[] {count("rows"), count("columns")};
    }
    int rank = count("ndims");
    int line = lines.number();
    int[] shape =
        Cell.words(String.valueOf(next)).stream().mapToInt(word -> whole(word, line)).toArray();
    if (shape.length != rank) {
      throw lines.error("expected " + rank + " sizes");
    }
    advance();
    return shape;
  }

  /** NaN and Inf are both kept as NaN, since they matter only in a variable that is wanted. */
  private double[] numbers(double count) throws IOException {
    Limits.requireEntries(count);
    DoubleArrayList numbers = new DoubleArrayList();
    while (numbers.size() < count) {
      if (next == null || isRemark(next)) {
        throw lines.error(
            "the variable is cut short: it has %s of its %s numbers"
                .formatted(numbers.size(), (long) count));
      }
      // A complex number is (a,b).
      List<String> words = Cell.words(next.contains("(") ? next.replaceAll("[(,)]", " ") : next);
      for (int i = 0; i < words.size(); i++) {
        String word = words.get(i);
        boolean unusable = !Cell.isNumber(word) && Cell.isUnusable(word);
        numbers.add(unusable ? Double.NaN : Cell.parse(word, lines.number(), i + 1));
      }
      if (numbers.size() > count) {
        throw lines.error("there are more numbers than the variable's size allows");
      }
      advance();
    }
    numbers.trim();
    return numbers.elements();
  }

  private void value(Name name, int depth) throws IOException {
    Limits.requireDepth(depth);
    String type =
        key("type").replaceFirst("^global ", "").replaceAll("(float|u?int\\d++|bool) ", "");
    switch (type) {
      case "scalar", "bool", "complex scalar", "matrix", "null_matrix", "complex matrix" -> {
        boolean complex = type.startsWith("complex");
        boolean columnMajor = isAt("ndims");
        int[] shape = type.endsWith("matrix") ? shape() : new int[] {1, 1};
        double[] values = numbers(contents.reserve((complex ? 2 : 1) * Array.size(shape)));
        Array array = new Array(name, shape, columnMajor, at -> values[at], Habit.LAST_AXIS);
        contents.add(complex ? array.paired() : array);
      }
      case "sparse matrix", "sparse complex matrix" -> sparse(name, count("nnz"), 2, type);
      case "diagonal matrix", "complex diagonal matrix" -> sparse(name, -1, 0, type);
      case "permutation matrix" -> permutation(name);
      case "cell" -> cells(depth, i -> name.element("{" + (i + 1) + "}"));
      case "scalar struct", "struct" -> {
        shape();
        for (int fields = count("length"); fields > 0; fields--) {
          String field = key("name");
          if (type.equals("struct")) {
            key("type");
            cells(depth, i -> name.element("(" + (i + 1) + ")").field(".", field));
          } else {
            value(name.field(".", field), depth + 1);
          }
        }
      }
      default -> other(name, type, depth);
    }
  }

  private void cells(int depth, IntFunction<Name> names) throws IOException {
    double count = Array.size(shape());
    for (int i = 0; i < count; i++) {
      key("name");
      value(names.apply(i), depth + 1);
    }
  }

  /** Each entry has two indices before it; or none, and is then on the diagonal. */
  private void sparse(Name name, int given, int indices, String type) throws IOException {
    int parts = type.contains("complex") ? 2 : 1;
    int[] shape = shape();
    Sparse matrix = new Sparse(name, shape, false, contents);
    for (int i = 0; i < (indices == 0 ? Math.min(shape[0], shape[1]) : given); i++) {
      double[] entry = Arrays.copyOf(numbers(indices + parts), indices + 2);
      double row = indices == 0 ? i : entry[0] - 1;
      matrix.add(row, indices == 0 ? i : entry[1] - 1, entry[indices], entry[indices + 1]);
    }
    contents.add(matrix.array());
  }

  private void permutation(Name name) throws IOException {
    int d = count("size");
    boolean byColumn = key("orient").equals("c");
    Sparse matrix = new Sparse(name, new int[] {d, d}, false, contents);
    for (int i = 0; i < d; i++) {
      double other = numbers(1)[0] - 1;
      matrix.add(byColumn ? other : i, byColumn ? i : other, 1, 0);
    }
    contents.add(matrix.array());
  }

  /** Text, ranges and functions run to the next name. */
  private void other(Name name, String type, int depth) throws IOException {
    if (!type.endsWith("string")) {
      contents.skip(name + " (" + type.replace('_', ' ') + ")");
    }
    while (next != null && !isAt("name")) {
      if (type.equals("function handle") && isAt("length")) {
        passCaptured(depth);
      } else {
        advance();
      }
    }
  }

  /** The variables that a function has captured follow it, but loading does not define them. */
  private void passCaptured(int depth) throws IOException {
    Contents outer = contents;
    contents = new Contents();
    for (int captured = count("length"); captured > 0; captured--) {
      value(Name.of(key("name")), depth + 1);
    }
    contents = outer;
  }
}
