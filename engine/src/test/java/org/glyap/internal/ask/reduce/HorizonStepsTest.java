package org.glyap.internal.ask.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Equation;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tolerance;
import org.junit.jupiter.api.Test;

class HorizonStepsTest {
  @Test
  void aSpanTakesTheHorizonsOnWhichItsPartsCanEnd() {
    HorizonSteps.Span span = new HorizonSteps.Span(2).with(0.69).orElseThrow();
    assertThat(span).isEqualTo(new HorizonSteps.Span(0.69, 2, 200));
    assertThat(span.with(0.005).orElseThrow().parts()).isEqualTo(400);
    assertThat(span.with(1 / Math.PI)).isEmpty();
  }

  @Test
  void everyHorizonIsAWholeNumberOfSteps() {
    Job job = Jobs.of(new Diffusion(new Matrices(1, new double[] {-1, 3}), false)).job();
    List<Double> counts = new ArrayList<>();
    HorizonSteps.ask(
        job,
        new Tolerance(0, 0),
        new HorizonSteps.Span(1).with(3.0 / 7).orElseThrow(),
        1,
        new HorizonSteps.Convergence(
            Equation::paths, 1, 1, (fine, coarse, gain, remainder) -> fine),
        (steps, stepsPerUnit, tolerance) -> {
          counts.add(3.0 / 7 * stepsPerUnit);
          return List.of(Result.exactly("brute", 0));
        });
    assertThat(counts).hasSize(2).allMatch(count -> Math.abs(count - Math.rint(count)) < 1e-9);
  }
}
