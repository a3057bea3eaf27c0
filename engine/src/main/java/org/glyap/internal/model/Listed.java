package org.glyap.internal.model;

import org.glyap.internal.numeric.Matrices;

/** A model that is given by a list of constant matrices, whatever it does with them. */
public interface Listed extends Model {
  Matrices matrices();

  /** The same model with as many other matrices, of any size. */
  Listed with(Matrices others);
}
