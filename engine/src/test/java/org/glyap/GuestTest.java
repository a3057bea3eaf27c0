package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a host's JVM may do to a call, and what a call may not do to the host. */
class GuestTest {
  @SuppressWarnings("unchecked")
  private static <E extends Throwable> void throwUnchecked(Throwable failure) throws E {
    throw (E) failure;
  }

  /** Matrices of Java code, which does something more once it is on a helper's thread. */
  private static Ensemble onAHelper(Runnable deed) {
    Thread caller = Thread.currentThread();
    return Ensemble.builder(1)
        .random("u", "uniform(1, 2)")
        .tiles(
            (random, entries, n) -> {
              System.arraycopy(random[0], 0, entries[0], 0, n);
              if (Thread.currentThread() != caller) {
                deed.run();
              }
            });
  }

  /** A run that would take days. */
  private static Options endless(int particles, int replicates) {
    return Examples.using(Method.RMC)
        .particles(particles)
        .steps(1_000_000_000)
        .replicates(replicates)
        .threads(2)
        .build();
  }

  @ParameterizedTest
  @CsvSource({"2048, 4", "65536, 1"})
  void anInterruptInMidCallStopsItAndStaysSet(int particles, int replicates) {
    Estimate estimate =
        Glyap.estimate(
            onAHelper(Thread.currentThread()::interrupt), 0.5, endless(particles, replicates));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(estimate.warnings()).extracting(Warning::code).contains("stopped");
  }

  @ParameterizedTest
  @CsvSource({"2048, 4", "65536, 1"})
  void aCheckedExceptionOnAHelperReachesTheCaller(int particles, int replicates) {
    IOException failure = new IOException("disk");
    assertThatThrownBy(
            () ->
                Glyap.estimate(
                    onAHelper(() -> throwUnchecked(failure)), 0.5, endless(particles, replicates)))
        .isSameAs(failure);
  }

  /** A host with a small heap, of which it holds much itself. */
  public static void main(String[] args) {
    System.out.println(Population.external(4096, 1, Options.builder().particles(1).build()).size());
    Options large = Options.builder().particles(400_000).build();
    Population population = Population.external(2, 1, large);
    List<byte[]> held = new ArrayList<>();
    for (Runnable call :
        List.<Runnable>of(
            () -> held.add(population.save()),
            () -> Population.external(2, 1, large),
            () -> Tangents.external(2, 2, large))) {
      try {
        while (true) {
          call.run();
        }
      } catch (IllegalArgumentException refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }

  @Test
  void whatAFullHeapCannotHoldIsRefusedByName() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output)
        .contains(
            "a snapshot of 6 MB needs more memory",
            "a population of 400000 particles needs more",
            "K = 400000 need more");
  }
}
