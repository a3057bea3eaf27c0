package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.FakeTime;
import org.glyap.internal.base.RemoteRunner;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;

class DriverTest {
  private static final double TRUTH = 3;
  private static final FakeTime TIME = new FakeTime();
  private static final double SECONDS_FOR_STEP = 1e-3;

  /** Noise of deviation 1 about the truth, after a burn-in that is far off. */
  private static final class Noise implements Replicate<Series> {
    private final Series series = new Series(256);
    private final Mean run;
    private final IntToDoubleFunction noise;
    private long steps;

    Noise(Mean run, int index) {
      this.run = run;
      noise = Synthetic.autoregression(100 * run.seed + index, 0, 1);
    }

    @Override
    public void advance(Clock clock) {
      if (steps == run.failsAt) {
        throw new IllegalArgumentException("refused");
      }
      if (run.timed) {
        TIME.pass(SECONDS_FOR_STEP);
      }
      if (++steps > run.plan.burnIn()) {
        series.add(TRUTH + noise.applyAsDouble(0));
      }
    }

    @Override
    public long length() {
      return steps;
    }

    @Override
    public Series record() {
      return series;
    }

    @Override
    public boolean hasEnded() {
      return steps == run.endsAt;
    }
  }

  private static class Mean implements Estimator<Series>, Replicate.Factory<Series> {
    private static final long serialVersionUID = 1;
    final long seed;
    final Plan plan;
    long failsAt = -1;
    long endsAt = -1;
    boolean timed;
    final List<Long> lengths = new ArrayList<>();

    /** A step is the work between two looks at the clock. */
    Mean(long seed, int replicates, long length) {
      this(seed, new Plan(replicates, 10, length, 20, new Plan.Cost(2.5e5, 100, false)));
    }

    Mean(long seed, Plan plan) {
      this.seed = seed;
      this.plan = plan;
    }

    Mean timed() {
      timed = true;
      return this;
    }

    @Override
    public Plan plan() {
      return plan;
    }

    @Override
    public Replicate.Factory<Series> factory() {
      return this;
    }

    @Override
    public Replicate<Series> start(int index) {
      return new Noise(this, index);
    }

    @Override
    public List<Result> assess(List<Series> records, boolean complete) {
      lengths.clear();
      records.forEach(series -> lengths.add(series.length()));
      BatchMeans means = BatchMeans.of(records, 0);
      if (means.length() == 0) {
        throw new Stopped();
      }
      return List.of(Result.of("mean", means.mean(), means.budget(0)).withWork(means.length()));
    }
  }

  private static Jobs jobs() {
    return Jobs.of(Models.SINE);
  }

  private static Result run(Jobs jobs, Mean mean) {
    return Driver.run(jobs.job(), mean).get(0);
  }

  /** Runs each order here, but only the first so many. */
  private static RemoteRunner runner(int most) {
    return new RemoteRunner() {
      @Override
      public <T extends Serializable & Supplier<Serializable>> List<Serializable> run(
          List<T> orders) {
        return orders.stream().limit(most).map(order -> order.get()).toList();
      }
    };
  }

  @Test
  void withNoToleranceThePlanIsRunAsItIs() {
    FakeTime time = new FakeTime();
    Mean mean = new Mean(1, 3, 5000);
    Jobs.assertHolds(run(jobs().clock(time.clock(Double.POSITIVE_INFINITY)), mean), TRUTH, 0.025);
    assertThat(mean.lengths).containsExactly(5000L, 5000L, 5000L);
    assertThat(time.reports).isSorted().hasSizeGreaterThan(500);
    assertThat(time.reports.get(time.reports.size() - 1)).isCloseTo(1, within(2e-3));
  }

  @Test
  void stoppingAtAToleranceKeepsTheCoverage() {
    List<Result> results =
        LongStream.range(0, 400)
            .mapToObj(seed -> run(jobs().tolerance(0.05), new Mean(seed, 2, 32)))
            .toList();
    assertThat(results).allMatch(result -> result.halfWidth() <= 0.05 && !result.isStopped());
    assertThat(
            results.stream()
                .filter(result -> Math.abs(result.value() - TRUTH) <= result.halfWidth())
                .count())
        .isGreaterThanOrEqualTo(368);
    // The least that could do is (1.96 / 0.05)² = 1,537 steps.
    assertThat(results.stream().mapToLong(Result::particleSteps).average().orElseThrow())
        .isBetween(1537.0, 2700.0);
  }

  @Test
  void threadsAndRunnersChangeNoBit() {
    double value = run(jobs().tolerance(0.02), new Mean(1, 5, 100)).value();
    assertThat(run(jobs().tolerance(0.02).threads(3), new Mean(1, 5, 100)).value())
        .isEqualTo(value);
    Job remote = jobs().tolerance(0.02).remote(runner(5)).job();
    assertThat(Driver.run(remote, new Mean(1, 5, 100)).get(0).value()).isEqualTo(value);
    assertThat(remote.used()).containsExactly(Option.RUNNER);
  }

  @Test
  void replicatesThatCannotTravelStayHere() {
    Mean local =
        new Mean(1, 2, 100) {
          @Override
          public boolean travels(Job job) {
            return false;
          }
        };
    Job job = jobs().remote(runner(0)).job();
    assertThat(Driver.run(job, local).get(0).isStopped()).isFalse();
    assertThat(job.used()).isEmpty();
  }

  @Test
  void aLimitIsUsedInFullAndFindsTheReplicatesAlike() {
    double began = TIME.now();
    Mean mean = new Mean(1, 4, 1_000_000).timed();
    Result result = run(jobs().clock(TIME.clock(10)), mean);
    assertThat(TIME.now() - began).isCloseTo(10, within(4 * SECONDS_FOR_STEP));
    assertThat(result.isStopped()).isTrue();
    assertThat((double) Collections.max(mean.lengths) / Collections.min(mean.lengths))
        .isBetween(1.0, 1.51);
    Jobs.assertHolds(result, TRUTH, 0.03);
  }

  @Test
  void aTurnThatIsOverStillGivesARoughAnswer() {
    Mean mean = new Mean(1, 40, 1000).timed();
    assertThat(run(jobs().clock(TIME.clock(100).turn(0)), mean).isStopped()).isTrue();
    assertThat(mean.lengths).hasSize(32).containsOnly(20L);
  }

  @Test
  void aRunWithNothingToShowSaysSo() {
    assertThatThrownBy(() -> run(jobs().clock(Jobs.stoppingAfter(0)), new Mean(1, 2, 100)))
        .isInstanceOf(Stopped.class);
    assertThatThrownBy(() -> run(jobs().clock(Jobs.stoppingAfter(5)), new Mean(1, 2, 100)))
        .isInstanceOf(Stopped.class);
  }

  @Test
  void aPopulationThatCouldNotEvenBeMadeInTimeIsNotBegun() {
    DoubleFunction<Mean> holding =
        bytes -> new Mean(1, new Plan(1, 0, 50, 20, new Plan.Cost(1, bytes, false)));
    assertThatThrownBy(() -> run(jobs().clock(TIME.clock(1)), holding.apply(2.1e8)))
        .isInstanceOf(Stopped.class);
    assertThat(run(jobs().clock(TIME.clock(1)), holding.apply(1.9e8)).isStopped()).isFalse();
    assertThat(run(jobs().clock(TIME.clock(0.01)), holding.apply(1e7)).isStopped()).isFalse();
  }

  @Test
  void replicatesThatDoNotFitTogetherRunOneAfterAnother() {
    Mean mean = new Mean(1, new Plan(3, 0, 1000, 20, new Plan.Cost(2.5e5, 6e6, false))).timed();
    run(jobs().clock(TIME.clock(1.5)), mean);
    assertThat(mean.lengths).containsExactly(1000L, 500L);
    assertThat(List.of(Plan.isLarge(1.6e7, 1), Plan.isLarge(1.7e7, 1), Plan.isLarge(1e7, 100_000)))
        .containsExactly(false, true, true);
  }

  @Test
  void aBetterSizeIsTriedAndAStopFallsBackOnTheFirst() {
    Mean larger = new Mean(2, new Plan(8, 500, 1000, 20, new Plan.Cost(2.5e5, 100, false))).timed();
    Mean first =
        new Mean(1, 2, 100) {
          @Override
          public Optional<Estimator<Series>> resized(List<Series> records, List<Result> results) {
            return Optional.of(larger);
          }
        };
    Result whole = run(jobs(), first);
    assertThat(whole.particleSteps()).isEqualTo(8200);
    Jobs.assertHolds(whole, TRUTH, 0.03);
    Result stopped = run(jobs().clock(TIME.clock(100).turn(0.001)), first);
    assertThat(stopped.isStopped()).isTrue();
    assertThat(stopped.value()).isEqualTo(run(jobs(), new Mean(1, 2, 100)).value());
  }

  @Test
  void aSecondSizeThatIsWorseWasOnlyATrial() {
    Mean first =
        new Mean(1, 2, 1000) {
          @Override
          public Optional<Estimator<Series>> resized(List<Series> records, List<Result> results) {
            return Optional.of(new Mean(2, 2, 20));
          }
        };
    assertThat(run(jobs(), first).halfWidth()).isLessThan(0.07);
  }

  @Test
  void replicatesThatHaveEndedAreNotExtended() {
    Mean mean = new Mean(1, 2, 100);
    mean.endsAt = 60;
    assertThat(run(jobs().tolerance(1e-3), mean).isStopped()).isFalse();
    assertThat(mean.lengths).containsExactly(50L, 50L);
  }

  @Test
  void roundingIsInTheIntervalAndInTheAim() {
    Result result =
        Driver.run(jobs().job(), new Mean(1, 2, 100), new Tolerance(0.05, 0), 0.03).get(0);
    assertThat(List.of(result.rounding(), result.budget().size(ErrorSource.SINGLE_PRECISION)))
        .containsOnly(0.03);
    assertThat(result.halfWidth()).isBetween(0.04, 0.05);
  }

  @Test
  void aRunnerPassesOnARefusalAndMayReturnOnlySome() {
    Mean failing = new Mean(1, 2, 100);
    failing.failsAt = 50;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(jobs().remote(runner(2)), failing))
        .withMessage("refused");
    Mean mean = new Mean(1, 3, 100);
    assertThat(run(jobs().remote(runner(2)), mean).isStopped()).isTrue();
    assertThat(mean.lengths).containsExactly(100L, 100L);
    assertThat(
            run(jobs().remote(runner(1)).clock(TIME.clock(1)), new Mean(1, 1, 1_000_000).timed())
                .isStopped())
        .isTrue();
  }

  @Test
  void aToleranceBeginsWithASixteenthOfTheUsualWork() {
    assertThat(
            List.of(
                Plan.usualWork(jobs().job().settings()),
                Plan.usualWork(jobs().tolerance(1).job().settings())))
        .containsExactly(4e8, 2.5e7);
  }
}
