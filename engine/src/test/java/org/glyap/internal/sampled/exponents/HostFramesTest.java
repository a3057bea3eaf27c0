package org.glyap.internal.sampled.exponents;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.function.Function;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.model.ExternalMatrices;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Starts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How often each layout orthonormalises, which its growths do not show. */
class HostFramesTest {
  private static final int STEPS = 240;

  /** The calls of one loop while frames take matrices that lose about this many bits a step. */
  private static int calls(
      String loop, int d, double bits, Function<ExternalMatrices, HostFrames> layout) {
    int[] calls = {0};
    Kernel counting =
        (Kernel)
            Proxy.newProxyInstance(
                Kernel.class.getClassLoader(),
                new Class<?>[] {Kernel.class},
                (proxy, method, arguments) -> {
                  calls[0] += method.getName().equals(loop) ? 1 : 0;
                  return method.invoke(Kernels.SCALAR, arguments);
                });
    double[][] entries = new double[d * d][1];
    for (int i = 0; i < d; i++) {
      entries[i * (d + 1)][0] = 1;
    }
    // The eigenvalues of [c s; s c] are c + s and c − s.
    entries[0][0] = Math.cosh(bits * Math.log(2) / 2);
    entries[d + 1][0] = entries[0][0];
    entries[1][0] = Math.sinh(bits * Math.log(2) / 2);
    entries[d][0] = entries[1][0];
    ExternalMatrices matrices = new ExternalMatrices(d);
    matrices.view(entries, 1);
    HostFrames frames = layout.apply(matrices);
    frames.restart(Frames.of(matrices, d, true, false).vectors(Starts.generic(d, 0, true)));
    for (int step = 0; step < STEPS; step++) {
      frames.step(counting);
    }
    return calls[0];
  }

  @ParameterizedTest
  @CsvSource({"DOUBLE, 0, 0, 0", "DOUBLE, 1, 1, 14", "DOUBLE, 30, 60, 480", "SINGLE, 0.1, 1, 5"})
  void pathsInLanesWaitUntilAFrameIsFlat(Arithmetic arithmetic, double bits, int least, int most) {
    assertThat(
            calls(
                "project2",
                2,
                bits,
                matrices -> new HostPathsInLanes(matrices, 2, 1, arithmetic, 1, Threads.OWN)))
        .isBetween(least, most);
  }

  @ParameterizedTest
  @CsvSource({"0, 15, 25", "30, 240, 240"})
  void vectorsInLanesHoldMatricesWhileTheyLoseLittle(double bits, int least, int most) {
    assertThat(
            calls(
                    "eliminatePanel",
                    5,
                    bits,
                    matrices -> new HostVectorsInLanes(matrices, 5, 1, 1, Threads.OWN))
                / 5)
        .isBetween(least, most);
  }

  @Test
  void manyLargeFramesHoldOneMatrixEach() {
    assertThat(HostVectorsInLanes.held(32, 1)).isEqualTo(16);
    assertThat(HostVectorsInLanes.held(32, 1024)).isEqualTo(4);
    assertThat(HostVectorsInLanes.held(4096, 1)).isOne();
  }
}
