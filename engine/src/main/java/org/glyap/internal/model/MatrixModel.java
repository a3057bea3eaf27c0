package org.glyap.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.mover.MatrixSource;
import org.glyap.internal.model.mover.WrittenSource;

/** Independent random parameters and a map from them to a matrix: what every method can work on. */
public interface MatrixModel extends Stateless {
  /** Writes the matrix for these values of the parameters, row after row. */
  void matrix(double[] parameters, double[] out);

  /** Returns the matrix for these parameters in a new array. */
  default double[] matrix(double[] parameters) {
    double[] matrix = new double[dimension() * dimension()];
    matrix(parameters, matrix);
    return matrix;
  }

  @Override
  default Capabilities capabilities() {
    return Capabilities.NONE.and(Capability.INDEPENDENT, this);
  }

  /** The matrix as formulas, where it can be written so. */
  default Optional<Formulas> formulas() {
    return Optional.empty();
  }

  /** log₂ of a weight that the matrix carries besides its probability. */
  default double logFactor(double[] parameters) {
    return 0;
  }

  /** Draws a new matrix as plain Java would, for the naive baseline. */
  default double[][] draw(SplittableRandom random) {
    List<Law> laws = laws();
    double[] parameters = new double[laws.size()];
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = laws.get(i).draw(random);
    }
    return Dense.rows(matrix(parameters), dimension());
  }

  /** Returns a source of the matrices of one product, for a frame too large for lanes. */
  default MatrixSource source() {
    return WrittenSource.dense(
        dimension(),
        laws(),
        this::matrix,
        3.0 * laws().size() + (double) dimension() * dimension());
  }

  /** Independent matrices whose product this is, the first acting first. */
  default List<? extends MatrixModel> factors() {
    return List.of(this);
  }

  /** The number of cells into which the range of a variable is already cut. */
  default int panels() {
    return 1;
  }

  /** A rule for the q-th moment of an image, with about n nodes for each continuous variable. */
  default ImageRule imageRule(int n, double q, Clock clock) {
    return Quadrature.of(this, n, clock);
  }

  /** Returns the number of nodes of the {@link #imageRule} for this n. */
  default double imageRuleSize(int n) {
    return Quadrature.size(this, n);
  }
}
