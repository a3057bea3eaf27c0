package org.glyap.internal.formula;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Op;
import org.jspecify.annotations.Nullable;

/** Formulas as a list of vector loops over a tile's registers. Immutable. */
public final class Program {
  /**
   * One loop.
   *
   * @param op null for a power that the loops cannot take, of a base that may be negative
   */
  record Instruction(@Nullable Op op, int x, int y, int out, double a, double b, double c) {}

  private final Instruction[] instructions;
  private final int[] outputs;
  private final int registers;

  /** Takes instructions that each write a new value, and lets a dead value's register be reused. */
  Program(int inputs, List<Instruction> steps, int[] results) {
    int[] lastUse = new int[inputs + steps.size()];
    for (int i = 0; i < steps.size(); i++) {
      lastUse[steps.get(i).x()] = i;
      lastUse[steps.get(i).y()] = i;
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
      if (lastUse[step.x()] == i) {
        free.push(register[step.x()]);
      }
      if (lastUse[step.y()] == i && step.y() != step.x()) {
        free.push(register[step.y()]);
      }
      register[step.out()] = free.isEmpty() ? used++ : free.pop();
      instructions[i] =
          new Instruction(
              step.op(),
              register[step.x()],
              register[step.y()],
              register[step.out()],
              step.a(),
              step.b(),
              step.c());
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
  public void run(Kernel kernel, double[][] values, int n) {
    for (Instruction step : instructions) {
      Op op = step.op();
      if (op != null) {
        kernel.map(
            op,
            values[step.x()],
            values[step.y()],
            values[step.out()],
            step.a(),
            step.b(),
            step.c(),
            n);
        continue;
      }
      for (int i = 0; i < n; i++) {
        values[step.out()][i] = StrictMath.pow(values[step.x()][i], values[step.y()][i]);
      }
    }
  }
}
