package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.glyap.Ensemble;
import org.glyap.formats.data.Input;
import org.glyap.formats.interpret.MatrixSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Any input gives a set or a clear error. */
class RobustnessTest {
  private static final String MARKS = "10.,; \n\t[]()-e/\"#x=$%|:";

  private static String joined(int count, IntFunction<String> item, String separator) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static String written(double[][] a, int number, int style) {
    int d = a.length;
    IntFunction<String> row =
        i -> joined(d, j -> "" + a[i][j], List.of(" ", ",", "\t").get(style < 3 ? style : 0));
    IntFunction<String> byColumn = e -> "" + a[e % d][e / d];
    return switch (style) {
      case 3 -> Arrays.deepToString(a);
      case 4 ->
          "A"
              + number
              + " <-\nstructure(c("
              + joined(d * d, byColumn, ", ")
              + "), dim = c("
              + d
              + "L, "
              + d
              + "L))";
      case 5 ->
          "%%MatrixMarket matrix array real general\n"
              + d
              + " "
              + d
              + "\n"
              + joined(d * d, byColumn, "\n");
      case 6 ->
          "# name: A"
              + number
              + "\n# type: matrix\n# rows: "
              + d
              + "\n# columns: "
              + d
              + "\n"
              + joined(d, row, "\n");
      case 7 ->
          "[["
              + number
              + "]]\n"
              + joined(
                  d,
                  j ->
                      "     [,"
                          + (j + 1)
                          + "]\n"
                          + joined(d, i -> "[" + (i + 1) + ",] " + a[i][j], "\n"),
                  "\n");
      case 8 ->
          "A(:,:,"
              + number
              + ") =\n\n"
              + joined(
                  d,
                  j -> "  Column " + (j + 1) + "\n\n" + joined(d, i -> "  " + a[i][j], "\n"),
                  "\n\n");
      case 9 -> number + ",\"[" + joined(d, row, " ") + "]\"";
      default -> joined(d, row, "\n");
    };
  }

  @Property(seed = "1", tries = 1000)
  void whatIsWrittenIsReadBack(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int d,
      @ForAll @IntRange(min = 1, max = 4) int count,
      @ForAll @IntRange(max = 9) int style) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] entries =
        random
            .doubles(count * d * d, -1, 1)
            .map(x -> x * Math.pow(10, random.nextInt(-20, 20)))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (int m = 0; m < count; m++) {
      int start = m * d * d;
      double[][] matrix =
          IntStream.range(0, d)
              .mapToObj(i -> Arrays.copyOfRange(entries, start + i * d, start + i * d + d))
              .toArray(double[][]::new);
      text.append(written(matrix, m + 1, style)).append(random.nextBoolean() ? "\n\n" : "\n");
    }
    MatrixSet set = Sets.of(text.toString());
    assertThat(set.d()).isEqualTo(d);
    assertThat(set.entries()).containsExactly(entries);
  }

  private static MatrixSet readOrRefused(byte[] bytes) {
    try {
      MatrixSet set = Sets.of(bytes, null);
      assertThat(
              Ensemble.finite(
                      set.d(),
                      set.entries(),
                      DoubleStream.generate(() -> 1).limit(set.count()).toArray())
                  .dimension())
          .isEqualTo(set.d());
      return set;
    } catch (IllegalArgumentException e) {
      assertThat(e)
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .message()
          .startsWith("file: ")
          .doesNotContain("Exception", "For input string");
      return null;
    }
  }

  @Property(seed = "2", tries = 3000)
  void anyText(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    readOrRefused(
        Sets.bytes(
            joined(
                random.nextInt(30), i -> "" + MARKS.charAt(random.nextInt(MARKS.length())), "")));
  }

  static List<Path> files() throws IOException {
    return Stream.concat(Sets.files("programs").stream(), NumpyTest.same().stream()).toList();
  }

  /** The property {@code mutations} asks for a longer run. */
  @ParameterizedTest
  @MethodSource("files")
  void aDamagedFile(Path file) throws IOException {
    // Damage to packed bytes would never get past the checksum.
    byte[] whole = Input.of(file).unpacked().bytes();
    double[] entries = Sets.of(whole, null).entries();
    boolean sized = file.toString().matches(".*\\.(np.|rd.|xlsx)");
    SplittableRandom random = new SplittableRandom(file.getFileName().toString().hashCode());
    for (int trial = 0; trial < Integer.getInteger("mutations", 60); trial++) {
      byte[] bytes = whole.clone();
      int at = random.nextInt(bytes.length);
      switch (trial % 4) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes[at] = (byte) random.nextInt();
        case 2 -> bytes[at] = (byte) MARKS.charAt(random.nextInt(MARKS.length()));
        default ->
            System.arraycopy(
                whole, at, bytes, Math.max(0, at - random.nextInt(1, 40)), whole.length - at);
      }
      MatrixSet set = readOrRefused(bytes);
      if (set != null && sized && trial % 4 == 0 && at > 24) {
        assertThat(set.entries()).as("cut at %d", at).containsExactly(entries);
      }
    }
  }

  private static byte[] packed(byte[] unit, int times) throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write(unit);
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int i = 0; i < times; i++) {
      member.writeTo(all);
    }
    return all.toByteArray();
  }

  static Stream<byte[]> excessive() throws IOException {
    String array =
        Files.readString(
            Path.of("src/test/resources/arrays/same-f8.npy"), StandardCharsets.ISO_8859_1);
    ByteBuffer lists =
        ByteBuffer.allocate(80_000).put(Sets.bytes("X~")).putInt(2).putInt(0).putInt(0);
    while (lists.remaining() >= 8) {
      lists.putInt(19).putInt(1);
    }
    return Stream.of(
        array
            .replace("(3, 2, 2), }        ", "(999999999, 2, 2), }")
            .getBytes(StandardCharsets.ISO_8859_1),
        packed(new byte[1 << 20], 257),
        packed(Sets.bytes("1 0 1~".repeat(100_000)), 57),
        lists.array(),
        ByteBuffer.allocate(30)
            .put(Sets.bytes("X~"))
            .putInt(2)
            .putInt(0)
            .putInt(0)
            .putInt(14)
            .putInt(1 << 30)
            .array(),
        Sets.bytes("list(".repeat(10_000)),
        Sets.bytes("structure(1:2000000000, dim = 2)"),
        Sets.bytes(
            "# name: C~"
                + "# type: cell~# rows: 1~# columns: 1~# name: <cell-element>~".repeat(10_000)),
        Sets.bytes("# name: S~# type: sparse matrix~# nnz: 0~# rows: 99999~# columns: 99999~"),
        Sets.bytes("%%MatrixMarket matrix coordinate real general~100000 100000 1~1 1 1"));
  }

  @ParameterizedTest
  @MethodSource("excessive")
  void theLimitsHoldInEveryFormat(byte[] bytes) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(bytes, null))
        .withMessageContaining("limit");
  }
}
