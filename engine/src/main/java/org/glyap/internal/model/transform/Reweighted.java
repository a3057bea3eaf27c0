package org.glyap.internal.model.transform;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.model.Capabilities;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Stateless;
import org.glyap.internal.model.Trait;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/** A finite set whose matrices are drawn with other chances, and weighed to make up for that. */
public final class Reweighted implements Stateless {
  private static final long serialVersionUID = 1;

  private final FiniteSet drawn;
  private final Discrete law;
  private final double[] logFactors;

  /** Takes positive chances that sum to 1. */
  public Reweighted(FiniteSet set, double[] chances) {
    drawn = new FiniteSet(set.matrices(), chances);
    law = (Discrete) drawn.laws().get(0);
    logFactors = new double[chances.length];
    Arrays.setAll(logFactors, m -> Elementary.log2(set.probability(m) / drawn.probability(m)));
  }

  @Override
  public int dimension() {
    return drawn.dimension();
  }

  @Override
  public List<Law> laws() {
    return drawn.laws();
  }

  @Override
  public double cost() {
    return 1 + drawn.cost();
  }

  @Override
  public Set<Trait> traits() {
    return drawn.traits();
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.NONE;
  }

  @Override
  public Mover mover(Tile tile) {
    Mover products = drawn.mover(tile);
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
