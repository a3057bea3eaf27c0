package org.glyap.internal.math.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Merges a product or a sum into the one sum that uses it, which saves a pass over the lanes. */
final class Fusion {
  private final int inputs;
  private final int[] uses;

  /** The instruction of each result, by its number less the inputs; null once it is merged. */
  private final @Nullable Instruction[] steps;

  private Fusion(int inputs, List<Instruction> given, int[] results) {
    this.inputs = inputs;
    steps = given.toArray(new Instruction[0]);
    uses = new int[inputs + steps.length];
    for (Instruction step : given) {
      uses[step.x()]++;
      uses[step.y()]++;
    }
    Arrays.stream(results).filter(result -> result >= 0).forEach(result -> uses[result]++);
  }

  /** Returns fewer instructions with the same results. Each given one must write a new value. */
  static List<Instruction> of(int inputs, List<Instruction> given, int[] results) {
    Fusion fusion = new Fusion(inputs, given, results);
    for (Instruction step : given) {
      if (step.op() == Op.COMBINE && !fusion.absorb(step, step.y(), step.b(), step.x(), step.a())) {
        fusion.absorb(step, step.x(), step.a(), step.y(), step.b());
      }
    }
    return Arrays.stream(fusion.steps).filter(Objects::nonNull).toList();
  }

  /** Tries to merge the instruction behind one term of a sum into that sum. */
  private boolean absorb(Instruction sum, int term, double factor, int other, double otherFactor) {
    Instruction inner = term >= inputs && uses[term] == 1 ? steps[term - inputs] : null;
    if (inner == null) {
      return false;
    }
    int x = inner.x();
    int y = inner.y();
    double a = factor * inner.a();
    double b = factor * inner.b();
    Instruction merged;
    if (inner.op() == Op.MULTIPLY) {
      merged =
          new Instruction(Op.MULTIPLY_ADD, x, y, other, sum.out(), a, otherFactor, b + sum.c());
    } else if (inner.op() == Op.COMBINE && inner.c() == 0 && sum.c() == 0) {
      merged = new Instruction(Op.COMBINE_THREE, x, y, other, sum.out(), a, b, otherFactor);
    } else {
      return false;
    }
    steps[term - inputs] = null;
    steps[sum.out() - inputs] = merged;
    return true;
  }
}
