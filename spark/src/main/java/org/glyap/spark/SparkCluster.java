package org.glyap.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.glyap.cli.sweep.Cluster;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * One Spark job for each list of inputs. Spark itself repeats the tasks of an executor that is
 * lost.
 */
record SparkCluster(JavaSparkContext context, int batch) implements Cluster {
  private static final long POLL_MILLIS = 50;

  /** The work is broadcast, so that an executor parses the model once. */
  private record Task<I, O>(Broadcast<Work<I, O>> work)
      implements Function1<Iterator<I>, List<O>>, Serializable {
    @Override
    public List<O> apply(Iterator<I> inputs) {
      List<O> outputs = new ArrayList<>();
      while (inputs.hasNext()) {
        outputs.add(work.value().apply(inputs.next()));
      }
      return outputs;
    }
  }

  @Override
  public <I extends Serializable, O extends Serializable> void map(
      List<I> inputs, Work<I, O> work, Consumer<O> consumer, BooleanSupplier stop) {
    try {
      submit(inputs, work, consumer, stop);
    } catch (IllegalStateException e) {
      // Ctrl-C also makes Spark shut itself down, perhaps before the job is in.
      if (!stop.getAsBoolean()) {
        throw e;
      }
    }
  }

  private <I extends Serializable, O extends Serializable> void submit(
      List<I> inputs, Work<I, O> work, Consumer<O> consumer, BooleanSupplier stop) {
    int tasks = (inputs.size() - 1) / batch + 1;
    JavaRDD<I> rdd = context.parallelize(inputs, tasks);
    BlockingQueue<O> arrived = new LinkedBlockingQueue<>();
    // Unlike collect, this hands over each task's results as that task ends.
    SimpleFutureAction<Boolean> job =
        context
            .sc()
            .submitJob(
                rdd.rdd(),
                new Task<>(context.broadcast(work)),
                CollectionConverters.asScala(
                        IntStream.range(0, tasks).<Object>mapToObj(task -> task).toList())
                    .toSeq(),
                (task, outputs) -> {
                  arrived.addAll(outputs);
                  return BoxedUnit.UNIT;
                },
                () -> true);
    try {
      while (!stop.getAsBoolean() && !(job.isCompleted() && arrived.isEmpty())) {
        O output = arrived.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (output != null) {
          consumer.accept(output);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for Spark", e);
    }
    if (stop.getAsBoolean()) {
      List.copyOf(arrived).forEach(consumer);
    } else if (job.value().get().isFailure()) {
      Throwable failure = job.value().get().failed().get();
      if (failure.getCause() instanceof IllegalArgumentException refusal) {
        throw refusal;
      }
      throw new UncheckedIOException(
          new IOException("the Spark job failed: " + failure.getMessage(), failure));
    }
  }

  @Override
  public void close() {
    context.close();
  }
}
