package org.glyap.internal.model.transform;

import java.util.Set;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.Wrapper;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * A finite set whose matrices are drawn with other chances, and weighed to make up for that.
 *
 * @param base the same matrices, with the other chances
 * @param logFactors log₂ of each matrix's true chance over the chance with which it is drawn
 */
public record Reweighted(FiniteSet base, double[] logFactors) implements Wrapper {
  /** Draws a set's matrices with other chances, which must be positive and sum to 1. */
  public static Reweighted of(FiniteSet set, double[] chances) {
    FiniteSet drawn = new FiniteSet(set.matrices(), chances);
    double[] logFactors =
        Dense.tabulate(
            chances.length, m -> Elementary.log2(set.probability(m) / drawn.probability(m)));
    return new Reweighted(drawn, logFactors);
  }

  @Override
  public double cost() {
    return 1 + base.cost();
  }

  @Override
  public Set<Trait> traits() {
    return base.traits();
  }

  @Override
  public Mover mover(Tile tile) {
    Discrete law = (Discrete) base.laws().get(0);
    Mover products = base.mover(tile);
    Row factors = tile.row();
    return new Mover() {
      @Override
      public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
        products.move(kernel, draws, rows, n);
        draws.uniform(kernel, 0, factors, n);
        law.lookUp(kernel, factors, logFactors, 0, factors, n);
      }

      @Override
      public void adjust(Kernel kernel, double q, Row logWeights, int n) {
        kernel.add(logWeights, factors, logWeights, n);
      }
    };
  }
}
