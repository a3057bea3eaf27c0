package org.glyap.internal.sampled.finite;

import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.RowMatrix;
import org.glyap.internal.rmc.Particles;

/**
 * Shares a population evenly among the strands and the whole length, by the balance heuristic
 * (Veach and Guibas, 1995). A block then keeps its own best paths, however small it is so far.
 * Logarithms are to base 2. Not thread-safe.
 */
final class StrandBalance {
  /** The factor by which each particle is favoured. Its children's weights undo that. */
  final Row logFactors;

  private final List<Strand> strands;
  private final List<RowMatrix> projections;
  private final Row[] logSizes;
  private final Row[] coordinates;
  private final Row sizes;
  private final Row spare;
  private final Row terms;
  private final Row shares;
  private final Row folded;

  /** The mean log size on each strand's paths, at the last step. */
  private final double[] centres;

  StrandBalance(List<Strand> strands, Particles particles, int d, Tile tile) {
    this.strands = strands;
    projections =
        strands.stream()
            .map(
                strand ->
                    new RowMatrix(
                        d, strand.basis().stream().flatMapToDouble(Arrays::stream).toArray()))
            .toList();
    Tile whole = Arithmetic.DOUBLE.tile(particles.size);
    logFactors = particles.addRow();
    logSizes = whole.rows(strands.size());
    terms = whole.row();
    shares = whole.row();
    folded = whole.row();
    centres = new double[strands.size()];
    coordinates = tile.rows(d);
    sizes = tile.row();
    spare = tile.row();
  }

  /** Goes back to the start. */
  void begin() {
    Arrays.fill(centres, Double.POSITIVE_INFINITY);
  }

  /** Measures each block of a tile's vectors, given their directions and their log lengths. */
  void measure(Kernel kernel, Row[] units, Row logLengths, int offset, int n) {
    for (int s = 0; s < logSizes.length; s++) {
      int rank = strands.get(s).basis().size();
      projections.get(s).multiply(kernel, units, Arrays.copyOf(coordinates, rank), spare, n);
      sizes.fill(Double.MIN_NORMAL);
      for (int row = 0; row < rank; row++) {
        kernel.abs(1, coordinates[row], 0, spare, n);
        kernel.add(spare, sizes, sizes, n);
      }
      kernel.log2(1, sizes, sizes, n);
      kernel.add(sizes, logLengths, sizes, n);
      sizes.copyTo(0, logSizes[s], offset, n);
    }
  }

  /** Forgets the blocks of a particle that was sent to zero. */
  void clear(int lane) {
    for (Row row : logSizes) {
      row.set(lane, 0);
    }
  }

  /** Fills the {@link #logFactors}, given the keys and the order of the whole length. */
  void balance(Kernel kernel, Row logWeights, Row keys, double tilt, int n) {
    favour(kernel, logWeights, keys, tilt, logFactors, n);
    for (int s = 0; s < logSizes.length; s++) {
      Strand strand = strands.get(s);
      double top = centres[s] + strand.drift() + strand.window();
      logSizes[s].copyTo(folded, n);
      if (Double.isFinite(top)) {
        // Beyond the top of the window the favour falls as fast as it rose.
        kernel.abs(1, logSizes[s], -top, folded, n);
        kernel.affine(-1, folded, top, folded, n);
      }
      favour(kernel, logWeights, folded, strand.tilt(), terms, n);
      centres[s] =
          Dense.dot(shares.doubles(), logSizes[s].doubles(), 0)
              / Arrays.stream(shares.doubles()).sum();
      for (int lane = 0; lane < n; lane++) {
        logFactors.set(lane, Logs.sum(logFactors.get(lane), terms.get(lane)));
      }
    }
  }

  /** Writes a power of some sizes, over its weighted sum, and leaves the terms in the shares. */
  private void favour(Kernel kernel, Row logWeights, Row logs, double tilt, Row out, int n) {
    kernel.combine(1, logWeights, tilt, logs, 0, shares, n);
    double logTotal = Logs.total(kernel, shares, n);
    kernel.affine(tilt, logs, Double.isFinite(logTotal) ? -logTotal : 0, out, n);
  }
}
