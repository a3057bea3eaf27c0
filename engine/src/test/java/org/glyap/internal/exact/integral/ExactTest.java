package org.glyap.internal.exact.integral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;

class ExactTest {
  @Test
  void aScalarChainHasThePerronRootAndTheVarianceOfATelegraph() {
    MonomialMatrices chain =
        MonomialMatrices.of(Models.chain(0.1, 0.1, 1, Math.E, 1 / Math.E)).orElseThrow();
    double half = 0.9 * Math.cosh(1);
    Jobs.assertHolds(
        chain.moment("replica", 1).orElseThrow(),
        Math.log(half + Math.sqrt(half * half - 0.8)),
        1e-13);
    assertThat(chain.exponent("operator").orElseThrow().variance().orElseThrow().value())
        .isCloseTo(1.8 / 0.2, within(1e-9));
  }

  @Test
  void theMeanLogOfAnExponentialVariableIsEulersConstant() {
    Result exponent =
        new ScalarIntegral(
                Jobs.of(Models.formulas("x", "x ~ exponential(1)")).job(),
                new Goal(1e-9, 1e9),
                "operator")
            .exponent();
    Jobs.assertHolds(exponent, -0.5772156649015329, 1e-9);
    assertThat(exponent.variance().orElseThrow().value())
        .isCloseTo(Math.PI * Math.PI / 6, within(1e-6));
  }

  @Test
  void aScalarEquationHasAParabola() {
    Result exponent =
        ConstantCoefficients.exponents(
                "replica", new Diffusion(new Matrices(1, new double[] {1, 2}), true))
            .orElseThrow()
            .get(0);
    Jobs.assertHolds(ConstantCoefficients.moment(exponent, 3), 3 * (1 - 2) + 9 * 4 / 2.0, 1e-13);
  }
}
