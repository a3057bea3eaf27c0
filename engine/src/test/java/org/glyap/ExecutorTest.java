package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExecutorTest {
  private final ExecutorService pool =
      Executors.newFixedThreadPool(2, task -> new Thread(task, "host"));
  private final Set<String> threads = ConcurrentHashMap.newKeySet();

  private final Ensemble watched =
      Ensemble.builder(3)
          .random("u", "uniform(0, 1)")
          .tiles(
              (random, entries, n) -> {
                threads.add(Thread.currentThread().getName());
                for (int e = 0; e < 9; e++) {
                  for (int k = 0; k < n; k++) {
                    entries[e][k] = e % 4 == 0 ? random[0][k] : 0.1 * e;
                  }
                }
              });

  @AfterEach
  void stop() {
    pool.shutdown();
  }

  /**
   * One that works, one that runs a task on its giver, one that never runs it, and one that
   * refuses.
   */
  private List<Executor> executors() {
    return List.of(
        pool,
        Runnable::run,
        task -> {},
        task -> {
          throw new RejectedExecutionException();
        });
  }

  private double[] growths(Options.Builder options) {
    return DoubleStream.generate(Population.of(watched, 0.7, options.build())::step)
        .limit(20)
        .toArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"ALIAS", "SYSTEMATIC"})
  void aPopulationHasTheSameBitsOnAnyExecutor(Resampling scheme) {
    Options.Builder options = ExternalPopulationTest.options(30_000).resampling(scheme).threads(3);
    double[] alone = growths(options);
    assertThat(threads).containsOnly(Thread.currentThread().getName());
    executors()
        .forEach(executor -> assertThat(growths(options.executor(executor))).isEqualTo(alone));
    assertThat(threads).containsOnly(Thread.currentThread().getName(), "host");
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"1, 30000", "5, 2000"})
  void aCallUsesOnlyTheHostsThreads(int replicates, int particles) {
    Options.Builder options =
        ExternalPopulationTest.options(particles)
            .steps(20)
            .replicates(replicates)
            .method(Method.RMC)
            .threads(1);
    Supplier<List<Double>> curve =
        () ->
            Glyap.estimate(watched, new double[] {0.5, 1.5}, options.build()).stream()
                .map(Estimate::value)
                .toList();
    List<Double> alone = curve.get();
    for (Executor executor : executors()) {
      options.threads(3).executor(executor);
      assertThat(curve.get()).isEqualTo(alone);
    }
    assertThat(threads).containsOnly(Thread.currentThread().getName(), "host");
  }

  @Test
  void aCallFromTheExecutorsOnlyThreadDoesNotWaitForItself() throws Exception {
    ExecutorService single = Executors.newSingleThreadExecutor();
    Options options =
        ExternalPopulationTest.options(2000)
            .steps(20)
            .replicates(4)
            .threads(4)
            .executor(single)
            .build();
    assertThat(single.submit(() -> Glyap.estimate(watched, 1, options)).get().value()).isFinite();
    single.shutdown();
  }
}
