package org.glyap.internal.model;

import java.util.Optional;
import org.glyap.internal.base.Caution;

/** A model under which the image of any vector is Gaussian, so that much has a closed form. */
public interface GaussianImage {
  /** Why the q-th moment of a k-volume is infinite, if it is. */
  Optional<Caution> divergence(double q, int k);

  /** The logarithm of the largest deviation of y·Ax over unit vectors, which x = y attains. */
  double logPeakDeviation();

  /** Whether every direction is stretched alike. */
  boolean isIsotropic();

  /** Returns this law with a mover that draws whole matrices, which several vectors can share. */
  Model withWholeMatrices();

  /**
   * Returns this law, where each image's length is drawn as the q-th moment weighs it, with the
   * weight that makes up for that. None if that moment is infinite, or nearly so.
   */
  Optional<Model> withLengthsTilted(double q);

  /** The inverse ensemble, with all but the directions integrated out. */
  Model integratedInverse();
}
