package org.glyap.internal.rmc;

import java.util.Objects;
import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.kernel.AncestorLoops;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Comb;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Offspring;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.jspecify.annotations.Nullable;

/**
 * Chooses ancestors in two stages: each block is allotted its number of children, and then chooses
 * their ancestors within itself. The second stage stays in cache and runs on any thread.
 */
abstract class Resampler {
  /** One thread's scratch space. */
  static final class Scratch {
    final long[] numbers = new long[Propagator.TILE];
    final Offspring offspring = new Offspring();

    /** A row of doubles with the length of a block. */
    final Row tile;

    // These two are large, so only a resampler that uses one makes it.
    @Nullable Comb comb;
    @Nullable AliasTable table;

    private Scratch(int lanes) {
      tile = Arithmetic.DOUBLE.tile(lanes).row();
    }

    AliasTable table() {
      return Objects.requireNonNull(table);
    }

    /** Draws the ancestors of a range of children from the table. */
    void sample(Kernel kernel, long stream, int base, int[] ancestors, int first, int end) {
      table()
          .sample(
              kernel, SplitMix.skip(stream, first), numbers, base, ancestors, first, end - first);
    }
  }

  final Weights weights;

  /** Block b's children run from {@code firstChild[b]} to before {@code firstChild[b + 1]}. */
  final int[] firstChild;

  /** The state of a stream with a number for each child. */
  long childStream;

  Resampler(Weights weights) {
    this.weights = weights;
    firstChild = new int[weights.blocks + 1];
  }

  /** Only systematic resampling follows an ordering. */
  static Resampler of(Scheme scheme, Weights weights, @Nullable Ordering ordering) {
    return switch (scheme) {
      case ALIAS -> new MultinomialResampler(weights);
      case SYSTEMATIC -> new SystematicResampler(weights, ordering);
      case STRATIFIED -> new StratifiedResampler(weights);
      case RESIDUAL -> new ResidualResampler(weights);
    };
  }

  /** Runs both stages on the calling thread. */
  final void chooseAll(Kernel kernel, long stream, Scratch scratch, int[] ancestors) {
    allot(stream);
    for (int block = 0; block < weights.blocks; block++) {
      if (hasWork(block)) {
        choose(kernel, block, scratch, ancestors);
      }
    }
    finish(ancestors);
  }

  /** The first stage: allots each block its number of children, on this random stream. */
  final void allot(long stream) {
    childStream = stream;
    allot();
  }

  /** Fills {@link #firstChild}. */
  abstract void allot();

  /** The second stage: writes the ancestors of the children of a block that {@link #hasWork}. */
  abstract void choose(Kernel kernel, int block, Scratch scratch, int[] ancestors);

  /** Completes the ancestors after the second stage, on one thread. */
  void finish(int[] ancestors) {}

  /** Loads the children that will make up a block. */
  void loadChildren(Propagator propagator, Row[] parents, int[] ancestors, int block) {
    propagator.mover.locate(Weights.offset(block));
    AncestorLoops.gather(
        parents, ancestors, Weights.offset(block), propagator.rows, weights.length(block));
  }

  /** Whether a block has any part in the second stage. */
  boolean hasWork(int block) {
    return firstChild[block + 1] > firstChild[block];
  }

  /** Makes the scratch space of one thread. */
  Scratch newScratch() {
    return new Scratch(weights.length(0));
  }
}
