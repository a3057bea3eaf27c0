package org.glyap.internal.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Every vector loop is called through a method handle that is not a constant, which C2 cannot
 * inline. Otherwise it pulls the loops into their driver, runs out of its node budget, and boxes
 * the vectors: a slowdown of up to ten times, seconds into a run.
 */
final class Handles {
  private Handles() {}

  static MethodHandle find(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    try {
      return MethodHandles.lookup()
          .findStatic(owner, name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  static RuntimeException failure(Throwable cause) {
    if (cause instanceof Error error) {
      throw error;
    }
    return new IllegalStateException("a vector loop failed", cause);
  }
}
