package org.glyap.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.mover.MatrixMover;
import org.glyap.internal.rmc.Mover;

/** A Java function from the parameters to the matrix. */
public final class FunctionModel implements MatrixModel {
  /** Writes the matrix for some values of the parameters. */
  public interface Writer extends BiConsumer<double[], double[]>, Serializable {}

  private static final long serialVersionUID = 1;

  private final int d;
  private final List<Law> laws;
  private final Set<Trait> traits;
  private final Writer function;
  private final double cost;

  public FunctionModel(int d, List<Law> laws, Set<Trait> traits, Writer function) {
    this(d, laws, traits, function, 20 + 5.0 * laws.size() + 2.0 * d * d);
  }

  private FunctionModel(int d, List<Law> laws, Set<Trait> traits, Writer function, double cost) {
    this.cost = cost;
    this.d = d;
    this.laws = laws;
    this.traits = traits;
    this.function = function;
  }

  @Override
  public int dimension() {
    return d;
  }

  @Override
  public List<Law> laws() {
    return laws;
  }

  @Override
  public Capabilities capabilities() {
    return MatrixModel.super.capabilities().and(Capability.CODE, this);
  }

  @Override
  public Set<Trait> traits() {
    return traits;
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    Arrays.fill(out, 0, d * d, 0);
    function.accept(parameters, out);
    Matrices.requireFinite(out, d, parameters);
  }

  /** The same function, of which more is known. */
  public FunctionModel with(Set<Trait> more) {
    Set<Trait> all = EnumSet.noneOf(Trait.class);
    all.addAll(traits);
    all.addAll(more);
    return new FunctionModel(d, laws, all, function, cost);
  }

  /** The same function, with its nominal nanoseconds for a step. */
  public FunctionModel costing(double nanos) {
    return new FunctionModel(d, laws, traits, function, nanos);
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public Mover mover(Tile tile) {
    return new MatrixMover(d, laws, this::matrix, tile);
  }
}
