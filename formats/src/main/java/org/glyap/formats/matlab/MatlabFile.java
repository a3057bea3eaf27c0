package org.glyap.formats.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Habit;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.Sparse;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Struct;

/** Reads the arrays of a {@code .mat} file of version 5 to 7, also inside cells and structs. */
public final class MatlabFile {
  private final Contents contents;
  private final Habit habit;

  private MatlabFile(Contents contents, Habit habit) {
    this.contents = contents;
    this.habit = habit;
  }

  public static boolean begins(String head) {
    return head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124);
  }

  public static void decode(byte[] written, Contents contents) throws IOException {
    String header = new String(written, 0, 116, StandardCharsets.ISO_8859_1);
    Source source = MatlabElements.checked(written);
    // SciPy names the platform as Python does, and MATLAB in capitals.
    boolean python = header.contains("Platform: posix") || header.contains("Platform: nt");
    MatlabFile reader = new MatlabFile(contents, python ? Habit.SCIPY : Habit.LAST_AXIS);
    try {
      MatFile file =
          Mat5.newReader(source)
              .setBufferAllocator(new OnHeap())
              .disableSubsystemProcessing()
              .readMat();
      for (MatFile.Entry entry : file.getEntries()) {
        reader.collect(contents.variable(entry.getName()), entry.getValue());
      }
    } catch (RuntimeException e) {
      if (String.valueOf(e.getMessage()).contains("limit")) {
        throw e;
      }
      throw new IOException("a variable's parts do not agree", e);
    }
  }

  private void collect(Name name, us.hebi.matlab.mat.types.Array array) {
    if (array instanceof Matrix matrix) {
      contents.add(numeric(name, matrix));
    } else if (array instanceof us.hebi.matlab.mat.types.Cell cell) {
      for (int i = 0; i < cell.getNumElements(); i++) {
        collect(name.element("{" + (i + 1) + "}"), cell.get(i));
      }
    } else if (array instanceof Struct struct && array.getType() == MatlabType.Structure) {
      for (String field : struct.getFieldNames()) {
        for (int i = 0; i < struct.getNumElements(); i++) {
          Name owner = struct.getNumElements() == 1 ? name : name.element("(" + (i + 1) + ")");
          collect(owner.field(".", field), struct.get(field, i));
        }
      }
    } else if (array.getType() != MatlabType.Character) {
      contents.skip(name + ", which is an object or a function");
    }
  }

  private Array numeric(Name name, Matrix matrix) {
    int[] shape = matrix.getDimensions();
    if (matrix instanceof us.hebi.matlab.mat.types.Sparse given) {
      Sparse sparse = new Sparse(name, shape, given.isLogical(), contents);
      given.forEach(sparse::add);
      return sparse.array();
    }
    int size = contents.reserve(Array.size(shape));
    if (size > 0) {
      // Fails now if the data is shorter than the shape.
      matrix.getDouble(size - 1);
      matrix.getImaginaryDouble(size - 1);
    }
    Array array = new Array(name, shape, true, matrix::getDouble, habit);
    return matrix.isComplex() ? array.withImaginary(matrix::getImaginaryDouble) : array;
  }

  /** The library's own buffers lie outside the heap, and must be closed. */
  private static final class OnHeap implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      buffer.clear();
    }
  }
}
