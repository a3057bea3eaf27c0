package org.glyap.cli.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.glyap.service.Parallel;

/** This JVM's threads. */
public record LocalCluster(int threads) implements Cluster {
  @Override
  public <I extends Serializable, O extends Serializable> void map(
      List<I> inputs, Work<I, O> work, Consumer<O> consumer, BooleanSupplier stop) {
    Object turn = new Object();
    Parallel.forEach(
        threads,
        inputs.size(),
        i -> {
          if (!stop.getAsBoolean()) {
            O output = work.apply(inputs.get(i));
            synchronized (turn) {
              consumer.accept(output);
            }
          }
        });
  }
}
