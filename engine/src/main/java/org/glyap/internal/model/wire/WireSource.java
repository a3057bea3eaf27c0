package org.glyap.internal.model.wire;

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
  private final Stencil.Term[] terms;
  private final SparseMatrix[] matrices = new SparseMatrix[MOST_STEPS];

  WireSource(Wire wire) {
    this.wire = wire;
    Stencil stencil = wire.stencil;
    Tile tile = Arithmetic.DOUBLE.tile(MOST_STEPS * wire.sites);
    onsite = wire.onsite().mover(tile);
    energies = tile.rows(wire.onsite().dimension());
    terms = stencil.terms().toArray(new Stencil.Term[0]);
    SparsePattern pattern =
        new SparsePattern(stencil.size(), wire.dimension(), stencil.positions());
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
      place(matrices[step], step * wire.sites);
    }
  }

  private void place(SparseMatrix matrix, int firstLane) {
    double[] constants = wire.stencil.constants();
    int shift = energies.length - 1;
    int entry = -1;
    double value = 0;
    for (Stencil.Term term : terms) {
      value = term.entry() == entry ? value : constants[term.entry()];
      entry = term.entry();
      value +=
          term.gain()
              * energies[term.potential() & shift].get(firstLane + (term.potential() >> shift));
      matrix.set(entry, value);
    }
  }

  @Override
  public PanelMatrix matrix(int step) {
    return matrices[step];
  }

  @Override
  public double cost() {
    return wire.sites * (wire.onsite().cost() - 4) + terms.length;
  }
}
