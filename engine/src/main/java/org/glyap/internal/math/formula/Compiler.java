package org.glyap.internal.math.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.glyap.internal.kernel.CompiledLoop;
import org.glyap.internal.kernel.LoopBuilder;
import org.glyap.internal.kernel.LoopBuilder.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Turns each run of arithmetic in a {@link Listing} into one loop of straight-line code, in which
 * values stay in the processor's registers. The loop has the bits of the instructions.
 */
final class Compiler {
  /** C2 boxes the vectors of a method with about 400 operations, and is slow to compile 200. */
  static final int MOST_STATEMENTS = 150;

  /** A shorter run saves no trip through memory that is worth a class. */
  private static final int LEAST_INSTRUCTIONS = 3;

  /** The instructions from one index up to another, and their loop if they have one. */
  record Piece(int from, int to, @Nullable CompiledLoop loop) {}

  private final int[] rows;
  private final int[] offsets;
  private final LoopBuilder loop = new LoopBuilder();

  /** The loop's value of each register that it has read or written. */
  private final Map<Integer, Integer> held = new HashMap<>();

  private Compiler(int[] rows, int[] offsets) {
    this.rows = rows;
    this.offsets = offsets;
  }

  /** Cuts a listing into pieces, given the row and the offset at which each register lies. */
  static Piece[] pieces(Listing listing, int[] rows, int[] offsets) {
    List<Piece> pieces = new ArrayList<>();
    Instruction[] steps = listing.instructions;
    for (int from = 0; from < steps.length; from = pieces.get(pieces.size() - 1).to()) {
      // A trial shows how far one loop reaches. Only then is it known which values outlive it.
      Compiler trial = new Compiler(rows, offsets);
      int to = from;
      while (to < steps.length
          && steps[to].op().isArithmetic()
          && trial.loop.size() < MOST_STATEMENTS) {
        trial.write(steps[to], listing.lastReaders[to++] >= steps.length);
      }
      if (to - from < LEAST_INSTRUCTIONS) {
        pieces.add(new Piece(from, Math.max(to, from + 1), null));
        continue;
      }
      Compiler compiler = new Compiler(rows, offsets);
      for (int i = from; i < to; i++) {
        compiler.write(steps[i], listing.lastReaders[i] >= to);
      }
      pieces.add(new Piece(from, to, compiler.loop.build()));
    }
    return pieces.toArray(new Piece[0]);
  }

  private void write(Instruction step, boolean stored) {
    int value =
        step.op() == Op.CONSTANT
            ? loop.constant(step.a())
            : value(step, read(step.x()), read(step.y()), read(step.z()));
    held.put(step.out(), value);
    if (stored) {
      loop.store(value, rows[step.out()], offsets[step.out()]);
    }
  }

  private int read(int register) {
    return held.computeIfAbsent(register, any -> loop.load(rows[register], offsets[register]));
  }

  private int value(Instruction step, int x, int y, int z) {
    double a = step.a();
    double b = step.b();
    return switch (step.op()) {
      case AFFINE -> affine(a, x, b);
      case ABS -> loop.apply(Kind.ABS, affine(a, x, b), 0);
      case COMBINE -> addMultiple(a, x, affine(b, y, step.c()));
      case MULTIPLY ->
          b == 0
              ? loop.apply(Kind.MULTIPLY, times(a, x), y)
              : loop.fma(times(a, x), y, loop.constant(b));
      case MULTIPLY_ADD -> loop.fma(times(a, x), y, affine(b, z, step.c()));
      case COMBINE_THREE -> addMultiple(a, x, addMultiple(b, y, times(step.c(), z)));
      default -> loop.apply(Kind.valueOf(step.op().name()), x, y);
    };
  }

  private int times(double factor, int x) {
    return factor == 1 ? x : loop.apply(Kind.MULTIPLY, x, loop.constant(factor));
  }

  private int affine(double factor, int x, double term) {
    return term == 0 ? times(factor, x) : addMultiple(factor, x, loop.constant(term));
  }

  private int addMultiple(double factor, int x, int sum) {
    return Math.abs(factor) == 1
        ? loop.apply(factor > 0 ? Kind.ADD : Kind.SUBTRACT, sum, x)
        : loop.fma(x, loop.constant(factor), sum);
  }
}
