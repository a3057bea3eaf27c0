package org.glyap.internal.sampled.moments.guided;

import java.io.Serializable;
import java.util.Arrays;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Fused;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.rmc.Propagator;
import org.glyap.internal.rmc.TileDraws;

/**
 * Draws each uniform number more often where the weights are large, and corrects the weight for it.
 * Each draw has its own cells, which are equally likely but of unequal width. Immutable.
 */
final class Tilt implements Serializable {
  /** The most draws that are tilted. */
  static final int MOST_DRAWS = 16;

  private static final int CELLS = 64;

  /** This share of the draws stays uniform, which bounds the correction. */
  private static final double DEFENSIVE = 0.1;

  private final double[][] edges;
  private final double[][] logWidths;

  private Tilt(double[][] edges) {
    this.edges = edges;
    logWidths = new double[edges.length][CELLS];
    for (int draw = 0; draw < edges.length; draw++) {
      for (int cell = 0; cell < CELLS; cell++) {
        logWidths[draw][cell] =
            Elementary.log2(CELLS * (edges[draw][cell + 1] - edges[draw][cell]));
      }
    }
  }

  /** No tilt, from which one can be learnt. */
  static Tilt flat(int draws) {
    double[][] edges = new double[draws][CELLS + 1];
    for (double[] row : edges) {
      Arrays.setAll(row, cell -> (double) cell / CELLS);
    }
    return new Tilt(edges);
  }

  /** Where a learning source adds up the weight that falls in each cell. */
  double[][] emptyMasses() {
    return new double[edges.length][CELLS];
  }

  /** Returns the tilt whose cells would share equally the weights that a learning run added up. */
  Tilt learn(double[][] masses) {
    double[][] next = new double[edges.length][CELLS + 1];
    for (int draw = 0; draw < edges.length; draw++) {
      double[] old = edges[draw];
      double[] cellMasses = masses[draw];
      double total = Math.max(Double.MIN_NORMAL, Arrays.stream(cellMasses).sum());
      double[] shares = new double[CELLS];
      for (int cell = 0; cell < CELLS; cell++) {
        double below = cellMasses[Math.max(0, cell - 1)];
        double smoothed = below + 2 * cellMasses[cell] + cellMasses[Math.min(CELLS - 1, cell + 1)];
        shares[cell] =
            (1 - DEFENSIVE) * smoothed / (4 * total) + DEFENSIVE * (old[cell + 1] - old[cell]);
      }
      double step = Arrays.stream(shares).sum() / CELLS;
      double passed = 0;
      for (int edge = 1, cell = 0; edge < CELLS; edge++) {
        while (passed + shares[cell] < edge * step) {
          passed += shares[cell++];
        }
        next[draw][edge] =
            old[cell] + (old[cell + 1] - old[cell]) * (edge * step - passed) / shares[cell];
      }
      next[draw][CELLS] = 1;
    }
    return new Tilt(next);
  }

  /**
   * One thread's source of tilted numbers.
   *
   * @param masses from {@link #emptyMasses} to learn, which is done in doubles; otherwise empty
   */
  TileDraws draws(TileDraws source, double[][] masses) {
    return new Tilted(source, masses);
  }

  private final class Tilted implements TileDraws {
    private final TileDraws source;
    private final double[][] masses;
    private final byte[][] cells = new byte[edges.length][Propagator.TILE];
    private final Row weights = Arithmetic.DOUBLE.tile(Propagator.TILE).row();

    Tilted(TileDraws source, double[][] masses) {
      this.source = source;
      this.masses = masses;
    }

    @Override
    public void seek(long stream, int offset, int size) {
      source.seek(stream, offset, size);
    }

    @Override
    public void uniform(Kernel kernel, int draw, Row out, int n) {
      source.uniform(kernel, draw, out, n);
      double[] cellEdges = edges[draw];
      byte[] chosen = cells[draw];
      for (int i = 0; i < n; i++) {
        double position = out.get(i) * CELLS;
        int cell = (int) position;
        chosen[i] = (byte) cell;
        out.set(
            i, Fused.fma(position - cell, cellEdges[cell + 1] - cellEdges[cell], cellEdges[cell]));
      }
      // Strictly inside (0, 1), as every law expects.
      double cell = out.isSingle() ? 0x1p-23 : 0x1p-52;
      kernel.affine(1 - cell, out, cell / 2, out, n);
    }

    @Override
    public void adjust(Kernel kernel, Row logWeights, int n) {
      for (int draw = 0; draw < cells.length; draw++) {
        for (int i = 0; i < n; i++) {
          logWeights.set(i, logWeights.get(i) + logWidths[draw][cells[draw][i]]);
        }
      }
      double peak = masses.length == 0 ? Double.NaN : kernel.largest(logWeights, Kernel.padded(n));
      if (Double.isFinite(peak)) {
        kernel.exp2(1, logWeights, -peak, weights, n);
        double scale = 1 / Arrays.stream(weights.doubles(), 0, n).sum();
        for (int draw = 0; draw < cells.length; draw++) {
          for (int i = 0; i < n; i++) {
            masses[draw][cells[draw][i]] += scale * weights.get(i);
          }
        }
      }
    }
  }
}
