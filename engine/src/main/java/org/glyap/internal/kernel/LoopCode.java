package org.glyap.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The two classes of a described loop in one arithmetic, which all loops with that description
 * share. They are hidden classes, so Java unloads them once no model and no cache holds this.
 * Thread-safe; a race can at worst write a class twice.
 */
final class LoopCode extends Contest {
  /** The descriptions whose classes outlive their models. A sweep needs a few dozen. */
  static final int MOST_KEPT = 256;

  /** Interpreting this many lanes takes about the millisecond that writing a class does. */
  private static final long COMPILING_LANES = 1 << 12;

  /** The scalar form takes as long for this many lanes as C2 does to compile the vector form. */
  private static final long WARMING_LANES = 1 << 23;

  private static final Map<IntArrayList, LoopCode[]> KEPT = new LinkedHashMap<>(16, 0.75f, true);

  private final IntArrayList code;
  private final Arithmetic arithmetic;
  private @Nullable Form scalar;
  private @Nullable Form vector;
  private long interpreted;
  private long unwarmed;

  private LoopCode(IntArrayList code, Arithmetic arithmetic) {
    this.code = code;
    this.arithmetic = arithmetic;
  }

  /** The code of a description, for each arithmetic. */
  static LoopCode[] of(IntArrayList code) {
    synchronized (KEPT) {
      LoopCode[] forms = KEPT.get(code);
      if (forms == null) {
        forms =
            new LoopCode[] {
              new LoopCode(code, Arithmetic.DOUBLE), new LoopCode(code, Arithmetic.SINGLE)
            };
        KEPT.put(code, forms);
        if (KEPT.size() > MOST_KEPT) {
          KEPT.remove(KEPT.keySet().iterator().next());
        }
      }
      return forms;
    }
  }

  boolean repaysCompiling(int n) {
    if (interpreted < COMPILING_LANES) {
      interpreted += n;
    }
    return interpreted >= COMPILING_LANES;
  }

  @Override
  boolean isDue(int n) {
    if (unwarmed < WARMING_LANES) {
      unwarmed += n;
    }
    return unwarmed >= WARMING_LANES;
  }

  /** What each written class extends. */
  abstract static class Form {
    abstract void run(Row[] rows, double[] constants, int n);
  }

  void run(boolean onVectors, Row[] rows, double[] constants, int n) {
    Form form = onVectors ? vector : scalar;
    (form != null ? form : write(onVectors)).run(rows, constants, n);
  }

  private Form write(boolean onVectors) {
    try {
      Class<?> written =
          MethodHandles.lookup()
              .defineHiddenClass(new LoopWriter(code, arithmetic, onVectors).bytes(), true)
              .lookupClass();
      Form form = written.asSubclass(Form.class).getDeclaredConstructor().newInstance();
      if (onVectors) {
        vector = form;
      } else {
        scalar = form;
      }
      return form;
    } catch (ReflectiveOperationException e) {
      throw Handles.failure(e);
    }
  }

  @Override
  long time(Kernel kernel, int round) {
    // No row, offset or constant has a number above the greatest in the description.
    int greatest = Collections.max(code);
    Row[] rows = new Row[greatest + 1];
    Arrays.fill(rows, arithmetic.tile(greatest + WarmUpCalls.LENGTH).row());
    double[] constants = new double[greatest + 1];
    long began = System.nanoTime();
    run(kernel != Kernels.SCALAR, rows, constants, WarmUpCalls.LENGTH);
    return System.nanoTime() - began;
  }
}
