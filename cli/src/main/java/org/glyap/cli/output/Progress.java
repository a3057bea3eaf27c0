package org.glyap.cli.output;

import java.util.function.DoubleConsumer;

/** Shows the share of a run that is done. */
public interface Progress extends DoubleConsumer, AutoCloseable {
  @Override
  default void close() {}
}
