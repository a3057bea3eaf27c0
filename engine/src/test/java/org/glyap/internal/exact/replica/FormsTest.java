package org.glyap.internal.exact.replica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.base.Clock;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.Quadrature;
import org.junit.jupiter.api.Test;

class FormsTest {
  @Test
  void theSymmetricSquareHasTheProductsOfTheEigenvalues() {
    Forms forms = new Forms(2, 2, Clock.UNLIMITED);
    double[] square = forms.toMatrix(forms.power(new double[] {2, 5, 0, 3}, 2));
    assertThat(new double[] {square[0] + square[4] + square[8], Dense.determinant(square, 3)})
        .containsExactly(new double[] {4 + 6 + 9, 4 * 6 * 9}, within(1e-12));
    assertThat(Forms.size(5, 3)).isEqualTo(35);
  }

  @Test
  void theMomentsOfAnAffineModelAgreeWithItsQuadrature() {
    MatrixModel model =
        Capability.INDEPENDENT
            .of(Models.formulas("x | 1; y - x | 2", "x ~ normal(1, 2)", "y ~ uniform(0, 3)"))
            .orElseThrow();
    ReplicaBuilder builder = new ReplicaBuilder(new Forms(2, 4, Clock.UNLIMITED), 2, 4, 1);
    ReplicaBuilder.Scaled affine = builder.ofAffine(model);
    ReplicaBuilder.Scaled ruled = builder.ofRule(Quadrature.of(model, 3));
    assertThat(Dense.times(Math.exp(affine.logFactor()), affine.matrix()))
        .containsExactly(Dense.times(Math.exp(ruled.logFactor()), ruled.matrix()), within(1e-9));
    // The first entry is E x⁴ = 1 + 6·4 + 3·16.
    assertThat(Math.exp(affine.logFactor()) * affine.matrix()[0]).isCloseTo(73, within(1e-9));
  }
}
