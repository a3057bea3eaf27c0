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

/**
 * A Java function from the parameters to the matrix.
 *
 * @param cost the nominal nanoseconds of a step of one particle
 */
public record FunctionModel(
    int dimension, List<Law> laws, Set<Trait> traits, Writer function, double cost)
    implements MatrixModel {
  /** Writes the matrix for some values of the parameters. */
  public interface Writer extends BiConsumer<double[], double[]>, Serializable {}

  public FunctionModel(int d, List<Law> laws, Set<Trait> traits, Writer function) {
    this(d, laws, traits, function, 20 + 5.0 * laws.size() + 2.0 * d * d);
  }

  @Override
  public Capabilities capabilities() {
    return MatrixModel.super.capabilities().and(Capability.CODE, this);
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    Arrays.fill(out, 0, dimension * dimension, 0);
    function.accept(parameters, out);
    Matrices.requireFinite(out, dimension, parameters);
  }

  /** Returns a copy that has these traits too. */
  public FunctionModel with(Set<Trait> more) {
    Set<Trait> all = EnumSet.noneOf(Trait.class);
    all.addAll(traits);
    all.addAll(more);
    return new FunctionModel(dimension, laws, all, function, cost);
  }

  /** Returns a copy whose step costs these nominal nanoseconds. */
  public FunctionModel costing(double nanos) {
    return new FunctionModel(dimension, laws, traits, function, nanos);
  }

  @Override
  public Mover mover(Tile tile) {
    return new MatrixMover(dimension, laws, this::matrix, tile);
  }
}
