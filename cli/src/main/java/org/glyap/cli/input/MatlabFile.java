package org.glyap.cli.input;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;

/** Reads the numeric variables of a {@code .mat} file, and the matrices of a cell array. */
final class MatlabFile {
  private static final int HEADER = 128;
  private static final int COMPRESSED = 15;
  private static final Set<MatlabType> IGNORED =
      EnumSet.of(
          MatlabType.Character,
          MatlabType.Structure,
          MatlabType.Object,
          MatlabType.Function,
          MatlabType.Opaque);

  private MatlabFile() {}

  static List<NumericArray> variables(byte[] bytes) {
    MatFile file;
    try {
      checkSizes(bytes);
      file =
          Mat5.newReader(Sources.wrap(bytes))
              .setBufferAllocator(new Bounded())
              .disableSubsystemProcessing()
              .setEntryFilter(
                  header -> {
                    Limits.requireEntries(NumericArray.size(header.getDimensions()));
                    return !IGNORED.contains(header.getType());
                  })
              .readMat();
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new IllegalArgumentException(
          String.valueOf(e.getMessage()).contains("limit")
              ? e.getMessage()
              : "the MATLAB file is cut short or damaged ("
                  + Objects.requireNonNullElse(e.getMessage(), "it ends too soon")
                  + ")",
          e);
    }
    List<NumericArray> arrays = new ArrayList<>();
    for (MatFile.Entry entry : file.getEntries()) {
      if (entry.getValue() instanceof us.hebi.matlab.mat.types.Cell cell) {
        for (int i = 0; i < cell.getNumElements(); i++) {
          arrays.add(numeric(Cell.quote(entry.getName() + "{" + (i + 1) + "}"), cell.get(i)));
        }
      } else {
        arrays.add(numeric(Cell.quote(entry.getName()), entry.getValue()));
      }
    }
    return arrays;
  }

  /** Walks the top level first: the library would believe its sizes, and pass over a cut end. */
  private static void checkSizes(byte[] bytes) throws IOException {
    ByteBuffer buffer =
        ByteBuffer.wrap(bytes)
            .order(bytes[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    long unpacked = 0;
    for (int at = HEADER; at < bytes.length; at += 8 + buffer.getInt(at + 4)) {
      if (at + 8 > bytes.length
          || Integer.toUnsignedLong(buffer.getInt(at + 4)) > bytes.length - at - 8) {
        throw new EOFException("the variable at byte " + at + " runs past the end");
      }
      if (buffer.getInt(at) == COMPRESSED) {
        try (InputStream in =
            new InflaterInputStream(
                new ByteArrayInputStream(bytes, at + 8, buffer.getInt(at + 4)))) {
          unpacked += in.skip(Limits.UNPACKED_BYTES + 1L);
          Limits.requireUnpacked(unpacked);
        }
      }
    }
  }

  private static NumericArray numeric(String label, Array array) {
    if (!(array instanceof Matrix matrix)) {
      throw new IllegalArgumentException(label + " is not a numeric matrix");
    }
    if (matrix.isComplex()) {
      throw NumericArray.complex(label);
    }
    return new NumericArray(
        label,
        matrix.getDimensions(),
        true,
        position -> {
          try {
            return matrix.getDouble(position);
          } catch (IndexOutOfBoundsException e) {
            throw new IllegalArgumentException(
                label + " is damaged: it has fewer numbers than its shape needs", e);
          }
        });
  }

  /** Refuses to go past the limit, whatever sizes the file claims. */
  private static final class Bounded implements BufferAllocator {
    private long total;

    @Override
    public ByteBuffer allocate(int bytes) {
      total += bytes;
      Limits.requireUnpacked(total);
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      total -= buffer.capacity();
    }
  }
}
