package org.glyap.internal.model.wire;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.math.linear.SparseMatrix;
import org.glyap.internal.math.linear.SparsePattern;
import org.glyap.internal.model.mover.MatrixSource;
import org.glyap.internal.model.mover.StepDraws;
import org.glyap.internal.rmc.Mover;

/** The stencils of successive slices of one wire. The lanes of its draws are their sites. */
final class WireSource implements MatrixSource {
  private final Wire wire;
  private final Mover onsite;
  private final StepDraws draws = new StepDraws();
  private final Row[] energies;

  /** The first term of each entry that has any, and then the others. */
  private final Terms firsts;

  private final Terms others;
  private final SparseMatrix[] matrices = new SparseMatrix[MOST_STEPS];

  WireSource(Wire wire) {
    this.wire = wire;
    Stencil stencil = wire.stencil;
    Tile tile = Arithmetic.DOUBLE.tile(MOST_STEPS * wire.sites);
    onsite = wire.onsite().mover(tile);
    energies = tile.rows(wire.onsite().dimension());

    SparsePattern pattern =
        new SparsePattern(stencil.size(), wire.dimension(), stencil.positions());
    List<Stencil.Term> terms = stencil.terms();
    IntPredicate first = i -> i == 0 || terms.get(i - 1).entry() != terms.get(i).entry();
    firsts =
        new Terms(IntStream.range(0, terms.size()).filter(first).mapToObj(terms::get).toList());
    others =
        new Terms(
            IntStream.range(0, terms.size()).filter(first.negate()).mapToObj(terms::get).toList());
    for (int step = 0; step < matrices.length; step++) {
      matrices[step] = new SparseMatrix(pattern);
      for (int entry = 0; entry < stencil.constants().length; entry++) {
        matrices[step].set(entry, stencil.constants()[entry]);
      }
    }
  }

  @Override
  public void draw(Kernel kernel, long stream, long first, int steps) {
    draws.seek(stream, first * wire.sites);
    Wire.drawEnergies(kernel, onsite, draws, energies, steps * wire.sites);
    for (int step = 0; step < steps; step++) {
      firsts.place(matrices[step], step * wire.sites, false);
      others.place(matrices[step], step * wire.sites, true);
    }
  }

  /** Some terms of the stencil, as arrays for a loop with no unpredictable branch. */
  private final class Terms {
    private final int[] entries;
    private final double[] constants;
    private final double[] gains;

    // The site of each term's potential, and whether that is its real (0) or imaginary (1) part.
    private final int[] sites;
    private final int[] parts;

    Terms(List<Stencil.Term> terms) {
      entries = terms.stream().mapToInt(Stencil.Term::entry).toArray();
      constants =
          IntStream.of(entries).mapToDouble(entry -> wire.stencil.constants()[entry]).toArray();
      gains = terms.stream().mapToDouble(Stencil.Term::gain).toArray();
      sites = terms.stream().mapToInt(term -> term.potential() / energies.length).toArray();
      parts = terms.stream().mapToInt(term -> term.potential() % energies.length).toArray();
    }

    /** Adds the terms to their entries' constants, or to what those entries hold already. */
    void place(SparseMatrix matrix, int firstLane, boolean onTop) {
      double[] real = energies[0].doubles();
      double[] imaginary = energies[energies.length - 1].doubles();
      for (int term = 0; term < entries.length; term++) {
        double potential = (parts[term] == 0 ? real : imaginary)[firstLane + sites[term]];
        double base = onTop ? matrix.get(entries[term]) : constants[term];
        matrix.set(entries[term], base + gains[term] * potential);
      }
    }
  }

  @Override
  public PanelMatrix matrix(int step) {
    return matrices[step];
  }

  @Override
  public double cost() {
    return wire.sites * (wire.onsite().cost() - 4) + wire.stencil.terms().size();
  }
}
