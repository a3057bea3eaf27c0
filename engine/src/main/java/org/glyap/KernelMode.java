package org.glyap;

import org.glyap.internal.kernel.KernelChoice;

/** The implementation of the hot loops. The choice never changes a result's bits. */
public enum KernelMode {
  /** Uses vector loops where they can run, after a scalar start while they compile. */
  AUTO,
  /**
   * Uses vector loops from the first step. Where they cannot run, a call throws {@link
   * IllegalArgumentException}.
   */
  SIMD,
  /** Uses scalar loops, which do not need the Vector API. */
  SCALAR;

  /**
   * Returns the name of the kernel that this mode settles on in this JVM.
   *
   * @return {@code scalar}, {@code scalar-unfused} with no fused multiply-add, or {@code simd-} and
   *     the width in bits
   * @throws IllegalArgumentException if the mode is {@link #SIMD} and vector loops cannot run
   */
  public String describe() {
    return choice().resolve().name();
  }

  KernelChoice choice() {
    return KernelChoice.valueOf(name());
  }
}
