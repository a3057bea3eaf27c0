package org.glyap.internal.model;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;
import org.jspecify.annotations.Nullable;

/** A product of independent draws from several finite sets, the first acting first. */
public record Composite(List<FiniteSet> factors) implements MatrixModel {
  @Override
  public List<FiniteSet> factors() {
    return factors;
  }

  @Override
  public int dimension() {
    return factors.get(0).dimension();
  }

  @Override
  public List<Law> laws() {
    return factors.stream().map(factor -> factor.laws().get(0)).toList();
  }

  @Override
  public int draws() {
    return factors.size();
  }

  @Override
  public Set<Trait> traits() {
    return EnumSet.of(Trait.BOUNDED, Trait.RESOLVED);
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    double[] product = Dense.identity(dimension());
    for (int i = 0; i < parameters.length; i++) {
      product =
          Dense.product(factors.get(i).matrices().get((int) parameters[i]), product, dimension());
    }
    System.arraycopy(product, 0, out, 0, product.length);
  }

  @Override
  public Mover mover(Tile tile) {
    return new InTurn(factors.stream().map(factor -> factor.mover(tile)).toArray(Mover[]::new));
  }

  /** Gives each factor's mover a draw of its own. */
  private static final class InTurn implements Mover, Draws {
    private final Mover[] movers;
    private @Nullable Draws source;
    private int factor;

    InTurn(Mover[] movers) {
      this.movers = movers;
    }

    @Override
    public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
      source = draws;
      for (factor = 0; factor < movers.length; factor++) {
        movers[factor].move(kernel, this, rows, n);
      }
    }

    @Override
    public void uniform(Kernel kernel, int draw, Row out, int n) {
      Objects.requireNonNull(source).uniform(kernel, factor, out, n);
    }
  }
}
