package org.glyap.bench.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Duel;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Suite;
import org.junit.jupiter.api.Test;

/** Made-up machines: slices share a noise of 30%, and each JVM has a luck of its own of 2%. */
class PairsTest {
  private static final Case STEP = Suite.select(Case.Tier.QUICK, "sine2d/simd/alias").get(0);

  /** The new build costs a function of the seconds so far. */
  private static Pairs.Source machine(long seed, DoubleUnaryOperator cost, double bytes) {
    SplittableRandom random = new SplittableRandom(seed);
    return seconds -> {
      double luck = Math.exp(0.02 * random.nextGaussian());
      List<Duel.Turn> turns = new ArrayList<>();
      for (double time = 0; time < seconds; time += 0.02) {
        double load = 1 + 0.3 * random.nextDouble();
        turns.add(
            new Duel.Turn(
                new Duel.Work(load * (1 + 0.05 * random.nextDouble()), 1, 24),
                new Duel.Work(
                    load * (1 + 0.05 * random.nextDouble()) * luck * cost.applyAsDouble(time),
                    1,
                    bytes)));
      }
      return turns;
    };
  }

  private static int alarms(DoubleUnaryOperator cost, double bytes, String name) throws Exception {
    int alarms = 0;
    for (int seed = 0; seed < 100; seed++) {
      alarms +=
          Pairs.compare(STEP, machine(seed, cost, bytes), Search.of(0.05)).stream()
                  .anyMatch(
                      change ->
                          change.verdict() == Change.Verdict.SLOWER && change.name().contains(name))
              ? 1
              : 0;
    }
    return alarms;
  }

  @Test
  void fivePerCentIsCaughtAndNothingIsNot() throws Exception {
    assertThat(alarms(time -> 1.05, 24, "")).isGreaterThan(94);
    assertThat(alarms(time -> 1, 24, "")).isLessThan(2);
  }

  /**
   * A machine on which a pair's luck has this scatter, and a share of the new JVMs compile badly.
   */
  private static Pairs.Source unlucky(
      SplittableRandom random, double cost, double scatter, double bad, List<Double> runs) {
    return seconds -> {
      runs.add(seconds);
      double luck =
          Math.exp(scatter * random.nextGaussian()) * (random.nextDouble() < bad ? 1.5 : 1);
      return List.of(new Duel.Turn(new Duel.Work(1, 1, 0), new Duel.Work(luck * cost, 1, 0)));
    };
  }

  private static int alarmsInAThousand(Search search, double cost, double scatter, double bad)
      throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    int alarms = 0;
    for (int trial = 0; trial < 1000; trial++) {
      Change time =
          Pairs.compare(STEP, unlucky(random, cost, scatter, bad, new ArrayList<>()), search)
              .get(0);
      alarms += time.verdict() == Change.Verdict.SLOWER ? 1 : 0;
    }
    return alarms;
  }

  @Test
  void stoppingEarlyKeepsFalseAlarmsUnderOnePerCent() throws Exception {
    assertThat(alarmsInAThousand(Search.of(0.05), 1, 0.02, 0.03)).isLessThan(10);
    assertThat(alarmsInAThousand(Search.of(0.05), 1, 0.05, 0)).isLessThan(20);
    assertThat(alarmsInAThousand(Search.of(0.02), 1, 0.01, 0.03)).isLessThan(10);
    assertThat(alarmsInAThousand(Search.of(0.02), 1, 0.02, 0)).isLessThan(10);
  }

  @Test
  void aLowerThresholdCatchesWhatTheUsualOneLetsPass() throws Exception {
    assertThat(alarmsInAThousand(Search.of(0.02), 1.02, 0.01, 0)).isGreaterThan(950);
    assertThat(alarmsInAThousand(Search.of(0.05), 1.02, 0.01, 0)).isLessThan(200);
  }

  @Test
  void aLargeGapTakesTwoShortPairs() throws Exception {
    List<Double> runs = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            Pairs.compare(STEP, unlucky(random, 2, 0.02, 0, runs), Search.of(0.05))
                .get(0)
                .verdict())
        .isEqualTo(Change.Verdict.SLOWER);
    assertThat(
            Pairs.compare(STEP, unlucky(random, 1, 0.02, 0, runs), Search.between(2))
                .get(0)
                .verdict())
        .isEqualTo(Change.Verdict.SAME);
    assertThat(runs).containsExactly(3.0, 3.0, 0.5, 0.5);
  }

  @Test
  void threePairsThatAgreeGiveAVerdictIfNoMoreAreAllowed() throws Exception {
    Pairs.Source steady = unlucky(new SplittableRandom(1), 1, 0.002, 0, new ArrayList<>());
    assertThat(Pairs.compare(STEP, steady, Search.of(0.05).withMostPairs(3)).get(0).verdict())
        .isEqualTo(Change.Verdict.SAME);
  }

  @Test
  void aSlowdownMayStartLateOrSpareMostCalls() throws Exception {
    assertThat(alarms(time -> time > 10 ? 1.1 : 1, 24, "late")).isGreaterThan(94);
    assertThat(alarms(time -> Math.round(time / 0.02) % 25 == 0 ? 3 : 1, 24, "")).isGreaterThan(94);
  }

  @Test
  void oneNewObjectIsCaught() throws Exception {
    assertThat(alarms(time -> 1, 40, "allocation")).isEqualTo(100);
  }

  @Test
  void bisectionNamesTheCommitOrThoseThatHideIt() throws Exception {
    List<String> commits = List.of("a", "b", "c", "d", "e", "f", "g");
    for (String first : commits) {
      assertThat(Bisection.suspects(commits, commit -> Optional.of(commit.compareTo(first) >= 0)))
          .containsExactly(first);
    }
    assertThat(
            Bisection.suspects(
                commits,
                commit ->
                    commit.equals("d")
                        ? Optional.empty()
                        : Optional.of(commit.compareTo("e") >= 0)))
        .containsExactly("d", "e");
  }

  @Test
  void changePointsAreTheStepsAndNotTheNoise() {
    SplittableRandom random = new SplittableRandom(1);
    List<Measurement> history =
        DoubleStream.of(1, 1, 1, 1.3, 1.3, 1.3, 1.3, 0.7, 0.7)
            .mapToObj(
                level ->
                    new Measurement(
                        "step",
                        "ns",
                        random.doubles(7, 0.98 * level, 1.02 * level).boxed().toList(),
                        List.of()))
            .toList();
    assertThat(ChangePoints.of(history)).containsOnlyKeys(3, 7);
    assertThat(ChangePoints.of(history).get(3).ratio()).isBetween(1.27, 1.33);
  }
}
