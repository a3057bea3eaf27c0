package org.glyap.internal.ask.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Variance;
import org.junit.jupiter.api.Test;

class ProblemTest {
  private final Problem named =
      StubSolver.moment(
          Jobs.of(Models.POSITIVE)
              .method(MethodChoice.PERM)
              .sizes(64, 10, -1, 1)
              .start(1, 2)
              .tolerance(0.1),
          2);

  @Test
  void aSideQuestionIsFreeAndUsesNoOptionOfTheUsers() {
    Problem side = named.aside(new Target.Exponents(1), Effort.QUICK);
    side.job().uses(Option.PARTICLES);
    assertThat(List.of(side.isFree(), named.isFree())).containsExactly(true, false);
    assertThat(named.job().used()).isEmpty();
  }

  @Test
  void aSmallerSpaceDropsTheStartAndHasFewerExponents() {
    Problem block = named.with(new Target.Exponents(2)).inSpaceOf(Models.set(1, 3));
    assertThat(block.settings().hasStart()).isFalse();
    assertThat(block.unknown())
        .singleElement()
        .matches(result -> result.variance().equals(Optional.of(Variance.UNKNOWN)));
  }
}
