package org.glyap.bench.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.SplittableRandom;
import org.glyap.Ensemble;
import org.glyap.KernelMode;
import org.glyap.Options;
import org.glyap.Population;
import org.glyap.Resampling;
import org.glyap.formats.ModelSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A text file of many sampled 3×3 matrices: reading it, and drawing from it. */
public class SampleBenchmark extends SizedBenchmark {
  /** The draws in a step. */
  static final int PARTICLES = 1 << 14;

  @Param("1000")
  int count;

  private byte[] file;
  private Population population;

  @Override
  public int operations() {
    return count;
  }

  @Setup
  public void write() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder();
    for (int entry = 0; entry < 9 * count; entry++) {
      text.append(random.nextDouble(-1, 1)).append(entry % 3 == 2 ? '\n' : ' ');
    }
    file = text.toString().getBytes(UTF_8);
    population =
        Population.of(
            load(),
            Workloads.ORDER,
            Options.builder()
                .particles(PARTICLES)
                .resampling(Resampling.SYSTEMATIC)
                .kernel(KernelMode.SIMD)
                .seed(1)
                .build());
  }

  @Benchmark
  public Ensemble load() {
    return ModelSource.reader().read("sample.txt", file).load().ensemble();
  }

  @Benchmark
  @OperationsPerInvocation(PARTICLES)
  public double draw() {
    return population.step();
  }
}
