package org.glyap.bench.jmh;

import java.util.SplittableRandom;
import org.glyap.Options;
import org.glyap.Precision;
import org.glyap.Tangents;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Every exponent of a host's Gaussian matrices: by {@link Tangents}, and by a plain loop. */
public class TangentsBenchmark extends SizedBenchmark {

  /** The host has about this many entries, which it gives in turn. */
  private static final int ENTRIES = 1 << 17;

  @Param("3")
  int d;

  @Param("4096")
  int paths;

  @Param("DOUBLE")
  String precision;

  private double[][][] doubles;
  private float[][][] floats;
  private Tangents tangents;
  private PlainTangents plain;
  private int turn;

  @Override
  public int operations() {
    return paths;
  }

  @Setup
  public void start() {
    SplittableRandom random = new SplittableRandom(1);
    doubles = new double[Math.max(4, ENTRIES / (d * d * paths))][d * d][paths];
    floats = new float[doubles.length][d * d][paths];
    for (int set = 0; set < doubles.length; set++) {
      for (int e = 0; e < d * d; e++) {
        for (int k = 0; k < paths; k++) {
          doubles[set][e][k] = random.nextGaussian();
          floats[set][e][k] = (float) doubles[set][e][k];
        }
      }
    }
    plain = new PlainTangents(d, paths);
    tangents =
        Tangents.external(
            d,
            d,
            Options.builder().particles(paths).precision(Precision.valueOf(precision)).build());
    tangents.warmUp();
  }

  @Benchmark
  public void step() {
    turn = (turn + 1) % doubles.length;
    if (precision.equals("SINGLE")) {
      tangents.step(floats[turn]);
    } else {
      tangents.step(doubles[turn]);
    }
  }

  @Benchmark
  public double[][] plain() {
    turn = (turn + 1) % doubles.length;
    plain.step(doubles[turn]);
    return plain.logGrowths;
  }
}
