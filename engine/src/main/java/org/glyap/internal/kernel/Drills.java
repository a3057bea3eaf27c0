package org.glyap.internal.kernel;

/** Runs each loop on made-up data that takes every branch of it. Not thread-safe. */
final class Drills {
  static final int BITS = Op.values().length;
  static final int UNIFORM = BITS + 1;
  static final int MULTIPLY2 = BITS + 2;
  static final int MULTIPLY3 = BITS + 3;
  static final int NORMALISE2 = BITS + 4;
  static final int NORMALISE3 = BITS + 5;
  static final int NORMALISE = BITS + 6;
  static final int MAX = BITS + 7;
  static final int WEIGH = BITS + 8;
  static final int QUANTISE = BITS + 9;
  static final int SELECT4 = BITS + 10;
  static final int SELECT8 = BITS + 11;
  static final int SPREAD = BITS + 12;
  static final int LATTICE = BITS + 13;
  static final int ADD_SELECTED = BITS + 14;

  /** The loops are numbered from the {@link Op}s up to this. */
  static final int COUNT = BITS + 15;

  /** C2 wants 600 calls and 15,000 turns of a loop; this length reaches both together. */
  private static final int LENGTH = 192;

  private final Op[] ops = Op.values();
  private final double[][] inputs = new double[9][LENGTH];
  private final double[][] outputs = new double[4][LENGTH];
  private final double[][] cuts = new double[Kernel.PADDING][];
  private final long[] longs = new long[LENGTH];
  private final int[] marks = new int[2 * LENGTH];
  private final int[] indices = new int[LENGTH];

  Drills() {
    for (int row = 0; row < inputs.length; row++) {
      Kernels.SCALAR.uniform(row, inputs[row], LENGTH);
    }
    for (int count = 0; count < cuts.length; count++) {
      cuts[count] = new double[count];
    }
  }

  /** The nanoseconds of one run. */
  long time(Kernel kernel, int loop, int round) {
    for (int row = 0; row < outputs.length; row++) {
      System.arraycopy(inputs[row], 0, outputs[row], 0, LENGTH);
    }
    long began = System.nanoTime();
    run(kernel, loop, round);
    return System.nanoTime() - began;
  }

  private void run(Kernel kernel, int loop, int round) {
    double[] x = inputs[8];
    double[] out = outputs[0];
    if (loop < BITS) {
      kernel.map(ops[loop], x, inputs[7], out, 1, 0, 1, LENGTH);
    } else if (loop == BITS) {
      kernel.bits(round, longs, LENGTH);
    } else if (loop == LATTICE) {
      kernel.lattice(round, SplitMix.GAMMA, out, LENGTH);
    } else if (loop == ADD_SELECTED) {
      kernel.addSelected(x, cuts[3], x, inputs[7], x, out, LENGTH);
    } else if (loop == UNIFORM) {
      kernel.uniform(round, out, LENGTH);
    } else if (loop == MULTIPLY2) {
      kernel.multiply2(inputs, out, outputs[1], LENGTH);
    } else if (loop == MULTIPLY3) {
      kernel.multiply3(inputs, out, outputs[1], outputs[2], LENGTH);
    } else if (loop <= NORMALISE) {
      kernel.normalise(inputs, 2 + loop - NORMALISE2, outputs, 0, inputs[6], LENGTH);
      System.arraycopy(x, 0, inputs[6], 0, LENGTH);
    } else if (loop == MAX) {
      kernel.max(x, LENGTH);
    } else if (loop == WEIGH) {
      kernel.weigh(x, 1, out, 0, longs, LENGTH);
    } else if (loop == QUANTISE) {
      kernel.quantise(x, 0, 1, longs, LENGTH);
    } else if (loop <= SELECT8) {
      kernel.select(x, cuts[4 * (loop - SELECT4) + round % 4], x, 0, out, LENGTH);
    } else {
      kernel.spread(marks, 0, indices, 0, LENGTH - round % Kernel.PADDING);
    }
  }
}
