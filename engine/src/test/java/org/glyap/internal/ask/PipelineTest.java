package org.glyap.internal.ask;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Note;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;

class PipelineTest {
  @Test
  void theStoryRunsFromTheFactsThroughTheReductionsToTheAttempts() {
    Result result =
        new Pipeline(1)
            .answer(Jobs.of(Models.set(2, 2, 9, 0, 3, 5, 9, 0, 7)).job(), new Target.Moment(1))
            .get(0);
    Jobs.assertHolds(result, Math.log(5), 1e-13);
    assertThat(result.notes().stream().map(Note::stage).distinct())
        .containsExactly(Note.Stage.FACTS, Note.Stage.REDUCTIONS);
  }

  @Test
  void aCheckThatHadNoTimeIsNamed() {
    AtomicBoolean cancelled = new AtomicBoolean();
    Clock clock =
        Clock.start(Double.POSITIVE_INFINITY, cancelled::get, done -> cancelled.set(done > 0.5));
    Job job =
        Jobs.of(Models.POSITIVE)
            .method(MethodChoice.RMC)
            .sizes(1024, 1000, -1, 1)
            .clock(clock)
            .job();
    Result result = new Pipeline(1).answer(job, new Target.Moment(1)).get(0);
    // The searches came before the run, so the interval is closed all the same.
    Jobs.assertHolds(result, Models.POSITIVE_GROWTH, 1e-3);
    assertThat(result.notes())
        .anyMatch(
            note -> note.stage() == Note.Stage.SKIPPED && note.text().contains("no time left"));
  }
}
