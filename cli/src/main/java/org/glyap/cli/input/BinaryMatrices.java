package org.glyap.cli.input;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Knows the binary formats by their first bytes. */
final class BinaryMatrices {
  private static final int MOST_LISTED = 4;

  private BinaryMatrices() {}

  /** The file's matrices; nothing if it should be text. */
  static Optional<double[][][]> read(String name, byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, 128), StandardCharsets.ISO_8859_1);
    if (head.startsWith(NumpyFile.MAGIC)) {
      return Optional.of(NumpyFile.array("the array", bytes).matrices(false));
    }
    if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      return Optional.of(join(NumpyFile.archive(bytes), false));
    }
    if (head.startsWith("MATLAB 7.3") || head.startsWith("\u0089HDF")) {
      throw new IllegalArgumentException(
          "this is MATLAB's format v7.3 (HDF5), which glyap does not read; save it again with"
              + " save(..., '-v7')");
    }
    if (head.endsWith("\0\1IM") || head.endsWith("\1\0MI")) {
      return Optional.of(join(MatlabFile.variables(bytes), true));
    }
    if (name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(npy|npz|mat)")
        && (head.contains("\0") || head.startsWith("MATLAB"))) {
      throw new IllegalArgumentException(
          "the file has no header of NumPy's or of MATLAB's v5 to v7; it is cut short, or of"
              + " another format");
    }
    return Optional.empty();
  }

  /** One array holds the set, or each of several holds one matrix. */
  private static double[][][] join(List<NumericArray> arrays, boolean countLast) {
    if (arrays.isEmpty()) {
      throw new IllegalArgumentException("the file holds no numeric array");
    }
    if (arrays.size() == 1) {
      return arrays.get(0).matrices(countLast);
    }
    int[] first = arrays.get(0).shape();
    if (first.length != 2
        || first[0] != first[1]
        || arrays.stream().anyMatch(array -> !Arrays.equals(array.shape(), first))) {
      throw new IllegalArgumentException(
          "the file is ambiguous: it holds "
              + arrays.stream()
                  .limit(MOST_LISTED)
                  .map(NumericArray::describe)
                  .collect(Collectors.joining(", "))
              + (arrays.size() > MOST_LISTED ? " and more" : "")
              + "; save the matrices alone, and give any weights with --probabilities");
    }
    Limits.requireEntries(arrays.size() * NumericArray.size(first));
    return arrays.stream().map(array -> array.matrices(countLast)[0]).toArray(double[][][]::new);
  }
}
