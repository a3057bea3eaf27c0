package org.glyap.internal.model;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.rmc.Mover;

/**
 * A model that takes its steps through another, whose shape and draws it has unless it says
 * otherwise. What is proved of the other need not hold for it, so it inherits no trait, and no
 * capability but its source.
 */
public interface Wrapper extends Model {
  /** The model that it wraps. */
  Model base();

  @Override
  default int dimension() {
    return base().dimension();
  }

  @Override
  default int rows() {
    return base().rows();
  }

  @Override
  default double[] particle(double[] start) {
    return base().particle(start);
  }

  @Override
  default List<Law> laws() {
    return base().laws();
  }

  @Override
  default DoubleStream chances() {
    return base().chances();
  }

  @Override
  default int draws() {
    return base().draws();
  }

  @Override
  default double cost() {
    return base().cost();
  }

  @Override
  default Mover mover(Tile tile) {
    return base().mover(tile);
  }

  @Override
  default Set<Trait> traits() {
    return Set.of();
  }

  @Override
  default Capabilities capabilities() {
    return Capabilities.NONE.and(Capability.SOURCE, base());
  }
}
