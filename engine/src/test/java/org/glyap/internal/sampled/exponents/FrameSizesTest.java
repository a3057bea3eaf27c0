package org.glyap.internal.sampled.exponents;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.glyap.internal.facts.Season;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.burnin.BurnIn;
import org.junit.jupiter.api.Test;

class FrameSizesTest {
  private static FrameSizes sizes(Jobs jobs) {
    Job job = jobs.job();
    Frames frames = Frames.of(job.model(), 1, true, false);
    return FrameSizes.of(
        job.settings(),
        FrameSizes.Usual.of(job.settings(), frames),
        BurnIn.probe(job, 256),
        Capability.STATE.of(job.model()));
  }

  @Test
  void aRunAndItsBlocksCoverWholeSeasons() {
    FrameSizes sizes =
        sizes(
            Jobs.of(Models.formulas("z + cos(2*pi*t/8760)", "z ~ uniform(2, 3)")).tolerance(0.01));
    assertThat(sizes.length() % 8760).isZero();
    assertThat(sizes.block()).isEqualTo(8760);
    assertThat(sizes.frames()).isLessThan(FrameSizes.LANES);
  }

  @Test
  void givenSizesAreKept() {
    FrameSizes sizes = sizes(Jobs.of(Models.SINE).sizes(300, 70, 5, 2));
    assertThat(List.of(sizes.frames(), sizes.tiles(), (int) sizes.length(), (int) sizes.burnIn()))
        .containsExactly(600, 3, 70, 5);
  }

  @Test
  void aFewFramesAreWidenedOnlyForMuchMoreWork() {
    FrameSizes few = new FrameSizes(32, FrameSizes.LANES, 512, 2048, 512, Season.NONE, false);
    assertThat(few.widened(3.9)).isEmpty();
    assertThat(few.widened(5).orElseThrow().frames()).isEqualTo(128);
    assertThat(few.widened(1e9).orElseThrow().tiles()).isEqualTo(2);
  }
}
