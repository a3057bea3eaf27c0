package org.glyap.internal.model.wire;

import java.util.Arrays;
import java.util.Objects;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;
import org.jspecify.annotations.Nullable;

/** Moves a vector in each lane along its own wire. */
final class WireMover implements Mover, Draws {
  private final Stencil stencil;
  private final Mover onsite;
  private final int drawsOfSite;

  /** The parts of each site's energy. */
  private final Row[][] energies;

  private final Row[] next;
  private @Nullable Draws source;
  private int site;

  WireMover(Wire wire, Tile tile) {
    stencil = wire.stencil;
    onsite = wire.onsite().mover(tile);
    drawsOfSite = wire.onsite().draws();
    energies = new Row[wire.sites][];
    Arrays.setAll(energies, any -> tile.rows(wire.onsite().dimension()));
    next = tile.rows(stencil.size());
  }

  @Override
  public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    source = draws;
    for (site = 0; site < energies.length; site++) {
      Wire.drawEnergies(kernel, onsite, this, energies[site], n);
    }
    moveAgain(kernel, draws, rows, n);
  }

  @Override
  public void uniform(Kernel kernel, int draw, Row out, int n) {
    Objects.requireNonNull(source).uniform(kernel, site * drawsOfSite + draw, out, n);
  }

  @Override
  public void moveAgain(Kernel kernel, Draws draws, Row[] rows, int n) {
    for (Row row : next) {
      row.fill(0, n, 0);
    }
    double[] constants = stencil.constants();
    for (int entry = 0; entry < constants.length; entry++) {
      if (constants[entry] != 0) {
        Row sum = next[stencil.row(entry)];
        kernel.combine(constants[entry], rows[stencil.column(entry)], 1, sum, 0, sum, n);
      }
    }
    int parts = energies[0].length;
    for (int i = 0; i < stencil.terms().size(); i++) {
      Stencil.Term term = stencil.terms().get(i);
      kernel.addProduct(
          term.gain(),
          energies[term.potential() / parts][term.potential() % parts],
          rows[stencil.column(term.entry())],
          next[stencil.row(term.entry())],
          n);
    }
    for (int i = 0; i < next.length; i++) {
      Row spent = rows[i];
      rows[i] = rows[next.length + i];
      rows[next.length + i] = next[i];
      next[i] = spent;
    }
  }
}
