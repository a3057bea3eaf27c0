package org.glyap.internal.model;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.law.Law;
import org.glyap.internal.mover.Mover;

/** Steps that each take this time. Only its exponents, for a unit of time, differ from theirs. */
public record Timed(Model steps, double timeStep) implements Model {
  @Override
  public int dimension() {
    return steps.dimension();
  }

  @Override
  public int rows() {
    return steps.rows();
  }

  @Override
  public double[] particle(double[] start) {
    return steps.particle(start);
  }

  @Override
  public List<Law> laws() {
    return steps.laws();
  }

  @Override
  public DoubleStream chances() {
    return steps.chances();
  }

  @Override
  public int draws() {
    return steps.draws();
  }

  @Override
  public double cost() {
    return steps.cost();
  }

  @Override
  public Mover mover(Tile tile) {
    return steps.mover(tile);
  }

  @Override
  public Set<Trait> traits() {
    return steps.traits();
  }

  @Override
  public Capabilities capabilities() {
    return steps.capabilities().and(Capability.TIMED, this);
  }
}
