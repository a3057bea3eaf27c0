package org.glyap;

import org.glyap.internal.kernel.KernelChoice;

/** The implementation of the hot loops. The choice never changes a result's bits. */
public enum KernelMode {
  /** Vector loops where they can run, after a scalar start while they compile. */
  AUTO,
  /** Vector loops from the first step; an error where they cannot run. */
  SIMD,
  /** Scalar loops, which do not use the Vector API. */
  SCALAR;

  /**
   * The kernel that this choice settles on in this JVM.
   *
   * @return {@code scalar}, {@code scalar-unfused} with no fused multiply-add, or {@code simd-} and
   *     the width in bits
   */
  public String describe() {
    return choice().resolve().name();
  }

  KernelChoice choice() {
    return KernelChoice.valueOf(name());
  }
}
