package org.glyap.internal.model.builtin;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Laws;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.Wrapper;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * A Gaussian ensemble whose χ² variable is drawn with q more degrees of freedom. A weight times the
 * q-th power of the stretch then no longer depends on that variable.
 */
record TiltedLengths(GaussianDirections base, double q, Law square) implements Wrapper {
  /** A gamma law of a smaller shape gives values that underflow. */
  private static final double LEAST_SHAPE = 0.08;

  private static final double MOST_SHAPE = 1e7;

  static Optional<Model> of(GaussianDirections directions, double q) {
    double shape = (directions.dimension() + q) / 2;
    return shape < LEAST_SHAPE || shape > MOST_SHAPE
        ? Optional.empty()
        : Optional.of(new TiltedLengths(directions, q, Laws.of("gamma", shape, 2)));
  }

  @Override
  public List<Law> laws() {
    return Stream.concat(Stream.of(square), base.laws().stream()).toList();
  }

  @Override
  public int draws() {
    return 1 + base.draws();
  }

  @Override
  public double cost() {
    return 8 + base.cost();
  }

  @Override
  public Set<Trait> traits() {
    return base.traits();
  }

  @Override
  public Mover mover(Tile tile) {
    GaussianDirections.Weighing images = base.mover(tile);
    Row logSquares = tile.row();
    Row scales = tile.row();
    double logMoment = Gaussian.logMoment(dimension(), q) / Elementary.LN2;
    return new Mover() {
      @Override
      public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
        images.move(
            kernel, (used, draw, out, lanes) -> draws.uniform(used, draw + 1, out, lanes), rows, n);
        draws.uniform(kernel, 0, logSquares, n);
        square.transform(kernel, logSquares, scales, n);
        kernel.log2(1, logSquares, logSquares, n);
        kernel.combine(
            0.5, logSquares, -0.5, images.form, base.logSigma() / Elementary.LN2, scales, n);
        kernel.exp2(1, scales, 0, scales, n);
        for (Row row : rows) {
          kernel.rescale(row, scales, row, 0, n);
        }
      }

      @Override
      public void adjust(Kernel kernel, double order, Row logWeights, int n) {
        kernel.combine(-q / 2, logSquares, 1, logWeights, logMoment, logWeights, n);
      }
    };
  }
}
