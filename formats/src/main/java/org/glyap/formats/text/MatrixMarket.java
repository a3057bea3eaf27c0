package org.glyap.formats.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.Sparse;

/** Reads NIST's Matrix Market exchange format, in its coordinate and array forms. */
public final class MatrixMarket {
  private static final Pattern BANNER =
      Pattern.compile(
          "%++matrixmarket\\s++matrix\\s++(coordinate|array)\\s++(real|double|integer|unsigned-integer|pattern|complex)"
              + "\\s++(general|symmetric|skew-symmetric|hermitian)");

  private final Lines lines;
  private final boolean coordinate;
  private final boolean hermitian;

  /** The numbers of a value; a pattern has none. */
  private final int parts;

  /** What an entry is multiplied by across the diagonal; 0 if both sides are given. */
  private final int mirror;

  private int side;

  private MatrixMarket(Lines lines, String banner) {
    this.lines = lines;
    Matcher words = BANNER.matcher(banner.strip().toLowerCase(Locale.ROOT));
    if (!words.matches()) {
      throw lines.error("this is no banner of a matrix, such as 'matrix coordinate real general'");
    }
    hermitian = words.group(3).equals("hermitian");
    coordinate = words.group(1).equals("coordinate");
    String type = words.group(2);
    parts = type.equals("complex") ? 2 : coordinate && type.equals("pattern") ? 0 : 1;
    mirror = words.group(3).equals("general") ? 0 : words.group(3).startsWith("skew") ? -1 : 1;
  }

  public static boolean isBanner(String line) {
    return line.matches("(?is)\\s*+%++MatrixMarket.*+");
  }

  /** Files that were joined end to end give a matrix each. */
  public static void decode(Input input, Contents contents) throws IOException {
    try (Lines lines = new Lines(input)) {
      String first = lines.skipTo(MatrixMarket::isBanner, contents);
      for (String line = first; line != null; line = lines.next()) {
        if (isBanner(line)) {
          contents.add(new MatrixMarket(lines, line).read(contents));
        } else if (!isEmpty(line)) {
          throw lines.error("there are more entries than the line of sizes declares");
        }
      }
    }
  }

  private static boolean isEmpty(String line) {
    return line.isBlank() || Lines.isFence(line) || line.stripLeading().startsWith("%");
  }

  private Array read(Contents contents) throws IOException {
    double[] sizes = numbers(coordinate ? 3 : 2);
    if (Arrays.stream(sizes).anyMatch(size -> size < 0 || size != Math.rint(size))
        || (mirror != 0 && sizes[0] != sizes[1])) {
      throw lines.error("the sizes must be whole numbers, and equal if there is a symmetry");
    }
    Arrays.stream(sizes).forEach(Limits::requireEntries);
    int rows = (int) sizes[0];
    int columns = (int) sizes[1];
    boolean logical = parts == 0 && mirror >= 0;
    Sparse matrix = new Sparse(Name.NONE, new int[] {rows, columns}, logical, contents);
    for (int entry = 0; coordinate && entry < sizes[2]; entry++) {
      double[] given = numbers(2 + parts);
      put(matrix, given[0] - 1, given[1] - 1, Arrays.copyOfRange(given, 2, given.length));
    }
    for (int j = 0; !coordinate && j < columns; j++) {
      for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
        put(matrix, i, j, numbers(parts));
      }
    }
    return matrix.array();
  }

  private void put(Sparse matrix, double row, double column, double[] entry) {
    double value = parts == 0 ? 1 : entry[0];
    double imaginary = parts == 2 ? entry[1] : 0;
    int triangle = (int) Math.signum(row - column);
    boolean onDiagonal = triangle == 0 && (value != 0 || imaginary != 0);
    if ((mirror != 0 && triangle * side < 0) || (mirror < 0 && onDiagonal)) {
      throw lines.error("the banner's symmetry allows entries in one triangle only");
    }
    side = triangle == 0 ? side : triangle;
    try {
      matrix.add(row, column, value, imaginary);
      if (mirror != 0 && triangle != 0) {
        matrix.add(column, row, mirror * value, (hermitian ? -1 : mirror) * imaginary);
      }
    } catch (IllegalArgumentException e) {
      throw lines.error(String.valueOf(e.getMessage()));
    }
  }

  private double[] numbers(int count) throws IOException {
    String line = lines.next();
    while (line != null && isEmpty(line) && !isBanner(line)) {
      line = lines.next();
    }
    if (line == null || isEmpty(line)) {
      throw lines.error("the matrix is cut short: it has fewer entries than it declares");
    }
    List<String> words = Cell.words(line);
    if (words.size() != count) {
      throw lines.error("expected " + count + " numbers, but there are " + words.size());
    }
    double[] numbers = new double[count];
    Arrays.setAll(numbers, i -> Cell.parse(words.get(i), lines.number(), i + 1));
    return numbers;
  }
}
