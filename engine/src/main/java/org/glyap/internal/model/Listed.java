package org.glyap.internal.model;

import org.glyap.internal.math.linear.Matrices;

/** A model that is given by a list of constant matrices, whatever it does with them. */
public interface Listed extends Model {
  Matrices matrices();

  /** The place of a matrix in the list that the user gave. */
  default int number(int index) {
    return index;
  }

  /** Returns a model of this kind with other matrices: equally many, but of any size. */
  Listed with(Matrices others);
}
