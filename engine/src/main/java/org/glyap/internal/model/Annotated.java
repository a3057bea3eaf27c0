package org.glyap.internal.model;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.rmc.Mover;

/** A model that steps exactly as another does, and only knows more about itself. */
interface Annotated extends Model {
  /** The model that does the stepping. */
  Model steps();

  @Override
  default int dimension() {
    return steps().dimension();
  }

  @Override
  default int rows() {
    return steps().rows();
  }

  @Override
  default double[] particle(double[] start) {
    return steps().particle(start);
  }

  @Override
  default List<Law> laws() {
    return steps().laws();
  }

  @Override
  default DoubleStream chances() {
    return steps().chances();
  }

  @Override
  default int draws() {
    return steps().draws();
  }

  @Override
  default double cost() {
    return steps().cost();
  }

  @Override
  default Mover mover(Tile tile) {
    return steps().mover(tile);
  }

  @Override
  default Set<Trait> traits() {
    return steps().traits();
  }
}
