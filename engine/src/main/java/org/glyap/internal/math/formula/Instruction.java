package org.glyap.internal.math.formula;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Fused;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/** One operation, on the values or registers x, y and z and the constants a, b and c. */
record Instruction(Op op, int x, int y, int z, int out, double a, double b, double c) {
  Instruction with(double otherA, double otherB, double otherC) {
    return new Instruction(op, x, y, z, out, otherA, otherB, otherC);
  }

  /**
   * Returns this instruction on registers. An absent term becomes −0, whose addition changes no
   * number, so that the compiler can leave it out and still give the same bits.
   */
  Instruction on(int[] registers) {
    boolean termInB = op == Op.AFFINE || op == Op.MULTIPLY || op == Op.ABS;
    return new Instruction(
        op,
        registers[x],
        registers[y],
        registers[z],
        registers[out],
        a,
        termInB && b == 0 ? -0.0 : b,
        c == 0 ? -0.0 : c);
  }

  /** What it reads, each once. */
  int[] operands() {
    if (op == Op.CONSTANT) {
      return new int[0];
    }
    return y == x && z == x
        ? new int[] {x}
        : z == x || z == y ? new int[] {x, y} : y == x ? new int[] {x, z} : new int[] {x, y, z};
  }

  /** Runs as one of the kernel's loops, on a row for each register. */
  void run(Kernel kernel, Row[] registers, int n) {
    Row first = registers[x];
    Row second = registers[y];
    Row result = registers[out];
    switch (op) {
      case CONSTANT -> result.fill(0, n, a);
      case AFFINE -> kernel.affine(a, first, b, result, n);
      case COMBINE -> kernel.combine(a, first, b, second, c, result, n);
      case MULTIPLY -> kernel.multiply(a, first, second, b, result, n);
      case MULTIPLY_ADD -> kernel.multiplyAdd(a, first, second, b, registers[z], c, result, n);
      case COMBINE_THREE -> kernel.combineThree(a, first, b, second, c, registers[z], result, n);
      case DIVIDE -> kernel.divide(first, second, result, n);
      case FLOOR -> kernel.floor(first, result, n);
      case MOD -> kernel.mod(first, second, result, n);
      case SQRT -> kernel.sqrt(first, result, n);
      case ABS -> kernel.abs(a, first, b, result, n);
      case SIGN -> kernel.sign(first, result, n);
      case MIN -> kernel.min(first, second, result, n);
      case MAX -> kernel.max(first, second, result, n);
      case WHEN -> kernel.when(first, second, result, n);
      case SINE -> kernel.sine(c, a, first, b, result, n);
      case EXP2 -> kernel.exp2(a, first, b, result, n);
      case LOG2 -> kernel.log2(a, first, result, n);
      case TANH -> kernel.tanh(first, result, n);
      case POWER, ATAN2 -> {
        for (int lane = 0; lane < n; lane++) {
          result.set(lane, apply(first.get(lane), second.get(lane), 0));
        }
      }
    }
  }

  /** The result for one lane, with the bits of the kernel's loop for doubles. */
  double apply(double u, double v, double w) {
    return switch (op) {
      case CONSTANT -> a;
      case AFFINE -> Fused.fma(a, u, b);
      case COMBINE -> Fused.fma(a, u, Fused.fma(b, v, c));
      case MULTIPLY -> Fused.fma(u * a, v, b);
      case MULTIPLY_ADD -> Fused.fma(u * a, v, Fused.fma(b, w, c));
      case COMBINE_THREE -> Fused.fma(a, u, Fused.fma(b, v, c * w));
      case DIVIDE -> u / v;
      case FLOOR -> Math.floor(u) + 0.0;
      case MOD -> {
        double rest = Fused.fma(-(Math.floor(u / v) + 0.0), v, u);
        yield rest / v < 0 ? rest + v : rest;
      }
      case SQRT -> Math.sqrt(u);
      case ABS -> Math.abs(Fused.fma(a, u, b));
      case SIGN -> Math.signum(u);
      case MIN -> Math.min(u, v);
      case MAX -> Math.max(u, v);
      case WHEN -> u == 0 ? 0 : u * v;
      case SINE -> Elementary.sinTurns(Fused.fma(a, u, b)) * c;
      case EXP2 -> Elementary.exp2(Fused.fma(a, u, b));
      case LOG2 -> Elementary.log2(u) * a;
      case TANH -> Elementary.tanh(u);
      case POWER -> StrictMath.pow(u, v);
      case ATAN2 -> Operator.ATAN2.apply(u, v);
    };
  }
}
