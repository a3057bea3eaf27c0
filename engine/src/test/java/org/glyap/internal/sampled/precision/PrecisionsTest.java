package org.glyap.internal.sampled.precision;

import static org.assertj.core.api.Assertions.assertThat;

import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.PrecisionChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.sampled.moments.PaperSampler;
import org.glyap.internal.sampled.moments.PopulationEstimator;
import org.junit.jupiter.api.Test;

class PrecisionsTest {
  private static Result run(Jobs jobs, double q) {
    Job job = jobs.job();
    return PopulationEstimator.estimate(
        job, q, PaperSampler.of(MethodChoice.RMC, job.model(), job.settings(), q));
  }

  private static double bound(Model model) {
    return new RoundingProbe(Jobs.of(model).job(), model, 1, 64).bound();
  }

  @Test
  void theProbeSeesCancellationThatTheEntriesHide() {
    assertThat(bound(Models.POSITIVE)).isBetween(RoundingProbe.CELL, 30 * RoundingProbe.CELL);
    assertThat(bound(Models.formulas("(3000 + x)^2 - 3000^2 - 6000*x + 1", "x ~ uniform(0, 1)")))
        .isGreaterThan(1e4 * RoundingProbe.CELL);
  }

  @Test
  void floatsAreUsedOnlyWhereTheRunRepaysTheProbe() {
    Jobs automatic = Jobs.of(Models.SINE).precision(PrecisionChoice.AUTO);
    assertThat(run(automatic.sizes(2048, 1000, -1, 1), 1).rounding()).isZero();
    Result single = run(automatic.sizes(2048, 1100, -1, 1), 1);
    assertThat(single.rounding())
        .isPositive()
        .isEqualTo(single.budget().size(ErrorSource.SINGLE_PRECISION))
        .isLessThan(single.halfWidth() / 16);
  }

  @Test
  void aTieKeepsDoublesAndSaysWhy() {
    Result result =
        run(
            Jobs.of(Models.set(2, 1.25, 0.75, 0.75, 1.25, 1.25, -0.75, -0.75, 1.25))
                .precision(PrecisionChoice.SINGLE)
                .sizes(64, 20, -1, 1),
            1);
    assertThat(result.rounding()).isZero();
    assertThat(result.notes()).anyMatch(note -> note.text().contains("slow to forget"));
  }
}
