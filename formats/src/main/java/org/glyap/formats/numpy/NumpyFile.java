package org.glyap.formats.numpy;

import java.io.IOException;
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

/** Reads {@code .npy} and {@code .npz}. Pickles are refused, so nothing in a file can run. */
public final class NumpyFile {
  public static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final int USUAL_HEADER = 128;
  private static final Pattern TYPE =
      Pattern.compile("'descr':\\s*'([<>|=])(\\w)(\\d{0,3})(?:\\[\\w+])?'");
  private static final Pattern NUMBERS = Pattern.compile("c(8|16)|f[248]|[iu][1248]|b1");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d,L ]{0,200})\\)");
  private static final Pattern ORDER = Pattern.compile("'fortran_order':\\s*(True|False)");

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
        if (hasType(member.getValue(), "US")) {
          contents.skip(name + ", which is text");
        } else if (hasType(member.getValue(), "Mm")) {
          contents.skip(name + ", which holds dates or times");
        } else {
          contents.add(array(name, member.getValue(), contents));
        }
      }
    }
  }

  /** Whether an array's kind, in NumPy's letters, is one of these. */
  static boolean hasType(Input input, String kinds) throws IOException {
    Matcher type = TYPE.matcher(input.head(USUAL_HEADER));
    return type.find() && kinds.contains(type.group(2));
  }

  /** The header is checked against the limit before the data is read. */
  public static Array array(Name label, Input input, Contents contents) throws IOException {
    byte[] bytes = input.head(LONGEST_HEADER + 12).getBytes(StandardCharsets.ISO_8859_1);
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int start = bytes.length < 12 || bytes[6] == 1 ? 10 : 12;
    int length = bytes.length < 12 ? -1 : start == 10 ? buffer.getChar(8) : buffer.getInt(8);
    boolean complete = length >= 0 && length <= Math.min(LONGEST_HEADER, bytes.length - start);
    String header = complete ? new String(bytes, start, length, StandardCharsets.ISO_8859_1) : "";
    Matcher type = TYPE.matcher(header);
    Matcher sizes = SHAPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    if (!sizes.find() || !order.find()) {
      throw new IllegalArgumentException("the header of " + label + " is cut short or damaged");
    }
    int[] shape =
        Arrays.stream(sizes.group(1).split("[,L ]+"))
            .filter(size -> !size.isEmpty())
            .mapToInt(size -> size.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(size))
            .toArray();
    if (!type.find() || !NUMBERS.matcher(type.group(2) + type.group(3)).matches()) {
      String problem =
          " holds neither floats of up to 64 bits nor integers; save it with astype(float), and"
              + " matrices of one size";
      // A lone object, such as a date, is a bystander like any scalar.
      return Array.unusable(label, shape.length == 0 ? new int[] {1} : shape, label + problem);
    }
    boolean complex = type.group(2).equals("c");
    int size = contents.reserve(Array.size(shape));
    byte[] whole = input.bytes();
    ByteBuffer data =
        ByteBuffer.wrap(whole)
            .slice(start + length, whole.length - start - length)
            .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    IntToDoubleFunction values = reader(type.group(2) + type.group(3), data);
    Array array = new Array(label, shape, order.group(1).equals("True"), values, Habit.NUMPY);
    long needed = (long) size * Integer.parseInt(type.group(3));
    if (needed != data.capacity()) {
      String advice = needed > data.capacity() ? "it is cut short" : "save one array to a file";
      throw new IllegalArgumentException(
          "%s needs %s bytes of data, but the file has %s; %s"
              .formatted(array.describe(), needed, data.capacity(), advice));
    }
    return complex ? array.paired() : array;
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
