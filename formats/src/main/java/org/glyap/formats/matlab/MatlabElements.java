package org.glyap.formats.matlab;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Unpackers;

/**
 * Walks the tagged elements of a MAT file before the library does, which would believe their sizes
 * and pass over a cut end.
 */
final class MatlabElements {
  static final int HEADER = 128;
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int SPARSE = 5;
  private static final int LOGICAL = 0x200;

  /** After its flags and shape, a sparse matrix has a name, two lists of indices and values. */
  private static final int PARTS_OF_SPARSE = 4;

  private static final int UINT8 = 9;
  private static final int CELL = 1;
  private static final int OBJECT = 3;

  private static final int OPAQUE = 17;

  private final boolean little;
  private long objects;
  private boolean sparseLogicals;

  private MatlabElements(boolean little) {
    this.little = little;
  }

  /** Takes the parts after the shape, since Octave gives these the class of a full matrix. */
  static boolean isSparseLogical(int flags, int parts) {
    int kind = flags & 255;
    return (flags & LOGICAL) != 0 && (kind == SPARSE || kind == UINT8) && parts == PARTS_OF_SPARSE;
  }

  /** Returns whether any variable {@link #isSparseLogical}. */
  static boolean check(byte[] bytes) throws IOException {
    MatlabElements walk = new MatlabElements(bytes[HEADER - 1] == 'M');
    ByteBuffer buffer =
        ByteBuffer.wrap(bytes).order(walk.little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    long unpacked = 0;
    for (int at = HEADER; at < bytes.length; at += 8 + buffer.getInt(at + 4)) {
      if (at + 8 > bytes.length
          || Integer.toUnsignedLong(buffer.getInt(at + 4)) > bytes.length - at - 8) {
        throw new EOFException("the variable at byte " + at + " runs past the end");
      }
      int length = buffer.getInt(at + 4);
      if (buffer.getInt(at) != COMPRESSED) {
        walk.element(
            new DataInputStream(new ByteArrayInputStream(bytes, at, length + 8)), length + 8L, 0);
        continue;
      }
      try (InputStream in =
          new InflaterInputStream(new ByteArrayInputStream(bytes, at + 8, length))) {
        long before = unpacked;
        unpacked = Unpackers.drain(in, before);
        try (InputStream again =
            new InflaterInputStream(new ByteArrayInputStream(bytes, at + 8, length))) {
          walk.element(new DataInputStream(new BufferedInputStream(again)), unpacked - before, 0);
        }
      }
    }
    return walk.sparseLogicals;
  }

  private int integer(DataInputStream in) throws IOException {
    return little ? Integer.reverseBytes(in.readInt()) : in.readInt();
  }

  /** Passes one element, and returns its bytes. */
  private long element(DataInputStream in, long room, int depth) throws IOException {
    int type = integer(in);
    long length = Integer.toUnsignedLong(integer(in));
    if (type >>> 16 != 0) {
      // A small element lies wholly in its tag.
      return 8;
    }
    if (length > room - 8) {
      throw new EOFException("a part of a variable runs past its end");
    }
    if (type == MATRIX && length > 0) {
      matrix(in, length, depth + 1);
      return 8 + length;
    }
    long padded = Math.min(room - 8, (length + 7) & ~7);
    in.skipNBytes(padded);
    return 8 + padded;
  }

  private void matrix(DataInputStream in, long length, int depth) throws IOException {
    Limits.requireDepth(depth);
    Limits.requireObjects(++objects);
    if (integer(in) != 6 || integer(in) != 8) {
      throw new IOException("a variable has no flags");
    }
    int flags = integer(in);
    int kind = flags & 255;

    integer(in);
    long used = 16;
    if (kind != OPAQUE) {
      integer(in);
      int bytes = integer(in);
      if (bytes < 8 || bytes > 256) {
        throw new IOException("a variable has no shape");
      }
      int[] padded = new int[(bytes + 7) / 8 * 2];
      for (int i = 0; i < padded.length; i++) {
        padded[i] = integer(in);
      }
      double size = Array.size(Arrays.copyOf(padded, bytes / 4));
      Limits.requireEntries(size);
      if (kind >= CELL && kind <= OBJECT && size > Math.max(1, length)) {
        throw new EOFException("a variable has fewer items than its shape needs");
      }
      used += 8 + 4L * padded.length;
    }
    int parts = 0;
    for (; used < length; parts++) {
      used += element(in, length - used, depth);
    }
    sparseLogicals |= isSparseLogical(flags, parts);
  }
}
