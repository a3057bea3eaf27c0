package org.glyap.internal.method;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs the replicates of an estimate somewhere else. It serves glyap's own Spark module, and so is
 * attached to a call's options from the side, and not through the public API.
 */
public abstract class Delegate {
  private static final Map<Object, Delegate> ATTACHED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * The records of the replicates from 0 up, each as {@code local} would give it in any JVM.
   *
   * @param local runs one replicate here
   */
  public abstract List<Serializable> run(int count, IntFunction<Serializable> local);

  /** Serves every call that is made with this very object. */
  public final void attachTo(Object options) {
    ATTACHED.put(options, this);
  }

  /** The delegate of some options, if they have one. */
  public static @Nullable Delegate of(Object options) {
    return ATTACHED.get(options);
  }
}
