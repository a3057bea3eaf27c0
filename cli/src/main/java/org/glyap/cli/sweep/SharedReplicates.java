package org.glyap.cli.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.glyap.Runner;

/** Hands the replicates of an estimate to a cluster, until it is told to stop. */
public record SharedReplicates(Cluster cluster, BooleanSupplier stop) implements Runner {
  /** A replicate, or what it gave, with its place in the list. */
  private record Numbered<T extends Serializable>(int index, T value) implements Serializable {}

  @Override
  public <T extends Serializable & Supplier<Serializable>> List<Serializable> run(
      List<T> replicates) {
    Serializable[] records = new Serializable[replicates.size()];
    cluster.map(
        IntStream.range(0, records.length)
            .mapToObj(i -> new Numbered<>(i, replicates.get(i)))
            .toList(),
        new Running<T>(),
        done -> records[done.index] = done.value,
        stop);
    return Arrays.stream(records).filter(Objects::nonNull).toList();
  }

  private record Running<T extends Serializable & Supplier<Serializable>>()
      implements Cluster.Work<Numbered<T>, Numbered<Serializable>> {
    @Override
    public Numbered<Serializable> apply(Numbered<T> replicate) {
      return new Numbered<>(replicate.index, replicate.value.get());
    }
  }
}
