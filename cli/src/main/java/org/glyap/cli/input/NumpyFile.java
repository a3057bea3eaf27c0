package org.glyap.cli.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Reads {@code .npy} and {@code .npz}. Pickled objects are refused, so nothing in a file can run.
 */
final class NumpyFile {
  static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(\\w)(\\d{0,3})'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order':\\s*(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d,L ]{0,200})\\)");

  private NumpyFile() {}

  static List<NumericArray> archive(byte[] bytes) {
    List<NumericArray> arrays = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      int unpacked = 0;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.getName().endsWith(".npy")) {
          throw new IllegalArgumentException(
              "this archive holds "
                  + Cell.quote(entry.getName())
                  + ", so it is not an .npz; save a spreadsheet as CSV");
        }
        Limits.requireUnpacked(unpacked + entry.getSize());
        byte[] contents = zip.readNBytes(Limits.UNPACKED_BYTES - unpacked + 1);
        unpacked += contents.length;
        Limits.requireUnpacked(unpacked);
        arrays.add(array(Cell.quote(entry.getName().replaceFirst("\\.npy$", "")), contents));
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "the archive is cut short or damaged: " + e.getMessage(), e);
    }
    // A file that is cut between two arrays has lost only its closing record.
    int tail = Math.min(bytes.length, LONGEST_HEADER + 22);
    if (!new String(bytes, bytes.length - tail, tail, StandardCharsets.ISO_8859_1)
        .contains("PK\5\6")) {
      throw new IllegalArgumentException(
          "the archive is cut short: it has no directory at its end");
    }
    return arrays;
  }

  static NumericArray array(String label, byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int start = bytes.length < 12 || bytes[6] == 1 ? 10 : 12;
    int length = bytes.length < 12 ? -1 : start == 10 ? buffer.getChar(8) : buffer.getInt(8);
    if (length < 0 || length > Math.min(LONGEST_HEADER, bytes.length - start)) {
      throw new IllegalArgumentException("the header of " + label + " is cut short or damaged");
    }
    String header = new String(bytes, start, length, StandardCharsets.ISO_8859_1);
    Matcher type =
        find(
            TYPE,
            header,
            label + " holds records, or its header is damaged; save an array of real numbers");
    int[] shape =
        Arrays.stream(
                find(SHAPE, header, "the header of " + label + " has no shape")
                    .group(1)
                    .split("[,L ]+"))
            .filter(size -> !size.isEmpty())
            .mapToInt(size -> size.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(size))
            .toArray();
    ByteBuffer data =
        buffer
            .slice(start + length, bytes.length - start - length)
            .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    NumericArray array =
        new NumericArray(
            label,
            shape,
            find(ORDER, header, "the header of " + label + " has no order").group(1).equals("True"),
            reader(label, type.group(2) + type.group(3), data));
    long needed = (long) NumericArray.size(shape) * Integer.parseInt(type.group(3));
    if (needed != data.capacity()) {
      throw new IllegalArgumentException(
          array.describe()
              + " needs "
              + needed
              + " bytes of data, but the file has "
              + data.capacity()
              + (needed > data.capacity() ? "; it is cut short" : "; save one array to a file"));
    }
    return array;
  }

  private static Matcher find(Pattern pattern, String header, String problem) {
    Matcher matcher = pattern.matcher(header);
    if (!matcher.find()) {
      throw new IllegalArgumentException(problem);
    }
    return matcher;
  }

  private static IntToDoubleFunction reader(String label, String type, ByteBuffer data) {
    return switch (type) {
      case "f8" -> i -> data.getDouble(8 * i);
      case "f4" -> i -> data.getFloat(4 * i);
      case "f2" -> i -> half(data.getShort(2 * i));
      case "i8" -> i -> (double) data.getLong(8 * i);
      case "i4" -> i -> data.getInt(4 * i);
      case "i2" -> i -> data.getShort(2 * i);
      case "i1", "b1" -> data::get;
      case "u8" -> i -> 2.0 * (data.getLong(8 * i) >>> 1) + (data.getLong(8 * i) & 1);
      case "u4" -> i -> Integer.toUnsignedLong(data.getInt(4 * i));
      case "u2" -> i -> data.getChar(2 * i);
      case "u1" -> i -> Byte.toUnsignedInt(data.get(i));
      default ->
          throw type.startsWith("c")
              ? NumericArray.complex(label)
              : new IllegalArgumentException(
                  label
                      + " has the type "
                      + Cell.quote(type)
                      + ", not a float of up to 64 bits or an integer; save it with astype(float),"
                      + " and matrices of one size");
    };
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(exponent == 0 ? 2.0 * fraction : 1024.0 + fraction, exponent - 25);
    return bits < 0 ? -size : size;
  }
}
