package org.glyap.internal.sampled.finite;

import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.math.linear.RowMatrix;
import org.glyap.internal.rmc.Particles;

/**
 * Shares a population evenly among the strands and the whole length, by the balance heuristic
 * (Veach and Guibas, 1995). A block then keeps its own best paths, however small it is so far. A
 * smaller share stays with the plain paths, so that no event that is common among those can be
 * lost. Another goes to every particle alike, so that one which took a rare draw outlives a
 * setback. Logarithms are to base 2. Not thread-safe.
 */
final class StrandBalance {
  /**
   * The plain paths get this share of what the whole length gets, and so do all particles alike.
   */
  static final double PLAIN_SHARE = 0.125;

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
    favour(kernel, logWeights, keys, 0, terms, n);
    kernel.affine(1, terms, Elementary.log2(PLAIN_SHARE), terms, n);
    addTerms(kernel, n);
    kernel.affine(-1, logWeights, Elementary.log2(PLAIN_SHARE / n), terms, n);
    // A particle with no weight must keep none.
    folded.fill(Double.MAX_VALUE / 4);
    kernel.min(terms, folded, terms, n);
    addTerms(kernel, n);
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
      addTerms(kernel, n);
    }
  }

  /** Adds the terms to the factors. Both are logarithms. */
  private void addTerms(Kernel kernel, int n) {
    kernel.combine(1, logFactors, -1, terms, 0, folded, n);
    kernel.abs(1, folded, 0, folded, n);
    kernel.exp2(-1, folded, 0, folded, n);
    kernel.affine(1, folded, 1, folded, n);
    kernel.log2Ordinary(1, folded, folded, n);
    kernel.max(logFactors, terms, logFactors, n);
    kernel.add(logFactors, folded, logFactors, n);
  }

  /** Writes a power of some sizes, over its weighted sum, and leaves the terms in the shares. */
  private void favour(Kernel kernel, Row logWeights, Row logs, double tilt, Row out, int n) {
    kernel.combine(1, logWeights, tilt, logs, 0, shares, n);
    double logTotal = Logs.total(kernel, shares, n);
    kernel.affine(tilt, logs, Double.isFinite(logTotal) ? -logTotal : 0, out, n);
  }
}
