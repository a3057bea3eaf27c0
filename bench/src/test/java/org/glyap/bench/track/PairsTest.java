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
          Pairs.compare(STEP, machine(seed, cost, bytes), Changes.MOST_FORKS).stream()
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
