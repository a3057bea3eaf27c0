package org.glyap.internal.model;

import java.util.Arrays;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.formula.BlockProgram;

/**
 * One path of a state, on its compiled step. Every probe of a state follows these. Paths with the
 * same seed get the same draws at the same step. Not thread-safe.
 */
public final class StatePath {
  /** The operations between two looks at the clock: well under a millisecond. */
  private static final int POLLED_OPERATIONS = 1 << 16;

  /** The cube of a number of this size may overflow. */
  private static final double HUGE = 1e100;

  // The blocks of the step's program.
  private static final int PRESENT = 0;
  private static final int DRAWS = 1;
  private static final int NEXT = 2;

  private final Dynamics dynamics;
  private final BlockProgram program;
  private final Row[] blocks;
  private final long seed;
  private final Clock clock;
  private long steps;
  private int untilPoll;

  StatePath(Dynamics dynamics, double[] state, long seed, Clock clock) {
    this.dynamics = dynamics;
    this.seed = seed;
    this.clock = clock;
    program = dynamics.program();
    blocks = program.blocks();
    blocks[PRESENT].view(Arrays.copyOf(state, blocks[NEXT].length()));
  }

  /** A variable; or past the variables, what a watched node was in the last step. */
  public double get(int index) {
    return blocks[PRESENT].get(index);
  }

  public void set(int variable, double value) {
    blocks[PRESENT].set(variable, value);
  }

  /** Moves this path to a state, and returns it. */
  public StatePath at(double[] state) {
    System.arraycopy(state, 0, blocks[PRESENT].doubles(), 0, state.length);
    return this;
  }

  /** A copy of the variables. */
  public double[] state() {
    return Arrays.copyOf(blocks[PRESENT].doubles(), dynamics.size());
  }

  /** A new path from this one's state, with the draws of a seed from its first step on. */
  public StatePath fork(long otherSeed) {
    return new StatePath(dynamics, blocks[PRESENT].doubles(), otherSeed, clock);
  }

  /**
   * Takes some steps, and returns this path.
   *
   * @throws StateOverflow if a variable is then not finite
   * @throws Stopped if the clock runs out
   */
  public StatePath advance(long count) {
    for (long step = 0; step < count; step++) {
      int escaped = tryStep();
      if (escaped >= 0) {
        // The difference of two overflows is NaN, though the state has only grown.
        boolean huge = Math.abs(blocks[NEXT].get(escaped)) > HUGE;
        throw dynamics.escaped(escaped, huge ? Double.POSITIVE_INFINITY : get(escaped), steps);
      }
    }
    return this;
  }

  /** Takes a step, and returns a variable that is then not finite; −1 if there is none. */
  public int tryStep() {
    long stream = SplitMix.child(seed, ++steps);
    for (int draw = 0; draw < dynamics.draws(); draw++) {
      blocks[DRAWS].set(draw, dynamics.quantile(draw, dynamics.uniform(stream, draw)));
    }
    return move();
  }

  /** Takes a step with every draw at this quantile or at its mirror image, as a pattern chooses. */
  public StatePath kick(long pattern, double quantile) {
    for (int draw = 0; draw < dynamics.draws(); draw++) {
      boolean mirrored = dynamics.uniform(pattern, draw) >= 0.5;
      blocks[DRAWS].set(draw, dynamics.quantile(draw, mirrored ? 1 - quantile : quantile));
    }
    move();
    return this;
  }

  private int move() {
    untilPoll -= program.length() + 1;
    if (untilPoll < 0) {
      untilPoll = POLLED_OPERATIONS;
      clock.check();
    }
    program.run(Kernels.SCALAR, blocks);
    blocks[PRESENT].exchange(blocks[NEXT]);
    for (int k = 0; k < dynamics.size(); k++) {
      if (!Double.isFinite(get(k))) {
        return k;
      }
    }
    return -1;
  }
}
