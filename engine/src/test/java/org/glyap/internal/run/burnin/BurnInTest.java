package org.glyap.internal.run.burnin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.FakeTime;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BurnInTest {
  private static Mixing probe(Model model, long limit) {
    return BurnIn.probe(Jobs.of(model).job(), limit);
  }

  /** The start's effect dies away as this ratio to the power of time. */
  private static Model decaying(double ratio) {
    return Models.set(2, 1, 0, 0, ratio);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 16", "0.9, 128", "0.99, 1024"})
  void theBurnInFollowsTheGapInTheSpectrum(double ratio, long burnIn) {
    Mixing mixing = probe(decaying(ratio), 1 << 14);
    assertThat(mixing.isSettled()).isTrue();
    assertThat(mixing.burnIn()).isEqualTo(burnIn);
    assertThat(mixing.memory()).isEqualTo(burnIn / 8.0);
    assertThat(mixing.budget(1, burnIn, 100).above()).isLessThan(1e-7);
    assertThat(mixing.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 100", "4, 100", "16, 1000"})
  void theBudgetHasTheSizeOfTheTrueBiasOfAShortBurnIn(int burnIn, int steps) {
    Job job = Jobs.of(decaying(0.9)).start(0.6, 0.8).job();
    IntToDoubleFunction logLength = n -> Math.log(Math.hypot(0.6, 0.8 * Math.pow(0.9, n)));
    double bias =
        3
            * Math.abs(logLength.applyAsDouble(burnIn + steps) - logLength.applyAsDouble(burnIn))
            / steps;
    assertThat(BurnIn.probe(job, 1024).budget(-3, burnIn, steps).size(ErrorSource.START))
        .isBetween(0.4 * bias, 2 * bias);
  }

  @Test
  void aJordanBlockNeverSettlesAndIsAllowedItsPowerOfTime() {
    Mixing mixing = probe(Models.set(2, 1, 1, 0, 1), 1024);
    assertThat(mixing.isSettled()).isFalse();
    // Its lengths grow as n, so the true bias is log((b + n) / b) / n.
    double bias = Math.log((1024 + 4096) / 1024.0) / 4096;
    assertThat(mixing.budget(1, 1024, 4096).above()).isBetween(0.999 * bias, 1.5 * bias);
  }

  @Test
  void aProbeThatIsNearlySettledGetsOneMoreDoubling() {
    // After 32 steps about 2% of the start's effect is left, and after 16 about 10%.
    assertThat(Stream.of(16, 32).map(limit -> probe(decaying(0.87), limit).burnIn()))
        .containsExactly(16L, 64L);
  }

  @Test
  void aModelThatMixesInLawNeedsNoPathsToMeet() {
    Model slow = decaying(0.99);
    Model vouched =
        (Model)
            Proxy.newProxyInstance(
                Model.class.getClassLoader(),
                new Class<?>[] {Model.class},
                (proxy, method, arguments) ->
                    method.getName().equals("traits")
                        ? Set.of(Trait.FAST_MIXING)
                        : method.invoke(slow, arguments));
    Mixing mixing = probe(vouched, 1024);
    assertThat(List.of(mixing.burnIn(), mixing.isSettled())).containsExactly(16L, true);
    assertThat(mixing.budget(1, 8, 100).above()).isZero();
    assertThat(mixing.budget(1, 4, 100).above()).isPositive();
  }

  @Test
  void aChainThatForgetsAtOnceIsNotWaitedFor() {
    assertThat(probe(Models.chain(0.5, 0.5, 1, 1, 2), 4096).burnIn()).isEqualTo(16);
    assertThat(probe(Models.chain(1e-4, 1e-4, 1, 1, 2), 4096).burnIn()).isEqualTo(256);
  }

  @Test
  void aStateThatNeverForgetsIsFollowedOnlySoFar() {
    Mixing mixing =
        probe(Models.formulas("1 + 1e-30*s", "z ~ normal(0, 1)", "s = 0.99999*s + z"), 16);
    assertThat(mixing.burnIn()).isEqualTo(Tuning.LONG_MEMORY / 2);
    assertThat(mixing.isStateUnsettled(1 << 20)).isTrue();
  }

  @Test
  void aProbeThatItsOwnTaskCutShortIsNotKept() {
    AtomicInteger polls = new AtomicInteger();
    Job job = Jobs.of(decaying(0.99)).job();
    Mixing cut =
        BurnIn.probe(job.with(job.clock().abandonedWhen(() -> polls.incrementAndGet() > 40)), 4096);
    Mixing whole = BurnIn.probe(job, 4096);
    assertThat(List.of(cut.cutShort(), whole.cutShort(), whole.isSettled()))
        .containsExactly(true, false, true);
  }

  @Test
  void theGapIsTheLogRatioOfWhatTwoStartsKeep() {
    // Only the first component lives on, and all of this start is in it.
    Mixing mixing = BurnIn.probe(Jobs.of(Models.set(2, -3, 0, 0, 1e-9)).start(1, 0).job(), 64);
    double squares =
        IntStream.rangeClosed(1, 32)
            .mapToObj(lane -> Starts.generic(2, lane, false))
            .mapToDouble(
                other -> Math.pow(Math.log(Math.abs(other[0]) / Math.hypot(other[0], other[1])), 2))
            .sum();
    assertThat(mixing.budget(1, 0, 1).above()).isCloseTo(Math.sqrt(squares / 32), within(1e-9));
  }

  @Test
  void aModelIsProbedOnce() {
    Job job = Jobs.of(Models.SINE).job();
    assertThat(BurnIn.probe(job, 64)).isSameAs(BurnIn.probe(job.part(0.5), 64));
    assertThat(BurnIn.probe(job, 256, 1024).burnIn()).isEqualTo(256);
  }

  @ParameterizedTest
  @CsvSource({"0.8, 4", "0.98, 64"})
  void aStateHasTheCorrelationTimeOfItsAutoregression(double rho, double time) {
    Mixing mixing =
        probe(Models.formulas("exp(s)", "z ~ normal(0, 0.01)", "s = " + rho + "*s + z"), 16);
    assertThat(mixing.correlationTime())
        .isEqualTo(time)
        .isBetween(0.7 / (1 - rho), 1.4 / (1 - rho));
    assertThat(mixing.memory()).isEqualTo(mixing.burnIn() / 2.0);
    assertThat(Stream.of(0L, 4L, mixing.burnIn()).map(mixing::isStateUnsettled))
        .containsExactly(false, true, false);
    assertThat(mixing.hasCommonMode()).isFalse();
  }

  @Test
  void onlyThePartOfASeasonThatARunLeavesOverCounts() {
    Mixing mixing = probe(Models.formulas("2^cos(2*pi*t/100)"), 16);
    assertThat(List.of(mixing.hasCommonMode(), mixing.isSettled())).containsExactly(false, true);
    assertThat(
            LongStream.of(99, 1000, 1050)
                .mapToDouble(steps -> mixing.budget(1, 16, steps).size(ErrorSource.COMMON_MODE))
                .toArray())
        .containsExactly(new double[] {Double.POSITIVE_INFINITY, 0, 2 * 50.0 / 1050}, within(1e-9));
  }

  @Test
  void pathsThatNeverMeetMayShareAnOscillationForAsLongAsTheyTakeToSettle() {
    Mixing mixing = probe(Models.formulas("2^cos(s)", "z ~ normal(0, 1)", "s = s + z"), 16);
    assertThat(mixing.hasCommonMode()).isTrue();
    assertThat(mixing.budget(-2, 512, 5120).size(ErrorSource.COMMON_MODE))
        .isCloseTo(0.2, within(1e-3));
    assertThat(mixing.budget(-2, 512, 5120, 8).size(ErrorSource.COMMON_MODE)).isZero();
  }

  @Test
  void aChainRemembersItsFirstStateAsItsSecondEigenvalueSays() {
    Markov chain = Models.chain(0.02, 0.03, 1, 1, 2);
    assertThat(ChainMemory.after(chain, 32)).isCloseTo(Math.pow(0.95, 32), within(1e-12));
    Mixing mixing = probe(chain, 4096);
    assertThat(mixing.burnIn()).isEqualTo(256);
    assertThat(mixing.budget(5, 32, 10).above())
        .isCloseTo(Math.pow(0.95, 32) * Math.log(4) / 10, within(1e-12));
  }

  @Test
  void onlyATieHasARoundingBias() {
    Model tied = Models.set(2, 1.25, 0.75, 0.75, 1.25, 1.25, -0.75, -0.75, 1.25);
    // The log ratio of its two components is a walk of variance (2 log 2)², between walls 33 apart.
    assertThat(probe(tied, 8192).roundingBias()).isBetween(0.01, 0.05);
    assertThat(probe(Models.SINE, 8192).roundingBias()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"2, 16, 16", "256, 16, 4", "4000, 16, 2", "4200, 1, 1"})
  void largeStretchesNeedRenormalisingOften(double stretch, int inDoubles, int inFloats) {
    Mixing mixing = probe(Models.set(1, stretch), 16);
    assertThat(
            List.of(
                mixing.renormalisationInterval(Arithmetic.DOUBLE),
                mixing.renormalisationInterval(Arithmetic.SINGLE)))
        .containsExactly(inDoubles, inFloats);
  }

  @Test
  void aProbeGoesOnWhileItsCallerFindsThatWorthIt() {
    Frames frames = Frames.of(Models.set(2, 1, 0, 0, 1 - 1e-4), 1, true, false);
    Job job = Jobs.of(frames).job();
    assertThat(BurnIn.probeWhile(job, 0, 16, mixing -> mixing.burnIn() < 512, null).burnIn())
        .isEqualTo(512);
    List<Integer> intervals = new ArrayList<>();
    Mixing whole =
        BurnIn.probeWhile(
            job,
            0,
            16,
            mixing -> true,
            interval -> {
              intervals.add(interval);
              return frames.renormalisedEvery(interval);
            });
    assertThat(whole.isSettled()).isTrue();
    assertThat(whole.burnIn()).isEqualTo(1 << 16);
    assertThat(intervals).containsExactly(16);
  }

  @Test
  void aCallersProbeEndsWithHalfOfItsTime() {
    FakeTime time = new FakeTime();
    Job job = Jobs.of(decaying(1 - 1e-6)).clock(time.clock(7)).job();
    Predicate<Mixing> slowly =
        mixing -> {
          time.pass(1);
          return true;
        };
    assertThat(BurnIn.probeWhile(job, 0, 16, slowly, null).burnIn()).isEqualTo(16 << 3);
  }

  @Test
  void aProbeThatHasUsedItsAllowanceIsNamedAndACheapOneIsNotCut() {
    FakeTime time = new FakeTime();
    Clock clock = time.clock(100);
    clock.analyse(
        search -> {
          time.pass(25);
          return true;
        });
    Mixing cut = BurnIn.probe(Jobs.of(decaying(1 - 1e-5)).clock(clock).job(), 1 << 20);
    assertThat(cut.burnIn()).isEqualTo(4096);
    assertThat(cut.notes()).extracting(Note::stage).containsExactly(Note.Stage.SKIPPED);
    assertThat(BurnIn.probe(Jobs.of(Models.SINE).clock(clock).job(), 64).isSettled()).isTrue();
    assertThatThrownBy(
            () -> BurnIn.probe(Jobs.of(Models.SINE).clock(Jobs.stoppingAfter(0)).job(), 64))
        .isInstanceOf(Stopped.class);
  }

  @Test
  void gapsAreRootMeanSquaresBetweenReadings() {
    GapChanges gaps =
        GapChanges.of(
            List.of(
                new double[] {0, 0},
                new double[] {8, -8},
                new double[] {24, -24},
                new double[] {25, -25}));
    assertThat(
            List.of(
                gaps.total(),
                gaps.after(1),
                gaps.after(3),
                gaps.after(1000),
                gaps.remainder(),
                gaps.drift()))
        .containsExactly(25.0, 17.0, 1.0, 0.0, 0.25, 0.5);
    assertThat(gaps.steps()).isEqualTo(4);
  }

  @Test
  void aNeighbourBiasesAnExponentUntilItsGapHasToldThemApart() {
    DoubleFunction<BatchMeans> gap = mean -> new BatchMeans(mean, 1_000_000_000_000L, 4, 1000, 0);
    double start = 1 + Math.log(10_000);
    // With no gap the difference is a free walk, which falls by about its deviation.
    assertThat(NeighbourBias.bias(gap.apply(0), gap.apply(0).variance(), 1000, 9000))
        .isCloseTo((200 + start) / 9000, within(1e-12));
    // A walk of drift m and variance v falls by v/2m, and forgets that at the rate m²/2v.
    double drift = 0.1401 - 0.0401;
    assertThat(NeighbourBias.bias(gap.apply(-0.1401), gap.apply(-0.1401).variance(), 1000, 9000))
        .isCloseTo(
            (2 / drift + start) * Math.exp(-1000 * drift * drift / 8) / 9000,
            withinPercentage(0.1));
  }
}
