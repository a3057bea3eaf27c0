package org.glyap.internal.math.law;

import java.util.List;
import org.glyap.internal.kernel.Fused;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.formula.Graph;

/** A constant density between two ends. The coordinate is the variable itself. */
public interface FlatDensity extends Continuous {
  @Override
  default double quantile(double u) {
    return Fused.fma(u, high() - low(), low());
  }

  @Override
  default void transform(Kernel kernel, Row values, Row scratch, int n) {
    kernel.affine(high() - low(), values, low(), values, n);
  }

  @Override
  default boolean isTame(double order) {
    return true;
  }

  @Override
  default Span span() {
    return new Span(low(), high(), low() / 2 + high() / 2, high() / 2 - low() / 2);
  }

  @Override
  default int variable(Graph graph, int t) {
    return t;
  }

  @Override
  default double logDensity(double t) {
    return -StrictMath.log(high() - low());
  }

  @Override
  default double logDensityBound(double centre, double radius) {
    return logDensity(centre);
  }

  @Override
  default List<Approach> ends() {
    return List.of(Approach.to(low(), 1, 1), Approach.to(high(), -1, 1));
  }
}
