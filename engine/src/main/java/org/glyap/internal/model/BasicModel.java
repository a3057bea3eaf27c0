package org.glyap.internal.model;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.glyap.internal.math.law.Discrete;

/**
 * A model with the usual defaults: a step draws each law once, any state starts at zero, and
 * nothing is proved or offered.
 */
public interface BasicModel extends Model {
  @Override
  default double[] particle(double[] start) {
    return Arrays.copyOf(start, rows());
  }

  @Override
  default DoubleStream chances() {
    return Discrete.chances(laws());
  }

  @Override
  default int draws() {
    return laws().size();
  }

  @Override
  default double cost() {
    return 4 + draws() + 0.25 * dimension() * dimension();
  }

  @Override
  default Set<Trait> traits() {
    return Set.of();
  }

  @Override
  default Capabilities capabilities() {
    return Capabilities.NONE;
  }
}
