package org.glyap.formats.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Habit;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.Unpackers;

/**
 * Reads {@code .npy} and {@code .npz}. Pickled objects are refused, so nothing in a file can run.
 */
public final class NumpyFile {
  public static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final int USUAL_HEADER = 128;
  private static final Pattern TYPE =
      Pattern.compile("'descr':\\s*'([<>|=])(\\w)(\\d{0,3})(?:\\[\\w+])?'");
  private static final Pattern NUMBERS = Pattern.compile("c(8|16)|f[248]|[iu][1248]|b1");
  private static final Pattern ORDER = Pattern.compile("'fortran_order':\\s*(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d,L ]{0,200})\\)");

  private NumpyFile() {}

  /** Reads an archive that has been checked. */
  public static void archive(byte[] bytes, Contents contents) throws IOException {
    try (ZipFile zip = Unpackers.open(bytes)) {
      // Of two members with one name, NumPy loads the later.
      Map<String, Input> members = new LinkedHashMap<>();
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        members.put(entry.getName().replaceFirst("\\.npy$", ""), () -> zip.getInputStream(entry));
      }
      if (SparseArchive.holds(members)) {
        contents.add(SparseArchive.read(members, contents));
        return;
      }
      for (Map.Entry<String, Input> member : members.entrySet()) {
        Name name = Name.of(member.getKey());
        if (isText(member.getValue())) {
          contents.skip(name + ", which is text");
        } else if (hasType(member.getValue(), "Mm")) {
          contents.skip(name + ", which holds dates or times");
        } else {
          contents.add(array(name, member.getValue(), contents));
        }
      }
    }
  }

  static boolean isText(Input input) throws IOException {
    return hasType(input, "US");
  }

  /** Whether an array's kind, in NumPy's letters, is one of these. */
  static boolean hasType(Input input, String kinds) throws IOException {
    Matcher type = TYPE.matcher(input.head(USUAL_HEADER));
    return type.find() && kinds.contains(type.group(2));
  }

  /** The header is checked against the limit before the data is read. */
  public static Array array(Name label, Input input, Contents contents) throws IOException {
    byte[] bytes;
    try (InputStream in = input.open()) {
      bytes = in.readNBytes(LONGEST_HEADER + 12);
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int start = bytes.length < 12 || bytes[6] == 1 ? 10 : 12;
    int length = bytes.length < 12 ? -1 : start == 10 ? buffer.getChar(8) : buffer.getInt(8);
    if (length < 0 || length > Math.min(LONGEST_HEADER, bytes.length - start)) {
      throw new IllegalArgumentException("the header of " + label + " is cut short or damaged");
    }
    String header = new String(bytes, start, length, StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(header);
    String sizes = find(SHAPE, header, "the header of " + label + " has no shape").group(1);
    int[] shape =
        Arrays.stream(sizes.split("[,L ]+"))
            .filter(size -> !size.isEmpty())
            .mapToInt(size -> size.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(size))
            .toArray();
    if (!type.find() || !NUMBERS.matcher(type.group(2) + type.group(3)).matches()) {
      return Array.unusable(
          label,
          // A lone object, such as a date, is a bystander like any scalar.
          shape.length == 0 ? new int[] {1} : shape,
          label
              + " holds neither floats of up to 64 bits nor integers; save it with"
              + " astype(float), and matrices of one size");
    }
    boolean complex = type.group(2).equals("c");
    int size = contents.reserve(Array.size(shape));
    byte[] whole = input.bytes();
    ByteBuffer data =
        ByteBuffer.wrap(whole)
            .slice(start + length, whole.length - start - length)
            .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Array array =
        new Array(
            label,
            shape,
            find(ORDER, header, "the header of " + label + " has no order").group(1).equals("True"),
            reader(type.group(2) + type.group(3), data),
            Habit.NUMPY);
    long needed = (long) size * Integer.parseInt(type.group(3));
    if (needed != data.capacity()) {
      String advice = needed > data.capacity() ? "it is cut short" : "save one array to a file";
      throw new IllegalArgumentException(
          "%s needs %s bytes of data, but the file has %s; %s"
              .formatted(array.describe(), needed, data.capacity(), advice));
    }
    return complex ? array.paired() : array;
  }

  private static Matcher find(Pattern pattern, String header, String problem) {
    Matcher matcher = pattern.matcher(header);
    if (!matcher.find()) {
      throw new IllegalArgumentException(problem);
    }
    return matcher;
  }

  private static IntToDoubleFunction reader(String type, ByteBuffer data) {
    return switch (type) {
      case "f8", "c16" -> i -> data.getDouble(8 * i);
      case "f4", "c8" -> i -> data.getFloat(4 * i);
      case "f2" -> i -> half(data.getShort(2 * i));
      case "i8" -> i -> (double) data.getLong(8 * i);
      case "i4" -> i -> data.getInt(4 * i);
      case "i2" -> i -> data.getShort(2 * i);
      case "i1", "b1" -> data::get;
      case "u8" -> i -> 2.0 * (data.getLong(8 * i) >>> 1) + (data.getLong(8 * i) & 1);
      case "u4" -> i -> Integer.toUnsignedLong(data.getInt(4 * i));
      case "u2" -> i -> data.getChar(2 * i);
      default -> i -> Byte.toUnsignedInt(data.get(i));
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
