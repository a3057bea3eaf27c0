package org.glyap.internal.math.formula;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/** Formulas as a list of vector loops over a tile's registers. Immutable. */
public final class Program {
  /** One loop, on the registers x, y and z and the constants a, b and c. */
  record Instruction(Op op, int x, int y, int z, int out, double a, double b, double c) {
    Instruction with(double otherA, double otherB, double otherC) {
      return new Instruction(op, x, y, z, out, otherA, otherB, otherC);
    }

    /** The registers that it reads, each once. */
    int[] operands() {
      return y == x && z == x
          ? new int[] {x}
          : z == x || z == y ? new int[] {x, y} : y == x ? new int[] {x, z} : new int[] {x, y, z};
    }
  }

  private final Instruction[] instructions;
  private final int[] outputs;
  private final int registers;

  /** Takes instructions that each write a new value, and lets a dead value's register be reused. */
  Program(int inputs, List<Instruction> steps, int[] results) {
    int[] lastUse = new int[steps.isEmpty() ? inputs : steps.get(steps.size() - 1).out() + 1];
    for (int i = 0; i < steps.size(); i++) {
      for (int operand : steps.get(i).operands()) {
        lastUse[operand] = i;
      }
    }
    for (int result : results) {
      if (result >= 0) {
        lastUse[result] = -1;
      }
    }
    int[] register = IntStream.range(0, lastUse.length).toArray();
    Deque<Integer> free = new ArrayDeque<>();
    int used = inputs;
    instructions = new Instruction[steps.size()];
    for (int i = 0; i < instructions.length; i++) {
      Instruction step = steps.get(i);
      for (int operand : step.operands()) {
        if (lastUse[operand] == i) {
          free.push(register[operand]);
        }
      }
      register[step.out()] = free.isEmpty() ? used++ : free.pop();
      int x = register[step.x()];
      int y = register[step.y()];
      int z = register[step.z()];
      int out = register[step.out()];
      instructions[i] = new Instruction(step.op(), x, y, z, out, step.a(), step.b(), step.c());
    }
    registers = used;
    outputs = Arrays.stream(results).map(result -> result < 0 ? -1 : register[result]).toArray();
  }

  /** The number of arrays that {@link #run} needs; the inputs come first. */
  public int registers() {
    return registers;
  }

  /** The number of loops. */
  public int length() {
    return instructions.length;
  }

  /** The register that holds a formula that is not constant. */
  public int output(int formula) {
    return outputs[formula];
  }

  /** Evaluates the formulas, and may overwrite the inputs. */
  public void run(Kernel kernel, Row[] values, int n) {
    for (Instruction step : instructions) {
      Row x = values[step.x()];
      Row y = values[step.y()];
      Row out = values[step.out()];
      switch (step.op()) {
        case AFFINE -> kernel.affine(step.a(), x, step.b(), out, n);
        case COMBINE -> kernel.combine(step.a(), x, step.b(), y, step.c(), out, n);
        case MULTIPLY -> kernel.multiply(step.a(), x, y, step.b(), out, n);
        case MULTIPLY_ADD ->
            kernel.multiplyAdd(step.a(), x, y, step.b(), values[step.z()], step.c(), out, n);
        case COMBINE_THREE ->
            kernel.combineThree(step.a(), x, step.b(), y, step.c(), values[step.z()], out, n);
        case DIVIDE -> kernel.divide(x, y, out, n);
        case FLOOR -> kernel.floor(x, out, n);
        case MOD -> kernel.mod(x, y, out, n);
        case SQRT -> kernel.sqrt(x, out, n);
        case ABS -> kernel.abs(step.a(), x, step.b(), out, n);
        case SIGN -> kernel.sign(x, out, n);
        case MIN -> kernel.min(x, y, out, n);
        case MAX -> kernel.max(x, y, out, n);
        case WHEN -> kernel.when(x, y, out, n);
        case SINE -> kernel.sine(step.c(), step.a(), x, step.b(), out, n);
        case EXP2 -> kernel.exp2(step.a(), x, step.b(), out, n);
        case LOG2 -> kernel.log2(step.a(), x, out, n);
        case TANH -> kernel.tanh(x, out, n);
        case POWER, ATAN2 -> byLane(Operator.valueOf(step.op().name()), x, y, out, n);
      }
    }
  }

  private static void byLane(Operator operator, Row x, Row y, Row out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, operator.apply(x.get(i), y.get(i)));
    }
  }
}
