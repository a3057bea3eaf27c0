package org.glyap.internal.sampled.finite;

import java.io.Serializable;
import java.util.List;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.model.transform.Similarity;

/**
 * The paths on which one block of a vector grows, as the moment of some order favours them.
 *
 * @param basis of the block's subspace, orthonormal
 * @param drift the usual growth of the block's log size in a step of those paths
 * @param window how far above those paths a block is still favoured; infinite for a moment
 */
record Strand(List<double[]> basis, double tilt, double drift, double window)
    implements Serializable {
  /**
   * Returns log₂ of the weight that these paths give to a matrix, from its size within the block.
   */
  double logWeight(double[] matrix) {
    double[][] vectors = basis.toArray(new double[0][]);
    double logSize = Norms.normalise(Similarity.between(vectors, matrix, vectors));
    // A matrix that kills the block needs no help.
    return Double.isFinite(logSize) ? tilt * logSize : tilt > 0 ? Logs.ZERO : 0;
  }
}
