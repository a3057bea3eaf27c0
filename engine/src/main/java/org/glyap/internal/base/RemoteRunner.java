package org.glyap.internal.base;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/** Runs replicates somewhere other than on the call's own threads. */
public interface RemoteRunner {
  /** Returns each replicate's result, in order; after a cancellation, only the finished ones. */
  <T extends Serializable & Supplier<Serializable>> List<Serializable> run(List<T> replicates);
}
