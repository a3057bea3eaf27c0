package org.glyap.internal.math.formula;

import java.util.stream.IntStream;
import org.glyap.internal.kernel.CompiledLoop;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;

/**
 * Formulas over a tile, with a row for each register. Runs of arithmetic are compiled, and sines
 * and the like are the kernel's loops. Immutable.
 */
public final class Program {
  /** A longer program has more loops than C2 compiles in a few seconds, and keeps the kernel's. */
  private static final int MOST_COMPILED = 1024;

  /**
   * Up to this many lanes the scalar form is the faster. On more, C2 vectorises the kernel's scalar
   * loops by itself, and they serve until the vector form is warm.
   */
  private static final int NARROW = 64;

  private final Listing listing;
  private final Compiler.Piece[] pieces;

  Program(Listing listing) {
    this.listing = listing;
    int[] rows = IntStream.range(0, listing.registers).toArray();
    pieces =
        length() > MOST_COMPILED
            ? new Compiler.Piece[] {new Compiler.Piece(0, length(), null)}
            : Compiler.pieces(listing, rows, new int[rows.length]);
  }

  /** The number of rows that {@link #run} needs; the inputs come first. */
  public int registers() {
    return listing.registers;
  }

  /** The number of instructions. */
  public int length() {
    return listing.instructions.length;
  }

  /** The register that holds a formula that is not constant. */
  public int output(int formula) {
    return listing.outputs[formula];
  }

  /** Evaluates the formulas, and may overwrite the inputs. */
  public void run(Kernel kernel, Row[] values, int n) {
    for (Compiler.Piece piece : pieces) {
      CompiledLoop loop = piece.loop();
      boolean vector = loop != null && kernel.usesVectorForm(loop, values, n);
      if (loop != null && (vector || (n <= NARROW && loop.repaysCompiling(values, n)))) {
        loop.run(vector, values, n);
        continue;
      }
      for (int i = piece.from(); i < piece.to(); i++) {
        listing.instructions[i].run(loop == null ? kernel : Kernels.SCALAR, values, n);
      }
    }
  }
}
