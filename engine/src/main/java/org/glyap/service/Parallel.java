package org.glyap.service;

import java.util.function.IntConsumer;
import org.glyap.internal.base.Workers;

/** Independent tasks on several threads. */
public final class Parallel {
  private Parallel() {}

  /** Runs the tasks from 0 to count − 1. The first failure stops them all, and is thrown. */
  public static void forEach(int threads, int count, IntConsumer task) {
    new Workers(threads, null)
        .map(
            count,
            i -> {
              task.accept(i);
              return true;
            });
  }
}
