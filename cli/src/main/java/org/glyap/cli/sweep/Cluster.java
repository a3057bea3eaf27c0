package org.glyap.cli.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Somewhere to run independent pieces of work. */
public interface Cluster extends AutoCloseable {
  /** A function that can travel. Many threads call it at once. */
  interface Work<I, O> extends Serializable {
    O apply(I input);
  }

  /** Connects to a Spark master. The Spark module provides this as a service. */
  interface Connector {
    /**
     * Connects.
     *
     * @param batch the inputs of one task
     */
    Cluster connect(String master, int batch);
  }

  /**
   * Hands each output to the consumer as it arrives, one at a time and in any order. It returns
   * early once {@code stop} holds, and passes on what the consumer throws.
   */
  <I extends Serializable, O extends Serializable> void map(
      List<I> inputs, Work<I, O> work, Consumer<O> consumer, BooleanSupplier stop);

  @Override
  default void close() {}
}
