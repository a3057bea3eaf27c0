package org.glyap.internal.kernel;

/** Runs each loop on made-up data that takes every branch of it. Not thread-safe. */
final class WarmUpCalls {
  static final int LARGEST = WarmingLoops.COUNT;
  static final int SPREAD = LARGEST + 1;

  /** The number of loops: the generated ones, then the two that are written by hand. */
  static final int COUNT = SPREAD + 1;

  /** C2 wants 600 calls and 15,000 turns of a loop; this length reaches both together. */
  static final int LENGTH = 192;

  final Row[] inputs;
  final Row[] outputs;
  final Row[] doubles = Arithmetic.DOUBLE.tile(LENGTH).rows(2);
  final double[] table = new double[8];
  final double[][] cuts = new double[table.length][];
  final long[] longs = new long[LENGTH];
  final int[][] items = new int[AliasTable.MEMBERS][LENGTH];
  final int[] ints = new int[AliasTable.CAPACITY];
  final float[][] floats = new float[2][AliasTable.CAPACITY];
  final double[] panel = new double[5 * LENGTH];
  final double[] out = new double[5 * LENGTH];
  final double[] batch = VectorBatch.of(VectorBatch.TOGETHER);
  final int[] rows = new int[LENGTH];
  final int[] ends = {0, 24, 48, 72, 96, 120, 144};
  private final int[] marks = new int[2 * LENGTH];
  private final int[] indices = new int[LENGTH];

  WarmUpCalls(Arithmetic arithmetic) {
    inputs = arithmetic.tile(LENGTH).rows(9);
    outputs = arithmetic.tile(LENGTH).rows(4);
    for (int row = 0; row < inputs.length; row++) {
      Kernels.SCALAR.uniform(row, inputs[row], LENGTH);
    }
    for (int count = 0; count < cuts.length; count++) {
      cuts[count] = new double[count];
    }
  }

  /** Runs a loop once, and returns the nanoseconds that it took. */
  long time(Kernel kernel, int loop, int round) {
    for (int row = 0; row < outputs.length; row++) {
      inputs[row].copyTo(outputs[row], LENGTH);
    }
    long began = System.nanoTime();
    if (loop == LARGEST) {
      kernel.largest(inputs[0], LENGTH);
    } else if (loop == SPREAD) {
      kernel.spread(marks, 0, indices, 0, LENGTH - round % Kernel.PADDING);
    } else {
      WarmingLoops.warmUp(kernel, loop, this, round);
    }
    return System.nanoTime() - began;
  }
}
