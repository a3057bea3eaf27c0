package org.glyap.formats.matlab;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Unpackers;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * Walks the tagged elements of a MAT file before the library does, which would believe their sizes
 * and pass over a cut end.
 *
 * <p>It corrects three tags that their own programs write wrongly, and load all the same. Octave
 * overstates the length of a short matrix of letters, and calls a sparse logical a full one. MATLAB
 * calls the bytes of a sparse logical doubles.
 */
final class MatlabElements {
  private static final int HEADER = 128;
  private static final int TAG = 8;

  // The types of an element.
  private static final int BYTES = 2;
  private static final int DOUBLES = 9;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;

  // The classes of a matrix, and one of its flags.
  private static final int CELL = 1;
  private static final int OBJECT = 3;
  private static final int LETTERS = 4;
  private static final int SPARSE = 5;
  private static final int UINT8 = 9;
  private static final int OPAQUE = 17;
  private static final int LOGICAL = 0x200;

  /** Letters come after flags, a shape and a name. A sparse matrix has two lists of indices too. */
  private static final int PARTS_OF_LETTERS = 4;

  private static final int PARTS_BEFORE_SPARSE_VALUES = 5;

  private long objects;
  private boolean corrected;

  private MatlabElements() {}

  /** The file with sound tags. The bytes may be changed. */
  static Source checked(byte[] written) throws IOException {
    MatlabElements walk = new MatlabElements();
    ByteOrder order = written[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer file = ByteBuffer.wrap(written).order(order);
    List<InputStream> plain =
        new ArrayList<>(List.of(new ByteArrayInputStream(written, 0, HEADER)));
    long unpacked = 0;
    for (int at = HEADER; at < written.length; at += TAG + file.getInt(at + 4)) {
      try {
        ByteBuffer variable = file;
        int start = at;
        if (file.getInt(at) == COMPRESSED) {
          ByteBuffer packed = file.slice(at + TAG, file.getInt(at + 4));
          variable = ByteBuffer.wrap(inflate(packed, unpacked)).order(order);
          unpacked += variable.capacity();
          start = 0;
        } else if (file.getInt(at) != MATRIX) {
          throw new IOException("there is no variable at byte " + at);
        }
        plain.add(
            new ByteArrayInputStream(variable.array(), start, walk.element(variable, start, 0)));
      } catch (IndexOutOfBoundsException e) {
        throw new EOFException("the variable at byte " + at + " runs past the end");
      }
    }
    return walk.corrected
        ? Sources.wrapInputStream(new SequenceInputStream(Collections.enumeration(plain)))
        : Sources.wrap(written);
  }

  /** Holds the size to the limit before the memory for it is taken. */
  private static byte[] inflate(ByteBuffer packed, long before) throws IOException {
    Input variable =
        () ->
            new InflaterInputStream(
                new ByteArrayInputStream(packed.array(), packed.arrayOffset(), packed.capacity()));
    try (InputStream counted = variable.open();
        InputStream in = variable.open()) {
      byte[] bytes = new byte[(int) (Unpackers.drain(counted, before) - before)];
      in.readNBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  /** The bytes that an element's tag claims, the tag included. A small one lies wholly in it. */
  private static long claimed(ByteBuffer bytes, int at) {
    return TAG + (bytes.getInt(at) >>> 16 != 0 ? 0 : Integer.toUnsignedLong(bytes.getInt(at + 4)));
  }

  private static long padded(long size) {
    return (size + TAG - 1) & -TAG;
  }

  /** Checks and corrects one element, and returns the bytes that it really has. */
  private int element(ByteBuffer bytes, int at, int depth) throws IOException {
    long whole = claimed(bytes, at);
    if (bytes.getInt(at) != MATRIX || whole == TAG) {
      if (whole > bytes.capacity() - at) {
        throw new EOFException("a part of a variable runs past its end");
      }
      return (int) Math.min(padded(whole), bytes.capacity() - at);
    }
    Limits.requireDepth(depth);
    Limits.requireObjects(++objects);
    int flags = bytes.getInt(at + 2 * TAG);
    int kind = flags & 255;
    requireShape(bytes, at, kind);
    int size = TAG;
    long counted = TAG;
    for (int part = 0; counted < whole && !(kind == LETTERS && part == PARTS_OF_LETTERS); part++) {
      if (part == PARTS_BEFORE_SPARSE_VALUES
          && (flags & LOGICAL) != 0
          && (kind == SPARSE || kind == UINT8)) {
        bytes.putInt(at + 2 * TAG, (flags & ~255) | SPARSE);
        retype(bytes, at + size);
        corrected = true;
      }
      long claim = claimed(bytes, at + size);
      if (counted + claim > whole) {
        throw new EOFException("a part of a variable runs past its end");
      }
      counted += bytes.getInt(at + size) == MATRIX ? claim : padded(claim);
      size += element(bytes, at + size, depth + 1);
    }
    corrected |= size != whole;
    bytes.putInt(at + 4, size - TAG);
    return size;
  }

  /** A matrix begins with two tags' worth of flags, and then has its shape. */
  private static void requireShape(ByteBuffer bytes, int at, int kind) throws IOException {
    if (bytes.getInt(at + TAG) != 6 || bytes.getInt(at + TAG + 4) != 8) {
      throw new IOException("a variable has no flags");
    }
    if (kind == OPAQUE) {
      return;
    }
    int length = bytes.getInt(at + 3 * TAG + 4);
    if (length < 8 || length > 256) {
      throw new IOException("a variable has no shape");
    }
    int[] shape = new int[length / 4];
    Arrays.setAll(shape, i -> bytes.getInt(at + 4 * TAG + 4 * i));
    Limits.requireEntries(Array.size(shape));
    if (kind >= CELL && kind <= OBJECT && Array.size(shape) > claimed(bytes, at)) {
      throw new EOFException("a variable has fewer items than its shape needs");
    }
  }

  /** The values are all 1. So the first byte is 1 only if they are bytes. */
  private static void retype(ByteBuffer bytes, int at) {
    int type = bytes.getInt(at);
    boolean small = type >>> 16 != 0;
    if ((type & 0xffff) == DOUBLES
        && (small || (bytes.getInt(at + 4) > 0 && bytes.get(at + TAG) == 1))) {
      bytes.putInt(at, type - DOUBLES + BYTES);
    }
  }
}
