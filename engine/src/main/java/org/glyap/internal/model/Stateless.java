package org.glyap.internal.model;

import java.util.stream.DoubleStream;
import org.glyap.internal.math.law.Discrete;

/** A model whose particle is a bare vector, and which draws each of its laws once in a step. */
public interface Stateless extends Model {
  @Override
  default int rows() {
    return dimension();
  }

  @Override
  default double[] particle(double[] start) {
    return start;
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
}
