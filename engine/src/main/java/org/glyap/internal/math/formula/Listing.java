package org.glyap.internal.math.formula;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Instructions in the order in which they run, on registers that are reused once their values are
 * dead. The inputs have the first registers. Immutable.
 */
final class Listing {
  /** The last use of a value that is a result. */
  private static final int NEVER_DEAD = Integer.MAX_VALUE;

  /** A tile's longer list keeps its order, since a new one could need far more rows. */
  private static final int MOST_REORDERED = 2048;

  final Instruction[] instructions;

  /** For each instruction, the last one that reads its value. */
  final int[] lastReaders;

  /** The register of each result; −1 for one that has no value. */
  final int[] outputs;

  final int registers;

  /**
   * Takes instructions that each write a new value, numbered after the inputs.
   *
   * @param keepsInputs whether the inputs' registers must not be reused
   */
  Listing(int inputs, List<Instruction> given, int[] results, boolean keepsInputs) {
    int values = inputs;
    for (Instruction step : given) {
      values = Math.max(values, step.out() + 1);
    }
    List<Instruction> steps =
        given.size() > MOST_REORDERED && !keepsInputs ? given : callsFirst(given, values);
    int[] lastUse = new int[values];
    for (int i = 0; i < steps.size(); i++) {
      for (int operand : steps.get(i).operands()) {
        lastUse[operand] = keepsInputs && operand < inputs ? NEVER_DEAD : i;
      }
    }
    for (int result : results) {
      if (result >= 0) {
        lastUse[result] = NEVER_DEAD;
      }
    }
    int[] register = IntStream.range(0, values).toArray();
    IntArrayList free = new IntArrayList();
    int used = inputs;
    instructions = new Instruction[steps.size()];
    lastReaders = new int[steps.size()];
    for (int i = 0; i < instructions.length; i++) {
      Instruction step = steps.get(i);
      for (int operand : step.operands()) {
        if (lastUse[operand] == i) {
          free.push(register[operand]);
        }
      }
      register[step.out()] = free.isEmpty() ? used++ : free.popInt();
      instructions[i] = step.on(register);
      lastReaders[i] = lastUse[step.out()];
    }
    registers = used;
    outputs = Arrays.stream(results).map(result -> result < 0 ? -1 : register[result]).toArray();
  }

  /**
   * Gathers the calls of each depth, after the arithmetic that they need. All other arithmetic is
   * then one long run at the end.
   */
  private static List<Instruction> callsFirst(List<Instruction> steps, int values) {
    boolean[] early = new boolean[values];
    for (int i = steps.size() - 1; i >= 0; i--) {
      Instruction step = steps.get(i);
      early[step.out()] |= !step.op().isArithmetic();
      for (int operand : step.operands()) {
        early[operand] |= early[step.out()];
      }
    }
    // Arithmetic has the even rounds, and calls the odd ones.
    int[] rounds = new int[values];
    for (Instruction step : steps) {
      int round = 0;
      for (int operand : step.operands()) {
        round = Math.max(round, rounds[operand]);
      }
      rounds[step.out()] =
          !early[step.out()]
              ? Integer.MAX_VALUE - 1
              : step.op().isArithmetic() ? round + round % 2 : round | 1;
    }
    List<Instruction> ordered = new ArrayList<>(steps);
    ordered.sort(Comparator.comparingInt(step -> rounds[step.out()]));
    return ordered;
  }
}
