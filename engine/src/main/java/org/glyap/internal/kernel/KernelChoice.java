package org.glyap.internal.kernel;

/** Which kernel the user asked for. */
public enum KernelChoice {
  AUTO,
  SIMD,
  SCALAR;

  /** The kernel for this choice. */
  public Kernel resolve() {
    return switch (this) {
      case AUTO -> Kernels.warming();
      case SIMD -> Kernels.simd();
      case SCALAR -> Kernels.scalar();
    };
  }
}
