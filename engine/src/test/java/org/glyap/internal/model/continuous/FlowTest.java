package org.glyap.internal.model.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.glyap.internal.base.Clock;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.Timed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowTest {
  /** The error of the vector at time 1, for dX = cos(x)·X dt with x = 0.3 + t. */
  private static double error(int steps) {
    Model model = Models.flow("cos(x)", "x' = 1").steps(1.0 / steps);
    double[] particle = model.particle(new double[] {1});
    for (int step = 0; step < steps; step++) {
      particle = Models.moved(model, 0.5, particle);
    }
    return Math.log(particle[0]) - (Math.sin(1.3) - Math.sin(0.3));
  }

  @Test
  void aQuietFlowHasAnErrorOfOrderFour() {
    assertThat(error(4) / error(8)).isCloseTo(16, within(0.1));
  }

  @Test
  void theEndOfADomainLowersTheOrder() {
    assertThat(Models.flow("x", "x' = 1 - x & sqrt(x)").order()).isEqualTo(1);
    assertThat(Models.flow("x", "x' = -x & 1").order()).isEqualTo(2);
  }

  @Test
  void theStepFollowsTheUnitOfTimeAndNotThoseOfTheVariables() {
    double usual = Models.flow("jacobian", "x' = v", "v' = -x - x^3").timeStep(1);
    assertThat(
            Models.flow("jacobian", "x' = 1e5*v", "v' = -1e5*(x + x^3)").timeStep(1) * 1e5 / usual)
        .isCloseTo(1, within(0.05));
    assertThat(Models.flow("0 | 1e6; -1e-6*(1 + x/9) | 0", "x' = -x").timeStep(1) / Pace.TURN)
        .isCloseTo(2.0 / 3, within(0.05));
  }

  @Test
  void aProcessTakesFourStepsInItsCorrelationTime() {
    assertThat(Models.flow("x", "x' = -x/8 & 0.01").timeStep(1)).isCloseTo(2, within(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"t > 0.37; 0.63", "mod(t, 0.45) < 0.25; 0.6", "floor(2.5*t); 0.8"})
  void aFixedStepIsCutAtAJumpInTheTime(String drift, double integral) {
    Model model = Models.flow(drift).steps(0.125);
    double[] particle = model.particle(new double[] {1});
    for (int step = 0; step < 8; step++) {
      particle = Models.moved(model, 0.5, particle);
    }
    assertThat(Math.log(particle[0])).isCloseTo(integral, within(1e-12));
  }

  @Test
  void aStrideIsSeveralSteps() {
    Equation flow = Models.flow("0.01*x*(t > 0.12)", "x' = -x & 1");
    Timed stride = flow.strides(0.05, 1);
    Model step = flow.steps(0.05);
    double[] start = step.particle(new double[] {1});
    double[] particle = start;
    for (long i = Math.round(stride.timeStep() / 0.05); i > 0; i--) {
      particle = Models.moved(step, 0.7, particle);
    }
    assertThat(stride.timeStep()).isGreaterThan(0.15);
    assertThat(Arrays.copyOf(Models.moved(stride.base(), 0.7, start), 3))
        .containsExactly(Arrays.copyOf(particle, 3), within(1e-13));
  }

  @Test
  void aBlowUpNamesItsVariableAndItsTime() {
    // The solution of y' = y² from 0.3 ends at the time 1/0.3.
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Models.flow("jacobian", "x' = -x", "y' = y^2").timeStep(1))
        .withMessageContainingAll("'y'", "3.3");
  }

  @Test
  void aRateThatJumpsHasNoJacobian() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Models.flow("jacobian", "x' = -sign(x)"))
        .withMessageContainingAll("'x'", "no Jacobian");
  }

  @Test
  void onlyADriftThatIsLinearInProcessesHasMomentEquations() {
    assertThat(Models.flow("2*x", "x' = -x & 1").states(0)).isEqualTo(6);
    assertThat(Models.flow("x^2", "x' = -x & 1").states(0)).isInfinite();
    assertThat(Models.flow("x", "x' = -x^3 & 1").states(0)).isInfinite();
  }

  @ParameterizedTest
  @CsvSource({"x, true", "x^4, false"})
  void aReturnFromFarOutMayGainLittleOrMuch(String drift, boolean little) {
    Flow flow = (Flow) Models.flow(drift, "x' = -x & 1");
    assertThat(
            new ExcursionProbe(
                    flow.written(), 1, new double[] {0}, new double[] {1}, Clock.UNLIMITED)
                .gainsLittle(0, 1))
        .isEqualTo(little);
  }

  @Test
  void aStartOnAJumpLowersTheOrderOnlyAtAHorizon() {
    Equation flow = Models.flow("if(x > 1, 1, 0)", "x' = -x & 1");
    assertThat(flow.pacedFor(1, Clock.UNLIMITED).order()).isEqualTo(1);
    assertThat(flow.pacedFor(Double.POSITIVE_INFINITY, Clock.UNLIMITED).order()).isEqualTo(2);
  }
}
