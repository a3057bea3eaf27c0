package org.glyap.internal.model;

/** A model whose particle is a bare vector, and which draws each of its laws once in a step. */
public interface Stateless extends BasicModel {
  @Override
  default int rows() {
    return dimension();
  }

  @Override
  default double[] particle(double[] start) {
    return start;
  }
}
