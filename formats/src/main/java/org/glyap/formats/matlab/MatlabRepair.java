package org.glyap.formats.matlab;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.zip.InflaterInputStream;
import org.glyap.formats.data.Limits;

/**
 * Corrects three tags that their own programs write wrongly, and load all the same. Octave
 * overstates the length of a short matrix of letters, and calls a sparse logical a full one. MATLAB
 * calls the bytes of a sparse logical doubles.
 */
final class MatlabRepair {
  private static final int TAG = 8;
  private static final int LETTERS = 4;
  private static final int DOUBLES = 9;
  private static final int BYTES = 2;

  /** Letters come after flags, a shape and a name. A sparse matrix has two lists of indices too. */
  private static final int PARTS_OF_LETTERS = 4;

  private static final int PARTS_BEFORE_SPARSE_VALUES = 5;

  private MatlabRepair() {}

  /** The file with sound tags, after {@link MatlabElements#check}. */
  static byte[] checked(byte[] written, boolean octave) throws IOException {
    IOException fault = new IOException("a variable's parts do not agree");
    try {
      if (!MatlabElements.check(written)) {
        return written;
      }
    } catch (IOException e) {
      if (!octave) {
        throw e;
      }
      fault = e;
    }
    try {
      byte[] mended = mended(written);
      MatlabElements.check(mended);
      return mended;
    } catch (IndexOutOfBoundsException e) {
      throw fault;
    }
  }

  /** A copy in which no variable is compressed. */
  private static byte[] mended(byte[] written) throws IOException {
    ByteOrder order =
        written[MatlabElements.HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer file = ByteBuffer.wrap(written.clone()).order(order);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(written, 0, MatlabElements.HEADER);
    for (int at = MatlabElements.HEADER; at < written.length; ) {
      if (file.getInt(at) != MatlabElements.COMPRESSED) {
        int size = mend(file, at, 0);
        out.write(file.array(), at, size);
        at += size;
        continue;
      }
      int length = file.getInt(at + 4);
      Objects.checkFromIndexSize(at + TAG, length, written.length);
      try (InputStream in =
          new InflaterInputStream(new ByteArrayInputStream(written, at + TAG, length))) {
        byte[] variable =
            in.readNBytes(Limits.UNPACKED_BYTES + 1 - Math.min(Limits.UNPACKED_BYTES, out.size()));
        Limits.requireUnpacked((long) out.size() + variable.length);
        out.write(variable, 0, mend(ByteBuffer.wrap(variable).order(order), 0, 0));
      }
      at += TAG + length;
    }
    return out.toByteArray();
  }

  /** The bytes that an element's tag claims, the tag included. */
  private static int claimed(ByteBuffer bytes, int at) {
    int type = bytes.getInt(at);
    if (type >>> 16 != 0) {
      return TAG;
    }
    int length = Objects.checkIndex(bytes.getInt(at + 4), 2 * Limits.UNPACKED_BYTES);
    return TAG + (type == MatlabElements.MATRIX ? length : (length + 7) & ~7);
  }

  /** Corrects one element, and returns the bytes that it really has. */
  private static int mend(ByteBuffer bytes, int at, int depth) {
    Limits.requireDepth(depth);
    int whole = claimed(bytes, at);
    if (bytes.getInt(at) != MatlabElements.MATRIX || whole == TAG) {
      return whole;
    }
    int flags = bytes.getInt(at + 2 * TAG);
    int size = TAG;
    int counted = TAG;
    for (int part = 0;
        counted < whole && !((flags & 255) == LETTERS && part == PARTS_OF_LETTERS);
        part++) {
      if (part == PARTS_BEFORE_SPARSE_VALUES && MatlabElements.isSparseLogical(flags, part - 1)) {
        bytes.putInt(at + 2 * TAG, (flags & ~255) | MatlabElements.SPARSE);
        retype(bytes, at + size);
      }
      counted += claimed(bytes, at + size);
      size += mend(bytes, at + size, depth + 1);
    }
    bytes.putInt(at + 4, size - TAG);
    return size;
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
